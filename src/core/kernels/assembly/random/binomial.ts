// Binomial variates: a few trials are simply made. For more, inversion at small means, and otherwise Hörmann's (1993)
// transformed rejection, BTRS. Those two count the rarer outcome.
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { at, put } from '../memory';
import { binomialLogMass } from '../special/saddle-point';
import { drawBySearch, fillFromTable, TABLE_VARIANCE } from './count-table';
import { drawUniform } from './generator';
import { countSuccesses, MOST_COUNTED } from './trials';

/** Within so many steps of the mode, a product of ratios is quicker than two log probabilities. */
const NEAR_MODE: f64 = 40;

/** Whether height ≤ P(k) / P(mode). */
function isUnderMass(height: f64, k: f64, mode: f64, n: f64, p: f64): bool {
  const q = 1 - p;
  if (abs(k - mode) > NEAR_MODE) return log(height) <= binomialLogMass(k, n, p, q) - binomialLogMass(mode, n, p, q);
  const odds = p / q;
  let ratio = 1.0;
  for (let i = min(k, mode); i < max(k, mode); i++) ratio *= (odds * (n - i)) / (i + 1);
  return k > mode ? height <= ratio : height * ratio <= 1;
}

function drawByRejection(generator: usize, n: f64, p: f64): f64 {
  const sd = sqrt(n * p * (1 - p));
  const b = 1.15 + 2.53 * sd;
  const a = -0.0873 + 0.0248 * b + 0.01 * p;
  const sureBelow = 0.92 - 4.2 / b;
  const mode = floor((n + 1) * p);
  while (true) {
    const u = drawUniform(generator) - 0.5;
    const v = drawUniform(generator);
    const edge = 0.5 - abs(u);
    const k = mode + floor(((2 * a) / edge + b) * u + (n * p - mode + 0.5));
    if (edge >= 0.07 && v <= sureBelow) return k;
    if (k < 0 || k > n) continue;
    if (isUnderMass((v * (2.83 + 5.1 / b) * sd) / (a / (edge * edge) + b), k, mode, n, p)) return k;
  }
}

// @inline
function isBinomial(n: f64, p: f64): bool {
  return n >= 0 && n <= f64.MAX_SAFE_INTEGER + 1 && p >= 0 && p <= 1;
}

export function drawBinomial(generator: usize, n: f64, p: f64): f64 {
  if (!isBinomial(n, p)) return NaN;
  if (n <= MOST_COUNTED) return countSuccesses(generator, i32(n), p);
  if (p > 0.5) return n - drawBinomial(generator, n, 1 - p);
  if (n * p >= 10) return drawByRejection(generator, n, p);
  const odds = p / (1 - p);
  return drawBySearch(generator, exp(n * Math.log1p(-p)), n * odds, -odds);
}

export function fillBinomial(generator: usize, target: usize, count: i32, n: f64, p: f64): void {
  const variance = n * p * (1 - p);
  if (!(isBinomial(n, p) && variance <= TABLE_VARIANCE)) {
    for (let i = 0; i < count; i++) put(target, i, drawBinomial(generator, n, p));
    return;
  }
  const rarer = min(p, 1 - p);
  const odds = rarer / (1 - rarer);
  fillFromTable(generator, target, count, n * rarer, variance, n, n * odds, -odds);
  if (p > 0.5) for (let i = 0; i < count; i++) put(target, i, n - at(target, i));
}

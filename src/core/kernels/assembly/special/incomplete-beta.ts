// The regularised incomplete beta function, on the log scale in both tails. It takes x and y = 1 − x apart, as either
// may be too close to 1 to yield the other.
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { lgamma1p, logBeta, logRising } from './gamma-function';
import { isPositive, NEGLIGIBLE } from './numerics';
import { betaDeviance, betaGap, betaLogWeight } from './saddle-point';
import { recordedLogTail, recordRatio, recordTail } from './tails';
import { expandedTail, suitsExpansion } from './uniform-expansion';

/** Where it is used, the fraction needs at most about 100 terms. */
const MOST_TERMS: f64 = 300;

/** log(a B(a, b)). Near 0 the lower tail is x^a over this. */
export function logBetaTailScale(a: f64, b: f64): f64 {
  return a < 1 ? lgamma1p(a) - logRising(b, a) : log(a) + logBeta(a, b);
}

// @inline
function suitsSmallShape(x: f64, a: f64, b: f64): bool {
  return a < 1 && x <= 0.5 && b * x < 2;
}

/** With a under 1 the lower tail may be close to 1. This series gives its logarithm well enough to yield the other. */
function recordSmallShape(isUpper: bool, x: f64, a: f64, b: f64): void {
  let sum = 0.0;
  let term = (1 - b) * x;
  for (let n = 1.0; abs(term) > NEGLIGIBLE; n++) {
    sum += term / (a + n);
    term *= ((n + 1 - b) * x) / (n + 1);
  }
  const leading = a * log(x) - logBetaTailScale(a, b);
  const logRest = b * Math.log1p(-x);
  recordTail(isUpper, leading + Math.log1p(a * sum), leading + log(a) + logRest, (exp(-logRest) * (1 + a * sum)) / a);
}

/**
 * The lower tail over the weight, by the continued fraction of DiDonato and Morris (1992) and Steed's method.
 * Being written in gap = a − (a + b) x, it does not cancel when one shape dwarfs the other.
 */
function lowerFraction(x: f64, y: f64, a: f64, b: f64, gap: f64): f64 {
  let ratio = (a + 1) / a / (gap + 1);
  let term = ratio;
  let sum = term;
  for (let n = 1.0; abs(term) > NEGLIGIBLE * sum && n < MOST_TERMS; n++) {
    const scale = 1 / (a + (2 * n - 1));
    const shared = (b - n) * x * scale * n;
    const carried = (a + (n - 1)) * scale * ((a + b + (n - 1)) * x * ratio) * shared;
    ratio = 1 / (n + shared + ((a + n) / (a + (2 * n + 1))) * (gap + 1 + n * (1 + y)) + carried);
    term *= -carried * ratio;
    sum += term;
  }
  return sum;
}

/** For positive, finite arguments. */
export function recordBetaTail(x: f64, y: f64, a: f64, b: f64): void {
  if (suitsSmallShape(x, a, b)) return recordSmallShape(false, x, a, b);
  if (suitsSmallShape(y, b, a)) return recordSmallShape(true, y, b, a);
  const logWeight = betaLogWeight(x, y, a, b);
  const gap = betaGap(x, y, a, b);
  const distance = betaDeviance(x, y, a, b, gap);
  if (suitsExpansion(min(a, b), distance)) {
    const width = sqrt(1 / a + 1 / b);
    const skew = width * ((b - a) / (a + b));
    recordRatio(gap < 0, logWeight, width * expandedTail(gap < 0, distance, skew, 1 / (a + b)));
  } else if (gap > x - y) recordRatio(false, logWeight, lowerFraction(x, y, a, b, gap));
  else recordRatio(true, logWeight, lowerFraction(y, x, b, a, -gap));
}

/** log P(X ≤ x). The upper tail is betaLogCdf(y, x, b, a). */
export function betaLogCdf(x: f64, y: f64, a: f64, b: f64): f64 {
  if (isNaN(x) || isNaN(y) || !isPositive(min(a, b)) || !isPositive(a + b)) return NaN;
  if (x <= 0) return -Infinity;
  if (y <= 0) return 0;
  if (max(x, y) > 1) return NaN;
  recordBetaTail(x, y, a, b);
  return recordedLogTail(false);
}

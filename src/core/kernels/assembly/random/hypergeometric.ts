// Hypergeometric variates by the ratio of uniforms (Stadlober 1990).
import { exp } from '../elementary/exp';
import { urnLogMass, urnRatio, urnVariance } from '../special/urn';
import { drawUniform } from './generator';

/** Within so many steps of the mode, a product of ratios is quicker than two log probabilities. */
const NEAR_MODE: f64 = 150;

/** P(k) / P(mode) */
function relativeMass(k: f64, mode: f64, n: f64, good: f64, bad: f64): f64 {
  if (abs(k - mode) > NEAR_MODE) return exp(urnLogMass(k, n, good, bad, -1) - urnLogMass(mode, n, good, bad, -1));
  let ratio = 1.0;
  for (let i = max(k, mode); i > min(k, mode); i--) ratio *= urnRatio(i, n, good, bad, -1);
  return k < mode ? ratio : 1 / ratio;
}

export function drawHypergeometric(generator: usize, good: f64, bad: f64, n: f64): f64 {
  const total = good + bad;
  if (!(min(min(good, bad), n) >= 0 && n <= total && total <= f64.MAX_SAFE_INTEGER + 1)) return NaN;
  if (good > bad) return n - drawHypergeometric(generator, bad, good, n);
  if (n > total / 2) return good - drawHypergeometric(generator, good, bad, total - n);
  const highest = min(good, n);
  if (highest < 1) return 0;
  const mode = floor(((n + 1) * (good + 1)) / (total + 2));
  const centre = (n * good) / total - mode + 0.5;
  // The constants are 2 √(2/e) and 3 − 2 √(3/e).
  const width = 1.7155277699214135 * sqrt(urnVariance(n, good, bad, -1) + 0.5) + 0.8989161620588988;
  while (true) {
    const u = drawUniform(generator);
    const k = mode + floor(centre + (width * (drawUniform(generator) - 0.5)) / u);
    if (k >= 0 && k <= highest && u * u <= relativeMass(k, mode, n, good, bad)) return k;
  }
}

// Densities in the saddle-point form of Loader (2000), in which huge terms cancel on paper and not in the machine.
// A "weight" is the density of log X for a gamma variable, and of logit X for a beta variable.
import { log } from '../elementary/log';
import { lgamma, logBeta, STIRLING_FROM, stirlingError } from './gamma-function';
import { LOG_ROOT_TWO_PI, logOfShare, polynomial, productError } from './numerics';

const ODD_RECIPROCALS: StaticArray<f64> = [
  1.0 / 3,
  1.0 / 5,
  1.0 / 7,
  1.0 / 9,
  1.0 / 11,
  1.0 / 13,
  1.0 / 15,
  1.0 / 17,
  1.0 / 19,
  1.0 / 21,
  1.0 / 23,
];

/** k log(k / mean) − gap, given gap = k − mean. */
export function deviance(k: f64, mean: f64, gap: f64): f64 {
  const v = (0.5 * gap) / (0.5 * k + 0.5 * mean);
  if (abs(v) < 0.2) return v * (gap + 2 * v * v * k * polynomial(ODD_RECIPROCALS, v * v));
  const ratio = k / mean;
  return k * (ratio > 1e-300 && ratio < 1e300 ? log(ratio) : log(k) - log(mean)) - gap;
}

/** log(x^a e^−x / Γ(a)) */
export function gammaLogWeight(x: f64, a: f64): f64 {
  if (x === Infinity) return -Infinity;
  if (a < STIRLING_FROM) return a * log(x) - x - lgamma(a);
  return 0.5 * log(a) - LOG_ROOT_TWO_PI - stirlingError(a) - deviance(a, x, a - x);
}

/** a − (a + b) x in twice the precision, from the smaller of x and y = 1 − x. */
export function betaGap(x: f64, y: f64, a: f64, b: f64): f64 {
  if (x > y) return -betaGap(y, x, b, a);
  const sum = a + b;
  const sumError = min(a, b) - (sum - max(a, b));
  return a - sum * x - (productError(sum, x) + sumError * x);
}

// @inline
export function betaDeviance(x: f64, y: f64, a: f64, b: f64, gap: f64): f64 {
  return deviance(a, (a + b) * x, gap) + deviance(b, (a + b) * y, -gap);
}

// @inline
function betaStirlingError(a: f64, b: f64): f64 {
  return stirlingError(a + b) - stirlingError(a) - stirlingError(b);
}

/** log(x^a y^b / B(a, b)), where y = 1 − x. */
export function betaLogWeight(x: f64, y: f64, a: f64, b: f64): f64 {
  if (min(a, b) < STIRLING_FROM) return a * logOfShare(x, y) + b * logOfShare(y, x) - logBeta(a, b);
  const peak = 0.5 * log(a * (b / (a + b))) - LOG_ROOT_TWO_PI + betaStirlingError(a, b);
  return peak - betaDeviance(x, y, a, b, betaGap(x, y, a, b));
}

/** For k ≥ 0. */
export function poissonLogMass(k: f64, rate: f64): f64 {
  return k === 0 ? -rate : gammaLogWeight(rate, k) - log(k);
}

/** For 0 ≤ k ≤ n, where q = 1 − p. */
export function binomialLogMass(k: f64, n: f64, p: f64, q: f64): f64 {
  if (k === 0) return n === 0 ? 0 : n * logOfShare(q, p);
  if (k === n) return n * logOfShare(p, q);
  return betaLogWeight(p, q, k, n - k) + log(n / k / (n - k));
}

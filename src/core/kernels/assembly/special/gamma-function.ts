// The gamma function and its relatives, on the log scale.
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { LOG_ROOT_TWO_PI, polynomial } from './numerics';

/** lgamma(2 + t) / t for |t| ≤ ½, by Chebyshev interpolation; the error is under 1e-17. */
const NEAR_TWO: StaticArray<f64> = [
  0.42278433509846713, 0.3224670334241132, -0.06735230105319563, 0.02058080842778338, -0.007385551028935545,
  0.002890510330865901, -0.0011927539009983087, 0.0005096695196526673, -0.00022315497746292723, 9.945761692157133e-5,
  -4.4923727564247656e-5, 2.050601970174762e-5, -9.45628851510172e-6, 4.3828545383846665e-6, -1.9743106888421067e-6,
  9.242852225162277e-7, -5.811277768921246e-7, 2.7475390051909663e-7,
];

/** Stirling's series, in odd powers of 1/x, and where it reaches full precision. */
const STIRLING: StaticArray<f64> = [
  1.0 / 12,
  -1.0 / 360,
  1.0 / 1260,
  -1.0 / 1680,
  1.0 / 1188,
  -691.0 / 360360,
  1.0 / 156,
  -3617.0 / 122400,
];
export const STIRLING_FROM: f64 = 10;

// @inline
function lgammaNearTwo(t: f64): f64 {
  return t * polynomial(NEAR_TWO, t);
}

// @inline
function stirlingFormula(x: f64): f64 {
  return (x - 0.5) * (log(x) - 1) + (LOG_ROOT_TWO_PI - 0.5);
}

/** What Stirling's formula lacks of lgamma(x). */
export function stirlingError(x: f64): f64 {
  if (x < STIRLING_FROM) return lgamma(x) - stirlingFormula(x);
  const inverse = 1 / x;
  return inverse * polynomial(STIRLING, inverse * inverse);
}

/** log |Γ(x)| */
export function lgamma(x: f64): f64 {
  if (!(x < STIRLING_FROM)) return stirlingFormula(x) + stirlingError(x);
  if (x <= -0.5) {
    if (x === floor(x)) return Infinity;
    return log(Math.PI / abs(Math.sin(Math.PI * (x - nearest(x))))) - lgamma(1 - x);
  }
  if (x < 0.5) return lgamma1p(x) - log(abs(x));
  if (x < 1.5) return lgamma1p(x - 1);
  let product = 1.0;
  while (x > 2.5) product *= --x;
  return lgammaNearTwo(x - 2) + log(product);
}

/** lgamma(1 + a), without rounding a small a away. */
export function lgamma1p(a: f64): f64 {
  return abs(a) <= 0.5 ? lgammaNearTwo(a) - Math.log1p(a) : lgamma(1 + a);
}

/** stirlingError(x + step) − stirlingError(x), from divided differences of the powers, so that nothing cancels. */
function stirlingErrorChange(x: f64, step: f64): f64 {
  const u = 1 / x;
  const v = 1 / (x + step);
  let sum = 0.0;
  let quotient = 1.0;
  let power = v;
  for (let i = 0; i < STIRLING.length; i++) {
    sum += STIRLING[i] * quotient;
    quotient = u * u * quotient + power * (u + v);
    power *= v * v;
  }
  return -step * u * v * sum;
}

/** lgamma(x + step) − lgamma(x) for positive arguments, with an error in proportion to the step. */
export function logRising(x: f64, step: f64): f64 {
  if (!(x > 0)) return NaN;
  if (x < 1) return logRising(x + 1, step) - Math.log1p(step / x);
  // One less than the product of the factors 1 + step / x that lifting x to Stirling's range brings in.
  let growth = 0.0;
  for (; x < STIRLING_FROM; x++) growth += (1 + growth) * (step / x);
  const change = (x + step - 0.5) * Math.log1p(step / x) + step * (log(x) - 1);
  return change + stirlingErrorChange(x, step) - Math.log1p(growth);
}

/** log B(a, b) */
export function logBeta(a: f64, b: f64): f64 {
  const small = min(a, b);
  const large = max(a, b);
  if (large < STIRLING_FROM) return lgamma(a) + lgamma(b) - lgamma(a + b);
  if (small < STIRLING_FROM) return lgamma(small) - logRising(large, small);
  const errors = stirlingError(a) + stirlingError(b) - stirlingError(a + b);
  const shares = small * Math.log1p(large / small) + (large - 0.5) * Math.log1p(small / large);
  return LOG_ROOT_TWO_PI - 0.5 * log(small) - shares + errors;
}

/** The product ends within about 500 factors, since beyond that it overflows. */
function chooseWhole(n: f64, k: f64): f64 {
  if (k > n) return 0;
  k = min(k, n - k);
  let exact: u64 = 1;
  let i = 1.0;
  for (; i <= k && f64(exact) * (n - i + 1) < 1.8e19; i++) exact = (exact * u64(n - i + 1)) / u64(i);
  let rounded = f64(exact);
  for (; i <= k && rounded < Infinity; i++) rounded *= (n - i + 1) / i;
  return rounded;
}

// @inline
function alternatingSign(k: f64): f64 {
  return floor(k / 2) === k / 2 ? 1 : -1;
}

/** The binomial coefficient. As in R, n is any real number and k is rounded. */
export function choose(n: f64, k: f64): f64 {
  k = nearest(k);
  if (isNaN(n) || isNaN(k)) return NaN;
  if (k <= 0) return k === 0 ? 1 : 0;
  if (n < 0) return alternatingSign(k) * choose(k - 1 - n, k);
  if (n === floor(n)) return n === Infinity ? n : chooseWhole(n, k);
  if (k < 30) {
    let product = 1.0;
    for (let i = 1.0; i <= k; i++) product *= (n - (i - 1)) / i;
    return product;
  }
  if (k < n + 1) return exp(-logBeta(n - k + 1, k + 1)) / (n + 1);
  const sine = Math.sin(Math.PI * (n - floor(n)));
  return (alternatingSign(k - ceil(n)) * sine * exp(logBeta(n + 1, k - n))) / Math.PI;
}

/** For 0 ≤ k ≤ n. */
export function logChoose(n: f64, k: f64): f64 {
  return k === 0 || k === n ? 0 : -logBeta(k + 1, n - k + 1) - log(n + 1);
}

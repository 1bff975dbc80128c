// Small tools that the special functions share.
import { log } from '../elementary/log';

export const LOG_ROOT_TWO_PI: f64 = 0.9189385332046728;
export const ROOT_TWO_PI: f64 = 2.5066282746310007;
/** A term that is this share of a sum no longer changes it. */
export const NEGLIGIBLE: f64 = 2e-17;

/** Coefficients go from the constant upward. Even and odd powers are summed apart, so the two chains overlap. */
export function polynomial(coefficients: StaticArray<f64>, x: f64): f64 {
  const square = x * x;
  let i = coefficients.length;
  let even = i & 1 ? coefficients[--i] : 0.0;
  let odd = 0.0;
  for (; i > 0; i -= 2) {
    odd = odd * square + coefficients[i - 1];
    even = even * square + coefficients[i - 2];
  }
  return even + x * odd;
}

// @inline
export function isPositive(x: f64): bool {
  return x > 0 && x < Infinity;
}

/** The leading 26 bits of x, whose products with one another are exact. */
// @inline
export function leadingBits(x: f64): f64 {
  return reinterpret<f64>(reinterpret<i64>(x) & -0x8000000);
}

/** a b − fl(a b) (Dekker 1971). */
// @inline
export function productError(a: f64, b: f64): f64 {
  const highA = leadingBits(a);
  const highB = leadingBits(b);
  return highA * highB - a * b + highA * (b - highB) + (a - highA) * highB + (a - highA) * (b - highB);
}

/** log x, given y = 1 − x, of which the smaller holds more digits. */
export function logOfShare(x: f64, y: f64): f64 {
  return x < y ? log(x) : Math.log1p(-y);
}

// AssemblyScript's own library serves the elementary functions that need no SIMD form. It is compiled into the
// kernels, so unlike JavaScript's Math it gives the same bits on every machine.
import { exp } from './exp';
import { log } from './log';

export function expm1(x: f64): f64 {
  return Math.expm1(x);
}

export function log2(x: f64): f64 {
  return Math.log2(x);
}

export function log10(x: f64): f64 {
  return Math.log10(x);
}

export function sin(x: f64): f64 {
  return Math.sin(x);
}

export function cos(x: f64): f64 {
  return Math.cos(x);
}

export function tan(x: f64): f64 {
  return Math.tan(x);
}

export function asin(x: f64): f64 {
  return Math.asin(x);
}

export function acos(x: f64): f64 {
  return Math.acos(x);
}

export function atan(x: f64): f64 {
  return Math.atan(x);
}

export function sinh(x: f64): f64 {
  return Math.sinh(x);
}

export function cosh(x: f64): f64 {
  return Math.cosh(x);
}

export function tanh(x: f64): f64 {
  return Math.tanh(x);
}

export function atan2(y: f64, x: f64): f64 {
  return Math.atan2(y, x);
}

export function pow(base: f64, exponent: f64): f64 {
  return base === 1 ? 1 : Math.pow(base, exponent);
}

/** The remainder with the divisor's sign, as in R and Python. */
export function modulo(x: f64, divisor: f64): f64 {
  const isExact = abs(x) < 1e15 && abs(divisor) < 1e15 && x === floor(x) && divisor === floor(divisor);
  if (isExact) return x - divisor * floor(x / divisor);
  const remainder = x % divisor;
  const hasWrongSign = divisor > 0 ? remainder < 0 : remainder > 0;
  return hasWrongSign ? remainder + divisor : remainder;
}

/** log(exp(a) + exp(b)) */
export function logAddExp(a: f64, b: f64): f64 {
  const larger = max(a, b);
  return isFinite(larger) ? larger + Math.log1p(exp(-abs(a - b))) : larger;
}

/** log(1 − exp(x)) for x ≤ 0, by whichever form keeps its digits (Mächler 2012). */
export function log1mExp(x: f64): f64 {
  return x > -Math.LN2 ? log(-Math.expm1(x)) : Math.log1p(-exp(x));
}

/** Doubles as integers that keep their order. It is its own inverse. */
function ordered(bits: i64): i64 {
  return bits < 0 ? i64.MIN_VALUE - bits : bits;
}

/** The greatest double that is less than x. */
export function justBelow(x: f64): f64 {
  return x > -Infinity ? reinterpret<f64>(ordered(ordered(reinterpret<i64>(x)) - 1)) : x;
}

/** Halves the doubles between two bounds by their count, so that any bisection ends within 64 steps. */
export function halfway(low: f64, high: f64): f64 {
  const a = ordered(reinterpret<i64>(low));
  const b = ordered(reinterpret<i64>(high));
  return reinterpret<f64>(ordered((a >> 1) + (b >> 1) + (a & b & 1)));
}

// With x = 2^k (1 + f) and 1 + f between √½ and √2, log(1 + f) = 2 atanh(s) for s = f / (2 + f). The series is
// arranged so that rounding touches only small corrections to f; the error is under one unit in the last place.
import { address, at, pair, put } from '../memory';

const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;
const ROOT_HALF_BITS: i64 = 0x3fe6a09e667f3bcd;
const ONE_BITS: i64 = 0x3ff0000000000000;
const FRACTION_MASK: i64 = 0x000fffffffffffff;
// Placing a small whole number in the low bits of 2^52 converts it to a double.
const TWO_TO_52_BITS: i64 = 0x4330000000000000;
const EXPONENT_OFFSET: f64 = 4503599627370496.0 + 1023;

// @inline
function terms(z: v128, first: f64, second: f64): v128 {
  return f64x2.add(pair(2 / first), f64x2.mul(z, pair(2 / second)));
}

// @inline
function logPair(x: v128, offset: f64): v128 {
  const shifted = i64x2.add(x, i64x2.splat(ONE_BITS - ROOT_HALF_BITS));
  const k = f64x2.sub(v128.or(i64x2.shr_u(shifted, 52), i64x2.splat(TWO_TO_52_BITS)), pair(offset));
  const f = f64x2.sub(i64x2.add(v128.and(shifted, i64x2.splat(FRACTION_MASK)), i64x2.splat(ROOT_HALF_BITS)), pair(1));
  const s = f64x2.div(f, f64x2.add(f, pair(2)));
  const z = f64x2.mul(s, s);
  const z2 = f64x2.mul(z, z);
  const z4 = f64x2.mul(z2, z2);
  const early = f64x2.add(terms(z, 3, 5), f64x2.mul(z2, terms(z, 7, 9)));
  const middle = f64x2.add(terms(z, 11, 13), f64x2.mul(z2, terms(z, 15, 17)));
  const series = f64x2.mul(z, f64x2.add(early, f64x2.mul(z4, f64x2.add(middle, f64x2.mul(z4, terms(z, 19, 21))))));
  const halfSquare = f64x2.mul(f64x2.mul(f, f), pair(0.5));
  const small = f64x2.add(f64x2.mul(s, f64x2.add(halfSquare, series)), f64x2.mul(k, pair(LN2_LOW)));
  return f64x2.add(f64x2.mul(k, pair(LN2_HIGH)), f64x2.sub(f, f64x2.sub(halfSquare, small)));
}

export function log(x: f64): f64 {
  let offset = EXPONENT_OFFSET;
  if (!(x >= f64.MIN_NORMAL_VALUE && x < Infinity)) {
    if (x === 0) return -Infinity;
    if (!(x > 0)) return NaN;
    if (x === Infinity) return x;
    x *= 18446744073709551616.0;
    offset += 64;
  }
  return f64x2.extract_lane(logPair(pair(x), offset), 0);
}

/** The target must not overlap the source. */
export function logBlock(target: usize, source: usize, count: i32): void {
  let safe = i64x2.splat(-1);
  let done = 0;
  if (count >= 2) {
    do {
      const x = v128.load(address(source, done));
      safe = v128.and(safe, v128.and(f64x2.ge(x, pair(f64.MIN_NORMAL_VALUE)), f64x2.lt(x, pair(Infinity))));
      v128.store(address(target, done), logPair(x, EXPONENT_OFFSET));
      done += 2;
    } while (done + 2 <= count);
  }
  for (let i = i64x2.all_true(safe) ? done : 0; i < count; i++) put(target, i, log(at(source, i)));
}

/** The second term gives back what rounding 1 + x lost. */
export function log1p(x: f64): f64 {
  const sum = 1 + x;
  return sum > 0 && sum < Infinity ? log(sum) + (x - (sum - 1)) / sum : log(sum);
}

/** The target must not overlap the source. */
export function log1pBlock(target: usize, source: usize, count: i32): void {
  let safe = i64x2.splat(-1);
  let done = 0;
  if (count >= 2) {
    do {
      const x = v128.load(address(source, done));
      const sum = f64x2.add(pair(1), x);
      safe = v128.and(safe, v128.and(f64x2.gt(sum, pair(0)), f64x2.lt(sum, pair(Infinity))));
      const lost = f64x2.div(f64x2.sub(x, f64x2.sub(sum, pair(1))), sum);
      v128.store(address(target, done), f64x2.add(logPair(sum, EXPONENT_OFFSET), lost));
      done += 2;
    } while (done + 2 <= count);
  }
  for (let i = i64x2.all_true(safe) ? done : 0; i < count; i++) put(target, i, log1p(at(source, i)));
}

/** A product of this many factors, each within these bounds, neither overflows nor underflows. */
const FACTORS_AT_ONCE = 8;
const LEAST_FACTOR: f64 = 1e-36;

/** The logarithm of the product, whose exponent is taken out and summed as it goes. */
export function sumOfLogs(values: usize, count: i32): f64 {
  let product = pair(1);
  let exponents = i64x2.splat(0);
  let least = pair(1);
  let greatest = pair(1);
  let done = 0;
  for (; done + 2 * FACTORS_AT_ONCE <= count; done += 2 * FACTORS_AT_ONCE) {
    let factors = pair(1);
    for (let i = 0; i < 2 * FACTORS_AT_ONCE; i += 2) {
      const x = v128.load(address(values, done + i));
      least = f64x2.pmin(least, x);
      greatest = f64x2.pmax(greatest, x);
      factors = f64x2.mul(factors, x);
    }
    product = f64x2.mul(product, factors);
    // The bounds pass over a NaN, but the product does not.
    least = v128.and(least, f64x2.eq(product, product));
    exponents = i64x2.add(exponents, i64x2.sub(i64x2.shr_u(product, 52), i64x2.splat(1023)));
    product = v128.or(v128.and(product, i64x2.splat(FRACTION_MASK)), i64x2.splat(ONE_BITS));
  }
  const isSafe = i64x2.all_true(
    v128.and(f64x2.ge(least, pair(LEAST_FACTOR)), f64x2.le(greatest, pair(1 / LEAST_FACTOR))),
  );
  const exponent = f64(i64x2.extract_lane(exponents, 0) + i64x2.extract_lane(exponents, 1));
  let sum = isSafe ? exponent * Math.LN2 + log(f64x2.extract_lane(product, 0) * f64x2.extract_lane(product, 1)) : 0;
  for (let i = isSafe ? done : 0; i < count; i++) sum += log(at(values, i));
  return sum;
}

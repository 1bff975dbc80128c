// exp(x) = 2^(k/128) · exp(r) with |r| ≤ ln 2 / 256: a table for the first factor, Taylor's series for the second
// (Tang 1989). The error is about half a unit in the last place.
import { address, at, pair, put } from '../memory';

const STEPS = 128;
const STEPS_PER_UNIT: f64 = 184.6649652337873;
// ln 2 / 128 in two parts; the first has so few bits that its product with k is exact.
const STEP_HIGH: f64 = 0.6931471803691238 / 128;
const STEP_LOW: f64 = 1.9082149292705877e-10 / 128;
// Adding 1.5 · 2^52 rounds to a whole number, and leaves that number in the low bits.
const ROUNDER: f64 = 6755399441055744.0;
const SAFE_RANGE: f64 = 700;

/** Pairs: 2^(j/128), and what rounding it lost. */
const POWERS = memory.data(STEPS * 16, 16);

// @inline
function upperHalf(x: f64): f64 {
  const scaled = x * 134217729.0;
  return scaled - (scaled - x);
}

/** Repeated multiplication in twice the precision (Dekker 1971). */
function tabulatePowers(): void {
  const root = 1.0054299011128027;
  const rootLow = 9.499186535455032e-17;
  const b = upperHalf(root);
  let high = 1.0;
  let low = 0.0;
  for (let j = 0; j < STEPS; j++) {
    put(POWERS, 2 * j, high);
    put(POWERS, 2 * j + 1, low);
    const a = upperHalf(high);
    const product = high * root;
    const lost = a * b - product + a * (root - b) + (high - a) * b + (high - a) * (root - b);
    const rest = lost + high * rootLow + low * root;
    high = product + rest;
    low = rest - (high - product);
  }
}
tabulatePowers();

/** exp(x) / 2^shift, which must be a normal number. */
// @inline
function scaledExp(x: f64, shift: i64): f64 {
  const rounded = x * STEPS_PER_UNIT + ROUNDER;
  const k = rounded - ROUNDER;
  const r = x - k * STEP_HIGH - k * STEP_LOW;
  const square = r * r;
  const series = r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24 + r * (1.0 / 120)));
  const bits = reinterpret<i64>(rounded);
  const entry = POWERS + (usize(bits & (STEPS - 1)) << 4);
  const power = load<f64>(entry);
  const mantissa = power + (load<f64>(entry, 8) + power * series);
  return reinterpret<f64>(reinterpret<i64>(mantissa) + (((bits >> 7) - shift) << 52));
}

function extremeExp(x: f64): f64 {
  if (x > 710) return Infinity;
  if (x < -746) return 0;
  if (x > 0) return scaledExp(x, 64) * 18446744073709551616.0;
  return x < 0 ? scaledExp(x, -64) / 18446744073709551616.0 : x;
}

export function exp(x: f64): f64 {
  return abs(x) < SAFE_RANGE ? scaledExp(x, 0) : extremeExp(x);
}

// @inline
function expPair(x: v128): v128 {
  const rounded = f64x2.add(f64x2.mul(x, pair(STEPS_PER_UNIT)), pair(ROUNDER));
  const k = f64x2.sub(rounded, pair(ROUNDER));
  const r = f64x2.sub(f64x2.sub(x, f64x2.mul(k, pair(STEP_HIGH))), f64x2.mul(k, pair(STEP_LOW)));
  const square = f64x2.mul(r, r);
  const early = f64x2.add(pair(0.5), f64x2.mul(r, pair(1.0 / 6)));
  const late = f64x2.add(pair(1.0 / 24), f64x2.mul(r, pair(1.0 / 120)));
  const series = f64x2.add(r, f64x2.mul(square, f64x2.add(early, f64x2.mul(square, late))));
  const first = v128.load(usize(i32x4.extract_lane(rounded, 0) & (STEPS - 1)) << 4, POWERS);
  const second = v128.load(usize(i32x4.extract_lane(rounded, 2) & (STEPS - 1)) << 4, POWERS);
  const power = v128.shuffle<f64>(first, second, 0, 2);
  const mantissa = f64x2.add(power, f64x2.add(v128.shuffle<f64>(first, second, 1, 3), f64x2.mul(power, series)));
  return i64x2.add(mantissa, i64x2.shl(i64x2.shr_u(rounded, 7), 52));
}

/** The target must not overlap the source. */
export function expBlock(target: usize, source: usize, count: i32): void {
  let safe = i64x2.splat(-1);
  let done = 0;
  if (count >= 2) {
    do {
      const x = v128.load(address(source, done));
      safe = v128.and(safe, f64x2.lt(f64x2.abs(x), pair(SAFE_RANGE)));
      v128.store(address(target, done), expPair(x));
      done += 2;
    } while (done + 2 <= count);
  }
  for (let i = i64x2.all_true(safe) ? done : 0; i < count; i++) put(target, i, exp(at(source, i)));
}

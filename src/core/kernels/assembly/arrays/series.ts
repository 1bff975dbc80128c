// The sums of lagged products behind an autocovariance: a few lags directly, or all of them by Fourier transform.
import { address, at, pair, put, total } from '../memory';

export function standardise(target: usize, values: usize, count: i32, centre: f64, unit: f64): void {
  for (let i = 0; i < count; i++) put(target, i, (at(values, i) - centre) / unit);
}

/** Writes 1 for each value at or below the limit, and 0 for the others. */
export function markUpTo(target: usize, values: usize, count: i32, limit: f64): void {
  for (let i = 0; i < count; i++) put(target, i, f64(i32(at(values, i) <= limit)));
}

/** Subtracts the mean, and gives it. Values that are all equal become exactly 0. */
export function removeMean(values: usize, count: i32): f64 {
  const first = at(values, 0);
  let sum = 0.0;
  for (let i = 0; i < count; i++) sum += at(values, i) - first;
  const mean = first + sum / f64(count);
  for (let i = 0; i < count; i++) put(values, i, at(values, i) - mean);
  return mean;
}

/** Adds Σ x[i] x[i + k] to sums[k], for the four k from `lag` on. */
export function addLagProducts(sums: usize, values: usize, count: i32, lag: i32): void {
  const paired = max(count - lag - 3, 0) & ~1;
  const end = address(values, paired);
  let s0 = pair(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (let next = values, later = address(values, lag); next < end; next += 16, later += 16) {
    const x = v128.load(next);
    s0 = f64x2.add(s0, f64x2.mul(x, v128.load(later)));
    s1 = f64x2.add(s1, f64x2.mul(x, v128.load(later, 8)));
    s2 = f64x2.add(s2, f64x2.mul(x, v128.load(later, 16)));
    s3 = f64x2.add(s3, f64x2.mul(x, v128.load(later, 24)));
  }
  for (let k = lag; k < lag + 4; k++) {
    let sum = total(k === lag ? s0 : k === lag + 1 ? s1 : k === lag + 2 ? s2 : s3);
    for (let i = paired; i + k < count; i++) sum += at(values, i) * at(values, i + k);
    put(sums, k, at(sums, k) + sum);
  }
}

// A complex number is one SIMD value, and the size of a transform is a power of two.

// @inline
function complexAt(numbers: usize, i: i32): usize {
  return numbers + (usize(i) << 4);
}

// @inline
function times(z: v128, w: v128): v128 {
  const turned = f64x2.mul(v128.shuffle<f64>(z, z, 1, 0), f64x2(-1, 1));
  return f64x2.add(f64x2.mul(z, v128.shuffle<f64>(w, w, 0, 0)), f64x2.mul(turned, v128.shuffle<f64>(w, w, 1, 1)));
}

/** The first half of the roots of unity. */
export function tabulateRoots(roots: usize, size: i32): void {
  for (let i = 0; i < size >> 1; i++) {
    put(roots, 2 * i, Math.cos((2 * Math.PI * f64(i)) / f64(size)));
    put(roots, 2 * i + 1, Math.sin((2 * Math.PI * f64(i)) / f64(size)));
  }
}

/** Decimation in frequency, which leaves the result in bit-reversed order. */
function transformAndScramble(numbers: usize, half: i32, roots: usize, stride: i32): void {
  for (let i = 0; i < half; i++) {
    const a = v128.load(complexAt(numbers, i));
    const b = v128.load(complexAt(numbers, i + half));
    v128.store(complexAt(numbers, i), f64x2.add(a, b));
    v128.store(complexAt(numbers, i + half), times(f64x2.sub(a, b), v128.load(complexAt(roots, i * stride))));
  }
  if (half === 1) return;
  transformAndScramble(numbers, half >> 1, roots, 2 * stride);
  transformAndScramble(complexAt(numbers, half), half >> 1, roots, 2 * stride);
}

/** Decimation in time, which starts from that order. */
function transformScrambled(numbers: usize, half: i32, roots: usize, stride: i32): void {
  if (half > 1) {
    transformScrambled(numbers, half >> 1, roots, 2 * stride);
    transformScrambled(complexAt(numbers, half), half >> 1, roots, 2 * stride);
  }
  for (let i = 0; i < half; i++) {
    const a = v128.load(complexAt(numbers, i));
    const b = times(v128.load(complexAt(numbers, i + half)), v128.load(complexAt(roots, i * stride)));
    v128.store(complexAt(numbers, i), f64x2.add(a, b));
    v128.store(complexAt(numbers, i + half), f64x2.sub(a, b));
  }
}

/**
 * Writes the lagged products at every lag, summed over `series` runs of `count` values. Two runs at a time are the parts
 * of one complex series, whose products have theirs as real part. `work` has room for 4 `size` values; `size` ≥ 2 `count`.
 */
export function sumAllLagProducts(
  sums: usize,
  values: usize,
  count: i32,
  series: i32,
  size: i32,
  roots: usize,
  work: usize,
): void {
  const power = complexAt(work, size);
  memory.fill(power, 0, usize(size) << 4);
  for (let run = 0; run < series; run += 2) {
    memory.fill(work, 0, usize(size) << 4);
    for (let i = 0; i < count; i++) {
      put(work, 2 * i, at(values, run * count + i));
      if (run + 1 < series) put(work, 2 * i + 1, at(values, (run + 1) * count + i));
    }
    transformAndScramble(work, size >> 1, roots, 1);
    for (let i = 0; i < size; i++) {
      const z = v128.load(complexAt(work, i));
      put(power, 2 * i, at(power, 2 * i) + total(f64x2.mul(z, z)));
    }
  }
  transformScrambled(power, size >> 1, roots, 1);
  for (let lag = 0; lag < count; lag++) put(sums, lag, at(power, 2 * lag) / f64(size));
}

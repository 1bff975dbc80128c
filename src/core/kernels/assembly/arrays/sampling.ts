import { address, at, put } from '../memory';
import { fillWords, nextWord } from '../random/generator';

/** A whole number below `bound`, without bias (Lemire 2019). */
// @inline
function nextBelow(generator: usize, bound: u32): i32 {
  let product = (nextWord(generator) >> 32) * u64(bound);
  if (u32(product) < bound) {
    while (u32(product) < (0 - bound) % bound) product = (nextWord(generator) >> 32) * u64(bound);
  }
  return i32(product >> 32);
}

/** Lemire's method on four halves of words at once. Those that it rejects become −1; says whether any did. */
function scaleHalves(next: usize, end: usize, bound: u32): bool {
  const bounds = i32x4.splat(bound);
  const threshold = i32x4.splat((0 - bound) % bound);
  let anyRejected = i32x4.splat(0);
  do {
    const halves = v128.load(next);
    const first = i64x2.extmul_low_i32x4_u(halves, bounds);
    const second = i64x2.extmul_high_i32x4_u(halves, bounds);
    const rejected = i32x4.lt_u(v128.shuffle<i32>(first, second, 0, 2, 4, 6), threshold);
    anyRejected = v128.or(anyRejected, rejected);
    v128.store(next, v128.or(v128.shuffle<i32>(first, second, 1, 3, 5, 7), rejected));
    next += 16;
  } while (next < end);
  return v128.any_true(anyRejected);
}

const CHUNK = 1024;

/** Fills an array of 32-bit integers with independent ones below `bound`. */
export function pickRows(generator: usize, target: usize, count: i32, bound: i32): void {
  let done = 0;
  while (count - done >= 8) {
    const size = min(CHUNK, (count - done) & ~7);
    const start = target + (usize(done) << 2);
    const end = start + (usize(size) << 2);
    fillWords(generator, start, size >> 1);
    if (scaleHalves(start, end, bound)) {
      for (let next = start; next < end; next += 4)
        if (load<i32>(next) < 0) store<i32>(next, nextBelow(generator, bound));
    }
    done += size;
  }
  for (; done < count; done++) store<i32>(target + (usize(done) << 2), nextBelow(generator, bound));
}

const HALVES = memory.data(CHUNK * 4, 16);

/** Swaps each value from `i` on with one at or before it, and stops short of one whose random half-word may be biased. */
function swapWhileFair(values: usize, i: i32, end: i32, halves: usize): i32 {
  do {
    const product = u64(load<u32>(halves)) * u64(i + 1);
    if (u32(product) <= u32(i)) break;
    const x = at(values, i);
    put(values, i, at(values, i32(product >> 32)));
    put(values, i32(product >> 32), x);
    halves += 4;
  } while (++i < end);
  return i;
}

/** Fisher and Yates, forwards. The first `settled` values must be in random order already, as equal ones always are. */
export function shuffleValues(generator: usize, values: usize, count: i32, settled: i32): void {
  for (let start = max(settled, 1); start < count; start += CHUNK) {
    const end = min(start + CHUNK, count);
    fillWords(generator, HALVES, ((end - start + 7) >> 3) << 2);
    for (let i = start; i < end; i++) {
      i = swapWhileFair(values, i, end, HALVES + (usize(i - start) << 2));
      if (i === end) break;
      const bound = u32(i + 1);
      const product = u64(load<u32>(HALVES + (usize(i - start) << 2))) * u64(bound);
      const j = u32(product) < (0 - bound) % bound ? nextBelow(generator, bound) : i32(product >> 32);
      const x = at(values, i);
      put(values, i, at(values, j));
      put(values, j, x);
    }
  }
}

/** Gives each value a random sign. */
export function flipSigns(generator: usize, values: usize, count: i32): void {
  let bits: u64 = 0;
  for (let i = 0; i < count; i++) {
    bits = i & 63 ? bits << 1 : nextWord(generator);
    store<u64>(address(values, i), load<u64>(address(values, i)) ^ (bits & 0x8000000000000000));
  }
}

/** Entry j is a position before which no probability of j / count or more can end. `cumulative` ends at 1. */
export function buildGuide(guide: usize, cumulative: usize, count: i32): void {
  let position = 0;
  for (let j = 0; j < count; j++) {
    while (position < count - 1 && at(cumulative, position) * f64(count) < f64(j)) position++;
    put(guide, j, f64(position));
  }
}

/** The first position, from 1, at which `cumulative` reaches p. */
export function searchGuide(cumulative: usize, guide: usize, count: i32, p: f64): f64 {
  let position = i32(at(guide, min(i32(p * f64(count)), count - 1)));
  while (position < count - 1 && at(cumulative, position) < p) position++;
  return f64(position + 1);
}

export function copyValues(target: usize, source: usize, count: i32): void {
  memory.copy(target, source, usize(count) << 3);
}

// Whole numbers from `low` to `high`, each exactly as likely as the next.
import { address, pair, put } from '../memory';
import { fillWords, nextWord } from './generator';

const HALF_RANGE: u64 = 0x100000000;
/** In a range of up to this size, most blocks hold no rejection. */
const NARROW: f64 = 4194304;

// @inline
function isRange(low: f64, high: f64): bool {
  return low <= high && max(-low, high) <= f64.MAX_SAFE_INTEGER + 1;
}

/** A number under `size`: by Lemire's (2019) multiplication where 32 bits suffice, else by rejecting from the top bits. */
function drawBelow(generator: usize, size: u64): u64 {
  let word = nextWord(generator);
  if (size <= HALF_RANGE) {
    let product = (word >> 32) * size;
    while (u64(u32(product)) < size && u64(u32(product)) < HALF_RANGE % size)
      product = (nextWord(generator) >> 32) * size;
    return product >> 32;
  }
  const spareBits = clz<u64>(size - 1);
  while (word >> spareBits >= size) word = nextWord(generator);
  return word >> spareBits;
}

export function drawWhole(generator: usize, low: f64, high: f64): f64 {
  if (!isRange(low, high)) return NaN;
  return f64(i64(low) + i64(drawBelow(generator, u64(i64(high) - i64(low) + 1))));
}

/** Lemire's method on pairs. Returns false if any draw should have been rejected, which spoils them all. */
function tryFill(generator: usize, target: usize, count: i32, low: f64, size: u64): bool {
  const threshold = i32x4.splat(i32(HALF_RANGE % size));
  let rejected = i32x4.splat(0);
  fillWords(generator, target, count);
  for (let i = 0; i < count; i += 2) {
    const words = v128.load(address(target, i));
    const products = i64x2.extmul_low_i32x4_u(v128.shuffle<i32>(words, words, 1, 3, 1, 3), i32x4.splat(i32(size)));
    rejected = v128.or(rejected, i32x4.lt_u(products, threshold));
    const offsets = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(products, products, 1, 3, 1, 3));
    v128.store(address(target, i), f64x2.add(offsets, pair(low)));
  }
  return !(i32x4.extract_lane(rejected, 0) | i32x4.extract_lane(rejected, 2));
}

export function fillWhole(generator: usize, target: usize, count: i32, low: f64, high: f64): void {
  const isNarrow = isRange(low, high) && high - low < NARROW && !(count & 1);
  if (isNarrow && tryFill(generator, target, count, low, u64(high - low + 1))) return;
  for (let i = 0; i < count; i++) put(target, i, drawWhole(generator, low, high));
}

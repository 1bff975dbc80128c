// Whole numbers from `low` to `high`, each exactly as likely as the next.
import { address, put } from '../memory';
import { fillWords, nextWord } from './generator';

const HALF_RANGE: u64 = 0x100000000;

// @inline
function isRange(low: f64, high: f64): bool {
  return low <= high && max(-low, high) <= f64.MAX_SAFE_INTEGER + 1;
}

/** A number under `size`: by Lemire's (2019) multiplication where 32 bits suffice, else by rejecting from the top bits. */
function settle(generator: usize, word: u64, size: u64): u64 {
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
  return f64(i64(low) + i64(settle(generator, nextWord(generator), u64(i64(high) - i64(low) + 1))));
}

export function fillWhole(generator: usize, target: usize, count: i32, low: f64, high: f64): void {
  if (!isRange(low, high)) {
    for (let i = 0; i < count; i++) put(target, i, NaN);
    return;
  }
  const first = i64(low);
  const size = u64(i64(high) - first + 1);
  fillWords(generator, target, count);
  for (let i = 0; i < count; i++) {
    const word = load<u64>(address(target, i));
    const product = (word >> 32) * size;
    const offset = u64(u32(product)) >= size ? product >> 32 : settle(generator, word, size);
    put(target, i, f64(first + i64(offset)));
  }
}

import { address, at, put } from '../memory';
import { fillWords, nextWord } from '../random/generator';
import { nextBelow } from '../random/indices';

const CHUNK = 1024;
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

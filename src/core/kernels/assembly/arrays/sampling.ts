import { at, put } from '../memory';
import { nextWord } from '../random/generator';

/** A whole number below `bound`, without bias (Lemire 2019). */
// @inline
function nextBelow(generator: usize, bound: u32): i32 {
  let product = (nextWord(generator) >> 32) * u64(bound);
  if (u32(product) < bound) {
    while (u32(product) < (0 - bound) % bound) product = (nextWord(generator) >> 32) * u64(bound);
  }
  return i32(product >> 32);
}

/** Fisher and Yates. */
export function shuffleValues(generator: usize, values: usize, count: i32): void {
  for (let i = count - 1; i > 0; i--) {
    const j = nextBelow(generator, i + 1);
    const x = at(values, i);
    put(values, i, at(values, j));
    put(values, j, x);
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

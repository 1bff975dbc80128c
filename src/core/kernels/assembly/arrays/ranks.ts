// Ranks and normal scores. An `order` holds, as 32-bit integers, the place that each sorted value came from.
import { address, at, put } from '../memory';
import { normalQuantile } from '../special/normal';

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
const SHORT_RUN = 48;

// @inline
function slot(integers: usize, i: i32): usize {
  return integers + (usize(i) << 2);
}

/** An entry has a key in its upper half, and a place in its lower. */
// @inline
function counterOf(counters: usize, entry: u64, pass: i32): usize {
  return slot(counters, pass * DIGITS + (i32(entry >> u64(32 + pass * DIGIT_BITS)) & (DIGITS - 1)));
}

// @inline
function bump(counter: usize): i32 {
  const before = load<i32>(counter);
  store<i32>(counter, before + 1);
  return before;
}

function dealByDigit(target: usize, entries: usize, count: i32, counters: usize, pass: i32): void {
  for (let digit = pass * DIGITS, start = 0; digit < (pass + 1) * DIGITS; digit++) {
    const size = load<i32>(slot(counters, digit));
    store<i32>(slot(counters, digit), start);
    start += size;
  }
  for (let i = 0; i < count; i++) {
    const entry = load<u64>(address(entries, i));
    store<u64>(address(target, bump(counterOf(counters, entry, pass))), entry);
  }
}

/** Keys each value by the bits of its distance from a typical one, in single precision. False if all are equal. */
function makeEntries(entries: usize, values: usize, order: usize, count: i32, counters: usize): bool {
  let low = at(values, 0);
  let high = low;
  for (let i = 1; i < count; i++) {
    if (at(values, i) < low) low = at(values, i);
    if (at(values, i) > high) high = at(values, i);
  }
  if (low === high) return false;
  const shrink = isFinite(high - low) ? 1.0 : 0.5;
  const centre = at(values, count >> 1) * shrink;
  const range = high * shrink - low * shrink;
  memory.fill(counters, 0, 12 * DIGITS);
  for (let i = 0; i < count; i++) {
    const bits = reinterpret<i32>(f32((at(values, i) * shrink - centre) / range));
    const entry = (u64(bits ^ ((bits >> 31) | (1 << 31))) << 32) | u64(load<u32>(slot(order, i)));
    store<u64>(address(entries, i), entry);
    bump(counterOf(counters, entry, 0));
    bump(counterOf(counters, entry, 1));
    bump(counterOf(counters, entry, 2));
  }
  return true;
}

// @inline
function insertInOrder(sorted: usize, order: usize, from: i32, to: i32): void {
  for (let i = from + 1; i < to; i++) {
    const x = at(sorted, i);
    const place = load<i32>(slot(order, i));
    let j = i;
    for (; j > from && at(sorted, j - 1) > x; j--) {
      put(sorted, j, at(sorted, j - 1));
      store<i32>(slot(order, j), load<i32>(slot(order, j - 1)));
    }
    put(sorted, j, x);
    store<i32>(slot(order, j), place);
  }
}

/** A radix sort by the keys, and then of each run of values that their keys did not tell apart. */
function sortRun(sorted: usize, order: usize, values: usize, count: i32, a: usize, b: usize, counters: usize): void {
  if (!makeEntries(a, sorted, order, count, counters)) return;
  dealByDigit(b, a, count, counters, 0);
  dealByDigit(a, b, count, counters, 1);
  dealByDigit(b, a, count, counters, 2);
  for (let i = 0; i < count; i++) {
    const place = load<i32>(address(b, i));
    store<i32>(slot(order, i), place);
    put(sorted, i, at(values, place));
  }
  for (let from = 0, to = 0; from < count; from = to) {
    const key = load<i32>(address(b, from), 4);
    for (to++; to < count && load<i32>(address(b, to), 4) === key;) to++;
    if (to - from <= SHORT_RUN) insertInOrder(sorted, order, from, to);
    else sortRun(address(sorted, from), slot(order, from), values, to - from, a, address(b, from), counters);
  }
}

/** Takes finite values. `work` has room for twice as many, and 3,072 more. */
export function sortWithOrder(sorted: usize, order: usize, values: usize, count: i32, work: usize): void {
  memory.copy(sorted, values, usize(count) << 3);
  for (let i = 0; i < count; i++) store<i32>(slot(order, i), i);
  sortRun(sorted, order, values, count, work, address(work, count), address(work, 2 * count));
}

/** The distances from `centre` in rising order, by merging outward from `split`, the count of values below it. */
export function foldSorted(
  distances: usize,
  foldedOrder: usize,
  sorted: usize,
  order: usize,
  count: i32,
  centre: f64,
  split: i32,
): void {
  for (let i = 0, below = split - 1, above = split; i < count; i++) {
    const isNearer = centre - at(sorted, below) < at(sorted, above) - centre;
    const goesDown = i32(below >= 0) & (i32(above === count) | i32(isNearer));
    const taken = select(below, above, goesDown);
    put(distances, i, abs(at(sorted, taken) - centre));
    store<i32>(slot(foldedOrder, i), load<i32>(slot(order, taken)));
    below -= goesDown;
    above += 1 - goesDown;
  }
}

/** Blom's score for a rank from 1. */
// @inline
function scoreOf(rank: f64, count: i32): f64 {
  return normalQuantile((rank - 0.375) / (f64(count) + 0.25));
}

export function tabulateScores(table: usize, count: i32): void {
  for (let i = 0; 2 * i < count; i++) {
    put(table, i, scoreOf(f64(i + 1), count));
    put(table, count - 1 - i, -at(table, i));
  }
}

/** Puts the score of each value's mid-rank in its place. Only the first `ranked` places take part in the ranking. */
export function scoreRanks(scores: usize, sorted: usize, order: usize, count: i32, ranked: i32, table: usize): void {
  for (let from = 0, to = 0, below = 0; from < count; from = to) {
    let tied = 0;
    do tied += i32(load<i32>(slot(order, to++)) < ranked);
    while (to < count && at(sorted, to) === at(sorted, from));
    const score = tied & 1 ? at(table, below + (tied >> 1)) : scoreOf(f64(below) + f64(tied + 1) / 2, ranked);
    for (let i = from; i < to; i++) put(scores, load<i32>(slot(order, i)), score);
    below += tied;
  }
}

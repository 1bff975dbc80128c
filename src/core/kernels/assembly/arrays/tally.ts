// The order of a resample, without sorting it. The column is sorted once; a resample then only counts how often it
// holds each distinct value, which is a counting sort.
//
// A tally is a header, then for each row the address of its value's counter, and then the counters, in ascending order
// of value. NaN's comes last.
import { at, pair, put } from '../memory';
import { countBelow, countNumbers, interpolateOrder, keepDistinct } from './order';

const VALUES = 0;
const COUNTERS = 4;
const NAN_COUNTER = 8;
const HEADER = 16;
/** Counters are added up this many at a time, so as many zeros follow the last. */
const STEP = 16;
/** A tally takes this many doubles, and one for each row. */
export const tallyOverhead: i32 = 16;
const NEIGHBOURS = memory.data(16, 8);

/** `sorted` holds the column's values in order. It is overwritten, and the tally goes on using it. */
export function prepareTally(tally: usize, column: usize, sorted: usize, count: i32): void {
  const numbers = countNumbers(sorted, count);
  const distinct = keepDistinct(sorted, numbers);
  if (numbers < count) put(sorted, distinct, NaN);
  const counters = tally + HEADER + (usize(count) << 2);
  store<usize>(tally, sorted, VALUES);
  store<usize>(tally, counters, COUNTERS);
  store<usize>(tally, counters + (usize(distinct) << 2), NAN_COUNTER);
  for (let row = 0; row < count; row++) {
    const x = at(column, row);
    const place = isNaN(x) ? distinct : countBelow(sorted, distinct, x, false);
    store<usize>(tally + (usize(row) << 2), counters + (usize(place) << 2), HEADER);
  }
}

// @inline
function counterOf(tally: usize, row: usize): usize {
  return load<usize>(tally + (row << 2), HEADER);
}

// @inline
function valueOf(tally: usize, counter: usize): f64 {
  return load<f64>(load<usize>(tally, VALUES) + ((counter - load<usize>(tally, COUNTERS)) << 1));
}

// @inline
function increase(counter: usize): void {
  store<i32>(counter, load<i32>(counter) + 1);
}

function countRows(tally: usize, rows: usize, count: i32): void {
  const counters = load<usize>(tally, COUNTERS);
  memory.fill(counters, 0, load<usize>(tally, NAN_COUNTER) - counters + 4 * (STEP + 1));
  const end = rows + (usize(count) << 2);
  for (const endOfFours = rows + (usize(count & ~3) << 2); rows < endOfFours; rows += 16) {
    const a = counterOf(tally, load<usize>(rows, 0));
    const b = counterOf(tally, load<usize>(rows, 4));
    const c = counterOf(tally, load<usize>(rows, 8));
    const d = counterOf(tally, load<usize>(rows, 12));
    increase(a);
    increase(b);
    increase(c);
    increase(d);
  }
  for (; rows < end; rows += 4) increase(counterOf(tally, load<usize>(rows)));
}

// @inline
function sumStep(counter: usize): i32 {
  let sum = i32x4.add(
    i32x4.add(v128.load(counter, 0), v128.load(counter, 16)),
    i32x4.add(v128.load(counter, 32), v128.load(counter, 48)),
  );
  sum = i32x4.add(sum, v128.shuffle<i32>(sum, sum, 2, 3, 0, 1));
  return i32x4.extract_lane(sum, 0) + i32x4.extract_lane(sum, 1);
}

export function quantileOfRows(tally: usize, rows: usize, count: i32, p: f64): f64 {
  countRows(tally, rows, count);
  if (count === 0 || load<i32>(load<usize>(tally, NAN_COUNTER)) > 0) return NaN;
  const position = f64(count - 1) * p;
  let counter = load<usize>(tally, COUNTERS);
  let toPass = i32(position);
  for (let sum = sumStep(counter); sum <= toPass; sum = sumStep(counter)) {
    toPass -= sum;
    counter += 4 * STEP;
  }
  for (; load<i32>(counter) <= toPass; counter += 4) toPass -= load<i32>(counter);
  put(NEIGHBOURS, 0, valueOf(tally, counter));
  if (toPass + 1 === load<i32>(counter) && i32(position) + 1 < count) {
    do counter += 4;
    while (load<i32>(counter) === 0);
  }
  put(NEIGHBOURS, 1, valueOf(tally, counter));
  return interpolateOrder(NEIGHBOURS, position - floor(position)) + 0;
}

export function sortRows(target: usize, tally: usize, rows: usize, count: i32): void {
  countRows(tally, rows, count);
  const end = target + (usize(count) << 3);
  let value = load<usize>(tally, VALUES);
  for (let counter = load<usize>(tally, COUNTERS); target < end; counter += 4, value += 8) {
    const x = load<f64>(value);
    const next = target + (load<usize>(counter) << 3);
    // Four copies nearly always cover a count, and later values overwrite those to spare: no branch to mispredict.
    if (target + 32 <= end) {
      v128.store(target, pair(x));
      v128.store(target, pair(x), 16);
      target += 32;
    }
    for (; target < next; target += 8) store<f64>(target, x);
    target = next;
  }
}

/** Mid-ranks. NaN stays NaN. */
export function rankRows(target: usize, tally: usize, rows: usize, count: i32): void {
  countRows(tally, rows, count);
  const last = load<usize>(tally, NAN_COUNTER);
  let below = 0;
  for (let counter = load<usize>(tally, COUNTERS); counter < last; counter += 4) {
    const tied = load<i32>(counter);
    store<i32>(counter, 2 * below + tied + 1);
    below += tied;
  }
  for (let i = 0; i < count; i++) {
    const counter = counterOf(tally, load<usize>(rows + (usize(i) << 2)));
    put(target, i, counter === last ? NaN : 0.5 * f64(load<i32>(counter)));
  }
}

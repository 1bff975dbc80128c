// Sorting and selection, by quicksort's partition without branches (Edelkamp and Weiß 2016).
import { at, put } from '../memory';

const SHORT_RANGE = 16;

/** Moves the values under the pivot, or also those equal to it, to the front. Gives where they end. */
// @inline
function partition(values: usize, from: i32, to: i32, pivot: f64, takesEqual: bool): i32 {
  let end = from;
  for (let i = from; i < to; i++) {
    const x = at(values, i);
    put(values, i, at(values, end));
    put(values, end, x);
    end += i32(takesEqual ? x <= pivot : x < pivot);
  }
  return end;
}

/** The median of three values at scattered places, so that no ordinary pattern is a worst case. */
function choosePivot(values: usize, from: i32, to: i32): f64 {
  const size = u64(to - from);
  const hash = (size + (u64(from) << 32)) * 0x9e3779b97f4a7c15;
  const a = at(values, from + i32(((hash >> 48) * size) >> 16));
  const b = at(values, from + i32((((hash >> 32) & 0xffff) * size) >> 16));
  const c = at(values, from + i32(size >> 1));
  return max(min(a, b), min(max(a, b), c));
}

function insertionSort(values: usize, from: i32, to: i32): void {
  for (let i = from + 1; i < to; i++) {
    const x = at(values, i);
    let j = i;
    for (; j > from && at(values, j - 1) > x; j--) put(values, j, at(values, j - 1));
    put(values, j, x);
  }
}

/** Puts the positions `first` to `last` in order, with nothing greater before them and nothing less after. No NaN. */
export function sortPart(values: usize, from: i32, to: i32, first: i32, last: i32): void {
  while (from <= last && to > first) {
    if (to - from <= SHORT_RANGE) return insertionSort(values, from, to);
    const pivot = choosePivot(values, from, to);
    const split = partition(values, from, to, pivot, false);
    if (split === from) {
      // A NaN that slipped in would otherwise make no headway.
      from = max(partition(values, from, to, pivot, true), isNaN(pivot) ? to : 0);
    } else if (split - from < to - split) {
      sortPart(values, from, split, first, last);
      from = split;
    } else {
      sortPart(values, split, to, first, last);
      to = split;
    }
  }
}

/** Moves any NaN to the end, and counts the rest. */
export function countNumbers(values: usize, count: i32): i32 {
  let i = 0;
  while (i < count && !isNaN(at(values, i))) i++;
  return partition(values, i, count, Infinity, true);
}

export function sortValues(values: usize, count: i32): void {
  sortPart(values, 0, countNumbers(values, count), 0, count);
}

/** R's type 7 between the order statistics at `position`, from 0, and the next. */
export function interpolateOrder(values: usize, position: f64): f64 {
  const below = at(values, i32(position));
  const share = position - floor(position);
  if (share === 0) return below;
  const above = at(values, i32(position) + 1);
  return above === below ? below : (1 - share) * below + share * above;
}

// @inline
export function countBelow(sorted: usize, count: i32, x: f64, takesEqual: bool): i32 {
  let low = 0;
  // The steps do not depend on x, and a mask chooses the half, so there is no branch to mispredict.
  for (let size = count; size > 0; size >>= 1) {
    const probe = at(sorted, low + (size >> 1));
    low += (size - (size >> 1)) & -i32(takesEqual ? probe <= x : probe < x);
  }
  return low;
}

/** Replaces each value by its mid-rank among the same values sorted. */
export function replaceByRanks(values: usize, sorted: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const x = at(values, i);
    if (isNaN(x)) continue;
    const below = countBelow(sorted, count, x, false);
    const isTied = below + 1 < count && at(sorted, below + 1) === x;
    put(values, i, (f64(below + 1) + f64(isTied ? countBelow(sorted, count, x, true) : below + 1)) / 2);
  }
}

/** Replaces each value by a position of its own, from 0, among the same values sorted. `taken` is room to work in. */
export function replaceByPlaces(values: usize, sorted: usize, taken: usize, count: i32): void {
  memory.fill(taken, 0, usize(count) << 3);
  let last = count;
  for (let i = 0; i < count; i++) {
    const x = at(values, i);
    const first = isNaN(x) ? --last : countBelow(sorted, count, x, false);
    put(values, i, f64(first) + at(taken, first));
    put(taken, first, at(taken, first) + 1);
  }
}

/** Moves one of each value to the front, and counts those. */
export function keepDistinct(sorted: usize, count: i32): i32 {
  let distinct = 0;
  for (let i = 0; i < count; i++) {
    if (i === 0 || at(sorted, i) !== at(sorted, distinct - 1)) put(sorted, distinct++, at(sorted, i));
  }
  return distinct;
}

/** Replaces each value by its place among the distinct ones. Overwrites `sorted`. */
export function replaceByLevels(values: usize, sorted: usize, count: i32): void {
  const distinct = keepDistinct(sorted, count);
  for (let i = 0; i < count; i++) {
    if (!isNaN(at(values, i))) put(values, i, f64(countBelow(sorted, distinct, at(values, i), true)));
  }
}

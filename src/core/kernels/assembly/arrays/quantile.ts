// One quantile of one sample after another. Successive samples are mostly alike, so the answer is first sought between
// two values that bracketed an earlier one (the idea of Floyd and Rivest 1975, with no sample to draw). A bracket only
// saves time: the answer is the same whether it holds or not.
import { address, at, pair, put } from '../memory';
import { countNumbers, interpolateOrder, sortPart } from './order';

const FEWEST_TO_BRACKET = 128;
const ROOM = 4096;
const STRIDE = 512;
/** Up to this many values are ranked by counting, which takes no branch. */
const MOST_COUNTED = 48;
const BRACKETED = memory.data((ROOM + STRIDE + 2) * 8, 16);
/** A place in a model has a memo for each of this many ranges of p: its two ends, and how many calls should skip it. */
const MEMOS = 8;
export const quantileMemoBytes: i32 = MEMOS * 24;
const SKIPS_AFTER_MISS = 8;

let gathered = 0;

/** Adds the values from `low` to `high` to those gathered. Gives how many lie below, or −1 if one is NaN. */
function gather(values: usize, end: usize, low: f64, high: f64): i32 {
  const lows = pair(low);
  const highs = pair(high);
  let below = pair(0);
  let undefinedSoFar = pair(0);
  let next = usize(gathered) << 3;
  do {
    const x = v128.load(values);
    const isBelow = f64x2.lt(x, lows);
    below = i64x2.sub(below, isBelow);
    undefinedSoFar = v128.or(undefinedSoFar, f64x2.ne(x, x));
    const inside = usize(i8x16.bitmask(v128.andnot(f64x2.le(x, highs), isBelow)));
    v128.store(next, x, BRACKETED);
    next += inside & 8;
    v128.store64_lane(next, x, 1, BRACKETED);
    next += (inside >> 8) & 8;
    values += 16;
  } while (values < end);
  gathered = i32(next >> 3);
  return v128.any_true(undefinedSoFar) ? -1 : i32x4.extract_lane(below, 0) + i32x4.extract_lane(below, 2);
}

/** Leaves the values of this rank and the next at those places, and the others spoilt. */
function selectByCounting(values: usize, count: i32, rank: i32): void {
  const end = address(values, count);
  put(values, count, Infinity);
  const slots = address(values, count + 1);
  memory.fill(slots, 0xff, usize(count) << 3);
  for (let i = 0; i < count; i++) {
    const x = pair(at(values, i));
    let less = pair(0);
    for (let other = values; other < end; other += 16) less = i64x2.sub(less, f64x2.lt(v128.load(other), x));
    put(slots, i32x4.extract_lane(less, 0) + i32x4.extract_lane(less, 2), at(values, i));
  }
  // Tied values share the first of their slots, and leave the others NaN.
  let filled = rank;
  while (isNaN(at(slots, filled))) filled--;
  const next = at(slots, rank + 1);
  put(values, rank, at(slots, filled));
  put(values, rank + 1, isNaN(next) ? at(slots, filled) : next);
}

/** The gathered values lie about evenly from `low` to `high`, which says nearly where a rank is. NaN if it is not there. */
function selectNearGuess(position: f64, low: f64, high: f64): f64 {
  const count = gathered;
  const gap = (high - low) / count;
  if (!isFinite(gap) || count > ROOM / 4) return NaN;
  const guess = low + gap * (position + 1);
  const reach = gap * (1.1 * sqrt(f64(count)) + 1);
  put(BRACKETED, count, Infinity);
  const start = count + 2;
  gathered = start;
  const below = gather(BRACKETED, address(BRACKETED, count), guess - reach, guess + reach);
  const near = gathered - start;
  const rank = i32(position) - below;
  gathered = count;
  if (rank < 0 || rank + 1 >= near || near > MOST_COUNTED || !isFinite(guess + reach)) return NaN;
  selectByCounting(address(BRACKETED, start), near, rank);
  return interpolateOrder(address(BRACKETED, start), position - below);
}

/** NaN if the answer is not between the two. */
function selectBetween(values: usize, count: i32, position: f64, low: f64, high: f64): f64 {
  const odd = count & 1;
  const first = at(values, 0);
  if (isNaN(first)) return NaN;
  let below = odd & i32(first < low);
  gathered = odd & i32(low <= first && first <= high);
  put(BRACKETED, 0, first);
  for (let done = odd; done < count; done += STRIDE) {
    const more = gather(address(values, done), address(values, min(done + STRIDE, count)), low, high);
    if (more < 0 || gathered > ROOM) return NaN;
    below += more;
  }
  const rank = i32(position) - below;
  if (rank < 0 || rank + 1 >= gathered) return NaN;
  const guessed = selectNearGuess(position - below, low, high);
  if (!isNaN(guessed)) return guessed;
  sortPart(BRACKETED, 0, gathered, rank, rank + 1);
  return interpolateOrder(BRACKETED - (usize(below) << 3), position);
}

/** The ranks of two like samples at one value differ with a variance of 2 n p (1 − p). */
function rebracket(values: usize, count: i32, rank: i32, p: f64, memo: usize): void {
  const reach = i32(4 * sqrt(count * p * (1 - p))) + 4;
  sortPart(values, 0, rank, rank - reach, rank - reach);
  sortPart(values, min(rank + 2, count), count, rank + reach, rank + reach);
  put(memo, 0, rank >= reach ? at(values, rank - reach) : -Infinity);
  put(memo, 1, rank + reach < count ? at(values, rank + reach) : Infinity);
}

/** May reorder the values. Adding 0 keeps the sign of a zero from depending on how it was found. */
export function selectQuantile(values: usize, count: i32, p: f64, memos: usize): f64 {
  if (count === 0) return NaN;
  const position = f64(count - 1) * p;
  const memo = memos + usize(24 * (i32(p * (MEMOS - 0.5)) & (MEMOS - 1)));
  const skips = at(memo, 2);
  if (count >= FEWEST_TO_BRACKET && skips === 0) {
    const found = selectBetween(values, count, position, at(memo, 0), at(memo, 1));
    if (!isNaN(found)) return found + 0;
  }
  if (countNumbers(values, count) < count) return NaN;
  sortPart(values, 0, count, i32(position), i32(position) + 1);
  put(memo, 2, skips > 0 ? skips - 1 : SKIPS_AFTER_MISS);
  if (count >= FEWEST_TO_BRACKET && skips === 1) rebracket(values, count, i32(position), p, memo);
  return interpolateOrder(values, position) + 0;
}

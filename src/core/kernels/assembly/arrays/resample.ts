// A resample is a column and a list of its rows, as 32-bit integers. These kernels read the one through the other.
import { address, at, pair, put, total } from '../memory';

// @inline
function pairOfRows(column: usize, first: i32, second: i32): v128 {
  return v128.load64_lane(address(column, second), v128.load64_zero(address(column, first)), 1);
}

/** Where the whole groups of eight end, in a list of rows. */
// @inline
function endOfEights(rows: usize, count: i32): usize {
  return rows + (usize(count & ~7) << 2);
}

export function sumRows(column: usize, rows: usize, count: i32): f64 {
  const end = endOfEights(rows, count);
  let a = pair(0);
  let b = pair(0);
  let c = pair(0);
  let d = pair(0);
  for (; rows < end; rows += 32) {
    a = f64x2.add(a, pairOfRows(column, load<i32>(rows, 0), load<i32>(rows, 4)));
    b = f64x2.add(b, pairOfRows(column, load<i32>(rows, 8), load<i32>(rows, 12)));
    c = f64x2.add(c, pairOfRows(column, load<i32>(rows, 16), load<i32>(rows, 20)));
    d = f64x2.add(d, pairOfRows(column, load<i32>(rows, 24), load<i32>(rows, 28)));
  }
  let sum = total(f64x2.add(f64x2.add(a, b), f64x2.add(c, d)));
  for (let i = 0; i < (count & 7); i++) sum += at(column, load<i32>(rows + (usize(i) << 2)));
  return sum;
}

export function copyRows(target: usize, column: usize, rows: usize, count: i32): void {
  for (const end = endOfEights(rows, count); rows < end; rows += 32, target += 64) {
    v128.store(target, pairOfRows(column, load<i32>(rows, 0), load<i32>(rows, 4)));
    v128.store(target, pairOfRows(column, load<i32>(rows, 8), load<i32>(rows, 12)), 16);
    v128.store(target, pairOfRows(column, load<i32>(rows, 16), load<i32>(rows, 20)), 32);
    v128.store(target, pairOfRows(column, load<i32>(rows, 24), load<i32>(rows, 28)), 48);
  }
  for (let i = 0; i < (count & 7); i++) put(target, i, at(column, load<i32>(rows + (usize(i) << 2))));
}

/** Every row is written, and the next overwrites it unless it was wanted: no branch. */
// @inline
function keepRow(next: usize, row: i32, flag: u64): usize {
  store<i32>(next, row);
  return next + (usize(flag << 1 !== 0) << 2);
}

/** Lists the rows at which `mask` is not 0, and counts them. */
export function keepRows(target: usize, mask: usize, rows: usize, count: i32): i32 {
  const end = rows + (usize(count) << 2);
  let next = target;
  for (const endOfFours = rows + (usize(count & ~3) << 2); rows < endOfFours; rows += 16) {
    const a = load<i32>(rows, 0);
    const b = load<i32>(rows, 4);
    const c = load<i32>(rows, 8);
    const d = load<i32>(rows, 12);
    next = keepRow(keepRow(next, a, load<u64>(address(mask, a))), b, load<u64>(address(mask, b)));
    next = keepRow(keepRow(next, c, load<u64>(address(mask, c))), d, load<u64>(address(mask, d)));
  }
  for (; rows < end; rows += 4) next = keepRow(next, load<i32>(rows), load<u64>(address(mask, load<i32>(rows))));
  return i32((next - target) >> 2);
}

// A matrix times a vector, from either side. Each is the other's derivative. Both add to their target, and take four
// rows at a time, so that the vector is read a quarter as often.
import { address, at, pair, put } from '../memory';
import { innerProduct, subtractMultiple } from './linear-algebra';

// @inline
function addProduct(total: v128, row: usize, factor: v128): v128 {
  return f64x2.add(total, f64x2.mul(v128.load(row), factor));
}

// @inline
function addLanes(target: usize, i: i32, sums: v128, last: f64): void {
  put(target, i, at(target, i) + (f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1) + last));
}

/** target += m · x */
export function dotRows(target: usize, m: usize, x: usize, rows: i32, columns: i32): void {
  const stride = usize(columns) << 3;
  const pairedBytes = usize(columns & ~1) << 3;
  const odd = columns & 1 ? at(x, columns - 1) : 0;
  let i = 0;
  for (; i + 4 <= rows && columns > 1; i += 4) {
    const row = address(m, i * columns);
    let a = pair(0);
    let b = a;
    let c = a;
    let d = a;
    let offset: usize = 0;
    do {
      const values = v128.load(x + offset);
      a = addProduct(a, row + offset, values);
      b = addProduct(b, row + stride + offset, values);
      c = addProduct(c, row + 2 * stride + offset, values);
      d = addProduct(d, row + 3 * stride + offset, values);
      offset += 16;
    } while (offset < pairedBytes);
    const isOdd = (columns & 1) === 1;
    addLanes(target, i, a, isOdd ? odd * at(row, columns - 1) : 0);
    addLanes(target, i + 1, b, isOdd ? odd * at(row, 2 * columns - 1) : 0);
    addLanes(target, i + 2, c, isOdd ? odd * at(row, 3 * columns - 1) : 0);
    addLanes(target, i + 3, d, isOdd ? odd * at(row, 4 * columns - 1) : 0);
  }
  for (; i < rows; i++) put(target, i, at(target, i) + innerProduct(address(m, i * columns), x, columns));
}

/** target += x · m */
export function combineRows(target: usize, m: usize, x: usize, rows: i32, columns: i32): void {
  const stride = usize(columns) << 3;
  const pairedBytes = usize(columns & ~1) << 3;
  let i = 0;
  for (; i + 4 <= rows && columns > 1; i += 4) {
    const row = address(m, i * columns);
    const a = pair(at(x, i));
    const b = pair(at(x, i + 1));
    const c = pair(at(x, i + 2));
    const d = pair(at(x, i + 3));
    let offset: usize = 0;
    do {
      const early = addProduct(addProduct(v128.load(target + offset), row + offset, a), row + stride + offset, b);
      const late = addProduct(f64x2.mul(v128.load(row + 2 * stride + offset), c), row + 3 * stride + offset, d);
      v128.store(target + offset, f64x2.add(early, late));
      offset += 16;
    } while (offset < pairedBytes);
    for (let k = 0; k < 4 && (columns & 1) === 1; k++)
      put(target, columns - 1, at(target, columns - 1) + at(x, i + k) * at(row, (k + 1) * columns - 1));
  }
  for (; i < rows; i++) subtractMultiple(target, address(m, i * columns), columns, -at(x, i));
}

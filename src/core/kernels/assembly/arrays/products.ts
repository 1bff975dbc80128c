// A matrix times a vector, from either side. Each is the other's derivative. Both add to their target, and take four
// rows at a time, so that the vector is read a quarter as often. The last row stands in for any that four would lack.
import { addProduct, address, at, pair, put, total } from '../memory';

// @inline
function rowOf(m: usize, i: i32, rows: i32, columns: i32): usize {
  return address(m, min(i, rows - 1) * columns);
}

/** target += m · x */
export function dotRows(target: usize, m: usize, x: usize, rows: i32, columns: i32): void {
  const pairedBytes = usize(columns & ~1) << 3;
  for (let i = 0; i < rows && columns > 1; i += 4) {
    const first = rowOf(m, i, rows, columns);
    const second = rowOf(m, i + 1, rows, columns);
    const third = rowOf(m, i + 2, rows, columns);
    const fourth = rowOf(m, i + 3, rows, columns);
    let a = pair(0);
    let b = a;
    let c = a;
    let d = a;
    let offset: usize = 0;
    do {
      const values = v128.load(x + offset);
      a = addProduct(a, v128.load(first + offset), values);
      b = addProduct(b, v128.load(second + offset), values);
      c = addProduct(c, v128.load(third + offset), values);
      d = addProduct(d, v128.load(fourth + offset), values);
    } while ((offset += 16) < pairedBytes);
    put(target, i, at(target, i) + total(a));
    if (i + 1 < rows) put(target, i + 1, at(target, i + 1) + total(b));
    if (i + 2 < rows) put(target, i + 2, at(target, i + 2) + total(c));
    if (i + 3 < rows) put(target, i + 3, at(target, i + 3) + total(d));
  }
  if ((columns & 1) === 0) return;
  for (let i = 0; i < rows; i++) put(target, i, at(target, i) + at(m, (i + 1) * columns - 1) * at(x, columns - 1));
}

/** target += x · m */
export function combineRows(target: usize, m: usize, x: usize, rows: i32, columns: i32): void {
  const pairedBytes = usize(columns & ~1) << 3;
  for (let i = 0; i < rows && columns > 1; i += 4) {
    const first = rowOf(m, i, rows, columns);
    const second = rowOf(m, i + 1, rows, columns);
    const third = rowOf(m, i + 2, rows, columns);
    const fourth = rowOf(m, i + 3, rows, columns);
    const a = pair(at(x, i));
    const b = pair(i + 1 < rows ? at(x, i + 1) : 0);
    const c = pair(i + 2 < rows ? at(x, i + 2) : 0);
    const d = pair(i + 3 < rows ? at(x, i + 3) : 0);
    let offset: usize = 0;
    do {
      const early = addProduct(
        addProduct(v128.load(target + offset), v128.load(first + offset), a),
        v128.load(second + offset),
        b,
      );
      const late = addProduct(f64x2.mul(v128.load(third + offset), c), v128.load(fourth + offset), d);
      v128.store(target + offset, f64x2.add(early, late));
    } while ((offset += 16) < pairedBytes);
  }
  if ((columns & 1) === 0) return;
  for (let i = 0; i < rows; i++)
    put(target, columns - 1, at(target, columns - 1) + at(x, i) * at(m, (i + 1) * columns - 1));
}

/** target += factor · source */
export function addMultiple(target: usize, source: usize, factor: f64, count: i32): void {
  const pairedBytes = usize(count & ~1) << 3;
  const factors = pair(factor);
  let offset: usize = 0;
  if (count > 1)
    do {
      v128.store(target + offset, addProduct(v128.load(target + offset), v128.load(source + offset), factors));
    } while ((offset += 16) < pairedBytes);
  if (count & 1) put(target, count - 1, at(target, count - 1) + factor * at(source, count - 1));
}

// One double-shift QR step on a Hessenberg matrix (Golub and Van Loan 2013, §7.5.5), for its eigenvalues alone.
import { addProduct, address, at, pair, put } from '../memory';

const ROWS_TOGETHER = 8;

/** A reflector is I − β v vᵀ with v = (1, v1, v2), stored as β, v1 and v2. */
// @inline
function reflectColumns(first: usize, stride: usize, rows: i32, reflector: usize): void {
  const beta = at(reflector, 0);
  const v1 = at(reflector, 1);
  const v2 = at(reflector, 2);
  for (let i = 0; i < rows; i++, first += stride) {
    const amount = beta * (at(first, 0) + v1 * at(first, 1) + v2 * at(first, 2));
    put(first, 0, at(first, 0) - amount);
    put(first, 1, at(first, 1) - amount * v1);
    put(first, 2, at(first, 2) - amount * v2);
  }
}

// @inline
function reflectRows(first: usize, stride: usize, columns: i32, reflector: usize): void {
  const beta = pair(-at(reflector, 0));
  const v1 = pair(at(reflector, 1));
  const v2 = pair(at(reflector, 2));
  const end = address(first, columns);
  do {
    const a = v128.load(first);
    const b = v128.load(first + stride);
    const c = v128.load(first + 2 * stride);
    const amount = f64x2.mul(beta, addProduct(addProduct(a, v1, b), v2, c));
    v128.store(first, f64x2.add(a, amount));
    v128.store(first + stride, addProduct(b, amount, v1));
    v128.store(first + 2 * stride, addProduct(c, amount, v2));
  } while ((first += 16) < end);
}

/**
 * On the block of `size` rows at `block`, with shifts of this sum and product. A row and a column beyond the block are
 * touched, and must exist. `reflectors` has room for 3 · size numbers.
 */
export function stepFrancis(block: usize, width: i32, size: i32, sum: f64, product: f64, reflectors: usize): void {
  const stride = usize(width) << 3;
  let x = at(block, 0) * (at(block, 0) - sum) + product + at(block, 1) * at(block, width);
  let y = at(block, width) * (at(block, 0) + at(block, width + 1) - sum);
  let z = at(block, width) * at(block, 2 * width + 1);
  for (let k = 0; k < size - 1; k++) {
    const corner = address(block, k * width + k);
    const reflector = address(reflectors, 3 * k);
    if (k > 0) {
      x = at(corner, -1);
      y = at(corner, width - 1);
      z = k < size - 2 ? at(corner, 2 * width - 1) : 0;
    }
    const length = copysign(sqrt(x * x + y * y + z * z), x);
    put(reflector, 0, length === 0 ? 0 : (x + length) / length);
    put(reflector, 1, length === 0 ? 0 : y / (x + length));
    put(reflector, 2, length === 0 ? 0 : z / (x + length));
    if (k > 0) {
      put(corner, -1, -length);
      put(corner, width - 1, 0);
      if (k < size - 2) put(corner, 2 * width - 1, 0);
    }
    reflectRows(corner, stride, size - k, reflector);
    const top = k - (k % ROWS_TOGETHER);
    reflectColumns(address(block, top * width + k), stride, min(k + 4, size) - top, reflector);
  }
  // The rows above the bulge are not needed while it moves. They catch up here, a few at a time, which stay in the cache.
  for (let top = 0; top + ROWS_TOGETHER < size; top += ROWS_TOGETHER)
    for (let k = top + ROWS_TOGETHER; k < size - 1; k++)
      reflectColumns(address(block, top * width + k), stride, ROWS_TOGETHER, address(reflectors, 3 * k));
}

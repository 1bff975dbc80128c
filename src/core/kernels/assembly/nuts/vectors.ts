// The vectors of one NUTS sampler. All have the same length, which is padded to whole pairs.
import { addProduct, pair, total } from '../memory';

export let bytes: usize = 0;

export function setLength(length: i32): void {
  bytes = usize((length + 1) & ~1) << 3;
}

/** `memory.copy` is a call out of WebAssembly, which costs more than a short vector does. */
// @inline
export function copy(target: usize, source: usize): void {
  let i: usize = 0;
  do v128.store(target + i, v128.load(source + i));
  while ((i += 16) < bytes);
}

/** target += factor · source. Gives the sum of the squares of the result. */
// @inline
export function addMultiple(target: usize, source: usize, factor: f64): f64 {
  const factors = pair(factor);
  let squares = pair(0);
  let i: usize = 0;
  do {
    const sum = addProduct(v128.load(target + i), v128.load(source + i), factors);
    v128.store(target + i, sum);
    squares = addProduct(squares, sum, sum);
  } while ((i += 16) < bytes);
  return total(squares);
}

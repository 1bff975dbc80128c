// The metric is a matrix L: a scale for each coordinate, but for a block of them on which it is lower triangular.
// The block's rows lie in panels of four, each as wide as its last row, and its size is padded to whole panels.
import { combineRows, dotRows } from '../arrays/products';
import { addProduct, address, at, pair, put } from '../memory';
import { bytes } from './vectors';

let scales: usize = 0;
let block: usize = 0;
let blockSize = 0;
let panels: usize = 0;
let gathered: usize = 0;
let product: usize = 0;

/** The scales of the block are 0. `coordinates` lists them, and `work` has room for twice their padded number. */
export function setMetric(scaleList: usize, coordinates: usize, count: i32, factor: usize, work: usize): void {
  scales = scaleList;
  block = coordinates;
  blockSize = count;
  panels = factor;
  gathered = work;
  product = address(work, (count + 3) & ~3);
}

// @inline
function coordinateOf(i: i32): i32 {
  return load<i32>(block + (usize(i) << 2));
}

/** target += factor · L source on the block, or the same with the transpose. */
function applyBlock(target: usize, source: usize, factor: f64, isTransposed: bool): void {
  for (let i = 0; i < ((blockSize + 3) & ~3); i++) {
    put(gathered, i, i < blockSize ? at(source, coordinateOf(i)) : 0);
    put(product, i, 0);
  }
  for (let row = 0, panel = panels; row < blockSize; row += 4) {
    if (isTransposed) combineRows(product, panel, address(gathered, row), 4, row + 4);
    else dotRows(address(product, row), panel, gathered, 4, row + 4);
    panel = address(panel, 4 * (row + 4));
  }
  for (let i = 0; i < blockSize; i++)
    put(target, coordinateOf(i), at(target, coordinateOf(i)) + factor * at(product, i));
}

/** position += time · L momentum */
// @inline
export function drift(position: usize, momentum: usize, time: f64): void {
  const times = pair(time);
  let i: usize = 0;
  do
    v128.store(
      position + i,
      addProduct(v128.load(position + i), f64x2.mul(times, v128.load(scales + i)), v128.load(momentum + i)),
    );
  while ((i += 16) < bytes);
  if (blockSize > 0) applyBlock(position, momentum, time, false);
}

/** force = Lᵀ gradient */
// @inline
export function pull(force: usize, gradient: usize): void {
  let i: usize = 0;
  do v128.store(force + i, f64x2.mul(v128.load(scales + i), v128.load(gradient + i)));
  while ((i += 16) < bytes);
  if (blockSize > 0) applyBlock(force, gradient, 1, true);
}

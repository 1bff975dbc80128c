// Reverse-mode derivatives of the kernels that work on whole matrices (Giles 2008). Each takes the adjoint of what
// its kernel wrote, clears it, and adds to the adjoint of what the kernel read.
import { address, at, put } from '../memory';
import { innerProduct, solveSystem, subtractMultiple } from './linear-algebra';

export function clearValues(values: usize, count: i32): void {
  memory.fill(values, 0, usize(count) << 3);
}

/** `factorCholesky`, step by step from its end. Only the lower triangle of m was read. */
export function reverseCholesky(mAdjoint: usize, factorAdjoint: usize, factor: usize, n: i32): void {
  for (let i = n - 1; i >= 0; i--) {
    for (let j = i; j >= 0; j--) {
      const pivot = j * n + j;
      const rest = at(factorAdjoint, i * n + j) / (j === i ? 2 * at(factor, pivot) : at(factor, pivot));
      if (j < i) put(factorAdjoint, pivot, at(factorAdjoint, pivot) - rest * at(factor, i * n + j));
      put(mAdjoint, i * n + j, at(mAdjoint, i * n + j) + rest);
      subtractMultiple(address(factorAdjoint, i * n), address(factor, j * n), j, rest);
      subtractMultiple(address(factorAdjoint, j * n), address(factor, i * n), j, rest);
    }
  }
  clearValues(factorAdjoint, n * n);
}

/** `solveSystem` worked in place, and so does this. `m` is a copy of the matrix as it was, and is overwritten. */
export function reverseSolve(mAdjoint: usize, bAdjoint: usize, m: usize, solution: usize, n: i32, width: i32): void {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const below = at(m, i * n + j);
      put(m, i * n + j, at(m, j * n + i));
      put(m, j * n + i, below);
    }
  }
  const sign: f64 = solveSystem(m, bAdjoint, n, width) ? -1 : NaN;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++)
      put(mAdjoint, i * n + j, sign * innerProduct(address(bAdjoint, i * width), address(solution, j * width), width));
  }
}

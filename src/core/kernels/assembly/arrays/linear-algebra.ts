// Matrices are stored row by row.
import { address, at, put } from '../memory';

/** How far a covariance may be from symmetric or semidefinite, as a correlation, before rounding cannot explain it. */
const ROUNDING_ALLOWANCE: f64 = 1e-8;

export function innerProduct(x: usize, y: usize, count: i32): f64 {
  let sums = f64x2.splat(0);
  let i = 0;
  for (; i + 2 <= count; i += 2) sums = f64x2.add(sums, f64x2.mul(v128.load(address(x, i)), v128.load(address(y, i))));
  const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  return i < count ? sum + at(x, i) * at(y, i) : sum;
}

/** y −= factor · x */
export function subtractMultiple(y: usize, x: usize, count: i32, factor: f64): void {
  let i = 0;
  for (; i + 2 <= count; i += 2) {
    const scaled = f64x2.mul(f64x2.splat(factor), v128.load(address(x, i)));
    v128.store(address(y, i), f64x2.sub(v128.load(address(y, i)), scaled));
  }
  if (i < count) put(y, i, at(y, i) - factor * at(x, i));
}

// @inline
function allowance(m: usize, n: i32, i: i32, j: i32): f64 {
  return ROUNDING_ALLOWANCE * sqrt(abs(at(m, i * n + i))) * sqrt(abs(at(m, j * n + j)));
}

/** The position, row by row, of the first entry that is not finite or differs from its mirror image; or −1. */
export function findAsymmetry(m: usize, n: i32): i32 {
  for (let i = 0; i < n; i++) {
    for (let j = i; j < n; j++) {
      if (!(abs(at(m, i * n + j) - at(m, j * n + i)) <= allowance(m, n, i, j))) return i * n + j;
    }
  }
  return -1;
}

/** Says whether m is positive definite. */
export function factorCholesky(factor: usize, m: usize, n: i32): bool {
  memory.fill(factor, 0, usize(n * n) << 3);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const rest = at(m, i * n + j) - innerProduct(address(factor, i * n), address(factor, j * n), j);
      if (j === i && !(rest > 2 * f64.EPSILON * at(m, i * n + i))) return false;
      put(factor, i * n + j, j === i ? sqrt(rest) : rest / at(factor, j * n + j));
    }
  }
  return true;
}

/**
 * Cholesky with pivoting (Higham 1990), which also factors a singular matrix. Pivots are compared as shares of their
 * own variance, so units do not matter. `rest` starts as a copy of m. Says whether m is positive semidefinite.
 */
export function factorSemidefinite(factor: usize, rest: usize, m: usize, n: i32): bool {
  memory.fill(factor, 0, usize(n * n) << 3);
  for (let step = 0; step < n; step++) {
    let pivot = -1;
    let largest = 8 * f64(n) * f64.EPSILON;
    for (let i = 0; i < n; i++) {
      const share = at(rest, i * n + i) / abs(at(m, i * n + i));
      if (share > largest) {
        largest = share;
        pivot = i;
      }
    }
    if (pivot < 0) break;
    const pivotRow = address(rest, pivot * n);
    const variance = at(pivotRow, pivot);
    for (let i = 0; i < n; i++) {
      put(factor, i * n + step, at(pivotRow, i) / sqrt(variance));
      if (i !== pivot) subtractMultiple(address(rest, i * n), pivotRow, n, at(pivotRow, i) / variance);
      if (i !== pivot) put(rest, i * n + pivot, 0);
    }
    memory.fill(pivotRow, 0, usize(n) << 3);
  }
  for (let i = 0; i < n * n; i++) if (!(abs(at(rest, i)) <= allowance(m, n, i / n, i % n))) return false;
  return true;
}

function swapRows(m: usize, width: i32, a: i32, b: i32): void {
  for (let j = 0; j < width; j++) {
    const x = at(m, a * width + j);
    put(m, a * width + j, at(m, b * width + j));
    put(m, b * width + j, x);
  }
}

/** Gaussian elimination with partial pivoting. `b` becomes the solution, and m is overwritten. False if singular. */
export function solveSystem(m: usize, b: usize, n: i32, width: i32): bool {
  for (let k = 0; k < n; k++) {
    let pivot = k;
    let scale = 0.0;
    for (let i = 0; i < n; i++) {
      scale = max(scale, abs(at(m, i * n + k)));
      if (i > k && abs(at(m, i * n + k)) > abs(at(m, pivot * n + k))) pivot = i;
    }
    if (abs(at(m, pivot * n + k)) <= 2 * f64(n) * f64.EPSILON * scale) return false;
    swapRows(m, n, k, pivot);
    swapRows(b, width, k, pivot);
    for (let i = k + 1; i < n; i++) {
      const multiple = at(m, i * n + k) / at(m, k * n + k);
      subtractMultiple(address(m, i * n + k), address(m, k * n + k), n - k, multiple);
      subtractMultiple(address(b, i * width), address(b, k * width), width, multiple);
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    for (let j = 0; j < width; j++) put(b, k * width + j, at(b, k * width + j) / at(m, k * n + k));
    for (let i = 0; i < k; i++) subtractMultiple(address(b, i * width), address(b, k * width), width, at(m, i * n + k));
  }
  return true;
}

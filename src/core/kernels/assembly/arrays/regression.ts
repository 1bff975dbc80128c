// A table holds p columns of predictors and then the response, each of n values, one column after another.
import { exp } from '../elementary/exp';
import { address, at, put } from '../memory';
import { innerProduct, subtractMultiple } from './linear-algebra';

/** A column is collinear with those before it when they leave less than this share of its squared length. */
const COLLINEAR: f64 = 1e-24;
const MAX_NEWTON_STEPS = 40;

function giveUp(coefficients: usize, p: i32): void {
  for (let j = 0; j < p; j++) put(coefficients, j, NaN);
}

/**
 * Modified Gram–Schmidt with the response as a last column, which is as stable as Householder's method (Björck 1967).
 * Overwrites the table. `work` holds p · (p + 1) values.
 */
export function fitLinear(coefficients: usize, table: usize, work: usize, n: i32, p: i32): void {
  for (let j = 0; j < p; j++) put(coefficients, j, innerProduct(address(table, j * n), address(table, j * n), n));
  for (let j = 0; j < p; j++) {
    const column = address(table, j * n);
    const squaredLength = innerProduct(column, column, n);
    if (!(squaredLength > COLLINEAR * at(coefficients, j))) return giveUp(coefficients, p);
    for (let k = j + 1; k <= p; k++) {
      const slope = innerProduct(column, address(table, k * n), n) / squaredLength;
      subtractMultiple(address(table, k * n), column, n, slope);
      put(work, j * (p + 1) + k, slope);
    }
  }
  for (let j = p - 1; j >= 0; j--) {
    const slopes = address(work, j * (p + 1));
    put(coefficients, j, at(slopes, p) - innerProduct(address(slopes, j + 1), address(coefficients, j + 1), p - j - 1));
  }
}

function predict(table: usize, coefficients: usize, n: i32, p: i32, row: i32): f64 {
  let sum = 0.0;
  for (let j = 0; j < p; j++) sum += at(table, j * n + row) * at(coefficients, j);
  return sum;
}

/** Newton's method, each step a weighted least-squares fit. `work` holds (n + p + 1) · (p + 1) values. */
export function fitLogistic(coefficients: usize, table: usize, work: usize, n: i32, p: i32): void {
  const step = address(work, n * (p + 1));
  memory.fill(coefficients, 0, usize(p) << 3);
  for (let round = 0; round < MAX_NEWTON_STEPS; round++) {
    for (let i = 0; i < n; i++) {
      const logit = predict(table, coefficients, n, p, i);
      const rootOdds = exp(-min(abs(logit), 400) / 2);
      const likelier = 1 / (1 + rootOdds * rootOdds);
      const rarer = rootOdds * rootOdds * likelier;
      const y = at(table, p * n + i);
      const residual = logit > 0 ? y * rarer - (1 - y) * likelier : y * likelier - (1 - y) * rarer;
      const rootWeight = rootOdds * likelier;
      for (let j = 0; j < p; j++) put(work, j * n + i, rootWeight * at(table, j * n + i));
      put(work, p * n + i, residual / rootWeight);
    }
    fitLinear(step, work, address(step, p), n, p);
    subtractMultiple(coefficients, step, p, -1);
    let change = 0.0;
    for (let i = 0; i < n; i++) change = max(change, abs(predict(table, step, n, p, i)));
    // Convergence is quadratic, so what remains after a step this small is far smaller still.
    if (!(change > 1e-7)) return;
  }
  giveUp(coefficients, p);
}

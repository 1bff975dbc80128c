import { log } from '../elementary/log';
import { polynomial } from './numerics';

/** B₂ₖ / 2k: the asymptotic series in 1/x², and where it reaches full precision. */
const SERIES: StaticArray<f64> = [1.0 / 12, -1.0 / 120, 1.0 / 252, -1.0 / 240, 1.0 / 132, -691.0 / 32760, 1.0 / 12];
const SERIES_FROM: f64 = 10;

/** The derivative of lgamma. */
export function digamma(x: f64): f64 {
  if (x <= 0) return x === floor(x) ? NaN : digamma(1 - x) - Math.PI / Math.tan(Math.PI * (x - nearest(x)));
  let steps = 0.0;
  for (; x < SERIES_FROM; x += 1) steps += 1 / x;
  const inverse = 1 / x;
  const square = inverse * inverse;
  return log(x) - 0.5 * inverse - square * polynomial(SERIES, square) - steps;
}

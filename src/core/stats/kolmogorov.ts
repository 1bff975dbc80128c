import { maths } from '../kernels/kernels';

/** The chance that √n times the greatest gap between an ECDF and its cdf exceeds `z`, for large n. */
export function kolmogorovTail(z: number): number {
  const { exp } = maths();
  let sum = 0;
  for (let k = 100; k >= 1; k--) sum = exp(-2 * k * k * z * z) - sum;
  return z < 0.1 ? 1 : Math.min(2 * sum, 1);
}

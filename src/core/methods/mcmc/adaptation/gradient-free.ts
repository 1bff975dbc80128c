// Warm-up for the samplers that have no gradient to learn from.
import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { maths } from '../../../kernels/kernels';
import type { Target } from '../chain/target';
import type { Metric } from '../samplers/metric';
import type { RandomWalk } from '../samplers/metropolis';
import type { Tuner } from '../samplers/sampler';
import type { SliceSampler } from '../samplers/slice';
import { covarianceOf, variancesOf } from './moments';
import { remember, windowEnds } from './windows';

/** Beyond this many coordinates, a window has too few draws for their covariance. */
export const LARGEST_COVARIANCE = 50;

/** Three times the mean distance of a move is about the width of a typical slice. The mean forgets a poor start. */
export function tuneWidths({ widths, distances }: SliceSampler, least = 1e-300): (iteration: number) => void {
  return (iteration) => {
    const weight = Math.max(0.05, 4 / (iteration + 8));
    widths.forEach((width, i) => (widths[i] = Math.max(width + weight * (3 * distances[i] - width), least)));
  };
}

/** Robbins–Monro, toward the rates that are best in one dimension and in many (Gelman, Roberts and Gilks 1996). */
export function tuneScale(walk: RandomWalk, start: number): Tuner {
  const { exp, pow } = maths();
  const best = 0.234 + 0.206 / walk.metric.size;
  return (iteration, { acceptance }) => {
    walk.scale *= exp((acceptance - best) * pow(iteration - start + 1, -0.6));
  };
}

/**
 * Fits a metric to the covariance of the coordinates from `offset` on, until iteration `end`. Each fit corrects the
 * last, and is shrunk toward it, so that a narrow ridge is not lost to a short window.
 */
export function tuneCovariance(target: Target, metric: Metric, offset: number, end: number): Tuner {
  const { size } = metric;
  const ends = windowEnds(0, end);
  const all = Array.from({ length: size }, (_, i) => i);
  const ones = all.map(() => 1);
  let factor = Matrix.eye(Math.min(size, LARGEST_COVARIANCE));
  let window: Float64Array[] = [];
  const fitDense = (): void => {
    const undo = inverse(factor);
    const seen = undo.mmul(new Matrix(covarianceOf(window, all, ones))).mmul(undo.transpose());
    const trust = window.length / (window.length + 2 * size);
    const shrunk = new Matrix(
      all.map((i) => all.map((j) => (i === j ? 1 : trust) * seen.get(Math.max(i, j), Math.min(i, j)))),
    );
    if (!shrunk.to1DArray().every(Number.isFinite)) return;
    const decomposition = new CholeskyDecomposition(shrunk);
    if (decomposition.isPositiveDefinite()) factor = factor.mmul(decomposition.lowerTriangularMatrix);
    metric.reshape(Float64Array.from(ones), all, factor.to2DArray());
  };
  return (iteration) => {
    if (ends.size > 0) remember(window, target.state.subarray(offset, offset + size));
    if (!ends.delete(iteration + 1)) return;
    if (size <= LARGEST_COVARIANCE) fitDense();
    else metric.reshape(variancesOf(window).map((variance, i) => Math.sqrt(variance) || metric.scales[i]));
    window = [];
  };
}

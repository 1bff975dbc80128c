// Fits NUTS's metric to draws and their gradients, by least Fisher divergence from a normal (Seyboldt, Carlson and
// Carpenter 2025). For a normal posterior a few draws give the exact answer, even while they are far from its centre.
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import type { Metric } from '../samplers/metric';
import { covarianceOf, variancesOf } from './moments';

export interface Window {
  positions: Float64Array[];
  gradients: Float64Array[];
}

const LARGEST_BLOCK = 200;
/** A coordinate that is normal and independent of the others fixes its own gradient. Below this R² it is entangled. */
const ENTANGLED_BELOW = 0.85;
/** The divergence is 2 for each coordinate at best. Each one in a dense block must pay for itself by cutting this much. */
const LEAST_GAIN = 0.2;
const FITTED_SHARE = 0.7;
const RIDGE = 1e-9;

const part = ({ positions, gradients }: Window, from: number, to?: number): Window => ({
  positions: positions.slice(from, to),
  gradients: gradients.slice(from, to),
});

/** The two covariances on a block, in units of the scales. */
function covariances({ positions, gradients }: Window, block: number[], scales: Float64Array): [Matrix, Matrix] {
  const [ofPositions, ofGradients] = [
    covarianceOf(
      positions,
      block,
      block.map((i) => 1 / scales[i]),
    ),
    covarianceOf(
      gradients,
      block,
      block.map((i) => scales[i]),
    ),
  ].map((rows) => new Matrix(rows.map((row, i) => row.with(i, row[i] * (1 + RIDGE) + RIDGE))));
  return [ofPositions, ofGradients];
}

const symmetrised = (m: Matrix): Matrix => m.transpose().add(m).mul(0.5);

function factorOf(m: Matrix): Matrix | undefined {
  if (!m.to1DArray().every(Number.isFinite)) return undefined;
  const decomposition = new CholeskyDecomposition(symmetrised(m));
  return decomposition.isPositiveDefinite() ? decomposition.lowerTriangularMatrix : undefined;
}

/** The factor of the S with S G S = C, which is the geometric mean of C and the inverse of G. */
function fitFactor([c, g]: [Matrix, Matrix]): Matrix | undefined {
  const root = factorOf(g);
  const inner = root && symmetrised(root.transpose().mmul(c).mmul(root));
  if (!root || !inner?.to1DArray().every(Number.isFinite)) return undefined;
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(inner, { assumeSymmetric: true });
  const half = inverse(root).transpose().mmul(eigenvectorMatrix);
  half.mulRowVector(realEigenvalues.map((value) => Math.sqrt(Math.sqrt(Math.max(value, RIDGE)))));
  return factorOf(half.mmul(half.transpose()));
}

function divergence(factor: Matrix, [c, g]: [Matrix, Matrix]): number {
  const undo = inverse(factor);
  return undo.mmul(c).mul(undo).sum() + g.mmul(factor).mul(factor).sum();
}

/** Of the most entangled few, or more, or all: those on which a fit to some of the draws gains most on the others. */
function chooseBlock(window: Window, candidates: number[], scales: Float64Array): number[] {
  if (candidates.length < 2) return [];
  const middle = Math.floor(FITTED_SHARE * window.positions.length);
  const parts = [part(window, 0, middle), part(window, middle)].map((draws) => covariances(draws, candidates, scales));
  let best = { size: 0, gain: 0 };
  for (let size = 2; size < 2 * candidates.length; size *= 2) {
    const last = Math.min(size, candidates.length) - 1;
    const [fitted, heldOut] = parts.map(([c, g]): [Matrix, Matrix] => [
      c.subMatrix(0, last, 0, last),
      g.subMatrix(0, last, 0, last),
    ]);
    const factor = fitFactor(fitted);
    const diagonal = heldOut[0].trace() + heldOut[1].trace();
    const gain = factor ? diagonal - divergence(factor, heldOut) - LEAST_GAIN * (last + 1) : -Infinity;
    if (gain > best.gain) best = { size: last + 1, gain };
  }
  return candidates.slice(0, best.size);
}

export function fitMetric(metric: Metric, window: Window, previousScales: Float64Array): Float64Array {
  const [ofPositions, ofGradients] = [variancesOf(window.positions), variancesOf(window.gradients)];
  const scales = previousScales.map((previous, i) => {
    const spread = Math.sqrt(ofPositions[i]);
    // Where the log density is a straight line the gradient does not vary, and tells nothing.
    const scale = Math.min(Math.sqrt(spread / Math.sqrt(ofGradients[i])), 100 * Math.max(spread, previous));
    return scale > 1e-150 && scale < 1e150 ? scale : previous;
  });
  const count = window.positions.length;
  const explained = variancesOf(window.positions, window.gradients).map(
    (both, i) => (both / ofPositions[i]) * (both / ofGradients[i]),
  );
  const candidates = Array.from(scales.keys())
    .filter((i) => explained[i] < ENTANGLED_BELOW)
    .sort((i, j) => explained[i] - explained[j])
    .slice(0, Math.min(LARGEST_BLOCK, Math.floor(FITTED_SHARE * count) - 3));
  const block = chooseBlock(window, candidates, scales);
  const factor = block.length > 0 ? fitFactor(covariances(window, block, scales)) : undefined;
  metric.reshape(scales, factor ? block : [], factor?.to2DArray());
  return scales;
}

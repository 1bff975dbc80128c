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
/** The variance of a coordinate times that of its gradient is 1 if it is normal and independent of the others. */
const ENTANGLED_FROM = 1.15;
/** A dense metric must cut the divergence on draws that it was not fitted to by this factor. */
const WORTHWHILE = 0.9;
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

export function fitMetric(metric: Metric, window: Window, previousScales: Float64Array): Float64Array {
  const [ofPositions, ofGradients] = [variancesOf(window.positions), variancesOf(window.gradients)];
  const scales = previousScales.map((previous, i) => {
    const spread = Math.sqrt(ofPositions[i]);
    // Where the log density is a straight line the gradient does not vary, and tells nothing.
    const scale = Math.min(Math.sqrt(spread / Math.sqrt(ofGradients[i])), 100 * Math.max(spread, previous));
    return scale > 1e-150 && scale < 1e150 ? scale : previous;
  });
  const count = window.positions.length;
  const entanglement = (i: number): number => ofPositions[i] * ofGradients[i];
  const block = Array.from(scales.keys())
    .filter((i) => entanglement(i) > ENTANGLED_FROM || count < 100)
    .sort((i, j) => entanglement(j) - entanglement(i))
    .slice(0, Math.min(LARGEST_BLOCK, Math.floor(count / 2) - 2))
    .sort((i, j) => i - j);
  const [early, late] = [part(window, 0, count >> 1), part(window, count >> 1)];
  const trial = block.length > 1 ? fitFactor(covariances(early, block, scales)) : undefined;
  const heldOut = trial && covariances(late, block, scales);
  const isBetter =
    trial && heldOut && divergence(trial, heldOut) < WORTHWHILE * (heldOut[0].trace() + heldOut[1].trace());
  const factor = isBetter ? fitFactor(covariances(window, block, scales)) : undefined;
  metric.reshape(scales, factor ? block : [], factor?.to2DArray());
  return scales;
}

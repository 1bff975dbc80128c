// Means and spreads under weights, in constant memory. Weights are held in units of the largest, and spreads as roots,
// so that neither log weights near ±1,200 nor values near 1e-200 leave the range of a double.
import { maths } from '../kernels/kernels';

/** Of the positive weights. */
export interface WeightSums {
  /** The logarithm of the largest, which is the unit of the sums. */
  logUnit: number;
  sum: number;
  squares: number;
}

export interface Spread {
  mean: number;
  sd: number;
}

/** Of some values under the weights, and under their squares, from which the error of the weighted mean follows. */
export interface WeightedMoments {
  byWeight: Spread;
  bySquare: Spread;
}

export const noWeights = (): WeightSums => ({ logUnit: -Infinity, sum: 0, squares: 0 });

/** √(a² + b² + c²), with no overflow or underflow, and the same on every machine. */
export function norm(a: number, b: number, c = 0): number {
  const unit = Math.max(Math.abs(a), Math.abs(b), Math.abs(c));
  const [x, y, z] = [a / unit, b / unit, c / unit];
  return unit && unit * Math.sqrt(x * x + y * y + z * z);
}

/** Kish (1965). */
export const effectiveSize = ({ sum, squares }: Omit<WeightSums, 'logUnit'>): number => (sum * sum) / squares;

/** The standard error of the self-normalised mean, by the delta method: √Σw²(x − mean)² / Σw. */
export const selfNormalisedError = (weights: WeightSums, { byWeight, bySquare }: WeightedMoments): number =>
  norm(bySquare.sd, bySquare.mean - byWeight.mean) / Math.sqrt(effectiveSize(weights));

/**
 * Under the weights `roots`², which add up to `total`. One pass is enough: deviations are taken from `origin`, the
 * value with the largest weight, so the variance loses no more digits than the count has.
 */
export function measureSpread(
  values: Float64Array,
  roots: Float64Array,
  total: number,
  origin: number,
  unit = 1,
): Spread {
  const scale = 1 / unit;
  let first = 0;
  let second = 0;
  for (let i = 0; i < values.length; i++) {
    const deviation = roots[i] * (values[i] - origin) * scale;
    first += roots[i] * deviation;
    second += deviation * deviation;
  }
  if (unit === 1 && !(second > 1e-200 && second < 1e200)) {
    let largest = 0;
    for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(roots[i] * (values[i] - origin)));
    if (largest > 1e-305 && largest < Infinity) return measureSpread(values, roots, total, origin, largest);
  }
  const shift = first / total;
  return { mean: origin + unit * shift, sd: unit * Math.sqrt(Math.max(second / total - shift * shift, 0)) };
}

/** `rootA` and `rootB` are the square roots of the two shares of the weight. */
function mergeSpreads(a: Spread, b: Spread, rootA: number, rootB: number): Spread {
  if (rootA < rootB) return mergeSpreads(b, a, rootB, rootA);
  const gap = b.mean - a.mean;
  return { mean: a.mean + gap * rootB * rootB, sd: norm(rootA * a.sd, rootB * b.sd, rootA * rootB * gap) };
}

/** The sums of both, and the means to merge whatever was measured under each. The order affects the rounding. */
export function mergeWeights(
  a: WeightSums,
  b: WeightSums,
): { sums: WeightSums; merge(ofA: WeightedMoments, ofB: WeightedMoments): WeightedMoments } {
  const logUnit = Math.max(a.logUnit, b.logUnit);
  const [scaleA, scaleB] = [maths().exp(a.logUnit - logUnit), maths().exp(b.logUnit - logUnit)];
  const sum = scaleA * a.sum + scaleB * b.sum;
  const squares = scaleA * scaleA * a.squares + scaleB * scaleB * b.squares;
  const [weightA, weightB] = [Math.sqrt((scaleA * a.sum) / sum), Math.sqrt((scaleB * b.sum) / sum)];
  const [squareA, squareB] = [scaleA * Math.sqrt(a.squares / squares), scaleB * Math.sqrt(b.squares / squares)];
  return {
    sums: { logUnit, sum, squares },
    merge: (ofA, ofB) => ({
      byWeight: mergeSpreads(ofA.byWeight, ofB.byWeight, weightA, weightB),
      bySquare: mergeSpreads(ofA.bySquare, ofB.bySquare, squareA, squareB),
    }),
  };
}

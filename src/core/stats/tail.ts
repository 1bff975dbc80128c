// How heavy a tail is. Beyond a high threshold most distributions look like a generalised Pareto, whose shape k
// says which moments exist: the variance for k < 1/2, and the mean for k < 1.
import { maths } from '../kernels/kernels';
import type { OrderFinder } from './order';

/** Zhang and Stephens (2009): a posterior mean over a grid of the profile likelihood. Takes rising, positive values. */
export function fitParetoShape(excesses: ArrayLike<number>): number {
  const { exp, log, log1p } = maths();
  const n = excesses.length;
  const unit = excesses[Math.max(Math.floor(n / 4 + 0.5) - 1, 0)];
  const values = Array.from(excesses, (excess) => excess / unit);
  const shapeAt = (theta: number): number => values.reduce((sum, x) => sum + log1p(-theta * x), 0) / n;
  const size = 30 + Math.floor(Math.sqrt(n));
  const grid = Array.from({ length: size }, (_, j) => 1 / values[n - 1] + (1 - Math.sqrt(size / (j + 0.5))) / 3);
  const logLikelihoods = grid.map((theta) => {
    const shape = shapeAt(theta);
    return theta === 0 ? -Infinity : n * (log(-theta / shape) - shape - 1);
  });
  const best = Math.max(...logLikelihoods);
  const weights = logLikelihoods.map((value) => exp(value - best));
  const total = weights.reduce((sum, weight) => sum + weight);
  return shapeAt(grid.reduce((sum, theta, j) => sum + (theta * weights[j]) / total, 0));
}

export interface Tail {
  side: 'lower' | 'upper';
  shape: number;
  /** How many draws the shape was fitted to. */
  size: number;
}

/** An infinite variance always leaves a few draws in charge of the sum of squares. With more than this, it is finite. */
export const MOST_DRAWS_BEHIND_A_HEAVY_TAIL = 300;

const FEWEST_EXCESSES = 10;
const FEWEST_DISTINCT = 5;

const TOP = 20;
/** Under an infinite variance, the spread of the top 20 falls below this once in 300 times at the worst. */
const LEAST_SPREAD_AT_TOP = 0.25;

/** Hill's (1975) estimate from the very largest. A far but tight cluster misleads the Pareto fit, and not this. */
function spreadAtTop(excesses: Float64Array): number {
  const top = excesses.subarray(-TOP - 1);
  return top.reduce((sum, excess) => sum + maths().log(excess / top[0]), 0) / (top.length - 1);
}

/** The heavier tail of the loaded sample, if either has enough distinct values to be judged. */
export function heavierTail(sample: Pick<OrderFinder, 'values' | 'tails'>): Tail | undefined {
  const count = sample.values.length;
  // The size of the tail is as in Vehtari and others (2024).
  const [low, high] = sample.tails(Math.min(Math.ceil(Math.min(count / 5, 3 * Math.sqrt(count))) + 1, count));
  const sides = { lower: low.map((x) => -x).reverse(), upper: high };
  const tails = (['lower', 'upper'] as const).flatMap((side) => {
    const [threshold] = sides[side];
    const excesses = sides[side].map((x) => x - threshold).filter((excess) => excess > 0);
    if (excesses.length < FEWEST_EXCESSES || new Set(excesses).size < FEWEST_DISTINCT) return [];
    if (spreadAtTop(excesses) < LEAST_SPREAD_AT_TOP) return [];
    return [{ side, shape: fitParetoShape(excesses), size: excesses.length }];
  });
  return tails.sort((a, b) => b.shape - a.shape).at(0);
}

/** Above 1/2, and, in a short tail, by more than the noise in fitting a merely skewed one. */
export const suggestsInfiniteVariance = ({ shape, size }: Tail): boolean =>
  shape > Math.max(0.5, 0.25 + 3 / Math.sqrt(size));

// A design that cuts the inputs into equal cells is left with little error but that of the cell that holds an output's
// long tail. A few dozen draws from that cell mostly show too small a variance, and just when their mean is low too.
// The next cells show the tail's shape, and from that comes a variance that the design cannot beat.
import { maths } from '../../../kernels/kernels';
import type { OrderFinder } from '../../../stats/order';
import type { Design } from './design';

const CELLS_FITTED = 8;
const FEWEST_CELLS = 32;
/** More draws than this from a cell speak for themselves. */
const MOST_DRAWS_PER_CELL = 300;
/** A fit is trusted to raise a variance by this factor at most. */
const MOST_RAISE = 3;
/** The cell's variance is infinite at 1/2. */
const HEAVIEST_SHAPE = 0.4;
/** The fit is noisy too, and the greater of two noisy figures runs high. */
const DISCOUNT = 0.8;

export const cellsOf = ({ kind, size }: Design, draws: number): number => (kind === 'sobol' ? draws / size : size);

/** Neyman's allocation gives such a cell many draws. */
export function mayHideTail(design: Design | undefined, draws: number): design is Design {
  const cells = design && design.kind !== 'neyman' && design.kind !== 'swap' ? cellsOf(design, draws) : 0;
  return cells >= FEWEST_CELLS && draws / cells <= MOST_DRAWS_PER_CELL;
}

/**
 * The variance of the values in the last cell, from the rising ones in the last `reach` cells. The generalised Pareto is
 * fitted by weighted moments (Hosking and Wallis 1987), which takes one pass.
 */
function varianceOfLastCell(top: Float64Array, reach: number): number {
  const count = top.length - 1;
  let [mean, weighted, ties] = [0, 0, 0];
  for (let i = 1; i <= count; i++) {
    mean += (top[i] - top[0]) / count;
    weighted += ((top[i] - top[0]) * (count - i)) / (count - 1) / count;
    ties += Number(top[i] === top[i - 1]);
  }
  if (ties > 0.1 * count) return 0;
  const shape = Math.min(2 - mean / (mean - 2 * weighted), HEAVIEST_SHAPE);
  const scale = (1 - shape) * mean;
  const sd = (scale * maths().pow(reach, shape)) / (1 - shape) / Math.sqrt(1 - 2 * shape);
  return sd * sd || 0;
}

/** The variance of a mean of `draws`, raised if the loaded sample's tails show that it must be greater. */
export function allowForTails(variance: number, sample: OrderFinder, cells: number, draws: number): number {
  const size = Math.round((CELLS_FITTED * draws) / cells);
  if (4 * size > sample.values.length) return variance;
  const [low, high] = sample.tails(size + 1);
  const reach = (size / sample.values.length) * cells;
  const inCells = varianceOfLastCell(low.map((value) => -value).reverse(), reach) + varianceOfLastCell(high, reach);
  return Math.max(variance, Math.min((DISCOUNT * inCells) / cells / draws, MOST_RAISE * variance));
}

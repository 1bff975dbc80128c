// The error of the difference between two means whose draws share random numbers.
//
// Draw i of one run need not use the numbers of draw i of the other: a loop that grows, or a sampler that rejects more
// often, shifts them. But each task has its own generators, so batches of whole tasks match between the runs and are
// independent of each other. The running mean is recorded at the ends of tasks, and so gives such batches.
import type { Pair } from '../../result/comparison';
import { sumOf } from '../vectors';

/** The mean after each count of draws. The last is that of the whole run. */
export interface RunningMean {
  counts: number[];
  means: number[];
  /** Of the last mean. */
  mcse: number;
}

export interface PairedError {
  error: number;
  /** How well `error` is itself known, for a t interval. */
  degreesOfFreedom: number;
}

const FEWEST_BATCHES = 10;
/** Running means carry rounding errors of about this share of their size. */
export const ROUNDING = 64 * Number.EPSILON;
/** An error this far below the runs' own is as good as none. */
const NEGLIGIBLE = 1e-7;

const total = ({ counts }: RunningMean): number => counts[counts.length - 1];

/** Where the batches end in each run, by position. None if the runs kept different draws, as under a condition. */
function matchEnds(short: RunningMean, long: RunningMean): Pair<number>[] {
  const start = Math.max(short.counts[0], long.counts[0]);
  const [from, to] = [short.counts.indexOf(start), long.counts.indexOf(start)];
  if (from < 0 || to < 0) return [];
  const ends = short.counts.slice(from).map((_, i): Pair<number> => [from + i, to + i]);
  // The short run may stop inside a batch, which the long one completes.
  const matches = ([i, j]: Pair<number>): boolean =>
    i === short.counts.length - 1 ? long.counts[j] >= short.counts[i] : long.counts[j] === short.counts[i];
  return ends.every(matches) ? ends : [];
}

/** How far the draws up to a position have pulled the final mean from where it ends. */
const pull = (run: RunningMean, i: number): number =>
  (run.means[i] - run.means[run.means.length - 1]) * (run.counts[i] / total(run));

/** Undefined where the batches do not match, or are too few. */
export function pairedError([a, b]: Pair<RunningMean>): PairedError | undefined {
  const [short, long] = total(a) <= total(b) ? [a, b] : [b, a];
  const ends = matchEnds(short, long);
  if (ends.length < FEWEST_BATCHES) return undefined;
  const steps = (values: number[]): number[] => values.map((value, i) => value - (values[i - 1] ?? 0));
  const residuals = steps(ends.map(([i, j]) => pull(long, j) - pull(short, i)));
  const shares = steps(ends.map(([i]) => short.counts[i] / total(short)));
  const unshared = long.mcse * Math.sqrt(1 - long.counts[ends[ends.length - 1][1]] / total(long));
  // Squares are taken in this unit, so that they neither overflow nor vanish.
  const unit = Math.max(unshared, ...residuals.map(Math.abs));
  const size = Math.max(...[a, b].flatMap(({ means, mcse }) => [mcse, ...means.map(Math.abs)]));
  if (unit <= Math.min(ROUNDING * size, NEGLIGIBLE * short.mcse)) return { error: 0, degreesOfFreedom: Infinity };
  const squares = residuals.map((residual) => (residual / unit) ** 2);
  // Residuals from the run's own mean are a little too small, as in dividing by n − 1.
  const variance = sumOf(squares) / (1 - sumOf(shares.map((share) => share * share))) + (unshared / unit) ** 2;
  return {
    error: Math.max(unit * Math.sqrt(variance), ROUNDING * size),
    // Satterthwaite's rule, with the squares' own spread: it is low where a few batches hold all the difference.
    degreesOfFreedom: (2 * variance * variance) / sumOf(squares.map((square) => square * square)),
  };
}

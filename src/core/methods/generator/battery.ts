// Six tests of independent uniforms (Knuth 1997, §3.3), gathered as the numbers go by.
import { maths } from '../../kernels/kernels';
import { kolmogorovTail } from '../../stats/kolmogorov';
import { createSorter } from '../../stats/sorted';

export const TESTS = ['uniformity', 'ks', 'pairs', 'triples', 'runs', 'autocorrelation'] as const;
export type TestName = (typeof TESTS)[number];

export interface Outcome {
  statistic: number;
  df?: number;
  p: number;
}

/** Each test fails below the first, and a count of cells also within the second of 1. So all together fail by chance 0.063% of the time. */
export const [TOO_UNEVEN, TOO_EVEN] = [1e-4, 1e-5];
/** With fewer expected in a cell, the far tail of the chi-square would be wrong. */
const IN_A_CELL = 20;
const MOST_CELLS = 262_144;
const MOST_SORTED = 1e6;
const LAGS = 8;

export const isTooEven = (test: TestName, { p }: Outcome): boolean =>
  ['uniformity', 'pairs', 'triples'].includes(test) && p > 1 - TOO_EVEN;
export const passes = (test: TestName, outcome: Outcome): boolean =>
  outcome.p >= TOO_UNEVEN && !isTooEven(test, outcome);

const chiSquare = (statistic: number, df: number): Outcome => ({
  statistic,
  df,
  p: maths().exp(maths().gammaLogSf(statistic / 2, df / 2)),
});

/** Counts tuples that do not overlap, in equal cells of the unit cube. */
class Cells {
  readonly counts: Float64Array;
  private readonly side: number;
  private cell = 0;
  private filled = 0;

  constructor(
    private readonly dimensions: number,
    draws: number,
    most = MOST_CELLS,
  ) {
    const cellsFor = (side: number): number => [side, side * side, side * side * side][dimensions - 1];
    for (this.side = 2; cellsFor(this.side + 1) <= Math.min(draws / dimensions / IN_A_CELL, most);) this.side++;
    this.counts = new Float64Array(cellsFor(this.side));
  }

  add(values: Float64Array): void {
    const { counts, side, dimensions } = this;
    let { cell, filled } = this;
    for (let i = 0; i < values.length; i++) {
      cell = cell * side + Math.floor(values[i] * side);
      if (++filled < dimensions) continue;
      counts[cell]++;
      cell = filled = 0;
    }
    [this.cell, this.filled] = [cell, filled];
  }

  test(): Outcome {
    const { counts } = this;
    const expected = counts.reduce((sum, count) => sum + count) / counts.length;
    return chiSquare(
      counts.reduce((sum, count) => sum + ((count - expected) * (count - expected)) / expected, 0),
      counts.length - 1,
    );
  }
}

export class Battery {
  count = 0;
  readonly histogram = new Cells(1, Infinity, 50);
  private readonly cells: Cells[];
  private readonly kept: Float64Array;
  private readonly sort = createSorter();
  private readonly products = new Float64Array(LAGS);
  /** The last values, less ½. */
  private tail = new Float64Array(0);
  private turns = 0;

  /** `draws` is how many there will be. */
  constructor(draws: number) {
    this.cells = [new Cells(1, draws, 1000), new Cells(2, draws), new Cells(3, draws)];
    this.kept = new Float64Array(Math.min(draws, MOST_SORTED));
  }

  get first(): Float64Array {
    return this.kept.subarray(0, this.count);
  }

  add(values: Float64Array): void {
    const { tail, products, kept } = this;
    for (const cells of [this.histogram, ...this.cells]) cells.add(values);
    if (this.count < kept.length) kept.set(values.subarray(0, kept.length - this.count), this.count);
    this.count += values.length;
    const x = new Float64Array(tail.length + values.length);
    x.set(tail);
    for (let i = 0; i < values.length; i++) x[tail.length + i] = values[i] - 0.5;
    for (let lag = 1; lag <= LAGS; lag++) {
      let sum = 0;
      for (let i = Math.max(tail.length, lag); i < x.length; i++) sum += x[i] * x[i - lag];
      products[lag - 1] += sum;
    }
    let turns = 0;
    for (let i = Math.max(tail.length, 2); i < x.length; i++)
      turns += Number(x[i] > x[i - 1]) ^ Number(x[i - 1] > x[i - 2]);
    this.turns += turns;
    this.tail = x.slice(-LAGS);
  }

  /** At lags from 1, about the known mean and variance. */
  correlations(): number[] {
    return Array.from(this.products, (sum, i) => (12 * sum) / (this.count - i - 1));
  }

  outcomes(): Record<TestName, Outcome> {
    const { count } = this;
    const [uniformity, pairs, triples] = this.cells.map((cells) => cells.test());
    const sorted = this.sort(this.first);
    const gap = sorted.reduce((most, x, i) => Math.max(most, (i + 1) / sorted.length - x, x - i / sorted.length), 0);
    const root = Math.sqrt(sorted.length);
    // Runs up and down (Levene and Wolfowitz 1944).
    const z = (this.turns + 1 - (2 * count - 1) / 3) / Math.sqrt((16 * count - 29) / 90);
    return {
      uniformity,
      ks: { statistic: gap, p: kolmogorovTail(gap * root + 1 / (6 * root)) },
      pairs,
      triples,
      runs: { statistic: z, p: 2 * maths().normalCdf(-Math.abs(z)) },
      autocorrelation: chiSquare(
        this.correlations().reduce((sum, r, i) => sum + (count - i - 1) * r * r, 0),
        LAGS,
      ),
    };
  }
}

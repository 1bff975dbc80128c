import type { DrawsProgram } from '../../compiler/compile-draws';
import { maths } from '../../kernels/kernels';
import { measureValues } from '../../stats/moments';
import { measureSpread } from '../../stats/weighted-moments';
import { sumAndSquares } from '../../stats/weighted-sample';
import type { DrawsPart } from '../draws/recording';
import { DrawRunner } from '../draws/runner';
import type { TaskMaker } from '../method';
import { batchOf, taskStart } from '../schedule';
import { emptyTally, mergeTallies, type ElementTally, type Tally } from './tally';

export interface ImportancePlan {
  /** It records the reported variables first, and the log weight last. */
  program: DrawsProgram;
  reportedCount: number;
  isPlain: boolean;
  seed: number;
  draws: number;
}

export interface ImportancePart extends DrawsPart {
  tally: Tally;
}

/** Tallies a block of draws where it lies, in the machine's memory. */
class Scales {
  private readonly weights: number;
  private readonly scratch: number;
  private readonly measures: number;
  private readonly roots: Float64Array;

  constructor(
    private readonly runner: DrawRunner,
    private readonly plan: ImportancePlan,
  ) {
    const { blockSize } = plan.program;
    [this.weights, this.scratch, this.measures] = [blockSize, blockSize, 8].map((count) =>
      runner.machine.claim(8 * count),
    );
    this.roots = new Float64Array(blockSize);
  }

  weigh(columns: Float64Array[][]): Tally {
    const { runner, roots, plan } = this;
    const { machine } = runner;
    const [logs] = columns[columns.length - 1];
    const count = logs.length;
    const [weights, scratch] = [machine.doubles(this.weights, count), machine.doubles(this.scratch, count)];
    const heaviest = shiftToLargest(logs, scratch);
    machine.kernels.expBlock(this.weights, this.scratch, count);
    const sums = { logUnit: logs[heaviest], ...takeRoots(weights, roots) };
    const rootOfUnit = maths().exp(sums.logUnit / 2);

    const tallyAt = (values: Float64Array): ElementTally => {
      const byWeight = measureSpread(values, roots, sums.sum, values[heaviest]);
      if (!plan.isPlain) return { byWeight, bySquare: measureSpread(values, weights, sums.squares, values[heaviest]) };
      multiply(scratch, weights, values, rootOfUnit);
      return { byWeight, bySquare: byWeight, products: measureValues(machine, this.measures, this.scratch, count) };
    };
    const elements = columns.slice(0, plan.reportedCount).map((variable) => variable.map(tallyAt));
    return { weights: sums, elements };
  }
}

/** Gives the position of the largest. */
function shiftToLargest(logs: Float64Array, shifted: Float64Array): number {
  let heaviest = 0;
  let largest = logs[0];
  for (let i = 1; i < logs.length; i++) if (logs[i] > largest) largest = logs[(heaviest = i)];
  for (let i = 0; i < logs.length; i++) shifted[i] = logs[i] - largest;
  return heaviest;
}

function takeRoots(weights: Float64Array, roots: Float64Array): { sum: number; squares: number } {
  for (let i = 0; i < weights.length; i++) roots[i] = Math.sqrt(weights[i]);
  return sumAndSquares(weights);
}

/** The unit comes in two halves, since it may underflow where the product does not. */
function multiply(products: Float64Array, weights: Float64Array, values: Float64Array, rootOfUnit: number): void {
  for (let i = 0; i < products.length; i++) products[i] = weights[i] * values[i] * rootOfUnit * rootOfUnit;
}

/** Each thread repeats this task once, to learn what share of the draws have a weight and so fill the memory for them. */
const GAUGE_TASK = 96;

export const importanceTasks: TaskMaker<ImportancePlan, ImportancePart> = {
  load(plan) {
    const runner = new DrawRunner(plan.program);
    const scales = new Scales(runner, plan);
    let keptShare: number | undefined;
    const keptBefore = (before: number): number => {
      if (before < taskStart(GAUGE_TASK + 1)) return before;
      const gauge = batchOf(plan, GAUGE_TASK);
      keptShare ??= runner.run(gauge).kept / gauge.draws;
      return Math.floor(before * keptShare);
    };
    return (task) => {
      let tally = emptyTally();
      const observe = (columns: Float64Array[][]): void => {
        tally = mergeTallies(tally, scales.weigh(columns));
      };
      const batch = batchOf(plan, task);
      const part = runner.run({ ...batch, before: keptBefore(batch.before), observe });
      return { ...part, tally };
    };
  },
};

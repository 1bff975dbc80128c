import type { DrawsProgram } from '../../compiler/compile-draws';
import { refuse, Refusal, unlessRefused } from '../../result/problem';
import type { DrawsPart } from '../draws/recording';
import { DrawRunner } from '../draws/runner';
import type { TaskMaker } from '../method';
import { batchOf } from '../schedule';
import { countLists, type Jackknife, type Lists, type Scheme } from './schemes';

export interface BootstrapPlan {
  program: DrawsProgram;
  seed: number;
  draws: number;
  scheme: Scheme;
  jackknife?: Jackknife;
}

/** Nothing where the statistic cannot be computed with rows left out. */
export type BootstrapPart = DrawsPart | undefined;

const GROUPS_PER_TASK = 100;

/** The jackknife's tasks come first, so that BCa can be shown from the first resample on. */
export const countJackknifeTasks = ({ jackknife }: BootstrapPlan): number =>
  Math.ceil((jackknife?.count ?? 0) / GROUPS_PER_TASK);

export const bootstrapTasks: TaskMaker<BootstrapPlan, BootstrapPart> = {
  load(plan) {
    const resampler = new Resampler(plan);
    const first = countJackknifeTasks(plan);
    return (task) =>
      plan.jackknife && task < first ? resampler.leaveOut(plan.jackknife, task) : resampler.resample(task - first);
  },
};

/** Chooses the rows that the statistic sees. */
export class Resampler {
  private readonly runner: DrawRunner;
  /** Room for a random number for each row. */
  private readonly picks: number;

  constructor(private readonly plan: BootstrapPlan) {
    this.runner = new DrawRunner(plan.program);
    this.picks = this.runner.machine.claim(4 * plan.scheme.rows);
  }

  resample(task: number): DrawsPart {
    const { plan, runner } = this;
    try {
      return runner.run({ ...batchOf(plan, task), supply: plan.program.rows && (() => this.chooseRows(plan.scheme)) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const [{ message, span }] = error.problems;
      return refuse(
        `${message} This happened in a resample, not on the data itself; strata can keep a rare group in every one.`,
        span,
      );
    }
  }

  leaveOut({ groupOf, count }: Jackknife, task: number): BootstrapPart {
    const { machine } = this.runner;
    let group = task * GROUPS_PER_TASK;
    const supply = (): void => {
      const rows = machine.integers(this.makeRoom(groupOf.length), groupOf.length);
      let kept = 0;
      for (let row = 0; row < groupOf.length; row++) if (groupOf[row] !== group) rows[kept++] = row;
      this.makeRoom(kept);
      group++;
    };
    const draws = Math.min(GROUPS_PER_TASK, count - group);
    return unlessRefused(() =>
      this.runner.run({
        seed: this.plan.seed,
        task: 2 ** 51 + task,
        draws,
        before: 0,
        supply: this.plan.program.rows && supply,
      }),
    );
  }

  /** Tells the program how many rows it will see, and gives the address for them. */
  private makeRoom(count: number): number {
    const { machine, program } = this.runner;
    const { slot = 0, count: cell = 0 } = program.rows ?? {};
    if (!machine.reserve(slot, Math.ceil(count / 2))) refuse('A resample is too large for the memory. Use fewer rows.');
    machine.writeInt(cell, count);
    return machine.readInt(slot);
  }

  private chooseRows(scheme: Scheme): void {
    const { machine, generator } = this.runner;
    if (scheme.kind === 'block') this.chooseBlocks(scheme.rows, scheme.length);
    else if (scheme.kind === 'stratified') this.chooseWithinStrata(scheme.lists);
    else if (scheme.kind === 'cluster') this.chooseClusters(scheme.lists);
    else machine.kernels.pickRows(generator, this.makeRoom(scheme.rows), scheme.rows, scheme.rows);
  }

  private pick(count: number, bound: number): Int32Array {
    const { machine, generator } = this.runner;
    machine.kernels.pickRows(generator, this.picks, count, bound);
    return machine.integers(this.picks, count);
  }

  /** Blocks wrap round the end, so that every row is equally likely (Politis and Romano 1992). */
  private chooseBlocks(count: number, length: number): void {
    const rows = this.runner.machine.integers(this.makeRoom(count), count);
    const starts = this.pick(Math.ceil(count / length), count);
    for (let block = 0, i = 0; i < count; block++) {
      const end = Math.min(i + length, count);
      for (let row = starts[block]; i < end; row++) rows[i++] = row < count ? row : row - count;
    }
  }

  /** Each row is replaced by one of its own stratum, and so the column of strata stays as it is. */
  private chooseWithinStrata({ items, starts }: Lists): void {
    const { machine, generator } = this.runner;
    const rows = machine.integers(this.makeRoom(items.length), items.length);
    const picks = machine.integers(this.picks, items.length);
    for (let stratum = 1; stratum < starts.length; stratum++) {
      const first = starts[stratum - 1];
      const size = starts[stratum] - first;
      machine.kernels.pickRows(generator, this.picks, size, size);
      for (let i = 0; i < size; i++) rows[items[first + i]] = items[first + picks[i]];
    }
  }

  private chooseClusters(lists: Lists): void {
    const { items, starts } = lists;
    // Making room may move the memory, so the picks are copied out of it.
    const chosen = this.pick(countLists(lists), countLists(lists)).slice();
    const count = chosen.reduce((total, cluster) => total + starts[cluster + 1] - starts[cluster], 0);
    const rows = this.runner.machine.integers(this.makeRoom(count), count);
    let filled = 0;
    for (const cluster of chosen) for (let i = starts[cluster]; i < starts[cluster + 1]; i++) rows[filled++] = items[i];
  }
}

// How independent draws are cut into tasks. Tasks start small and double in size, which gives a first plot at once,
// an even load on the threads, and points for the convergence plot that are evenly spaced on its log axis. The cuts
// do not depend on the number of draws, so a longer run begins with the very draws of a shorter one.
// These numbers are part of what fixes the seeded draws.
const FIRST_SIZE = 16;
const LARGEST_SIZE = 131_072;
const TASKS_PER_DOUBLING = 16;

type Batch = Record<'seed' | 'task' | 'draws' | 'before', number>;

export class Schedule {
  private readonly first: number;
  private readonly doublings: number;

  /** Every task holds whole cycles of this many draws. */
  constructor(cycle = 1) {
    this.first = cycle * Math.ceil(FIRST_SIZE / cycle);
    this.doublings = Math.max(31 - Math.clz32(LARGEST_SIZE / this.first), 0);
  }

  /** How many draws come before a task. */
  start(task: number): number {
    const doublings = Math.min(Math.floor(task / TASKS_PER_DOUBLING), this.doublings);
    const size = this.first << doublings;
    return TASKS_PER_DOUBLING * (size - this.first) + (task - doublings * TASKS_PER_DOUBLING) * size;
  }

  count(draws: number): number {
    const growing = this.doublings * TASKS_PER_DOUBLING;
    const grown = this.start(growing);
    if (draws > grown) return growing + Math.ceil((draws - grown) / (this.first << this.doublings));
    let count = 0;
    while (this.start(count) < draws) count++;
    return count;
  }

  /** A task's share of a run. */
  batch({ seed, draws }: { seed: number; draws: number }, task: number): Batch {
    const before = this.start(task);
    return { seed, task, draws: Math.min(this.start(task + 1), draws) - before, before };
  }
}

const USUAL = new Schedule();

export const taskStart = (task: number): number => USUAL.start(task);
export const taskSize = (task: number, draws: number): number => USUAL.batch({ seed: 0, draws }, task).draws;
export const countTasks = (draws: number): number => USUAL.count(draws);
export const batchOf: Schedule['batch'] = (run, task) => USUAL.batch(run, task);

/** For `Job.prefix`. `before` counts the tasks that come before those of the draws. */
export const prefixOf = (plan: { draws: number }, before = 0, schedule = USUAL): { tasks: number; plan: unknown } => ({
  tasks: before + schedule.count(plan.draws + 1) - 1,
  plan: { ...plan, draws: undefined },
});

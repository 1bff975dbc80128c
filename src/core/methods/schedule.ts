// How independent draws are cut into tasks. Tasks start small and double in size, which gives a first plot at once,
// an even load on the threads, and points for the convergence plot that are evenly spaced on its log axis. The cuts
// do not depend on the number of draws, so a longer run begins with the very draws of a shorter one.
// These numbers are part of what fixes the seeded draws.
const FIRST_SIZE = 16;
const TASKS_PER_DOUBLING = 16;
const DOUBLINGS = 13;

/** How many draws come before a task. */
export function taskStart(task: number): number {
  const doublings = Math.min(Math.floor(task / TASKS_PER_DOUBLING), DOUBLINGS);
  const size = FIRST_SIZE << doublings;
  return TASKS_PER_DOUBLING * (size - FIRST_SIZE) + (task - doublings * TASKS_PER_DOUBLING) * size;
}

export const taskSize = (task: number, draws: number): number => Math.min(taskStart(task + 1), draws) - taskStart(task);

export function countTasks(draws: number): number {
  const growing = DOUBLINGS * TASKS_PER_DOUBLING;
  if (draws > taskStart(growing)) return growing + Math.ceil((draws - taskStart(growing)) / (FIRST_SIZE << DOUBLINGS));
  let count = 0;
  while (taskStart(count) < draws) count++;
  return count;
}

/** A task's share of a run. */
export function batchOf(
  { seed, draws }: { seed: number; draws: number },
  task: number,
): Record<'seed' | 'task' | 'draws' | 'before', number> {
  return { seed, task, draws: taskSize(task, draws), before: taskStart(task) };
}

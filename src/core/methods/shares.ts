// Work that is done in one place and merged in another: the shards of a run, and the tasks that a run resumes from.
import { refuse } from '../result/problem';
import type { Job, Workload } from './method';
import type { Simulation } from './simulation';
import { isSweepPlan } from './sweep/tasks';
import type { SharePlan, Tagged } from './tagging';

/** All that a task gave, in order. */
export interface TaskRecord {
  task: number;
  parts: unknown[];
}

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

const STOPS_EARLY =
  'With precision, each task runs only if those before it left the error too large. Give draws in place of precision.';

const firstTasksOfCells = ({ plan }: Job): number[] | undefined =>
  isSweepPlan(plan) ? plan.cells.map(({ firstTask }) => firstTask) : undefined;

/** How many shards can have work. Refuses a run that cannot be split. */
export function countShares({ job, isSweep, unsplittable }: Simulation): number {
  const reason = isSweep ? undefined : (unsplittable ?? (job.isAdaptive ? STOPS_EARLY : undefined));
  if (reason) refuse(`This run cannot be split into shards. ${reason}`);
  return job.isAdaptive ? (firstTasksOfCells(job)?.length ?? 1) : job.taskCount;
}

/** The tasks `first`, `first + step`, and so on. `onRecord` hears of them in order, each after `onPart` of its parts. */
function recording(
  { plan, taskCount, isStreamed }: Job,
  { first, step }: Omit<SharePlan, 'whole'>,
  onRecord: (record: TaskRecord) => void,
  onPart?: (part: unknown) => void,
): Workload {
  const unfinished = new Map<number, unknown[]>();
  return {
    plan: { whole: plan, first, step } satisfies SharePlan,
    taskCount: Math.max(Math.ceil((taskCount - first) / step), 0),
    isStreamed,
    merge({ task, part, isInterim }: Tagged<{ task: number }>) {
      const parts = unfinished.get(task) ?? [];
      // A job may keep a part and change it, and a task may go on using its memory.
      parts.push(structuredClone(part));
      onPart?.(part);
      if (isInterim) return void unfinished.set(task, parts);
      unfinished.delete(task);
      onRecord({ task, parts });
    },
  };
}

/** The job itself, with a record of each task. */
export function recorded(job: Job, onRecord: (record: TaskRecord) => void): Workload {
  const merge = (part: unknown): void => job.merge(part);
  return { ...recording(job, { first: 0, step: 1 }, onRecord, merge), skipTo: () => job.skipTo?.() };
}

/**
 * Tasks are dealt out in turn, which evens out their sizes. A sweep whose runs stop early deals out whole runs, and
 * merges them to know when each has had enough.
 */
export function shareOf(
  simulation: Simulation,
  { index, count }: Shard,
  onRecord: (record: TaskRecord) => void,
): { workload: Workload; firstTask: number } {
  const { job } = simulation;
  countShares(simulation);
  const firsts = job.isAdaptive && firstTasksOfCells(job);
  if (!firsts) return { workload: recording(job, { first: index - 1, step: count }, onRecord), firstTask: 0 };
  const ownFrom = (task: number): number => {
    const cell = firsts.findLastIndex((first) => first <= task);
    const ahead = (((index - 1 - cell) % count) + count) % count;
    return ahead === 0 ? task : (firsts[cell + ahead] ?? job.taskCount);
  };
  return {
    workload: { ...recorded(job, onRecord), skipTo: () => ownFrom(job.skipTo?.() ?? job.taskCount) },
    firstTask: ownFrom(0),
  };
}

/** Merges records for as long as the next one is there. Gives the task that is then wanted. */
export function replay(job: Job, records: ReadonlyMap<number, unknown[]>): number {
  let task = 0;
  for (let parts; task < job.taskCount && (parts = records.get(task)); task = Math.max(job.skipTo?.() ?? 0, task + 1))
    for (const part of parts) job.merge(part);
  return task;
}

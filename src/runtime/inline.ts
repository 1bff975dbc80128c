// With one thread there is no need to start another, which takes longer than many a whole run.
import { setImmediate } from 'node:timers/promises';
import type { Job, Stream } from '../core/methods/method';
import { loadTasks } from '../core/methods/methods';
import type { Simulation } from '../core/methods/simulation';
import { TASKS_IN_HAND, type DispatchOptions } from './dispatch';

/** This thread cannot be interrupted within a task. Tasks grow slowly, so after one this long the rest are handed on. */
const LONGEST_TASK_MS = 200;
const BREATHE_EVERY_MS = 20;

/** A stream pauses often, so this thread can attend to a cancel throughout. A few take turns, as on a task thread. */
async function runStreams(
  job: Job,
  runTask: (task: number) => unknown,
  { signal, onMerge }: DispatchOptions,
): Promise<number> {
  for (let first = 0; first < job.taskCount; first += TASKS_IN_HAND) {
    const tasks = Array.from({ length: Math.min(TASKS_IN_HAND, job.taskCount - first) }, (_, i) => first + i);
    const endings = await Promise.allSettled(
      tasks.map(async (task) => {
        const stream = runTask(task) as Stream;
        for (let isDone = false; !isDone && !signal?.aborted; await setImmediate()) {
          const { value, done = false } = stream.next();
          job.merge(value);
          if (!(isDone = done)) onMerge();
        }
      }),
    );
    for (const ending of endings) if (ending.status === 'rejected') throw ending.reason;
  }
  return job.taskCount;
}

/** Runs and merges tasks on this thread for as long as they are short. Gives how many it merged. */
export async function runInline(
  { method, job }: Simulation,
  options: DispatchOptions,
  longestTaskMs = LONGEST_TASK_MS,
): Promise<number> {
  const { signal, onMerge } = options;
  const runTask = await loadTasks(method, job.plan);
  if (job.isStreamed) return runStreams(job, runTask, options);
  let merged = options.firstTask ?? 0;
  let breathed = performance.now();
  while (merged < job.taskCount && !signal?.aborted) {
    const started = performance.now();
    job.merge(runTask(merged));
    merged = job.skipTo?.() ?? merged + 1;
    if (merged < job.taskCount) onMerge();
    const now = performance.now();
    if (now - started > longestTaskMs) break;
    if (now - breathed < BREATHE_EVERY_MS) continue;
    await setImmediate();
    breathed = now;
  }
  return merged;
}

/** Runs every task on this thread, until `signal` aborts or `mayGoOn` says no. */
export async function runAlone(simulation: Simulation, signal: AbortSignal, mayGoOn: () => boolean): Promise<void> {
  const overdue = new AbortController();
  await simulation.job.load?.(() => signal.aborted || !mayGoOn(), true);
  const onMerge = (): void => void ((mayGoOn() && !signal.aborted) || overdue.abort());
  if (!signal.aborted) await runInline(simulation, { threads: 1, signal: overdue.signal, onMerge }, Infinity);
}

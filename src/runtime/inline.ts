// With one thread there is no need to start another, which takes longer than many a whole run.
import { setImmediate } from 'node:timers/promises';
import { METHODS } from '../core/methods/methods';
import type { Simulation } from '../core/methods/simulation';
import type { DispatchOptions } from './dispatch';

/** This thread cannot be interrupted within a task. Tasks grow slowly, so after one this long the rest are handed on. */
const LONGEST_TASK_MS = 200;
const BREATHE_EVERY_MS = 20;

/** Runs and merges tasks on this thread for as long as they are short. Gives how many it merged. */
export async function runInline({ method, job }: Simulation, { signal, onMerge }: DispatchOptions): Promise<number> {
  const runTask = (await METHODS.get(method)?.tasks())?.load(job.plan);
  let merged = 0;
  let breathed = performance.now();
  while (runTask && merged < job.taskCount && !signal?.aborted) {
    const started = performance.now();
    job.merge(runTask(merged++));
    if (merged < job.taskCount) onMerge();
    const now = performance.now();
    if (now - started > LONGEST_TASK_MS) break;
    if (now - breathed < BREATHE_EVERY_MS) continue;
    await setImmediate();
    breathed = now;
  }
  return merged;
}

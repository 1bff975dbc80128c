// Hands a job's tasks to threads, and merges their parts in task order.
import type { Worker } from 'node:worker_threads';
import type { Simulation } from '../core/methods/simulation';
import { Refusal } from '../core/result/problem';
import type { Pool } from './pool';
import type { TaskOutcome, ToTaskThread } from './task-protocol';

/** A thread always has its next task waiting, so it never idles while the coordinator is busy. */
export const TASKS_IN_HAND = 4;
/** Bounds the parts that wait in memory behind one slow task. */
const LEAD_PER_THREAD = 16;
/** A run that is over by then is not worth starting more threads for. */
const RECRUIT_AFTER_MS = 20;

export interface DispatchOptions {
  threads: number;
  /** The tasks before this one are merged already. */
  firstTask?: number;
  signal?: AbortSignal;
  /** Called after parts were merged, unless they were the last. */
  onMerge(): void;
}

interface Hand {
  thread: Worker;
  tasks: number;
  detach(): void;
}

/** Resolves when every part is merged or the signal aborts. Rejects with the failure of the lowest task that fails. */
export function dispatch(
  { method, job }: Simulation,
  pool: Pool,
  { threads, firstTask = 0, signal, onMerge }: DispatchOptions,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const hands: Hand[] = [];
    const waiting = new Map<number, TaskOutcome>();
    let dealt = firstTask;
    let merged = firstTask;

    const stop = (settle: () => void): void => {
      clearTimeout(recruiting);
      signal?.removeEventListener('abort', finish);
      for (const { thread, tasks, detach } of hands.splice(0)) {
        detach();
        pool.giveBack(thread, tasks > 0);
      }
      settle();
    };
    const finish = (): void => stop(resolve);
    const fail = (error: unknown): void => stop(() => reject(error));

    const deal = (): void => {
      for (; dealt < Math.min(job.taskCount, merged + LEAD_PER_THREAD * hands.length); dealt++) {
        const hand = hands.reduce((least, other) => (other.tasks < least.tasks ? other : least));
        // Near the end, a task that waits in one hand could have been run by another.
        const isNearEnd = job.taskCount - dealt <= TASKS_IN_HAND * hands.length && hands.length > 1 && !job.isStreamed;
        if (hand.tasks >= (isNearEnd ? 1 : TASKS_IN_HAND)) return;
        hand.tasks++;
        hand.thread.postMessage({ type: 'task', task: dealt } satisfies ToTaskThread);
      }
    };

    const receive = (outcome: TaskOutcome): void => {
      if (outcome.task >= merged) waiting.set(outcome.task, outcome);
      const before = merged;
      for (let next; (next = waiting.get(merged));) {
        if ('problems' in next) throw new Refusal(next.problems);
        job.merge(next.part);
        merged = job.skipTo?.() ?? merged + 1;
        for (const task of waiting.keys()) if (task < merged) waiting.delete(task);
      }
      dealt = Math.max(dealt, merged);
      if (merged === job.taskCount) return finish();
      deal();
      if (merged > before) onMerge();
    };

    const enlist = (thread: Worker): void => {
      const onMessage = (outcome: TaskOutcome): void => {
        try {
          if ('part' in outcome && outcome.isInterim) {
            job.merge(outcome.part);
            return onMerge();
          }
          hand.tasks--;
          receive(outcome);
        } catch (error) {
          fail(error);
        }
      };
      const onDeath = (cause: unknown): void => {
        hand.tasks = Infinity;
        fail(cause instanceof Error ? cause : new Error('a thread stopped'));
      };
      const detach = (): void => void thread.off('message', onMessage).off('error', onDeath).off('exit', onDeath);
      const hand: Hand = { thread, tasks: 0, detach };
      thread.on('message', onMessage).on('error', onDeath).on('exit', onDeath);
      thread.postMessage({ type: 'load', method, plan: job.plan } satisfies ToTaskThread);
      hands.push(hand);
    };

    const recruit = (count: number): void => {
      while (hands.length < Math.min(count, threads, job.taskCount)) enlist(pool.take());
      deal();
    };

    const recruiting = setTimeout(() => recruit(threads), RECRUIT_AFTER_MS);
    if (signal?.aborted || merged === job.taskCount) return finish();
    signal?.addEventListener('abort', finish);
    recruit(job.isStreamed ? threads : Math.max(pool.idleCount, 1));
  });
}

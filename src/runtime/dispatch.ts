// Hands out a job's tasks, and merges their parts in task order.
import type { Workload } from '../core/methods/method';
import type { Simulation } from '../core/methods/simulation';
import { Refusal } from '../core/result/problem';
import { ownHand, threadHand, type Hand } from './hands';
import type { Pool } from './pool';
import type { TaskNews, TaskOutcome } from './task-protocol';

/** A thread always has its next task waiting, so it never idles while the coordinator is busy. */
const TASKS_IN_HAND = 4;
/** Bounds the parts that wait in memory behind one slow task. */
const LEAD_PER_THREAD = 16;
/** A run that is over by then is not worth starting more threads for. */
const RECRUIT_AFTER_MS = 20;
/** This thread cannot be interrupted within a task. Tasks grow slowly, so after one this long it hands the rest on. */
const LONGEST_OWN_TASK_MS = 200;

export interface DispatchOptions {
  threads: number;
  /** Without one, this thread does all the work. */
  pool?: Pool;
  /** This thread counts as one of `threads`. Starting another takes longer than many a whole run. */
  mayRunInline?: boolean;
  /** The tasks before this one are merged already. */
  firstTask?: number;
  /** How many streams take turns on one thread. */
  streamsInHand?: number;
  signal?: AbortSignal;
  /** Called after parts were merged, unless they were the last. */
  onMerge?(): void;
}

interface Member {
  hand: Hand;
  isOwn: boolean;
  isReady: boolean;
  tasks: number;
  lastDealt: number;
}

/** Resolves when every part is merged or the signal aborts. Rejects with the failure of the lowest task that fails. */
export function dispatch(
  { method, job }: { method: string; job: Workload },
  {
    threads,
    pool,
    mayRunInline = !pool,
    firstTask = 0,
    streamsInHand = TASKS_IN_HAND,
    signal,
    onMerge,
  }: DispatchOptions,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const crew: Member[] = [];
    const waiting = new Map<number, TaskOutcome>();
    let dealt = firstTask;
    let merged = firstTask;

    const stop = (settle: () => void): void => {
      clearTimeout(recruiting);
      signal?.removeEventListener('abort', finish);
      for (const { hand, tasks } of crew.splice(0)) hand.dismiss(tasks > 0);
      settle();
    };
    const finish = (): void => stop(resolve);
    const fail = (error: unknown): void => stop(() => reject(error));

    const hasRoom = ({ isOwn, isReady, tasks }: Member): boolean => {
      if (job.isStreamed) return tasks < streamsInHand;
      // Near the end, a task that waits in one hand could have been run by another.
      const isNearEnd = job.taskCount - dealt <= 2 * crew.length && crew.length > 1;
      return isReady && tasks < (isOwn || isNearEnd ? 1 : TASKS_IN_HAND);
    };

    const deal = (): void => {
      for (; dealt < Math.min(job.taskCount, merged + LEAD_PER_THREAD * crew.length); dealt++) {
        const [member] = crew.filter(hasRoom).sort((a, b) => a.tasks - b.tasks);
        if (!member) return;
        member.tasks++;
        member.lastDealt = performance.now();
        member.hand.post({ type: 'task', task: dealt });
      }
    };

    const receive = (outcome: TaskOutcome): void => {
      if (outcome.task >= merged) waiting.set(outcome.task, outcome);
      const before = merged;
      for (let next; (next = waiting.get(merged));) {
        if (!('part' in next)) throw 'error' in next ? next.error : new Refusal(next.problems);
        job.merge(next.part);
        merged = job.skipTo?.() ?? merged + 1;
        for (const task of waiting.keys()) if (task < merged) waiting.delete(task);
      }
      dealt = Math.max(dealt, merged);
      if (merged === job.taskCount) return finish();
      deal();
      if (merged > before) onMerge?.();
    };

    const hear = (member: Member, news: TaskNews): void => {
      if ('isReady' in news) return ((member.isReady = true), deal());
      if ('part' in news && news.isInterim) return (job.merge(news.part), onMerge?.());
      member.tasks--;
      const isSlow = member.isOwn && !job.isStreamed && performance.now() - member.lastDealt > LONGEST_OWN_TASK_MS;
      if (isSlow && pool && merged + 1 < job.taskCount) {
        crew.splice(crew.indexOf(member), 1)[0].hand.dismiss(false);
        enlist(pool);
      }
      // A part that must wait would share its memory with this thread's next task.
      receive(member.isOwn && news.task > merged && 'part' in news ? structuredClone(news) : news);
    };

    const enlist = (from?: Pool): void => {
      const onNews = (news: TaskNews): void => {
        try {
          hear(member, news);
        } catch (error) {
          fail(error);
        }
      };
      const hand = from ? threadHand(from, onNews, fail) : ownHand(onNews);
      const member: Member = { hand, isOwn: !from, isReady: false, tasks: 0, lastDealt: 0 };
      hand.post({ type: 'load', method, plan: job.plan });
      crew.push(member);
    };

    const recruit = (count: number): void => {
      while (pool && crew.length < Math.min(count, threads, job.taskCount)) enlist(pool);
      deal();
    };

    const recruiting = setTimeout(() => recruit(threads), RECRUIT_AFTER_MS);
    if (signal?.aborted || merged === job.taskCount) return finish();
    signal?.addEventListener('abort', finish);
    if (mayRunInline) enlist();
    recruit(job.isStreamed ? threads : Math.max(pool?.idleCount ?? 0, 1));
  });
}

/** Runs every task on this thread, until `signal` aborts or `mayGoOn` says no. */
export async function runAlone(simulation: Simulation, signal: AbortSignal, mayGoOn: () => boolean): Promise<void> {
  const overdue = new AbortController();
  await simulation.job.load?.(() => signal.aborted || !mayGoOn(), true);
  const onMerge = (): void => void ((mayGoOn() && !signal.aborted) || overdue.abort());
  if (!signal.aborted) await dispatch(simulation, { threads: 1, signal: overdue.signal, onMerge });
}

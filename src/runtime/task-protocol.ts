// The messages between a run and those who run its tasks.
import type { Problem } from '../core/result/problem';

export type ToTaskThread =
  { type: 'load'; method: string; plan: unknown } | { type: 'task'; task: number } | { type: 'unload' };

/** A task that streams sends any number of parts that are `isInterim` before its last. An `error` crosses no thread. */
export type TaskOutcome = { task: number } & (
  { part: unknown; isInterim?: boolean } | { problems: Problem[] } | { error: unknown }
);

export type TaskNews = TaskOutcome | { isReady: true };

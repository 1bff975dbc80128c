// The messages between a run and its task threads.
import type { Problem } from '../core/result/problem';

export type ToTaskThread =
  { type: 'load'; method: string; plan: unknown } | { type: 'task'; task: number } | { type: 'unload' };

export type TaskOutcome = { task: number } & ({ part: unknown } | { problems: Problem[] });

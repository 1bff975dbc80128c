// The messages between an `Engine` and the thread that it runs on.
import type { Problem } from '../core/result/problem';
import type { Inspection, Overrides, Progress, RunEnding, SimulationSource, Snapshot } from '../core/result/run';

export interface RunRequest {
  source: SimulationSource;
  overrides?: Overrides;
  /** Absent: one for each core. The result does not depend on it. */
  threads?: number;
}

export type ToEngine =
  | { type: 'check'; id: number; source: SimulationSource }
  | { type: 'inspect'; id: number; file: string }
  | { type: 'run'; id: number; request: RunRequest }
  | { type: 'cancel'; id: number };

export type FromEngine =
  | { type: 'checked'; id: number; problems: Problem[] }
  | { type: 'inspected'; id: number; inspection: Inspection }
  | { type: 'progress'; id: number; progress: Progress }
  | { type: 'snapshot'; id: number; snapshot: Snapshot }
  | { type: 'ended'; id: number; ending: RunEnding };

// The messages between an `Engine` and the thread that it runs on.
import type { ColumnFacts, DataFile } from '../core/assist/columns';
import type { Problem } from '../core/result/problem';
import type {
  ExportOutcome,
  Inspection,
  Overrides,
  Progress,
  RunEnding,
  SimulationSource,
  Snapshot,
} from '../core/result/run';
import type { Target } from './writing';

export interface RunRequest {
  source: SimulationSource;
  overrides?: Overrides;
  /** Absent: one for each core. The result does not depend on it. */
  threads?: number;
  /** It may take over the tasks that it shares with the run before. The result does not depend on that either. */
  goesOn?: boolean;
  /** The absolute path of a saved result or a run folder, to be opened in place of running anything. */
  saved?: string;
}

export type ToEngine =
  | { type: 'check'; id: number; source: SimulationSource }
  | { type: 'inspect'; id: number; file: string }
  | { type: 'columns'; id: number; source: SimulationSource; file: DataFile }
  | { type: 'run'; id: number; request: RunRequest }
  | { type: 'cancel'; id: number }
  | { type: 'export'; id: number; run: number; target: Target }
  /** The run's draws will not be asked for. */
  | { type: 'release'; id: number };

export type FromEngine =
  | { type: 'checked'; id: number; problems: Problem[] }
  | { type: 'inspected'; id: number; inspection: Inspection }
  | { type: 'columns'; id: number; columns?: ColumnFacts[] }
  | { type: 'exported'; id: number; outcome: ExportOutcome }
  | { type: 'progress'; id: number; progress: Progress }
  | { type: 'snapshot'; id: number; snapshot: Snapshot }
  | { type: 'ended'; id: number; ending: RunEnding };

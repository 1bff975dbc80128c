// The messages between the extension and the results panel.
import type { Problem } from './problem';
import type { Progress, RunEnding, Snapshot } from './run';

/** Where a result came from, if not from its file's present text. */
export interface Remark {
  text: string;
  isWarning?: boolean;
}

export type ToPanel =
  /** `file` is the document's URI, which the panel keeps so that it can be restored; `name` is for people. */
  | { type: 'started'; file: string; name: string }
  | { type: 'progress'; progress: Progress }
  | { type: 'snapshot'; snapshot: Snapshot }
  | { type: 'ended'; ending: RunEnding }
  /** The files of a run that has ended were read again, at the time `at`. */
  | { type: 'refreshed'; ending: RunEnding; at: number }
  | { type: 'remark'; remark: Remark }
  /** A result from the history, of a run that ended at the time `at`. */
  | { type: 'recalled'; file: string; name: string; at: number; snapshot: Snapshot };

/** A plot to be saved. A PNG comes as base64. */
export interface PlotFile {
  type: 'savePlot';
  name: string;
  format: 'svg' | 'png';
  contents: string;
}

export type FromPanel =
  /** The page has loaded, at first or after a reload, and can take messages. */
  | { type: 'ready' }
  /** The first plots of the current run are on the screen. */
  | { type: 'drawn' }
  | { type: 'run'; newSeed: boolean }
  | { type: 'cancel' }
  /** One of the gallery's controls was changed: run again with this key replaced. */
  | { type: 'set'; key: string; value: string }
  /** "Save as Simulation File". */
  | { type: 'save' }
  | { type: 'export' }
  | { type: 'report' }
  | PlotFile
  | { type: 'copy'; text: string }
  /** Compare the result from the history with another. */
  | { type: 'compare' }
  | { type: 'reveal'; line: number; column?: number };

/** What the page saves with `setState`, and VS Code hands back after a reload. */
export interface PanelState {
  format: 1;
  file: string;
  name: string;
  /** A run that a reload cut short is restored as cancelled. */
  status: 'running' | RunEnding['status'];
  snapshot?: Snapshot;
  problems?: Problem[];
  selected?: string;
  /** The other output of the scatter. */
  against?: string;
  remark?: Remark;
  /** Present where the result is from the history: when its run ended. */
  ranAt?: number;
}

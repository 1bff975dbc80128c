import type { Gallery } from './plot';
import type { Problem } from './problem';
import type { Result } from './result';

/** A simulation file's text, saved or not. */
export interface SimulationSource {
  /** The file's name without its folder. It gives the default title. */
  name: string;
  text: string;
}

/** Settings that replace the file's own. Numbers are text, since `1e6` and `1/3` work here too. */
export interface Overrides {
  seed?: string;
  draws?: string;
  constants?: [name: string, value: string][];
}

export interface Progress {
  done: number;
  total: number;
}

/** A result, whole or so far, with its plots where they were asked for. */
export interface Snapshot {
  result: Result;
  gallery?: Gallery;
}

export type RunEnding =
  | { status: 'finished'; snapshot: Snapshot }
  /** The snapshot is absent when no draw had been made. */
  | { status: 'cancelled'; snapshot?: Snapshot }
  | { status: 'refused'; problems: Problem[] };

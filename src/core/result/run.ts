import type { Gallery } from './plot';
import type { Problem } from './problem';
import type { Result } from './result';

/** A simulation file's text, saved or not. */
export interface SimulationSource {
  /** The file's name without its folder. It gives the default title. */
  name: string;
  text: string;
  /** The absolute folder that its paths are relative to. Without one, only absolute paths can be read. */
  folder?: string;
  /** If present, no data is read from outside these absolute folders. */
  dataRoots?: string[];
  /** Stands in for the data file that it names: the absolute path of a copy, or its bytes. */
  dataCopy?: string | Uint8Array;
  /** The files of draws that it names were seen to grow a moment ago, so a last line with no end is half written. */
  areFilesGrowing?: boolean;
}

/** Settings that replace the file's own. Numbers are text, since `1e6` and `1/3` work here too. */
export interface Overrides {
  /** By key, as in { seed: '7', bins: 'scott' }. */
  keys?: Record<string, string | undefined>;
  constants?: [name: string, value: string][];
}

/** What it takes to run something again. */
export interface Recipe {
  /** The simulation file's name, its text as it was run, and the folder that its paths start from. */
  name: string;
  text: string;
  folder?: string;
  /** Those that replaced the text's own, the seed among them. */
  keys: Record<string, string>;
}

export interface Progress {
  done: number;
  total: number;
}

/** A result, whole or so far, with its plots where they were asked for. */
export interface Snapshot {
  result: Result;
  gallery?: Gallery;
  /** By a finding's position: how many times as many draws its message asks for. */
  moreDraws?: Record<number, number>;
  /** Its draws can be exported. */
  hasDraws?: boolean;
  /** A run with more draws could go on from it. */
  isExtensible?: boolean;
}

/** What an export holds. */
export interface Exported {
  draws: number;
  chains?: number;
  /** How many draws there were, where that is more. */
  made?: number;
  isWeighted?: boolean;
}

export type ExportOutcome = Exported | { problems: Problem[] };

export type RunEnding =
  | { status: 'finished'; snapshot: Snapshot }
  /** The snapshot is absent when no draw had been made. */
  | { status: 'cancelled'; snapshot?: Snapshot }
  | { status: 'refused'; problems: Problem[] };

/** Enough about a column to offer it in a list. */
export interface ColumnOutline {
  name: string;
  kind: 'number' | 'logical' | 'text';
  missing: number;
  /** How many different values it holds; Infinity beyond 1,000. */
  distinct: number;
  /** Its different values, commonest first, up to 50, as they are written in the model language but without quotes. */
  values: string[];
  /** Why it cannot be used as it stands. */
  fault?: string;
}

/** What a data file holds. `rows` is absent where it is not one table. */
export type Inspection = { rows?: number; columns: ColumnOutline[] } | { problems: Problem[] };

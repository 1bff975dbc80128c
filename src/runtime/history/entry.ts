// What the history keeps of a run.
import type { Headline } from '../../core/result/headline';
import type { Snapshot } from '../../core/result/run';

/** What it takes to run it again. */
export interface Recipe {
  /** The simulation file's name, its text as it was run, and the folder that its paths start from. */
  name: string;
  text: string;
  folder?: string;
  /** Those that replaced the text's own, the seed among them. */
  keys: Record<string, string>;
  /** The URI of the document that held the text. Absent where a command composed it. */
  document?: string;
  /** The name of that document, or of the file that the text was composed for. */
  origin: string;
}

/** What a list shows. */
export interface Label {
  /** When the run ended, in milliseconds since 1970. */
  at: number;
  /** The version of Aleator that ran it. */
  release: string;
  origin: string;
  headline: Headline;
  /** Equal for two runs whose figures are. */
  digest: string;
}

export interface Entry {
  label: Label;
  recipe: Recipe;
  snapshot: Snapshot;
}

/** A file of the history, known by its first line alone. `at` is the file's own time where it has no label. */
export type Listed = { id: string; at: number; bytes: number } & (
  { state: 'sound'; label: Label } | { state: 'newer'; format: number } | { state: 'damaged' }
);

export interface Limits {
  count: number;
  bytes: number;
}

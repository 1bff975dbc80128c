// What the history keeps of a run.
import type { Headline } from '../../core/result/headline';
import type { Recipe as Repeatable, Snapshot } from '../../core/result/run';

export interface Recipe extends Repeatable {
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

import type { Range } from '../outline/nodes';

export type SuggestionKind =
  | 'key'
  | 'choice'
  | 'variable'
  | 'constant'
  | 'column'
  | 'label'
  | 'function'
  | 'distribution'
  | 'argument'
  | 'keyword'
  | 'snippet';

export interface Suggestion {
  label: string;
  kind: SuggestionKind;
  /** In the syntax of snippets. */
  insert: string;
  /** What the typed text is matched with, if not the label. */
  filter?: string;
  detail?: string;
  /** Markdown. */
  doc?: string;
  /** What to open once it is accepted. */
  then?: 'suggestions' | 'signature';
}

/** What is being typed. Its end may lie beyond the cursor. */
export interface Typed extends Range {
  /** A suggestion replaces all of it, and not only what is before the cursor. */
  isWhole: boolean;
}

export interface Completions extends Typed {
  /** The likeliest first. */
  suggestions: Suggestion[];
  /** There were too many to send. */
  isIncomplete?: boolean;
  /** The names in this folder belong here too. It is as the simulation writes it. */
  listing?: { folder: string; holds: 'data' | 'draws' };
}

/** Text that a snippet inserts as it stands. */
export const literal = (text: string): string => text.replace(/[\\$}]/g, '\\$&');

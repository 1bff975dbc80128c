// What a pilot run finds, ready to show, and the messages of the view that shows it.
import type { Position, Problem } from './problem';
import type { Finding } from './result';
import type { Thumbnail } from './thumbnail';

export interface Fact {
  text: string;
  /** It is beyond what can be trusted. */
  isBad?: boolean;
}

/** An output, or a column of data. */
export interface PreviewRow {
  name: string;
  /** The estimate, or what kind of column it is. */
  value: string;
  error?: { text: string; meaning: string };
  facts: Fact[];
  thumbnail?: Thumbnail;
  /** A place to mark on the thumbnail, from 0 at its left to 1 at its right. */
  marker?: number;
}

export interface Preview {
  kind: 'Preview' | 'Draws' | 'Data';
  /** What the figures rest on, as in "10,000 of 1,000,000 draws". */
  extent: string;
  rows: PreviewRow[];
  /** How many more rows there would be. */
  omitted: number;
  findings: Finding[];
  /** What it cannot tell, or what was made of the file. */
  notes: string[];
}

/** What a statement was seen to define. */
export interface Hint {
  /** The end of the statement. */
  at: Position;
  /** Absent for a block's last expression. */
  name?: string;
  /** Short enough for the end of a line. */
  text: string;
  /** The same in full, as sentences. */
  detail: string;
  thumbnail?: Thumbnail;
}

/** Why there are no new figures, where the file is not at fault. */
export interface Hindrance {
  message: string;
  line?: number;
}

export interface SideState {
  /** Of the file on show. Absent before there has been one. */
  name?: string;
  isPinned?: boolean;
  isBusy?: boolean;
  /** The last good figures. */
  preview?: Preview;
  /** The file has changed since they were made. */
  isStale?: boolean;
  problems?: Problem[];
  hindrance?: Hindrance;
}

export type FromSide =
  { type: 'ready' | 'preview' | 'new' | 'examples' } | { type: 'reveal'; line: number; column?: number };

// What the editor's help needs to know of the data.
import type { Column, ReadOptions } from '../data/table';
import type { Element, Rank } from '../language/types';

const MOST_LABELS = 200;

export interface ColumnFacts {
  name: string;
  kind: Element['kind'];
  rank: Rank;
  rows: number;
  missing: number;
  /** The first of its different values, and how many there are. */
  labels?: { first: string[]; count: number };
}

/** The data file that a simulation names. */
export interface DataFile {
  path: string;
  read: ReadOptions;
}

/** Labels have to be sorted, so they are given only for a column that the simulation's `text` names. */
export function factsOf(column: Column, text: string): ColumnFacts {
  const { name, element, rank, rows, missing } = column;
  const levels = text.includes(name) ? element.levels : undefined;
  const labels = levels && { first: levels.slice(0, MOST_LABELS), count: levels.length };
  return { name, kind: element.kind, rank, rows, missing, labels };
}

import type { Given } from '../language/types';

/** The `read` key of a simulation file. Whatever is absent is detected. */
export interface ReadOptions {
  /** A name, or a number from 1. */
  sheet?: string;
  /** One character; a space stands for any run of white space. */
  delimiter?: string;
  decimal?: '.' | ',';
  encoding?: string;
  /** Lines, or rows of a sheet, to pass over before the header. */
  skip?: number;
  header?: boolean;
  /** Further spellings of a missing value. */
  missing?: string[];
  /** Not a key. A program wrote the file, so a row that is short is damaged. */
  hasFullRows?: boolean;
}

/** A missing value is NaN, in a column of text too. Names and text are in Unicode's NFC, and levels sorted by code unit. */
export interface Column extends Given {
  name: string;
  missing: number;
  /**
   * Why the column cannot be used as it stands, such as a stray word among numbers or an ambiguous 1.234: the place,
   * the value and the `read` key that settles it. It is an error only for a run that uses the column.
   */
  fault?: string;
  /** It had no name, and labels the rows. */
  isRowNames?: boolean;
}

export interface Table {
  columns: Column[];
  /** Absent where the columns are not the columns of one table: an object of numbers, arrays and matrices. */
  rows?: number;
  /** Where only some rows are kept: the position of each in the file, from 0. */
  positions?: number[];
  /** How it was read, as in "CSV with semicolons and decimal commas, in Windows-1252". */
  format: string;
  /** Whatever was skipped, renamed or interpreted, a sentence each. */
  notes: string[];
}

/** Reads the file that a simulation names. Throws a `Refusal`. */
export type TableLoader = (path: string, options: ReadOptions) => Promise<Table>;

export function keepRows(column: Column, kept: number[]): Column {
  const values = new Float64Array(kept.length);
  let missing = 0;
  for (let i = 0; i < kept.length; i++) if (Number.isNaN((values[i] = column.values[kept[i]]))) missing++;
  return { ...column, values, rows: kept.length, missing };
}

/** The rows in which none of the columns is missing. */
export function completeRows(columns: Column[], rows: number): number[] {
  const complete: number[] = [];
  for (let row = 0; row < rows; row++)
    if (columns.every(({ values }) => !Number.isNaN(values[row]))) complete.push(row);
  return complete;
}

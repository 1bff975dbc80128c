import { type Cell, textOf } from './cells';

export interface Row {
  cells: Cell[];
  /** Where it starts, from 1. */
  line: number;
  /** The first cell stood in quotes. */
  isQuoted: boolean;
}

/** Gives the same object each time, so a row that is kept must be copied. */
export interface RowReader {
  next(): Row | undefined;
}

export const copyRow = ({ cells, line, isQuoted }: Row): Row => ({ cells: [...cells], line, isQuoted });

export const isFilled = (cell: Cell): boolean => typeof cell === 'number' || cell.trim() !== '';

export const filledIn = ({ cells }: Row): number => cells.filter(isFilled).length;

/** The width without trailing empty cells. */
export const extentOf = ({ cells }: Row): number => cells.findLastIndex(isFilled) + 1;

/** #1 is a label, and #N/A a value. */
export const looksLikeComment = ({ cells, isQuoted }: Row): boolean =>
  !isQuoted && /^(#(?!\d|N\/[AD]$|NV$|[A-Z/0]+[!?]$|[\da-fA-F]{6}$)|\/\/|%\s)/.test(textOf(cells[0]));

/** A line drawn across a table, as by a database or in Markdown. */
export const isRule = ({ cells }: Row): boolean =>
  cells.every((cell) => /^[-=+:|_ ]*$/.test(textOf(cell))) && cells.some((cell) => /[-=_]{3}/.test(textOf(cell)));

const SAMPLE_ROWS = 200;
const SAMPLE_CELLS = 20_000;
const FEWEST_ROWS = 10;

/** The first rows that are not blank. Comments come with them, and do not count towards their number. */
export function sampleOf(reader: RowReader): Row[] {
  const sample: Row[] = [];
  let [rows, cells] = [0, 0];
  while (rows < SAMPLE_ROWS && (cells < SAMPLE_CELLS || rows < FEWEST_ROWS) && sample.length < 100 * SAMPLE_ROWS) {
    const row = reader.next();
    if (!row) break;
    if (!row.cells.some(isFilled)) continue;
    sample.push(copyRow(row));
    if (looksLikeComment(row)) continue;
    rows++;
    cells += row.cells.length;
  }
  return sample;
}

/** The commonest, and of those the greatest. */
export function modeOf(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || b - a)[0]?.[0] ?? 0;
}

/** Rows that are held in memory, all given the same width. Where one is absent it is blank. */
export function readerOf(rows: (Cell[] | undefined)[], width: number, skip = 0): RowReader {
  const row: Row = { cells: Array<Cell>(width).fill(''), line: skip, isQuoted: true };
  return {
    next() {
      if (row.line >= rows.length) return undefined;
      const cells = rows[row.line++];
      for (let i = 0; i < width; i++) row.cells[i] = cells?.[i] ?? '';
      row.isQuoted = typeof row.cells[0] !== 'string' || !row.cells[0].startsWith('# ');
      return row;
    },
  };
}

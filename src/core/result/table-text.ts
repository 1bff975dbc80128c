// A table as text to paste elsewhere.
import { headingsOf, type SideTable } from './tables';

/** A spreadsheet would run text such as =cmd() or -x as a formula, quoted or not. */
export function csvText(text: string): string {
  const safe = /^\s*[-+=@]/.test(text) ? `'${text}` : text;
  return /^[\p{L}\p{N}_.]+$/u.test(safe) ? safe : `"${safe.replaceAll('"', '""')}"`;
}

const FIGURE = /^-?[\d,]*\.?\d+(e[-+]?\d+)?$/;

/** A figure loses its marks and its thousands separators, and an interval gets a column for each end. */
export function tableAsCsv(table: SideTable): string {
  const ends = (cell: string): string[] => cell.replace(/ !$/, '').split(' to ');
  const isSplit = table.headings.map((_, i) => i > 0 && table.rows.some((row) => ends(row[i]).length === 2));
  const figure = (text: string): string => (FIGURE.test(text) ? text.replaceAll(',', '') : text && csvText(text));
  const cells = (cell: string, i: number): string[] => {
    if (i === 0) return [csvText(cell)];
    const parts = ends(cell);
    return (isSplit[i] ? (parts.length === 2 ? parts : ['', '']) : [parts.join(' to ')]).map(figure);
  };
  const headings = headingsOf(table).flatMap((text, i) => (isSplit[i] ? [`${text} low`, `${text} high`] : text));
  return [headings.map(csvText), ...table.rows.map((row) => row.flatMap(cells))]
    .map((row) => `${row.join(',')}\n`)
    .join('');
}

export function tableAsMarkdown(table: SideTable): string {
  const literal = (text: string): string => text.replace(/[\\`*_[\]<>|&$~]/g, '\\$&').replace(/\s+/g, ' ');
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |\n`;
  const rule = line(table.headings.map((_, i) => (i === 0 ? ':--' : '--:')));
  return [line(headingsOf(table).map(literal)), rule, ...table.rows.map((row) => line(row.map(literal)))].join('');
}

// The lines of numbers that samplers write, one after another and perhaps not yet to the end.
import { wideEncodingOf } from '../decode';
import { NumberReader, Shape } from '../numbers';
import { countBreaks } from '../scanner';

/** Enough for any sampler's opening comments, and the start of its header. */
export const HEAD_BYTES = 65_536;

/** Never fails, so that it can tell what a file is before that is read in earnest. */
export const headOf = (bytes: Uint8Array): string =>
  new TextDecoder(wideEncodingOf(bytes) ?? 'utf-8').decode(bytes.subarray(0, HEAD_BYTES));

export const linesOf = (text: string): string[] => text.split(/\r\n?|\n/).filter((line) => line.trim() !== '');

/**
 * A sampler ends every line, so one with no end is half written: 1.5e-0 may yet become 1.5e-08. `cutLine` is the
 * number of such a line, unless it is blank or a comment.
 */
export function wholeLines(text: string): { whole: string; cutLine?: number } {
  let end = text.length;
  while (end > 0 && text[end - 1] !== '\n' && text[end - 1] !== '\r') end--;
  const whole = text.slice(0, end);
  // eslint-disable-next-line no-control-regex -- DOS ended a file with Ctrl-Z
  return /^[\s\0\x1a]*(#|$)/.test(text.slice(end)) ? { whole } : { whole, cutLine: countBreaks(whole) + 1 };
}

export const cutLineNote = (line: number): string =>
  `Line ${line} has no line end, so it may be half written, and was left out.`;

/** As C and C++ print it on each system, and as R does. */
const NOT_A_NUMBER = /^(?:[-+]?(?:nan(?:\(\w*\))?|1\.#(?:IND|QNAN)0*)|NA)$/i;
const reader = new NumberReader();

/** Undefined for anything but a number, an infinity or NaN. Samplers never group their digits. */
export function readDraw(cell: string): number | undefined {
  if (reader.readPlain(cell) < Shape.word) return reader.value;
  const text = cell.trim();
  if (NOT_A_NUMBER.test(text)) return NaN;
  const isNumber = reader.read(text) < Shape.word && !reader.isGrouped && !reader.isAccounting && reader.unit === '';
  return isNumber ? reader.value : undefined;
}

export const sliceAll = (columns: Float64Array[], start: number, end: number): Float64Array[] =>
  columns.map((column) => column.subarray(start, end));

export const pickRows = (column: Float64Array, rows: number[]): Float64Array => {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = column[rows[i]];
  return picked;
};

// What a single cell may be, other than a number.
import { isNumber } from './numbers';

/** Text as it stands in the file, or a value that its format knows to be a number. An empty cell is ''. */
export type Cell = string | number;

export const textOf = (cell: Cell | undefined): string => (typeof cell === 'string' ? cell.trim() : String(cell ?? ''));

const SPREADSHEET_ERROR = /^#(?:N\/A|N\/D|NV|NA|[A-ZÄÖÜÁ¡¿/0]{3,10}[!?]|GETTING_DATA)$/;
const NO_VALUE = /^(?:NA|<NA>|NaT|\\N|[nN]\/[aA]|[-+]?(?:nan|NaN|NAN)|null|NULL|Null|-?1\.#(?:IND|QNAN)0*)$/;
const NO_NUMBER = /^(?:na|n\.a\.?|nan|none|nil|missing|undefined|\.{1,3}|…|[-–—−]{1,3})$/i;

/** What programs write for a missing value, in a column of any kind. */
export const marksMissing = (text: string): boolean => (text[0] === '#' ? SPREADSHEET_ERROR : NO_VALUE).test(text);

/** Missing among numbers. Among words, None or - may well be a label. */
export const marksMissingNumber = (text: string): boolean => marksMissing(text) || NO_NUMBER.test(text);

const TRUTHS = new Map([
  ...['true', 'yes', 'wahr', 'vrai', 'verdadero'].map((word) => [word, 1] as const),
  ...['false', 'no', 'falsch', 'faux', 'falso'].map((word) => [word, 0] as const),
]);

export const truthOf = (text: string): number | undefined => TRUTHS.get(text.toLowerCase());

const DATE_OR_TIME = /^\d{1,4}(?:[-/.]\d{1,2}[-/.]\d|[-/:]\d\d|[- ]\p{L}{3,9}[- ]\d)/u;

export type Kind = 'empty' | 'missing' | 'number' | 'logical' | 'date' | 'word';

export function kindOf(cell: Cell | undefined, missing: readonly string[] = []): Kind {
  const text = textOf(cell);
  if (text === '') return 'empty';
  if (marksMissingNumber(text) || missing.includes(text)) return 'missing';
  if (isNumber(text)) return 'number';
  if (truthOf(text) !== undefined) return 'logical';
  return DATE_OR_TIME.test(text) ? 'date' : 'word';
}

/** A date and time in UTC, without the parts that are zero. */
export function formatInstant(milliseconds: number): string {
  const date = new Date(milliseconds);
  if (Number.isNaN(date.getTime())) return `${milliseconds} ms`;
  return date
    .toISOString()
    .replace(/(T00:00:00)?\.000Z|Z/, '')
    .replace('T', ' ');
}

export const formatTime = (milliseconds: number): string => formatInstant(milliseconds).slice(11) || '00:00:00';

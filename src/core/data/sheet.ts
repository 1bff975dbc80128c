// The cells of a sheet, by ECMA-376.
import { type Archive, refuseDamaged, type Visitor } from './archive';
import { type Cell, formatInstant, formatTime } from './cells';
import { refuseIfTooMany } from './limits';
import type { Notes } from './notes';

/** What a style makes of a number: text, where it is a date, a time or a code with leading zeros. */
export type Display = ((value: number) => string) | undefined;

export interface Sheet {
  /** Sparse, as are the rows. */
  rows: Cell[][];
  width: number;
}

const DAY = 86_400_000;
const LAST_ROW = 1_048_576;
const BUILT_IN_DATES = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;
const BUILT_IN_TIMES = /^(1[89]|2[01]|4[5-7])$/;

function displayOf(id: string, code: string | undefined, isFrom1904: boolean): Display {
  const letters = code?.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, '');
  if (letters === undefined ? BUILT_IN_DATES.test(id) : /[dy]|^[^hs]*m[^hs]*$/i.test(letters)) {
    // Excel counts a 29 February 1900 that never was.
    const daysSince1970 = (days: number): number => days - (isFrom1904 ? 24_107 : days < 60 ? 25_568 : 25_569);
    return (days) => formatInstant(Math.round(daysSince1970(days) * DAY));
  }
  if (letters === undefined ? BUILT_IN_TIMES.test(id) : /[hs]/i.test(letters)) {
    return (days) => {
      const time = Math.round(Math.abs(days) * DAY);
      const hours = String(Math.floor(time / (DAY / 24))).padStart(2, '0');
      return `${days < 0 ? '-' : ''}${hours}${formatTime(time % DAY).slice(2)}`;
    };
  }
  if (code === undefined || !/^0{2,20}$/.test(code)) return undefined;
  return (value) => (Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, '0') : String(value));
}

export function readStyles(archive: Archive, part: string | undefined, isFrom1904: boolean): Display[] {
  const codes = new Map<string, string>();
  const displays: Display[] = [];
  let section = '';
  archive.visit(part, {
    open(name, attributes, decode) {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name;
      const { numFmtId = '0', formatCode = '' } = attributes();
      if (name === 'numFmt' && section === 'numFmts') codes.set(numFmtId, decode(formatCode));
      if (name === 'xf' && section === 'cellXfs') displays.push(displayOf(numFmtId, codes.get(numFmtId), isFrom1904));
    },
  });
  return displays;
}

/** Collects the text of values and of runs of rich text, without phonetic guides. */
function withText(visitor: { open: Visitor['open']; close(name: string, take: () => string): void }): Visitor {
  let [text, isInside, isPhonetic] = ['', false, false];
  const take = (): string => {
    const taken = text.includes('_x')
      ? text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)))
      : text;
    text = '';
    return taken;
  };
  return {
    open(name, attributes, decode) {
      if (name === 'rPh') isPhonetic = true;
      isInside = !isPhonetic && (name === 'v' || name === 't');
      visitor.open(name, attributes, decode);
    },
    text(piece) {
      if (isInside) text += piece;
    },
    close(name) {
      isInside = false;
      if (name === 'rPh') isPhonetic = false;
      visitor.close(name, take);
    },
  };
}

export function readStrings(archive: Archive, part: string | undefined): string[] {
  const strings: string[] = [];
  archive.visit(
    part,
    withText({ open: () => undefined, close: (name, take) => name === 'si' && strings.push(take()) }),
  );
  return strings;
}

/** From 0, for a reference such as AB12. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = column * 26 + reference.charCodeAt(i) - 64;
  return column - 1;
}

export function readSheet(archive: Archive, part: string, strings: string[], displays: Display[], notes: Notes): Sheet {
  const sheet: Sheet = { rows: [], width: 0 };
  let [row, column, hasFormula] = [0, -1, false];
  let [type, style]: (string | undefined)[] = [];

  const cellOf = (text: string): Cell => {
    if (text === '') return '';
    if (type === 's') return strings[Number(text)] ?? refuseDamaged();
    if (type === 'b') return text === '1' || text === 'true' ? 'TRUE' : 'FALSE';
    if (type !== undefined && type !== 'n') return text;
    const value = Number(text);
    return Number.isNaN(value) ? text : (displays[Number(style ?? 0)]?.(value) ?? value);
  };
  const open: Visitor['open'] = (name, attributes) => {
    if (name === 'c') {
      const { r, t, s } = attributes();
      column = r ? columnOf(r) : column + 1;
      [type, style, hasFormula] = [t, s, false];
    } else if (name === 'row') {
      const { r, hidden } = attributes();
      [row, column] = [r ? Number(r) : row + 1, -1];
      if (hidden === '1' || hidden === 'true') notes.list('Hidden rows were read like the others: row {}.', `${row}`);
    } else if (name === 'f') hasFormula = true;
    else if (name === 'mergeCell')
      notes.list('Merged cells have their value in the first only: {}.', String(attributes().ref).slice(0, 21));
  };
  const close = (name: string, take: () => string): void => {
    if (name !== 'c') return;
    const cell = cellOf(take());
    if (cell === '' && hasFormula && type !== 'str')
      notes.list(
        'Formulas that were never calculated are missing values: row {}. Save the file from a spreadsheet.',
        `${row}`,
      );
    if (cell === '') return;
    if (!(Number.isInteger(row) && row >= 1 && row <= LAST_ROW && column >= 0)) refuseDamaged();
    sheet.width = Math.max(sheet.width, column + 1);
    refuseIfTooMany(row, sheet.width);
    (sheet.rows[row - 1] ??= [])[column] = cell;
  };
  archive.visit(part, withText({ open, close }));
  return sheet;
}

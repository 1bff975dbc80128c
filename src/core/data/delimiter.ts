// Tells the delimiter from the first rows of a text.
import { kindOf, textOf } from './cells';
import type { Notes } from './notes';
import { isNumber } from './numbers';
import { extentOf, filledIn, isRule, looksLikeComment, modeOf, type Row, sampleOf } from './rows';
import { GAPS, NO_DELIMITER, Scanner, SPACES } from './scanner';

/** The rarer a character is inside values, the earlier it comes. */
const MARKS = ['\t', ';', '|', ','];

interface Trial {
  delimiter: string;
  /** Without comments. */
  rows: Row[];
  /** A comment of the usual width, which may be the header. */
  hasNamesInComment: boolean;
  /** The usual width of the rows that it splits. */
  width: number;
  /** The longest run of rows that it splits. The true delimiter splits the header too. */
  run: number;
  /** It splits most rows, from the first of the usual width on. */
  isLikely: boolean;
}

const widthOf = ({ cells }: Row): number => cells.length;
const isWordy = ({ cells }: Row): boolean => cells.every((cell) => kindOf(cell) === 'word');
const hasNumber = ({ cells }: Row): boolean => cells.some((cell) => kindOf(cell) === 'number');

function tryOut(text: string, delimiter: string, skip: number): Trial {
  const sample = sampleOf(new Scanner(text, delimiter, skip)).filter((row) => !isRule(row));
  const uncommented = sample.filter((row) => !looksLikeComment(row));
  const rows = uncommented.length > 1 ? uncommented : sample;
  const widths = rows.map(widthOf);
  const width = modeOf(widths.filter((count) => count > 1));
  let [run, current] = [0, 0];
  for (const count of widths) run = Math.max(run, (current = count > 1 ? current + 1 : 0));
  const table = widths.slice(widths.indexOf(width));
  const isLikely = run >= Math.min(2, rows.length) && 2 * table.filter((count) => count > 1).length >= table.length;
  const hasNamesInComment = sample.some((row) => looksLikeComment(row) && widthOf(row) === width);
  return { delimiter, rows, hasNamesInComment, width, run, isLikely };
}

/** It splits a row into names, and the next into as many values with a number among them. */
function givesTable({ rows, width, delimiter }: Trial): boolean {
  const [names, values] = rows.filter((row) => widthOf(row) === width);
  return delimiter !== ',' && values !== undefined && isWordy(names) && hasNumber(values);
}

/** Whether lines such as 12,5 or 1 234 are one number each, rather than two columns. */
function isOneNumberALine(lines: Row[], split: Trial, notes: Notes): boolean {
  const texts = lines.map(({ cells }) => textOf(cells[0]));
  const first = texts.findIndex(isNumber);
  const body = texts.slice(first).filter((text) => kindOf(text) !== 'missing' && !/^\p{L}+: /u.test(text));
  const numbers = body.filter(isNumber);
  if (first < 0 || numbers.length < 0.8 * body.length) return false;
  const header = split.rows.find(({ line }) => line === lines[first - 1]?.line);
  const parts = split.rows.filter(({ cells, line }) => line >= lines[first].line && kindOf(cells[0]) !== 'missing');
  const isUneven = new Set(parts.filter((row) => !isWordy(row)).map(widthOf)).size > 1;
  const hasFragment = numbers.some((text) => /[, ]0\d|\s[^\d\s]|[^\d\s]\s/.test(text));
  if (header && widthOf(header) !== split.width) return !parts[0]?.isQuoted;
  if (header && split.delimiter === ',') return false;
  if (!isUneven && !hasFragment && !split.hasNamesInComment) {
    notes.add(
      `Lines such as ${numbers[0]} were read as ${split.width} columns. If each is one number, add read: {delimiter: ";"}.`,
    );
  }
  return isUneven || hasFragment;
}

/** Words under one name, only some of which hold a comma. */
const isOneLabelALine = ({ rows }: Trial): boolean =>
  !rows.some(hasNumber) &&
  widthOf(rows[0]) === 1 &&
  rows.slice(rows.findIndex((row) => widthOf(row) > 1)).some((row) => widthOf(row) === 1);

/** The share of the rows that have the usual width, where the header may be one short. */
function evenness({ rows, width }: Trial): number {
  const first = rows.findIndex((row) => widthOf(row) === width && !isWordy(row));
  const body = rows.slice(Math.max(first, 0));
  const header = first > 0 ? widthOf(rows[first - 1]) : width;
  const fit = header === width ? 1 : header === width - 1 ? 0.95 : 0.9;
  return (fit * body.filter((row) => widthOf(row) === width).length) / body.length;
}

/** A column of text has spaces too: New York, Room 12, 2024-05-01 10:00. */
function isAlignedTable({ rows, width, isLikely, delimiter }: Trial, isCalledCsv: boolean): boolean {
  const isRunTogether = (text: string): boolean => !isNumber(text) && text.split(' ').every(isNumber);
  if (!isLikely || (delimiter === GAPS && rows.some(({ cells }) => cells.map(textOf).some(isRunTogether))))
    return false;
  if (!rows.some(hasNumber))
    return !isCalledCsv && rows.every((row) => widthOf(row) === width) && !/^\d/.test(textOf(rows.at(-1)?.cells[0]));
  const first = rows.findIndex((row) => widthOf(row) > 1);
  const isUnderOneName = first > 0 && widthOf(rows[first - 1]) === 1 && hasNumber(rows[first]);
  const isNumeric = rows[first].cells.every((cell) => kindOf(cell) !== 'word');
  return !isUnderOneName || isNumeric || delimiter === GAPS || rows[first].isQuoted;
}

/** Several tabs in a row may only line the columns up. */
function isPaddedWithTabs({ rows }: Trial): boolean {
  const varies = (measure: (row: Row) => number): boolean => new Set(rows.map(measure)).size > 1;
  return varies(widthOf) && varies(extentOf) && !varies(filledIn);
}

/** Whether spaces divide the text, though a mark divides much of it too. */
function outdoes(aligned: Trial, marked: Trial): boolean {
  // Spaces also split "a, b" and "a | b", but leave the mark behind.
  const [names] = aligned.rows.filter((row) => widthOf(row) === aligned.width);
  if (names.cells.some((cell) => textOf(cell).endsWith(marked.delimiter))) return false;
  if (givesTable(aligned) && (aligned.run > marked.run || evenness(aligned) > evenness(marked))) return true;
  const wasQuoted = (cell: string): boolean => aligned.delimiter === SPACES && cell.includes(' ');
  const hasOnlyDecimalCommas = aligned.rows
    .filter((row) => widthOf(row) === aligned.width)
    .every(({ cells }) => cells.map(textOf).every((cell) => !cell.includes(',') || isNumber(cell) || wasQuoted(cell)));
  return marked.delimiter === ',' && hasOnlyDecimalCommas && aligned.run >= marked.run;
}

export function detectDelimiter(text: string, fileName: string, skip: number, notes: Notes): string {
  const trial = (delimiter: string): Trial => tryOut(text, delimiter, skip);
  const likely = MARKS.map(trial).filter(({ isLikely }) => isLikely);
  const splitting = likely.filter(({ rows }) => rows.some((row) => extentOf(row) > 1));
  const best =
    splitting.find(givesTable) ?? (splitting.length > 0 ? splitting : likely).sort((a, b) => b.run - a.run).at(0);
  if (best?.delimiter === '\t') return isPaddedWithTabs(best) ? GAPS : '\t';
  if (best && givesTable(best)) return best.delimiter;
  const lines = trial(NO_DELIMITER).rows;
  if (best?.delimiter === ',' && isOneNumberALine(lines, best, notes)) return NO_DELIMITER;

  const aligned = [SPACES, GAPS]
    .map(trial)
    .filter((spaced) => isAlignedTable(spaced, /\.[ct]sv$/i.test(fileName)))
    .sort((a, b) => evenness(b) - evenness(a))
    .at(0);
  if (!aligned) return best && !isOneLabelALine(best) ? best.delimiter : NO_DELIMITER;
  if (!best) return isOneNumberALine(lines, aligned, notes) ? NO_DELIMITER : aligned.delimiter;
  return outdoes(aligned, best) ? aligned.delimiter : best.delimiter;
}

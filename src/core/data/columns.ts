// Cells → columns, by the same rules for every format.
import { type Element, LOGICAL, NUMBER } from '../language/types';
import { formatCount, listSome } from '../result/format';
import { refuse } from '../result/problem';
import { type Cell, marksMissingNumber } from './cells';
import { Gatherer } from './gatherer';
import { missingLabels, settleLabels, truthsOf } from './labels';
import { refuseIfTooMany } from './limits';
import { isIndexName, usableNames } from './names';
import { type Notes, quote } from './notes';
import { NumberReader, Shape } from './numbers';
import { type Mark, markOf, markShownBy, settleNumbers, type Source } from './numeric';
import type { Column, ReadOptions } from './table';

export type NewColumn = (name: string, capacity: number) => Gatherer;

/** The spellings of the `missing` key, and their values, so that -999 covers -999.0. */
function missingCells({ missing }: ReadOptions): Set<Cell> | undefined {
  if (!missing?.length) return undefined;
  const reader = new NumberReader();
  const values = missing.flatMap((text) => (reader.read(text) <= Shape.comma ? [reader.value] : []));
  return new Set([...missing, ...values]);
}

function wordCounts({ words, shapes, values, length }: Gatherer): Int32Array {
  const counts = new Int32Array(words.length);
  if (words.length > 0) for (let row = 0; row < length; row++) if (shapes[row] === Shape.word) counts[values[row]]++;
  return counts;
}

const hasCodes = ({ counts }: Gatherer): boolean =>
  counts[Shape.code] > 0 && counts.subarray(Shape.point, Shape.code).every((count) => count === 0);

function isNumeric(column: Gatherer): boolean {
  const { words, numbers } = column;
  if (numbers === 0) return words.length < 10 && missingLabels(column, {}).size === words.length;
  if (hasCodes(column)) return false;
  const counts = wordCounts(column);
  let strays = 0;
  for (let i = 0; i < words.length && strays <= numbers; i++) if (!marksMissingNumber(words[i])) strays += counts[i];
  return strays <= numbers;
}

/** Runs `fill`, and again in the rare case that a column began as numbers and turned out to be text. */
export async function gather(
  options: ReadOptions,
  fill: (newColumn: NewColumn, isRepeat: boolean) => void | Promise<void>,
): Promise<Gatherer[]> {
  const missing = missingCells(options);
  const run = async (isText?: boolean[]): Promise<Gatherer[]> => {
    const columns: Gatherer[] = [];
    let cells = 0;
    await fill((name, capacity) => {
      refuseIfTooMany(Math.floor((cells += capacity) / (columns.length + 1)), columns.length + 1);
      columns.push(new Gatherer(name, capacity, missing, isText?.[columns.length] ?? false));
      return columns[columns.length - 1];
    }, isText !== undefined);
    return columns;
  };
  const columns = await run();
  const lostSpellings = columns.map((column) => !column.spellings && !isNumeric(column));
  return lostSpellings.includes(true) ? run(columns.map((column) => !isNumeric(column))) : columns;
}

/** Returns how many cells hold one of the marks. */
function noteMissing(column: Gatherer, name: string, marks: string[], notes: Notes): number {
  if (marks.length === 0) return 0;
  const counts = wordCounts(column);
  const total = marks.reduce((sum, word) => sum + counts[column.words.indexOf(word)], 0);
  if (total > 0)
    notes.list('Read as missing: {}.', `${listSome(marks.map(quote))} in ${quote(name)} (${formatCount(total)})`);
  return total;
}

/** For a column whose values are final. */
function columnOf({ values: gathered, length }: Gatherer, name: string, element: Element): Column {
  const values = gathered.subarray(0, length);
  let missing = 0;
  for (let row = 0; row < length; row++) if (Number.isNaN(values[row])) missing++;
  return { name, rank: 1, element, rows: length, columns: 1, values, missing };
}

function numericColumn(column: Gatherer, name: string, mark: Mark | undefined, source: Source): Column {
  noteMissing(column, name, column.words.filter(marksMissingNumber), source.notes);
  const fault = settleNumbers(column, name, mark, source);
  return { ...columnOf(column, name, NUMBER), ...(fault && { fault }) };
}

function logicalColumn(column: Gatherer, name: string, truths: number[], { notes }: Source): Column {
  const { values, shapes, length, words } = column;
  noteMissing(column, name, words.filter(marksMissingNumber), notes);
  if (words.some((word) => /^(yes|no|t|f)$/i.test(word))) notes.list('Read as true and false: {}.', quote(name));
  for (let row = 0; row < length; row++) if (shapes[row] === Shape.word) values[row] = truths[values[row]];
  return columnOf(column, name, LOGICAL);
}

/** Its labels are sorted on first use: most runs never look at the identifiers, which are the slowest to sort. */
function textColumn(column: Gatherer, name: string, { options, notes }: Source): Column {
  const { length, words } = column;
  const marks = missingLabels(column, options);
  const missing = column.counts[Shape.empty] + noteMissing(column, name, [...marks], notes);
  const doubtful = words.find((word) => word.length < 10 && marksMissingNumber(word) && !marks.has(word));
  if (doubtful)
    notes.list(
      'Kept as a label: {}. If it is a missing value, list it under read: missing.',
      `${quote(doubtful)} in ${quote(name)}`,
    );
  if (hasCodes(column)) notes.list('Read as text, to keep leading zeros or long runs of digits: {}.', quote(name));
  else if (column.numbers > length / 10) notes.list('Read as text, having more words than numbers: {}.', quote(name));
  const values = column.values.subarray(0, length);
  let levels: string[] | undefined;
  const sort = (): string[] => (levels ??= settleLabels(column, marks));
  return {
    name,
    rank: 1,
    element: {
      kind: 'text',
      get levels() {
        return sort();
      },
    },
    rows: length,
    columns: 1,
    get values() {
      sort();
      return values;
    },
    missing,
  };
}

/** Settles the columns of one file together, since one may show the decimal mark of another. */
export function settle(gathered: Gatherer[], names: string[], source: Source): { columns: Column[]; mark: Mark } {
  const numeric = new Set(gathered.filter(isNumeric));
  const shown = new Set([...numeric].flatMap((column) => markShownBy(column) ?? []));
  const columns = usableNames(names, source.notes).map((name, i): Column => {
    const column = gathered[i];
    const { declaredMissing } = column;
    if (declaredMissing > 0)
      source.notes.list('Missing by read: missing: {}.', `${quote(name)} (${formatCount(declaredMissing)})`);
    if (numeric.has(column)) return numericColumn(column, name, markOf(column, shown, source), source);
    const truths = truthsOf(column);
    return truths ? logicalColumn(column, name, truths, source) : textColumn(column, name, source);
  });
  return { columns, mark: source.options.decimal ?? (shown.has(',') ? ',' : '.') };
}

function countsRows({ values, length, counts }: Gatherer): boolean {
  if (counts[Shape.plain] < length || (values[0] !== 0 && values[0] !== 1)) return false;
  return values.subarray(0, length).every((value, row) => value === values[0] + row);
}

/** As `settle`, for the columns of one table: without those that are blank or that only number the rows. */
export function settleTable(gathered: Gatherer[], source: Source, hasNames = true): ReturnType<typeof settle> {
  const kept = gathered.filter(({ name, counts, length }) => name.trim() !== '' || counts[Shape.empty] < length);
  if (kept.length === 0 || kept[0].length === 0) refuse('There are no rows of data.');
  if (!hasNames)
    return settle(
      kept,
      kept.map((_, i) => `column${i + 1}`),
      source,
    );
  const isIndex = (column: Gatherer): boolean =>
    kept.length > 1 && isIndexName(column.name) && (column.name.trim() !== '' || column === kept[0]);
  const counters = new Set(kept.filter((column) => isIndex(column) && countsRows(column)));
  const data = counters.size < kept.length ? kept.filter((column) => !counters.has(column)) : kept;
  if (data.length < kept.length) source.notes.add('An unnamed column that only numbers the rows was left out.');
  const rowNames = data.some(({ name }) => name.trim() === 'row') ? 'row_name' : 'row';
  if (data.some(isIndex)) source.notes.add(`The unnamed column of row names is called "${rowNames}".`);
  const settled = settle(
    data,
    data.map((column) => (isIndex(column) ? rowNames : column.name)),
    source,
  );
  data.forEach((column, i) => isIndex(column) && (settled.columns[i].isRowNames = true));
  return settled;
}

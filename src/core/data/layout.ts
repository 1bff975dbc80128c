// Finds the header among the first rows, by how each row agrees with the kinds of the columns below it.
import { type Kind, kindOf, textOf } from './cells';
import { quote } from './notes';
import { NumberReader, Shape } from './numbers';
import type { Source } from './numeric';
import { filledIn, isRule, looksLikeComment, modeOf, type Row } from './rows';

export interface Layout {
  header?: Row;
  /** The rows from the header, or from the first row of data, as far as the sample goes. */
  body: Row[];
  /** For each column, what most of its cells are, unless that is words. */
  kinds: (Kind | undefined)[];
  /** How many cells a row usually fills. */
  filled: number;
}

function kindsOf(rows: Row[], missing?: string[]): Layout['kinds'] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return Array.from({ length: width }, (_, i) => {
    const kinds = rows
      .map(({ cells }) => kindOf(cells[i], missing))
      .filter((kind) => kind !== 'empty' && kind !== 'missing');
    const isMost = (kind: Kind): boolean =>
      2 * kinds.filter((other) => other === kind).length >= Math.max(kinds.length, 1);
    return (['number', 'date', 'logical'] as const).find(isMost);
  });
}

/** How many cells are of their column's kind, and how many are not. */
export function agreement(
  { cells }: Row,
  kinds: Layout['kinds'],
  missing?: string[],
): { agree: number; differ: number } {
  let [agree, differ] = [0, 0];
  cells.forEach((cell, i) => {
    const kind = kinds[i] && kindOf(cell, missing);
    if (!kind || kind === 'empty' || kind === 'missing') return;
    if (kind === kinds[i]) agree++;
    else differ++;
  });
  return { agree, differ };
}

function numbersOf({ cells }: Row): number[] {
  const reader = new NumberReader();
  return cells.flatMap((cell) => (reader.read(textOf(cell)) < Shape.word ? [reader.value] : []));
}

/** Years, or pandas' 0, 1, 2, above rows that are nothing like them. */
function isHeaderOfNumbers(row: Row, below: Row[]): boolean {
  const numbers = numbersOf(row);
  const others = below.flatMap(numbersOf);
  const isYear = (value: number): boolean => Number.isInteger(value) && value >= 1800 && value <= 2200;
  const isOrdered = [1, -1].some((sign) => numbers.every((value, i) => i === 0 || sign * (value - numbers[i - 1]) > 0));
  if (below.length === 0 || numbers.length === 0 || !isOrdered) return false;
  const isCounting = numbers.every((value, i) => value === i);
  const lacksCorner = textOf(row.cells[0]) === '' && below.every(({ cells }) => textOf(cells[0]) !== '');
  if (lacksCorner && (isCounting || numbers.every(isYear))) return true;
  if (numbers.length < 2) return false;
  if (numbers.every(isYear)) return others.filter(isYear).length < others.length / 2;
  return isCounting && !others.some(Number.isInteger);
}

/** In a table of words alone, names differ from the values below them. */
const recursBelow = ({ cells }: Row, below: Row[]): boolean =>
  cells.every((cell, i) => below.some((row) => textOf(row.cells[i]) === textOf(cell))) &&
  !below.some((row) => cells.length > 1 && row.cells.join() === cells.join());

/** NumPy writes its header as a comment, and "# of items" is a name. */
function headerInComment(sample: Row[], first: Row): Row | undefined {
  const row = sample[sample.indexOf(first) - 1];
  if (!row || !looksLikeComment(row)) return undefined;
  const [mark, ...rest] = row.cells.map(textOf);
  const isName = /^(#$|# of |% )/.test(mark) && row.cells.length === first.cells.length;
  const name = isName ? mark : mark.replace(/^(#+|%|\/\/)\s*/, '');
  const cells = name === '' ? rest : [name, ...rest];
  const isProse = !isName && cells.some((cell) => /[:=]|\S(\s+\S+){3}/.test(cell));
  return cells.length === first.cells.length && !isProse ? { ...row, cells } : undefined;
}

export function findLayout(sample: Row[], { options, notes, place }: Source): Layout {
  const rows = sample.filter((row) => !looksLikeComment(row) && !isRule(row));
  const valued = rows.filter(({ cells }) => cells.some((cell) => kindOf(cell) === 'number'));
  const usual = valued.length > rows.length / 4 ? valued : rows;
  const filled = modeOf(usual.map(filledIn));
  const isSlight = (row: Row): boolean => 2 * filledIn(row) <= filled;
  const kinds = kindsOf(
    rows.filter((row, i) => (i > 0 || rows.length === 1) && !isSlight(row)),
    options.missing,
  );
  const from = (first: number, header?: Row): Layout => ({ header, body: rows.slice(first), kinds, filled });
  if (rows.length === 0) return from(0);
  const judge = (row: Row): ReturnType<typeof agreement> => agreement(row, kinds, options.missing);

  const isData = (row: Row): boolean => {
    const { agree, differ } = judge(row);
    const hasWord = row.cells.some((cell) => kindOf(cell, options.missing) === 'word');
    if (isSlight(row)) return !hasWord && row.cells.length >= filled;
    return agree > differ || (!hasWord && differ === 0);
  };
  const hasKinds = kinds.some(Boolean);
  const firstFull = Math.max(
    rows.findIndex((row) => !isSlight(row)),
    0,
  );
  const firstData = hasKinds ? rows.findIndex(isData) : -1;
  const start = firstData < 0 ? firstFull : firstData;

  if (options.skip !== undefined && options.header === false) return from(0);
  const above = rows.slice(0, start);
  // The fullest row of names wins. Of equals it is the first, unless a blank line sets a later one apart.
  const fullness = (row: Row): number => filledIn(row) + Number(textOf(row.cells[0]) === '');
  const startsBlock = (i: number): boolean =>
    i > 0 && rows[i].line - sample[sample.indexOf(rows[i]) - 1].line > 1 && rows[i + 1]?.line === rows[i].line + 1;
  let best = -1;
  above.forEach((row, i) => {
    const { agree, differ } = judge(row);
    if (best < 0) best = differ > 0 || !isSlight(row) ? i : -1;
    else if (agree === 0 && differ > 0) {
      const lead = Math.min(fullness(row), row.cells.length) - fullness(above[best]);
      const isTooWide = above[best].cells.length > row.cells.length && row.cells.length === rows[start].cells.length;
      const isRowNames = above[best].cells.length === row.cells.length - 1 && above[best].isQuoted;
      if ((lead > 0 && !isRowNames) || isTooWide || (lead === 0 && startsBlock(i))) best = i;
    }
  });

  const isTitle = best < 0 || (isSlight(above[best]) && above[best].cells.length < rows[start].cells.length - 1);
  if (options.header === false) return from(isTitle ? start : best);
  if (options.skip) {
    const comment = isData(rows[0]) ? headerInComment(sample, rows[0]) : undefined;
    if (comment) return from(0, comment);
    if (options.header || start > 0) return from(1, rows[0]);
  }

  const [first, below] = [rows[start], rows.slice(start + 1)];
  const hasNames = hasKinds ? judge(first).differ > 0 || isHeaderOfNumbers(first, below) : !recursBelow(first, below);
  const header = !isTitle && !(hasNames && isSlight(above[best])) ? best : hasNames ? start : -1;
  const comment = headerInComment(sample, first);
  if (comment && (header < 0 || (!hasKinds && /^#/.test(textOf(comment.cells[0]))))) {
    notes.add(`The comment on ${place.toLowerCase()} ${comment.line} was taken as the header.`);
    return from(start, comment);
  }
  if (header < 0 && options.header) return from(start + 1, first);
  if (header < 0) {
    notes.add(
      `${place} ${first.line} was taken as data, so the columns are named column1 and so on. If it holds names, add read: {header: true}.`,
    );
    return from(start);
  }
  const numeral = rows[header].cells.find((cell) => kindOf(cell) === 'number');
  if (numeral !== undefined && !options.header) {
    notes.add(
      `${place} ${rows[header].line} was taken as the header, though it has numbers such as ${quote(textOf(numeral))}. If it is data, add read: {header: false}.`,
    );
  }
  return from(header + 1, rows[header]);
}

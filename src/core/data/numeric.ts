// Settles a column of numbers: its decimal mark, and whether anything in it forbids its use.
import { formatCount, listSome } from '../result/format';
import { marksMissingNumber } from './cells';
import type { Example, Gatherer } from './gatherer';
import { type Notes, quote } from './notes';
import { asThousands, Shape } from './numbers';
import type { ReadOptions } from './table';

export type Mark = '.' | ',';

/** What a column needs to know of its file. */
export interface Source {
  options: ReadOptions;
  notes: Notes;
  /** What the file's rows are called in a message. */
  place: 'Line' | 'Row' | 'Record' | 'Item';
  /** Only in text files. */
  delimiter?: string;
  /** Of the data. A word soon after it may be the true header. */
  firstLine?: number;
}

/** The mark that most of the unambiguous numbers show. */
export function markShownBy({ counts }: Gatherer): Mark | undefined {
  if (counts[Shape.point] + counts[Shape.comma] === 0) return undefined;
  return counts[Shape.point] >= counts[Shape.comma] ? '.' : ',';
}

/** `others` holds the marks that the columns of the file show. The answer is absent where nothing settles it. */
export function markOf(column: Gatherer, others: ReadonlySet<Mark>, { options, delimiter }: Source): Mark | undefined {
  const own = options.decimal ?? markShownBy(column);
  if (own) return own;
  const [hasPoints, hasCommas] = [column.counts[Shape.pointOrGroup] > 0, column.counts[Shape.commaOrGroup] > 0];
  if (!hasPoints && !hasCommas) return '.';
  // Between commas, a quoted "1,2" may be a list: too little to make thousands of another column.
  if (others.has(',')) return others.has('.') || (delimiter === ',' && hasPoints) ? undefined : ',';
  return others.has('.') || (!hasCommas && delimiter !== ';') ? '.' : undefined;
}

function strayFault(column: Gatherer, name: string, { place, firstLine }: Source): string | undefined {
  const strays = column.words.filter((word) => !marksMissingNumber(word));
  if (strays.length === 0) return undefined;
  const line = column.wordLines[column.words.indexOf(strays[0])];
  const others = strays.length > 1 ? ` Nor is ${listSome(strays.slice(1, 4).map(quote), strays.length - 1)}.` : '';
  const header =
    firstLine && line < firstLine + 20 && /^\p{L}/u.test(strays[0])
      ? ` If this is the header, add read: {skip: ${line - 1}}.`
      : '';
  const spelling = strays[0].length > 40 ? '…' : JSON.stringify(strays[0]);
  return (
    `${place} ${line} has ${quote(strays[0])} in the column ${name}, which is not a number.${others} ` +
    `Correct it, or if it stands for a missing value, add read: {missing: [${spelling}]}.${header}`
  );
}

function faultOf(column: Gatherer, name: string, mark: Mark | undefined, source: Source): string | undefined {
  const { examples, units, firstBare } = column;
  const at = ({ line, text }: Example): string => `${source.place} ${line} has ${quote(text)} in the column ${name}`;
  const unsure = examples[Shape.commaOrGroup] ?? examples[Shape.pointOrGroup];
  if (!mark && unsure) {
    return (
      `${at(unsure)}, which may have decimals or thousands, and the file does not settle which. ` +
      'Name the decimal mark: add read: {decimal: "."} or read: {decimal: ","}.'
    );
  }
  const contrary = examples[mark === ',' ? Shape.point : Shape.comma];
  if (contrary) {
    const reason = source.options.decimal ? 'read: decimal says' : 'its other numbers show';
    return `${at(contrary)}, but ${reason} that the decimal mark is "${mark}". Correct the value, or read: decimal.`;
  }
  const [first, second = units.has('%') ? firstBare : undefined] = units.values();
  return second && `${at(second)}, which also has ${quote(first.text)}. Write all of its numbers in one unit.`;
}

/** Such as -999, where it is the only negative value. */
function missingCodeIn(values: Float64Array): number | undefined {
  let code: number | undefined;
  for (let row = 0; row < values.length; row++)
    if (values[row] < 0 && values[row] !== (code ??= values[row])) return undefined;
  return /^-99+(\.9+)?$/.test(String(code)) ? code : undefined;
}

/** Turns the gathered values into the column's own, in place. Returns its fault. */
export function settleNumbers(
  column: Gatherer,
  name: string,
  mark: Mark | undefined,
  source: Source,
): string | undefined {
  const { values, shapes, counts, length, units } = column;
  const thousands = mark === ',' ? Shape.pointOrGroup : mark && Shape.commaOrGroup;
  const regrouped = thousands ? counts[thousands] : 0;
  if (counts[Shape.word] + regrouped > 0) {
    for (let row = 0; row < length; row++) {
      if (shapes[row] === Shape.word) values[row] = NaN;
      else if (shapes[row] === thousands) values[row] = asThousands(values[row]);
    }
  }
  const note = (sentence: string, count: number): void => {
    if (count > 0) source.notes.list(sentence, `${quote(name)} (${formatCount(count)})`);
  };
  note('Thousands separators were removed in {}.', column.grouped + regrouped);
  note('Numbers in brackets or with a minus behind were read as negative in {}.', column.accounting);
  if (source.delimiter === undefined) note('Numbers stored as text were read as numbers in {}.', column.spelled);
  const code = missingCodeIn(values.subarray(0, length));
  if (code)
    source.notes.list(
      'Kept as a number: {}. If it is a missing value, list it under read: missing.',
      `${code} in ${quote(name)}`,
    );
  if (units.has('%')) source.notes.list('Percentages were divided by 100, so that 12% is 0.12, in {}.', quote(name));
  else if (units.size > 0) source.notes.list('Currency signs were removed in {}.', quote(name));
  return strayFault(column, name, source) ?? faultOf(column, name, mark, source);
}

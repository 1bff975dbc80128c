// Which columns suit a question, the likeliest first, and how the model language writes them.
import { quoteName } from '../../core/language/syntax';
import { formatCount, pluralise } from '../../core/result/format';
import { refuse } from '../../core/result/problem';
import type { ColumnOutline } from '../../core/result/run';
import { choose, type Interview } from './interview';

/** A column of numbers with no more different values than this may be a code for groups. */
const MOST_CODES = 12;
const MOST_SHOWN = 4;
const KINDS = { number: 'numbers', logical: 'true or false', text: 'text' };

const isNamedAsId = (name: string): boolean =>
  /(^|[\s_.-])(id|index|row|rownames?)$|^(#|no\.?|nr\.?)$/i.test(name) || /\p{Ll}(Id|ID)$/u.test(name);

/** Values that occur equally often are outlined in rising order, so those of a counter go up by one. */
function labelsRows({ name, kind, distinct, values }: ColumnOutline, rows = Infinity): boolean {
  const counts = kind === 'number' && values.length > 2 && values.every((value, i) => +value === +values[0] + i);
  return (counts && distinct >= rows) || (isNamedAsId(name) && values.every((value) => !/\d\.\d/.test(value)));
}

/** Sorts by each fault in turn, and otherwise keeps the file's order. */
function likeliestFirst(columns: ColumnOutline[], ...faults: ((column: ColumnOutline) => boolean)[]): ColumnOutline[] {
  const penalty = (column: ColumnOutline): number => faults.reduce((sum, has) => 2 * sum + Number(has(column)), 0);
  return columns.toSorted((a, b) => penalty(a) - penalty(b));
}

/** A column with a fault stays on offer, since choosing it brings the message that says how to mend it. */
export const amountsOf = ({ columns, rows }: Interview): ColumnOutline[] =>
  likeliestFirst(
    columns.filter(({ kind, distinct, fault }) => kind === 'number' && (distinct > 0 || fault)),
    (column) => labelsRows(column, rows),
    ({ fault, distinct }) => fault !== undefined || distinct < 2,
    ({ distinct }) => distinct === 2,
  );

/** Columns with at least two values, some of which repeat. */
export const categoriesOf = ({ columns, rows = Infinity }: Interview): ColumnOutline[] =>
  likeliestFirst(
    columns.filter(
      ({ kind, distinct, missing }) =>
        distinct >= 2 && distinct < rows - missing && (kind !== 'number' || distinct <= MOST_CODES),
    ),
    ({ fault }) => fault !== undefined,
    ({ distinct }) => distinct > MOST_CODES,
    ({ kind }) => kind === 'number',
  );

export const without = (columns: ColumnOutline[], taken: ColumnOutline): ColumnOutline[] =>
  columns.filter((column) => column !== taken);

function summarise(column: ColumnOutline, rows?: number): string {
  const { kind, distinct, missing, values } = column;
  const variety = distinct === Infinity ? 'over 1,000 different values' : pluralise(distinct, 'different value');
  return [
    KINDS[kind],
    kind !== 'logical' && (distinct <= MOST_SHOWN ? values.join(', ') : variety),
    missing > 0 && `${formatCount(missing)} missing`,
    labelsRows(column, rows) && 'looks like an ID',
  ]
    .filter(Boolean)
    .join(' · ');
}

export const chooseColumn = (interview: Interview, question: string, among: ColumnOutline[]): Promise<ColumnOutline> =>
  choose(
    interview,
    question,
    among.map((value) => ({
      label: value.name,
      description: summarise(value, interview.rows),
      detail: value.fault,
      value,
    })),
  );

/** Where the order does not matter, two columns leave nothing to ask. */
export async function choosePair(interview: Interview, among: ColumnOutline[]): Promise<ColumnOutline[]> {
  if (among.length === 2) return among;
  const first = await chooseColumn(interview, 'Choose the first column', among);
  return [first, await chooseColumn(interview, `Choose the column to pair with ${first.name}`, without(among, first))];
}

export function chooseValue(
  interview: Interview,
  question: string,
  { values, distinct, kind }: ColumnOutline,
  taken?: string,
): Promise<string> {
  const offered = (kind === 'logical' ? ['true', 'false'] : values).filter((value) => value !== taken);
  return choose(
    interview,
    distinct > values.length ? `${question} (the ${values.length} commonest are listed)` : question,
    offered.map((value) => ({ label: value, value })),
  );
}

/** A string has no escapes. To pick a value by its position instead would pick another once the file changed. */
function quoteLabel(label: string, column: string): string {
  const mark = ['"', "'"].find((quote) => !label.includes(quote));
  if (mark && !/[\r\n]/.test(label)) return `${mark}${label}${mark}`;
  return refuse(
    `The value ${label} of ${column} holds ${mark ? 'a line break' : 'both kinds of quote'}, which a simulation cannot write. Rename it in the data file.`,
  );
}

/** The test for the rows in which a column has one of its outlined values. */
export function rowsWith({ name, kind }: ColumnOutline, value: string): string {
  const literal = kind === 'text' ? quoteLabel(value, name) : value.replace('Infinity', 'inf');
  return `${quoteName(name)} == ${literal}`;
}

/** A name for an output that hides no column. */
export const unusedName = (name: string, interview: Interview): string =>
  interview.columns.some((column) => column.name === name) ? unusedName(`${name}_`, interview) : name;

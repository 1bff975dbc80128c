// The `data` and `read` keys.
import type { Column, ReadOptions, Table } from '../data/table';
import type { Given } from '../language/types';
import { refuse } from '../result/problem';
import { readNumbers } from './constants';
import type { Entry, Value } from './document';
import { oneOf, optional, placed, PLAIN_NUMBER, readFields, readMap, readText, wholeNumberFrom } from './fields';
import { oneOrMore, reader, type Form } from './forms';

const isMissing = (item: Value): boolean =>
  item.kind === 'text' && !item.isQuoted && /^(|~|null|na|n\/a|\.?nan)$/i.test(item.text);

/** A list is text if it holds a word and no plain number. A word among numbers is then an error at its place. */
function readValues({ key, value }: Entry): Given {
  const items = value.kind === 'list' ? value.items.filter((item) => item.kind === 'text') : [];
  const present = items.filter((item) => !isMissing(item));
  const hasNumber = present.some(({ text, isQuoted }) => !isQuoted && PLAIN_NUMBER.test(text));
  const hasWord = present.some(({ text, isQuoted }) => isQuoted || !/^([-+.\d]|(inf|pi|true|false)$)/i.test(text));
  if (hasNumber || !hasWord) return readNumbers(value, key, new Map(), isMissing);
  const levels = [...new Set(present.map(({ text }) => text.normalize()))].sort();
  const positions = new Map(levels.map((level, i) => [level, i + 1]));
  const values = Float64Array.from(items, (item) =>
    isMissing(item) ? NaN : (positions.get(item.text.normalize()) ?? NaN),
  );
  return { rank: 1, element: { kind: 'text', levels }, rows: values.length, columns: 1, values };
}

function readTable(entries: Entry[]): Table {
  const columns = entries.map((entry): Column => {
    const given = readValues(entry);
    return { ...given, name: entry.key, missing: given.values.filter(Number.isNaN).length };
  });
  const isRectangular = columns.every(({ rank, rows }) => rank === 1 && rows === columns[0].rows);
  return { columns, rows: isRectangular ? columns[0]?.rows : undefined, format: 'written in place', notes: [] };
}

const PATH_OR_COLUMNS: Form = {
  kind: 'either',
  of: [
    { kind: 'path', holds: 'data' },
    { kind: 'map', keys: 'column', of: { kind: 'cells' } },
  ],
};

/** A path, or the table itself. */
export const readDataKey = placed(
  reader(PATH_OR_COLUMNS, (value, key): string | Table =>
    value.kind === 'text'
      ? readText(value, key)
      : readTable(readMap(value, key, '{height: [1.62, 1.75], group: [a, b]}')),
  ),
);

const DELIMITER_NAMES = new Map(
  Object.entries({ tab: '\t', '\\t': '\t', space: ' ', whitespace: ' ', comma: ',', semicolon: ';' }),
);

function readDelimiter(value: Value): string {
  const text = value.kind === 'text' ? (DELIMITER_NAMES.get(value.text) ?? value.text) : '';
  return text.length === 1
    ? text
    : refuse('delimiter must be one character in quotes, such as ";", or tab or space.', value.span);
}

function readSpellings(value: Value): string[] {
  return (value.kind === 'list' ? value.items : [value]).map((item) =>
    item.kind === 'text'
      ? item.text.trim()
      : refuse('missing takes a word or a list of words, such as ["?", -999].', item.span),
  );
}

const readTruth = oneOf('true', 'false');

const READ_FIELDS = {
  sheet: optional('The sheet of a workbook, by name or by number from 1.', readText),
  delimiter: optional(
    'What separates the values.',
    reader(
      { kind: 'either', of: [{ kind: 'choice', choices: ['comma', 'semicolon', 'tab', 'space'] }, { kind: 'text' }] },
      readDelimiter,
    ),
    'detected',
  ),
  decimal: optional('The decimal mark.', oneOf('.', ','), 'detected'),
  encoding: optional('The text encoding, such as windows-1251.', readText, 'detected'),
  skip: optional('How many lines come before the header.', wholeNumberFrom(0), 'detected'),
  header: optional(
    'Whether the first row holds the names.',
    reader(readTruth.form, (value, key) => readTruth(value, key) === 'true'),
    'detected',
  ),
  missing: optional('Further spellings of a missing value.', reader(oneOrMore({ kind: 'text' }), readSpellings)),
};

export const readReadOptions = placed(
  reader({ kind: 'fields', fields: READ_FIELDS }, (value, key): ReadOptions =>
    readFields(READ_FIELDS, readMap(value, key, '{delimiter: ";", decimal: ","}')),
  ),
);

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderOf } from '../../src/core/data/dictionary';
import { NumberReader } from '../../src/core/data/numbers';
import { Refusal } from '../../src/core/result/problem';
import { faultsOf, fixture, read, valuesOf } from './support';

const runs = (numRuns) => ({ seed: 1, numRuns });

test('a number is the double that the language itself reads', () => {
  const digits = (minLength) =>
    fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength: 12, size: 'max' });
  const reader = new NumberReader();
  fc.assert(
    fc.property(digits(1), digits(1), fc.integer({ min: -30, max: 30 }), (whole, fraction, power) => {
      const valueOf = (text) => (reader.read(text), reader.value);
      expect(valueOf(`-${whole}.${fraction}e${power}`)).toBe(Number(`-${whole}.${fraction}e${power}`));
      expect(valueOf(`${whole},${fraction} %`)).toBe(Number(`${whole}.${fraction}e-2`));
      expect(valueOf(`$${BigInt(whole).toLocaleString('en-IN')}.${fraction}`)).toBe(Number(`${whole}.${fraction}`));
    }),
    runs(3000),
  );
});

test('thousands of words sort as Array.sort sorts them', () => {
  const word = fc.string({ unit: fc.constantFrom(...'ab\0é\uffff'), maxLength: 14, size: 'max' });
  for (const prefix of ['', 'a common start ']) {
    const words = fc.sample(word, runs(5000)).map((end) => prefix + end);
    expect(Array.from(orderOf(words), (i) => words[i])).toEqual(words.toSorted());
  }
});

const COLUMNS = {
  number: fc.integer({ min: -9e8, max: 9e8 }).map((cents) => cents / 100),
  count: fc.nat(99),
  label: fc.constantFrom('Åre', 'New York', 'a,b', 'c;d', 'e|f', 'say "hi"', 'two\nlines', "it's", '#1'),
  logical: fc.boolean(),
};
const tables = fc
  .tuple(fc.array(fc.constantFrom(...Object.keys(COLUMNS)), { maxLength: 4 }), fc.integer({ min: 3, max: 12 }))
  .chain(([kinds, rows]) => {
    const cells = (arbitrary) => fc.array(arbitrary, { minLength: rows, maxLength: rows });
    const gappy = (kind) =>
      cells(fc.option(COLUMNS[kind], { freq: 8 })).filter((values) => values.some((value) => value !== null));
    return fc.tuple(...kinds.map(gappy), cells(COLUMNS.number));
  })
  .map((columns) =>
    Object.fromEntries(columns.map((values, i) => [['größe', 'n', 'mass (g)', 'a, b', 'y'][i], values])),
  );

const dialects = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t', '|', ' '),
  locale: fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE'),
  useGrouping: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  quotesAll: fc.boolean(),
  missing: fc.constantFrom('', 'NA', '#N/A'),
  above: fc.constantFrom([], ['# made by a script, today'], ['Survey', '']),
  below: fc.constantFrom([], [''], ['', 'Source: the field, 2024']),
  encode: fc.constantFrom(
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => Buffer.from(text, 'utf16le').swap16(),
  ),
});

function write(table, { delimiter, locale, useGrouping, lineEnd, quotesAll, missing, above, below, encode }) {
  const field = (value) => {
    const text =
      typeof value === 'number'
        ? value.toLocaleString(locale, { useGrouping, minimumFractionDigits: 2 })
        : String(value ?? missing);
    const isQuoted = quotesAll || /["\n]/.test(text) || text.includes(delimiter) || (text === '' && delimiter === ' ');
    return isQuoted ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const columns = Object.values(table);
  const rows = [Object.keys(table), ...columns[0].map((_, row) => columns.map((values) => values[row]))];
  return encode([...above, ...rows.map((row) => row.map(field).join(delimiter)), ...below].join(lineEnd));
}

test('a table reads back the same from any dialect', () =>
  fc.assert(
    fc.asyncProperty(tables, dialects, async (table, dialect) => {
      const result = await read(write(table, dialect));
      expect([valuesOf(result), faultsOf(result)]).toEqual([table, []]);
    }),
    runs(400),
  ));

test.for([
  ['CSV', Buffer.from('Title\n"",g,x\n1,"a ""b""",1.5\n2,ö,NA\n3,c,"1,200"\nTotal,,3\n')],
  ['aligned text', Buffer.from('# x y\n1  2,5\n3  4\n')],
  ['JSON', Buffer.from('{"N": 2, "x": [1, NaN], "m": [[1, 2], [3, 4]], "g": {"0": "a"}}')],
  ['JSON Lines', Buffer.from('{"x": 1, "g": {"a": "b"}}\n{"x": null}\n{"x": [2]}\n')],
  ['a workbook', fixture('survey.xlsx')],
  ['Parquet', fixture('types.parquet')],
])('damage to %s gives a sound table or a refusal', ([, original]) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\n",;#[]{} ')));
  const changes = fc.array(fc.tuple(fc.nat(original.length - 1), byte), { maxLength: 4 });
  return fc.assert(
    fc.asyncProperty(fc.noBias(changes), fc.option(fc.nat(original.length), { freq: 2 }), async (edits, end) => {
      const bytes = Uint8Array.from(original);
      for (const [at, value] of edits) bytes[at] = value;
      const table = await read(bytes.subarray(0, end ?? undefined)).catch((error) => {
        if (!(error instanceof Refusal)) throw error;
      });
      for (const { values, rows, columns } of table?.columns ?? [])
        expect([values.length, rows]).toEqual([rows * columns, table.rows ?? rows]);
    }),
    runs(200),
  );
});

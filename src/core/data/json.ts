// The shapes that data takes in JSON: records, rows, pandas' tables, and Stan's named arrays.
import { refuse } from '../result/problem';
import type { Cell } from './cells';
import { gather, settle, settleTable } from './columns';
import type { Gatherer } from './gatherer';
import { readGrid } from './grid';
import { isJsonLines, isObject, type Json, type JsonObject, parseJson, parseLines } from './json-syntax';
import { LARGEST, refuseIfOver, refuseIfTooMany } from './limits';
import { type Notes, quote } from './notes';
import type { Source } from './numeric';
import { readerOf } from './rows';
import { countBreaks } from './scanner';
import type { Column, ReadOptions, Table } from './table';

type Scalar = Exclude<Json, Json[] | JsonObject>;
type Read = Pick<Table, 'columns' | 'rows'>;

const DEEPEST = 5;

const isScalar = (value: Json): value is Scalar => value === null || typeof value !== 'object';
const cellOf = (value: Scalar): Cell => (typeof value === 'boolean' ? String(value) : (value ?? ''));
const asTable = ({ columns }: { columns: Column[] }): Read => ({ columns, rows: columns[0].rows });
const numbered = (items: Json[]): [Json, number][] => items.map((item, i) => [item, i + 1]);
/** The parser has put a space before each key that is a whole number. */
const areCounts = (keys: string[]): boolean => keys.every((key) => /^ \d+$/.test(key));
const isRecords = (value: Json): value is JsonObject[] =>
  Array.isArray(value) && value.length > 0 && value.every(isObject);

/** An object inside a record gives columns such as size.height. */
async function readRecords(records: () => Iterable<[Json, number]>, most: number, source: Source): Promise<Read> {
  const nested = new Set<string>();
  const gathered = await gather(source.options, (newColumn) => {
    const columns = new Map<string, Gatherer>();
    let rows = 0;
    const padded = (column: Gatherer): Gatherer => {
      while (column.length < rows) column.add('', 0);
      return column;
    };
    const add = (record: JsonObject, prefix: string, line: number, depth: number): void => {
      for (const key of Object.keys(record)) {
        const [name, value] = [prefix + key.trim().normalize(), record[key]];
        if (isObject(value) && depth < DEEPEST) add(value, `${name}.`, line, depth + 1);
        else if (!isScalar(value)) nested.add(name);
        else {
          const column = columns.get(name) ?? newColumn(name, most);
          if (column.length > rows) refuse(`${source.place} ${line} has the key ${quote(name)} twice. Rename one.`);
          columns.set(name, column);
          padded(column).add(cellOf(value), line);
        }
      }
    };
    for (const [record, line] of records()) {
      if (record !== null && !isObject(record))
        refuse(
          `${source.place} ${line} is ${Array.isArray(record) ? 'a list' : quote(String(record))}, not a record such as {"x": 1}. Remove it.`,
        );
      add(record ?? {}, '', line, 1);
      rows++;
    }
    columns.forEach(padded);
  });
  for (const name of nested) source.notes.list('Left out for holding lists: {}.', quote(name));
  return asTable(
    settleTable(
      gathered.filter(({ name }) => !nested.has(name)),
      source,
    ),
  );
}

async function readRows(rows: Json[][], source: Source): Promise<Read> {
  const cells = rows.map((row, i) =>
    row.map((value) =>
      isScalar(value)
        ? value === null
          ? NaN
          : cellOf(value)
        : refuse(`Row ${i + 1} holds a list or an object. Give each row only numbers and text.`),
    ),
  );
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  refuseIfTooMany(rows.length, width);
  rows.forEach(({ length }, i) => {
    if (length < width) source.notes.list('Short rows were filled out with missing values: row {}.', `${i + 1}`);
  });
  return asTable(
    await readGrid(() => readerOf(cells, width, source.options.skip), rows.length, { ...source, place: 'Row' }),
  );
}

function shapeOf(value: Json): (Pick<Column, 'rank' | 'rows' | 'columns'> & { items: Scalar[] }) | undefined {
  if (isScalar(value)) return { rank: 0, rows: 1, columns: 1, items: [value] };
  if (!Array.isArray(value)) return undefined;
  if (value.every(isScalar)) return { rank: 1, rows: value.length, columns: 1, items: value };
  const columns = Array.isArray(value[0]) ? value[0].length : 0;
  const isRow = (row: Json): row is Scalar[] => Array.isArray(row) && row.length === columns && row.every(isScalar);
  return value.every(isRow) ? { rank: 2, rows: value.length, columns, items: value.flat() } : undefined;
}

/** Numbers, vectors and matrices by name. Vectors alone, of one length, are a table. */
async function readArrays(object: JsonObject, source: Source): Promise<Read> {
  const arrays = Object.entries(object).flatMap(([name, value]) => {
    const shape = shapeOf(value);
    if (!shape) source.notes.list('Left out, being neither a number, a vector nor a matrix: {}.', quote(name));
    return shape ? [{ name, ...shape }] : [];
  });
  if (arrays.length === 0)
    refuse('The JSON holds no data. Give a list of records, or an object of numbers and arrays.');
  const gathered = await gather(source.options, (newColumn) => {
    for (const { name, items } of arrays) {
      const column = newColumn(name, items.length);
      items.forEach((item, i) => column.add(cellOf(item), i + 1));
    }
  });
  const byItem: Source = { ...source, place: 'Item' };
  if (arrays.every(({ rank, rows }) => rank === 1 && rows === arrays[0].rows))
    return asTable(settleTable(gathered, byItem));
  const settled = settle(
    gathered,
    arrays.map(({ name }) => name),
    byItem,
  ).columns;
  return { columns: arrays.map(({ rank, rows, columns }, i) => ({ ...settled[i], rank, rows, columns })) };
}

/** pandas writes {column: {index: value}}, or on request {index: {column: value}}. */
function readFrame(frame: [string, JsonObject][], source: Source): Promise<Read> {
  const inner = [...new Set(frame.flatMap(([, values]) => Object.keys(values)))];
  if (areCounts(frame.map(([key]) => key)) && !areCounts(inner))
    return readList(
      frame.map(([key, record]) => ({ '': key, ...record })),
      source,
    );
  if (!areCounts(inner))
    source.notes.add('The outer keys were taken as columns and the inner ones as rows, as pandas writes them.');
  refuseIfTooMany(inner.length, frame.length);
  const index = inner.map((key) => (/^ \d{1,15}$/.test(key) ? Number(key) : key));
  const columns = frame.map(([name, values]) => [
    name,
    inner.map((key) => (Object.hasOwn(values, key) ? values[key] : null)),
  ]);
  return readArrays(Object.fromEntries([['', index], ...columns]), source);
}

function readList(items: Json[], source: Source): Promise<Read> {
  if (items.some(isObject)) return readRecords(() => numbered(items), items.length, source);
  if (items.every(isScalar)) return readArrays({ column1: items }, source);
  return readRows(
    items.map((item) => (Array.isArray(item) ? item : [item])),
    source,
  );
}

function readObject(object: JsonObject, source: Source): Promise<Read> {
  const entries = Object.entries(object);
  const isSeries = entries.length > 0 && areCounts(Object.keys(object)) && Object.values(object).every(isScalar);
  if (isSeries) return readFrame([['column1', object]], source);
  const { columns, data } = object;
  const isSplit =
    Array.isArray(columns) &&
    Array.isArray(data) &&
    data.every((row) => Array.isArray(row) && row.length === columns.length);
  if (isSplit)
    return readList([columns, ...data], { ...source, options: { ...source.options, skip: 0, header: true } });
  const lists = entries.filter(([, value]) => isRecords(value));
  if (lists.length > 1)
    refuse(
      `The JSON holds several tables, such as ${quote(lists[0][0])} and ${quote(lists[1][0])}. Save the one that you need by itself.`,
    );
  const [name, records] = lists[0] ?? [];
  if (isRecords(records)) {
    if (entries.length > 1)
      source.notes.add(`The records under ${quote(name)} were read, and the other keys left out.`);
    return readList(records, source);
  }
  const frame = entries.filter((entry): entry is [string, JsonObject] => isObject(entry[1]));
  if (frame.length < Math.max(entries.length, 1)) return readArrays(object, source);
  const isWrapper = frame.length === 1 && !Object.values(frame[0][1]).every(isScalar);
  return isWrapper && !Object.values(frame[0][1]).some(isObject)
    ? readObject(frame[0][1], source)
    : readFrame(frame, source);
}

export async function readJson(text: string, options: ReadOptions, notes: Notes): Promise<Omit<Table, 'notes'>> {
  if (isJsonLines(text)) {
    const source: Source = { options, notes, place: 'Line' };
    const lines = countBreaks(text) + (text.endsWith('\n') ? 0 : 1);
    if (isObject(parseLines(text).next().value[0]))
      return { ...(await readRecords(() => parseLines(text), lines, source)), format: 'JSON Lines' };
    refuseIfOver(LARGEST.json, text.length, 'The JSON has');
    return {
      ...(await readList(
        Array.from(parseLines(text), ([row]) => row),
        source,
      )),
      format: 'JSON Lines',
    };
  }
  const value = parseJson(text);
  const source: Source = { options, notes, place: 'Record' };
  const read = isObject(value) ? readObject(value, source) : readList(Array.isArray(value) ? value : [value], source);
  return { ...(await read), format: 'JSON' };
}

// Parquet, through hyparquet, a column of a row group at a time.
import {
  type Compressors,
  type FileMetaData,
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type SchemaElement,
} from 'hyparquet/src/index.js';
import { refuse, Refusal } from '../result/problem';
import { type Cell, formatInstant, formatTime } from './cells';
import { gather, type NewColumn, settleTable } from './columns';
import { LARGEST_UNPACKED, refuseIfOver, refuseIfTooMany } from './limits';
import { type Notes, quote } from './notes';
import type { ReadOptions, Table } from './table';

const UNITS_IN_A_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

function isPlain({ type, converted_type, logical_type, repetition_type }: SchemaElement): boolean {
  const meaning = logical_type?.type ?? converted_type;
  if (type === undefined || repetition_type === 'REPEATED') return false;
  return (
    !/^(JSON|BSON|INTERVAL|GEO.*)$/.test(meaning ?? '') && (meaning !== undefined || type !== 'FIXED_LEN_BYTE_ARRAY')
  );
}

function cellReaderFor({ logical_type, converted_type }: SchemaElement): (value: unknown) => Cell {
  const unit =
    logical_type?.type === 'TIME'
      ? logical_type.unit
      : converted_type === 'TIME_MILLIS'
        ? 'MILLIS'
        : converted_type === 'TIME_MICROS'
          ? 'MICROS'
          : undefined;
  return (value) => {
    if (value === null || value === undefined) return '';
    if (unit) return formatTime(Number(value) / UNITS_IN_A_MILLISECOND[unit]);
    if (typeof value === 'number' || typeof value === 'string') return value;
    if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return Number(value);
    return value instanceof Date ? formatInstant(value.getTime()) : String(value);
  };
}

/** Snappy, the usual codec, is built in. */
async function compressorsFor({ row_groups }: FileMetaData): Promise<Compressors | undefined> {
  const codecs = row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data?.codec));
  if (codecs.every((codec) => codec === 'SNAPPY' || codec === 'UNCOMPRESSED')) return undefined;
  return (await import('hyparquet-compressors')).compressors;
}

async function readColumns(
  file: ArrayBuffer,
  metadata: FileMetaData,
  elements: SchemaElement[],
  newColumn: NewColumn,
): Promise<void> {
  const compressors = await compressorsFor(metadata);
  for (const element of elements) {
    const column = newColumn(element.name, Number(metadata.num_rows));
    const cellOf = cellReaderFor(element);
    for (const group of metadata.row_groups) {
      const chunks: ArrayLike<unknown>[] = [];
      const end = column.length + Number(group.num_rows);
      const part = { ...metadata, num_rows: group.num_rows, row_groups: [group] };
      await parquetRead({
        file,
        metadata: part,
        compressors,
        columns: [element.name],
        onChunk: ({ columnData }) => chunks.push(columnData),
      });
      if (chunks.reduce((sum, { length }) => sum + length, column.length) !== end)
        throw new Error('values are lacking');
      for (const chunk of chunks)
        for (let i = 0; i < chunk.length; i++) column.add(cellOf(chunk[i]), column.length + 1);
    }
    if (column.length !== column.values.length) throw new Error('rows are lacking');
  }
}

export async function readParquet(
  bytes: Uint8Array,
  options: ReadOptions,
  notes: Notes,
): Promise<Omit<Table, 'notes'>> {
  const isWhole = bytes.buffer instanceof ArrayBuffer && bytes.byteLength === bytes.buffer.byteLength;
  const file = (isWhole ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer;
  const readAll = async (newColumn: NewColumn, isRepeat: boolean): Promise<void> => {
    const metadata = parquetMetadata(file);
    const all = parquetSchema(metadata).children.map(({ element }) => element);
    const elements = all.filter(isPlain);
    for (const element of isRepeat ? [] : all)
      if (!isPlain(element)) notes.list('Left out for being nested or binary: {}.', quote(element.name));
    if (elements.length === 0) refuse('Every column is nested or binary. Save the table with plain columns.');
    // The library scales a decimal only where it has the older of the two annotations.
    for (const element of elements) {
      if (element.logical_type?.type === 'DECIMAL')
        Object.assign(element, { converted_type: 'DECIMAL', scale: element.logical_type.scale });
      if (element.logical_type?.type === 'DATE') element.converted_type = 'DATE';
    }
    refuseIfTooMany(Number(metadata.num_rows), elements.length);
    const sizes = metadata.row_groups.flatMap(({ columns }) =>
      columns.map(({ meta_data }) => Number(meta_data?.total_uncompressed_size ?? 0)),
    );
    refuseIfOver(
      LARGEST_UNPACKED.parquet,
      sizes.reduce((a, b) => a + b, 0),
      'The file unpacks to',
    );
    await readColumns(file, metadata, elements, newColumn);
  };
  const gathered = await gather(options, readAll).catch((error) => {
    if (error instanceof Refusal) throw error;
    return refuse(
      `This Parquet file is damaged, encrypted or of a rare kind: ${quote(String(error?.message))}. Write it again, or save it as CSV.`,
    );
  });
  const { columns } = settleTable(gathered, { options, notes, place: 'Row' });
  return { columns, rows: columns[0].rows, format: 'Parquet' };
}

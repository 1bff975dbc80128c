// Bytes → table.
import { refuse } from '../result/problem';
import { decodeText } from './decode';
import type { Column, ReadOptions, Table } from './table';

export function refuseIfTooLarge(size: number, fileName: string): void {
  if (size > 5e8) refuse(`${fileName} is too large.`);
}

function columnOf(name: string, cells: string[]): Column {
  const isMissing = (cell: string): boolean => /^(|NA|N\/A|NaN|null)$/.test(cell);
  const words = cells.filter((cell) => !isMissing(cell) && Number.isNaN(Number(cell)));
  const missing = cells.filter(isMissing).length;
  const common = { name, rank: 1 as const, rows: cells.length, columns: 1, missing };
  if (2 * words.length > cells.length - missing) {
    const levels = [...new Set(cells.filter((cell) => !isMissing(cell)))].sort();
    const positions = new Map(levels.map((level, i) => [level, i + 1]));
    const values = Float64Array.from(cells, (cell) => positions.get(cell) ?? NaN);
    return { ...common, element: { kind: 'text', levels }, values };
  }
  const values = Float64Array.from(cells, (cell) => (isMissing(cell) ? NaN : Number(cell)));
  const fault =
    words.length > 0 ? `Line ${cells.indexOf(words[0]) + 2}: "${words[0]}" in ${name} is not a number.` : undefined;
  return { ...common, element: { kind: 'number' }, values, fault };
}

export async function readTable(bytes: Uint8Array, fileName: string, options: ReadOptions): Promise<Table> {
  const text = decodeText(bytes);
  if (/\.json$/i.test(fileName)) {
    const records: Record<string, unknown>[] = JSON.parse(text);
    const names = [...new Set(records.flatMap(Object.keys))];
    const columns = names.map((name) =>
      columnOf(
        name,
        records.map((record) => String(record[name] ?? '')),
      ),
    );
    return { columns, rows: records.length, format: 'JSON', notes: [] };
  }
  const { default: papa } = await import('papaparse');
  const [names, ...rows] = papa.parse<string[]>(text, { delimiter: options.delimiter, skipEmptyLines: true }).data;
  const columns = names.map((name, i) =>
    columnOf(
      name,
      rows.map((row) => (row[i] ?? '').trim()),
    ),
  );
  return { columns, rows: rows.length, format: 'CSV', notes: [] };
}

// Data files on the disk.
import fs from 'node:fs/promises';
import path from 'node:path';
import { factsOf, type ColumnFacts, type DataFile } from '../core/assist/columns';
import type { ReadOptions, Table, TableLoader } from '../core/data/table';
import { refuse } from '../core/result/problem';
import type { Inspection, SimulationSource } from '../core/result/run';
import { refuseUnreadable } from './files';
import { checkWritten, type Reach, refuseIfOutside } from './paths';
import { problemsOf } from './problems';

/** The last table that was read. Checking as the user types, and each run, would otherwise read it again. */
let last: { key: string; table: Promise<Table> } | undefined;

async function loadTable(file: string, options: ReadOptions): Promise<Table> {
  const { readTable, refuseIfTooLarge } = await import('../core/data/read');
  const stats = await fs.stat(file).catch(refuseUnreadable);
  if (!stats.isFile()) refuse('This is a folder or a device. Name a data file.');
  refuseIfTooLarge(stats.size, file);
  const key = JSON.stringify([file, options, stats.size, stats.mtimeMs, stats.ctimeMs]);
  if (last?.key !== key) {
    last = {
      key,
      table: fs.readFile(file).then((bytes) => readTable(bytes, path.basename(file), options), refuseUnreadable),
    };
  }
  return last.table;
}

/** `onOpen` hears of each file that is read. */
export function tableLoaderFor(reach: Reach, onOpen?: (file: string) => void): TableLoader {
  return async (written, options) => {
    const { dataCopy } = reach;
    if (dataCopy instanceof Uint8Array)
      return (await import('../core/data/read')).readTable(dataCopy, path.win32.basename(written), options);
    const file = dataCopy ?? path.resolve(reach.folder ?? '', checkWritten(written, reach));
    await refuseIfOutside(file, reach);
    onOpen?.(file);
    return loadTable(file, options);
  };
}

export const listColumns = (source: SimulationSource, file: DataFile): Promise<ColumnFacts[] | undefined> =>
  tableLoaderFor(source)(file.path, file.read).then(
    ({ columns }) => columns.map((column) => factsOf(column, source.text)),
    () => undefined,
  );

export async function inspectFile(file: string): Promise<Inspection> {
  try {
    const [table, { outlineColumn }] = await Promise.all([loadTable(file, {}), import('../core/data/outline')]);
    return { rows: table.rows, columns: table.columns.filter(({ rank }) => rank === 1).map(outlineColumn) };
  } catch (error) {
    return { problems: problemsOf(error) };
  }
}

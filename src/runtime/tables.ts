// Data files on the disk.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { ReadOptions, Table, TableLoader } from '../core/data/table';
import { refuse } from '../core/result/problem';
import type { Inspection, SimulationSource } from '../core/result/run';
import { refuseUnreadable } from './files';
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

/** Links are followed first, so that none can lead out. */
async function isInside(file: string, root: string): Promise<boolean> {
  const relative = path.relative(await fs.realpath(root), await fs.realpath(file).catch(() => file));
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

export function tableLoaderFor({ folder, dataRoots }: Pick<SimulationSource, 'folder' | 'dataRoots'>): TableLoader {
  return async (written, options) => {
    if (/^[a-z][a-z\d+]+:\/\//i.test(written))
      refuse('Aleator does not use the network. Download the file, and give its path.');
    if (!folder && !path.isAbsolute(written))
      refuse('This simulation has no folder for the path to start from. Save it first.');
    // A file written on Windows must work elsewhere.
    const file = path.resolve(folder ?? '', written.replaceAll('\\', '/'));
    if (dataRoots && !(await Promise.all(dataRoots.map((root) => isInside(file, root)))).includes(true)) {
      refuse('The file is outside this workspace, which is not trusted. Move it inside, or trust the workspace.');
    }
    return loadTable(file, options);
  };
}

export async function inspectFile(file: string): Promise<Inspection> {
  try {
    const [table, { outlineColumn }] = await Promise.all([loadTable(file, {}), import('../core/data/outline')]);
    return { rows: table.rows, columns: table.columns.filter(({ rank }) => rank === 1).map(outlineColumn) };
  } catch (error) {
    return { problems: problemsOf(error) };
  }
}

// The rules for every path that a simulation names.
import fs from 'node:fs/promises';
import path from 'node:path';
import { refuse } from '../core/result/problem';
import type { SimulationSource } from '../core/result/run';

export type Reach = Pick<SimulationSource, 'folder' | 'dataRoots' | 'dataCopy'>;

/** Gives it with forward slashes, since a file written on Windows must work elsewhere. */
export function checkWritten(written: string, { folder }: Reach): string {
  if (/^[a-z][a-z\d+]+:\/\//i.test(written))
    refuse('Aleator does not use the network. Download the file, and give its path.');
  if (!folder && !path.isAbsolute(written))
    refuse('This simulation has no folder for the path to start from. Save it first.');
  return written.replaceAll('\\', '/');
}

/** Links are followed first, so that none can lead out. */
async function isInside(file: string, root: string): Promise<boolean> {
  const relative = path.relative(await fs.realpath(root), await fs.realpath(file).catch(() => file));
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

export async function refuseIfOutside(file: string, { dataRoots }: Reach): Promise<void> {
  if (dataRoots && !(await Promise.all(dataRoots.map((root) => isInside(file, root)))).includes(true))
    refuse('The file is outside this workspace, which is not trusted. Move it inside, or trust the workspace.');
}

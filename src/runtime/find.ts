// Paths and globs → files on the disk.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { FileFinder, FoundFile } from '../core/data/draws/draws';
import { LARGEST, refuseIfOver } from '../core/data/limits';
import { refuse } from '../core/result/problem';
import { refuseUnreadable } from './files';
import { checkWritten, type Reach, refuseIfOutside } from './paths';
import { hasWildcard, matcherOf } from './wildcards';

/** Checking as the user types must not walk a whole disk. */
const MOST_FOLDERS = 2000;
const MOST_FILES = 1000;

const statOf = (file: string) => fs.stat(file).catch(() => undefined);
const joined = (folder: string, name: string): string =>
  folder === '' ? name : `${folder.replace(/\/$/, '')}/${name}`;

async function readBytes(file: string, most = Infinity): Promise<Uint8Array> {
  const handle = await fs.open(file);
  try {
    const { size } = await handle.stat();
    if (most < size) {
      const { buffer, bytesRead } = await handle.read(new Uint8Array(most), 0, most, 0);
      return buffer.subarray(0, bytesRead);
    }
    refuseIfOver(LARGEST.text, size, 'The file has');
    return await handle.readFile();
  } finally {
    await handle.close();
  }
}

/** `name` is relative to the reach's folder, or absolute. `onOpen` hears of it and of each neighbour that is opened. */
export async function openFile(name: string, reach: Reach, onOpen?: (file: string) => void): Promise<FoundFile> {
  const file = path.resolve(reach.folder ?? '', name);
  await refuseIfOutside(file, reach);
  const stats = await fs.stat(file).catch(refuseUnreadable);
  if (stats.isDirectory()) refuse(`This is a folder. Name the files in it, as in ${joined(name, '*.csv')}.`);
  if (!stats.isFile()) refuse('This is a pipe or a device. Name a file.');
  onOpen?.(file);
  return {
    name,
    id: await fs.realpath(file).catch(() => file),
    read: (most) => readBytes(file, most).catch(refuseUnreadable),
    listNeighbours: () => fs.readdir(path.dirname(file)).catch(() => []),
    neighbour: (other) => openFile(name.slice(0, name.lastIndexOf('/') + 1) + other, reach, onOpen),
  };
}

/** A name that exists is taken as it stands, whatever brackets it holds. */
async function expand(pattern: string, reach: Reach): Promise<string[]> {
  const resolve = (name: string): string => path.resolve(reach.folder ?? '', name);
  let folders = 0;
  const walk = async (from: string, [segment, ...rest]: string[]): Promise<string[]> => {
    if (segment === undefined) return (await statOf(resolve(from)))?.isFile() ? [from] : [];
    if (!hasWildcard(segment) || (await statOf(resolve(joined(from, segment)))))
      return walk(joined(from, segment), rest);
    if (++folders > MOST_FOLDERS) refuse('This pattern leads through too many folders. Start it nearer to the files.');
    await refuseIfOutside(resolve(from), reach);
    const entries = await fs.readdir(resolve(from), { withFileTypes: true }).catch(() => []);
    const isDeep = segment === '**' && rest.length > 0;
    const matches = matcherOf(segment);
    const found = isDeep ? await walk(from, rest) : [];
    for (const entry of entries.filter((entry) => matches(entry.name) && (!isDeep || entry.isDirectory())))
      found.push(...(await walk(joined(from, entry.name), isDeep ? [segment, ...rest] : rest)));
    return found;
  };
  const { root } = path.parse(pattern);
  return walk(root, pattern.slice(root.length).split('/').filter(Boolean));
}

export function finderFor(reach: Reach, onOpen?: (file: string) => void): FileFinder {
  return async (written) => {
    const pattern = checkWritten(written, reach);
    // Outside Windows, a backslash can be part of a name.
    const isLiteral =
      path.sep === '/' && written !== pattern && (await statOf(path.resolve(reach.folder ?? '', written)));
    const names = isLiteral ? [written] : hasWildcard(pattern) ? await expand(pattern, reach) : [pattern];
    if (names.length === 0) refuse('No file matches. Check the path and the pattern.');
    if (names.length > MOST_FILES) refuse(`Over ${MOST_FILES} files match. Name only the chains of one run.`);
    return Promise.all(names.map((name) => openFile(name, reach, onOpen)));
  };
}

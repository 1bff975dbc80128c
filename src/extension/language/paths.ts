// The files that a simulation names, or could.
import fs from 'node:fs/promises';
import path from 'node:path';
import { checkWritten, refuseIfOutside, type Reach } from '../../runtime/paths';
import { DATA_NAME, DRAWS_NAME } from '../data/formats';

const MOST_LISTED = 500;
const MOST_SEEN = 20_000;
/** A header is near the top. */
const HEAD_BYTES = 65_536;

/** Nothing for a path that the simulation may not read. */
export async function resolvePath(written: string, reach: Reach): Promise<string | undefined> {
  try {
    const file = await fs.realpath(path.resolve(reach.folder ?? '', checkWritten(written, reach)));
    await refuseIfOutside(file, reach);
    return file;
  } catch {
    return undefined;
  }
}

export interface Listed {
  name: string;
  isFolder: boolean;
}

/** The folders in a folder, and the files that could hold what is wanted. */
export async function listFolder(written: string, holds: 'data' | 'draws', reach: Reach): Promise<Listed[]> {
  const folder = await resolvePath(written || '.', reach);
  const entries = folder && (await fs.opendir(folder, { bufferSize: 256 }).catch(() => undefined));
  const listed: Listed[] = [];
  let seen = 0;
  for await (const entry of entries || []) {
    const { name } = entry;
    const isFolder = entry.isDirectory();
    if (!name.startsWith('.') && (isFolder || (holds === 'data' ? DATA_NAME : DRAWS_NAME).test(name)))
      listed.push({ name, isFolder });
    if (listed.length >= MOST_LISTED || ++seen >= MOST_SEEN) break;
  }
  return listed.sort((a, b) => Number(a.isFolder) - Number(b.isFolder) || (a.name < b.name ? -1 : 1));
}

/** Where a column's name first stands as a whole cell or key, counting from 0. */
export async function findHeading(
  file: string,
  name: string,
): Promise<{ line: number; character: number } | undefined> {
  const handle = await fs.open(file);
  const { buffer, bytesRead } = await handle
    .read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0)
    .finally(() => handle.close());
  const head = buffer.toString('utf8', 0, bytesRead).replace(/^\uFEFF/, '');
  const escaped = name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const within = (edge: string): RegExpExecArray | null =>
    new RegExp(`(?<=^|${edge})${escaped}(?=$|${edge})`, 'm').exec(head);
  const match = within('[,;|\\t"]') ?? within('[,;|\\s"\']');
  if (!match) return undefined;
  const lines = head.slice(0, match.index).split(/\r\n?|\n/);
  return { line: lines.length - 1, character: lines[lines.length - 1].length };
}

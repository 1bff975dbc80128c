// Many named pieces in one file, of which only those that are wanted are read. A first line, which is a comment to
// JavaScript, gives where each lies among the bytes that follow.
import fs from 'node:fs';

const LONGEST_INDEX = 16_384;

export interface ChunkFile {
  names: string[];
  read(name: string): Buffer | undefined;
}

export function joinChunks(chunks: [name: string, bytes: Uint8Array][]): Buffer {
  let end = 0;
  const index = chunks.map(([name, { length }]) => [name, [end, (end += length)]]);
  const line = Buffer.from(`//${JSON.stringify(Object.fromEntries(index))}\n`);
  if (line.length > LONGEST_INDEX) throw new Error('There are too many chunks for their index');
  return Buffer.concat([line, ...chunks.map(([, bytes]) => bytes)]);
}

/** The file stays open, so a rebuild or an update cannot change it under a running program. */
export function openChunks(file: string): ChunkFile {
  const descriptor = fs.openSync(file, 'r');
  const readAt = (start: number, end: number): Buffer => {
    const bytes = Buffer.allocUnsafe(end - start);
    return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, bytes.length, start));
  };
  const head = readAt(0, LONGEST_INDEX);
  const first = head.indexOf('\n') + 1;
  const index: Record<string, [number, number] | undefined> = JSON.parse(head.toString('latin1', 2, first));
  return {
    names: Object.keys(index),
    read: (name) => index[name] && readAt(first + index[name][0], first + index[name][1]),
  };
}

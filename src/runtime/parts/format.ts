// The bytes of a part, as docs/clusters.md gives them: a line of JSON, a deflated body, and a SHA-256 of both. Every
// later release must read this format, and must begin its own with {"format":N,"kind":.
import fs from 'node:fs/promises';
import { deflateSync, inflateSync } from 'node:zlib';
import type { TaskRecord } from '../../core/methods/shares';
import { formatCount } from '../../core/result/format';
import { refuse } from '../../core/result/problem';
import type { Overrides, SimulationSource } from '../../core/result/run';
import { refuseUnreadable } from '../files';
import { listOf, number, oneOf, record, text, whole } from '../shapes/shape';
import { overridesShape } from '../shapes/snapshot';
import { parseLeniently, refuseIfNewer } from '../versioned';
import { decodePlain, encodePlain } from './encoding';
import { hashOf, identityShape, type Identity } from './identity';

const PART_FORMAT = 1;
const OPENING = /^\{"format":\d+,"kind":"aleator-/;
const HEAD_BYTES = 2048;
const CHECKSUM_BYTES = 32;
const MOST_BYTES = 2e9;

export interface Head {
  kind: 'aleator-part' | 'aleator-checkpoint';
  release: string;
  identity: Identity;
  /** The pieces of a checkpoint are all shard 1 of 1. */
  shard: number;
  shards: number;
  /** Of the whole run. */
  tasks: number;
}

export interface Body {
  records: TaskRecord[];
  ms: number;
  /** Only in the first shard: what it takes to merge. Small data comes along. */
  origin?: {
    source: Pick<SimulationSource, 'name' | 'text' | 'folder'>;
    overrides: Overrides;
    dataFile?: string;
    data?: Uint8Array;
  };
}

export type Part = Head & Body;

const headShape = record({
  format: oneOf(PART_FORMAT),
  kind: oneOf('aleator-part', 'aleator-checkpoint'),
  bytes: whole,
  release: text,
  identity: identityShape,
  shard: whole,
  shards: whole,
  tasks: whole,
});

const bodyShape = record(
  { records: listOf(record({ task: whole, parts: Array.isArray })), ms: number },
  {
    origin: record(
      { source: record({ name: text, text }, { folder: text }), overrides: overridesShape },
      { dataFile: text, data: (value) => value instanceof Uint8Array },
    ),
  },
);

const checksumOf = (...pieces: Uint8Array[]): Buffer => Buffer.from(hashOf(...pieces), 'hex');

export function encodePart({ kind, release, identity, shard, shards, tasks }: Head, body: Body): Buffer {
  const zipped = deflateSync(encodePlain(body), { level: 1 });
  const line = Buffer.from(
    `${JSON.stringify({ format: PART_FORMAT, kind, bytes: zipped.length, release, identity, shard, shards, tasks })}\n`,
  );
  return Buffer.concat([line, zipped, checksumOf(line, zipped)]);
}

const AGAIN = 'Run that shard again.';

/** From the first bytes of a file that has `size` in all. */
function decodeHead(start: Buffer, size: number, name: string): Head & { length: number } {
  const opening = start.toString('latin1', 0, HEAD_BYTES);
  const length = opening.indexOf('\n') + 1;
  const isBegun = OPENING.test(opening) || `{"format":${PART_FORMAT},"kind":"aleator-`.startsWith(opening);
  if (!isBegun) refuse(`${name} is no part of a run. Name the files that aleator run --shard wrote.`);
  refuseIfNewer({ format: Number(/\d+/.exec(opening)?.[0]) }, PART_FORMAT, name);
  if (length === 0 && size < HEAD_BYTES) refuse(`${name} is truncated: it has only ${size} bytes. ${AGAIN}`);
  const head = parseLeniently(opening.slice(0, length)) as Head & { bytes: number };
  if (!headShape(head) || head.shard < 1 || head.shard > head.shards) refuse(`${name} is damaged. ${AGAIN}`);
  const due = length + head.bytes + CHECKSUM_BYTES;
  if (size < due) refuse(`${name} is truncated: it has ${formatCount(size)} of ${formatCount(due)} bytes. ${AGAIN}`);
  if (size > due) refuse(`${name} is damaged: it is longer than when it was written. ${AGAIN}`);
  return { ...head, length };
}

function decodeBody(zipped: Buffer): unknown {
  try {
    return decodePlain(inflateSync(zipped, { maxOutputLength: MOST_BYTES }));
  } catch {
    return undefined;
  }
}

export function decodePart(bytes: Buffer, name: string): Part {
  const { length, ...head } = decodeHead(bytes, bytes.length, name);
  const isIntact = checksumOf(bytes.subarray(0, -CHECKSUM_BYTES)).equals(bytes.subarray(-CHECKSUM_BYTES));
  const body = isIntact && decodeBody(bytes.subarray(length, -CHECKSUM_BYTES));
  if (!bodyShape(body)) refuse(`${name} is damaged: it does not match its checksum. ${AGAIN}`);
  const { records, ms, origin } = body as Body;
  return { ...head, records, ms, origin };
}

async function readStart(file: string): Promise<{ start: Buffer; size: number }> {
  const stats = await fs.stat(file);
  if (!stats.isFile()) refuse('This is a folder or a device. Name the parts themselves.');
  const handle = await fs.open(file);
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(HEAD_BYTES)).finally(() => handle.close());
  return { start: buffer.subarray(0, bytesRead), size: stats.size };
}

const naming = (file: string) => (error: unknown) => refuseUnreadable(error, file);

/** Quick, but blind to a changed byte in the body. */
export async function readHead(file: string): Promise<Head> {
  const { start, size } = await readStart(file).catch(naming(file));
  if (size > MOST_BYTES) refuse(`${file} is over 2 GB, which no part is.`);
  return decodeHead(start, size, file);
}

export async function readPart(file: string): Promise<Part> {
  await readHead(file);
  return decodePart(await fs.readFile(file).catch(naming(file)), file);
}

/** A shard may write over an earlier part, or an empty file, as it must when Slurm runs it again. */
export const isReplaceable = (file: string): Promise<boolean> =>
  readStart(file).then(
    ({ start, size }) => size === 0 || OPENING.test(start.toString('latin1')),
    () => false,
  );

export const PART_PURPOSE = { failure: 'The part cannot be written', example: 'shard-1.part' };

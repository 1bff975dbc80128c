// The bytes of an entry, as docs/history.md gives them: a line of JSON, and then gzipped JSON. Every later release
// must read this format, and must begin its own with {"format":N.
import { gunzipSync, gzipSync } from 'node:zlib';
import { fromBytes } from '../../core/result/packed';
import { GRAVEST_FIRST } from '../../core/result/result';
import type { Entry, Label } from './entry';
import { flag, listOf, mapOf, number, oneOf, record, text } from '../shapes/shape';
import { snapshotShape } from '../shapes/snapshot';

export const ENTRY_FORMAT = 1;
/** The first line ends within this many bytes. */
export const HEAD_BYTES = 16_384;
const MOST_UNZIPPED_BYTES = 400e6;
const LATEST_DATE = 8.64e15;

type Head = { state: 'sound'; label: Label } | { state: 'newer'; format: number } | { state: 'damaged' };

const headShape = record({
  format: oneOf(ENTRY_FORMAT),
  bytes: number,
  at: (at) => typeof at === 'number' && Math.abs(at) <= LATEST_DATE,
  release: text,
  origin: text,
  digest: text,
  headline: record(
    {
      title: text,
      method: text,
      isPartial: flag,
      severity: oneOf(...GRAVEST_FIRST, 'none'),
      verdict: text,
      codes: listOf(text),
      work: text,
    },
    { main: record({ name: text, figures: text, meaning: text }) },
  ),
});

const bodyShape = record({
  recipe: record({ name: text, text, keys: mapOf(text), origin: text }, { folder: text, document: text }),
  snapshot: snapshotShape,
});

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const bodyStart = (bytes: Buffer): number => bytes.subarray(0, HEAD_BYTES).indexOf('\n') + 1;

export function encodeEntry({ label, recipe, snapshot }: Entry): Buffer {
  const body = gzipSync(JSON.stringify({ recipe, snapshot }), { level: 1 });
  return Buffer.concat([
    Buffer.from(`${JSON.stringify({ format: ENTRY_FORMAT, bytes: body.length, ...label })}\n`),
    body,
  ]);
}

/** From the first bytes of a file that has `size` in all. */
export function decodeHead(start: Buffer, size: number): Head {
  const format = Number(/^\{\s*"format"\s*:\s*(\d+)/.exec(start.toString('latin1', 0, 64))?.[1]);
  if (format > ENTRY_FORMAT) return { state: 'newer', format };
  const length = bodyStart(start);
  const head = attempt(() => fromBytes(start.subarray(0, length)));
  if (!headShape(head)) return { state: 'damaged' };
  const { bytes, at, release, origin, headline, digest } = head as Label & { bytes: number };
  return length + bytes === size
    ? { state: 'sound', label: { at, release, origin, headline, digest } }
    : { state: 'damaged' };
}

/** Undefined if it is damaged. The checksum of gzip catches a changed digit, which no shape would. */
export function decodeBody(bytes: Buffer): Omit<Entry, 'label'> | undefined {
  const zipped = bytes.subarray(bodyStart(bytes));
  const body = attempt(() => fromBytes(gunzipSync(zipped, { maxOutputLength: MOST_UNZIPPED_BYTES })));
  return bodyShape(body) ? (body as Omit<Entry, 'label'>) : undefined;
}

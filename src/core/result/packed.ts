// A large snapshot crosses the extension host as bytes. As objects, each copy would hold the host up for 0.1 s or more.
import { headlineOf, type Headline } from './headline';
import type { ToPanel } from './panel';
import type { Gallery } from './plot';
import type { Result } from './result';
import type { RunEnding, Snapshot } from './run';

/** Its `outputs` are empty and it has no `runs` or `gallery`: they are in `bulk`. */
export interface PackedSnapshot extends Snapshot {
  bulk: Uint8Array;
  headline: Headline;
}

interface Bulk {
  outputs: Result['outputs'];
  runs?: Result['runs'];
  gallery?: Gallery;
}

/** In characters of JSON. Below this, a copy takes a few milliseconds. */
const LEAST_PACKED = 300_000;

const ownBytes = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Shared memory passes between threads without being copied. It prompts no collection, so it must not come often. */
export function sharedBytes(text: string): Uint8Array {
  const encoded = ownBytes(text);
  const shared = new Uint8Array(new SharedArrayBuffer(encoded.length));
  shared.set(encoded);
  return shared;
}

/** Not every decoder takes shared memory. */
export const fromBytes = <Value>(bytes: Uint8Array): Value =>
  JSON.parse(new TextDecoder().decode(bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice()));

export const isPacked = (snapshot: Snapshot): snapshot is PackedSnapshot => 'headline' in snapshot;

/** A small snapshot is left as it is. */
export function pack(snapshot: Snapshot, encode = sharedBytes): Snapshot {
  const { result, gallery, ...rest } = snapshot;
  const { outputs, runs, ...light } = result;
  const text = JSON.stringify({ outputs, runs, gallery } satisfies Bulk);
  if (text.length < LEAST_PACKED) return snapshot;
  const bulk = encode(text);
  const packed: PackedSnapshot = { ...rest, result: { ...light, outputs: {} }, bulk, headline: headlineOf(snapshot) };
  return packed;
}

/** For a snapshot that the next will replace: its memory, the second of the two, is handed over rather than shared. */
export function packToTransfer(snapshot: Snapshot): [Snapshot, ArrayBuffer[]] {
  const packed = pack(snapshot, ownBytes);
  return [packed, isPacked(packed) ? [packed.bulk.buffer as ArrayBuffer] : []];
}

export function unpack(snapshot: Snapshot): Snapshot {
  if (!isPacked(snapshot)) return snapshot;
  const { gallery, ...figures } = fromBytes<Bulk>(snapshot.bulk);
  const { result, hasDraws, moreDraws, isExtensible } = snapshot;
  return { result: { ...result, ...figures }, gallery, hasDraws, moreDraws, isExtensible };
}

export const snapshotOf = (ending: RunEnding): Snapshot | undefined =>
  ending.status === 'refused' ? undefined : ending.snapshot;

export const snapshotIn = (message: ToPanel): Snapshot | undefined =>
  'snapshot' in message ? message.snapshot : 'ending' in message ? snapshotOf(message.ending) : undefined;

export const withSnapshot = (ending: RunEnding, change: (snapshot: Snapshot) => Snapshot): RunEnding =>
  ending.status !== 'refused' && ending.snapshot ? { ...ending, snapshot: change(ending.snapshot) } : ending;

export const withSnapshotIn = (message: ToPanel, change: (snapshot: Snapshot) => Snapshot): ToPanel =>
  'snapshot' in message
    ? { ...message, snapshot: change(message.snapshot) }
    : 'ending' in message
      ? { ...message, ending: withSnapshot(message.ending, change) }
      : message;

/** The message without its snapshot's bulk, and that bulk. */
export function splitOffBulk(message: ToPanel): [ToPanel, Uint8Array?] {
  const snapshot = snapshotIn(message);
  if (!snapshot || !isPacked(snapshot)) return [message];
  const { bulk, ...rest } = snapshot;
  return [withSnapshotIn(message, () => rest), bulk];
}

/** Whether or not it is packed. */
export const headlineIn = (snapshot: Snapshot): Headline =>
  isPacked(snapshot) ? snapshot.headline : headlineOf(snapshot);

/**
 * An ending for the caller of a command, unpacked only if its outputs or plots are read. VS Code sends what a command
 * returns to its window as JSON, so that holds only the status.
 */
export function unpackedOnDemand(ending: RunEnding): RunEnding {
  const packed = snapshotOf(ending);
  if (!packed || !isPacked(packed)) return ending;
  let whole: Snapshot | undefined;
  const snapshot: Snapshot = {
    result: {
      ...packed.result,
      get runs() {
        return (whole ??= unpack(packed)).result.runs;
      },
      get outputs() {
        return (whole ??= unpack(packed)).result.outputs;
      },
    },
    get gallery() {
      return (whole ??= unpack(packed)).gallery;
    },
    hasDraws: packed.hasDraws,
    moreDraws: packed.moreDraws,
    isExtensible: packed.isExtensible,
  };
  const opened = withSnapshot(ending, () => snapshot);
  return Object.defineProperty(opened, 'toJSON', { value: () => ({ status: ending.status }) });
}

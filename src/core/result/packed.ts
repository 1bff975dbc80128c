// A large snapshot crosses the extension host as bytes. As objects, each copy would hold the host up for 0.1 s or more.
import { headlineOf, type Headline } from './headline';
import type { Gallery } from './plot';
import type { Result } from './result';
import type { RunEnding, Snapshot } from './run';

/** Its `outputs` are empty and it has no `gallery`: both are in `bulk`. */
export interface PackedSnapshot extends Snapshot {
  bulk: Uint8Array;
  headline: Headline;
}

interface Bulk {
  outputs: Result['outputs'];
  gallery?: Gallery;
}

/** In characters of JSON. Below this, a copy takes a few milliseconds. */
const LEAST_PACKED = 300_000;

export const toBytes = (value: unknown): Uint8Array => new TextEncoder().encode(JSON.stringify(value));
export const fromBytes = <Value>(bytes: Uint8Array): Value => JSON.parse(new TextDecoder().decode(bytes));

export const isPacked = (snapshot: Snapshot): snapshot is PackedSnapshot => 'bulk' in snapshot;

/** A small snapshot is left as it is. */
export function pack(snapshot: Snapshot): Snapshot {
  const { result, gallery, ...rest } = snapshot;
  const text = JSON.stringify({ outputs: result.outputs, gallery } satisfies Bulk);
  if (text.length < LEAST_PACKED) return snapshot;
  const bulk = new TextEncoder().encode(text);
  const packed: PackedSnapshot = { ...rest, result: { ...result, outputs: {} }, bulk, headline: headlineOf(snapshot) };
  return packed;
}

export function unpack(snapshot: Snapshot): Snapshot {
  if (!isPacked(snapshot)) return snapshot;
  const { outputs, gallery } = fromBytes<Bulk>(snapshot.bulk);
  return { result: { ...snapshot.result, outputs }, gallery, hasDraws: snapshot.hasDraws };
}

export const snapshotOf = (ending: RunEnding): Snapshot | undefined =>
  ending.status === 'refused' ? undefined : ending.snapshot;

export const withSnapshot = (ending: RunEnding, change: (snapshot: Snapshot) => Snapshot): RunEnding =>
  ending.status !== 'refused' && ending.snapshot ? { ...ending, snapshot: change(ending.snapshot) } : ending;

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
      get outputs() {
        return (whole ??= unpack(packed)).result.outputs;
      },
    },
    get gallery() {
      return (whole ??= unpack(packed)).gallery;
    },
    hasDraws: packed.hasDraws,
  };
  const opened = withSnapshot(ending, () => snapshot);
  return Object.defineProperty(opened, 'toJSON', { value: () => ({ status: ending.status }) });
}

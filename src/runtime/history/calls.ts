// What the history's thread does for the extension. Nothing large crosses as objects.
import { createHash } from 'node:crypto';
import { both, type Pair } from '../../core/result/comparison';
import { headlineOf } from '../../core/result/headline';
import { pack, sharedBytes, unpack } from '../../core/result/packed';
import { refuse } from '../../core/result/problem';
import type { Snapshot } from '../../core/result/run';
import { compareRuns, figuresOf } from '../../core/stats/comparison/compare';
import type { Entry, Limits, Recipe } from './entry';
import { Store } from './store';

export interface Keeping {
  at: number;
  release: string;
  recipe: Recipe;
  snapshot: Snapshot;
  limits: Limits;
}

const hashOf = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 32);

/** A full disk is no fault of Aleator's, and is not reported as one. */
function onDisk<Answer>(work: () => Answer): Answer {
  try {
    return work();
  } catch (error) {
    if (error instanceof Error && 'syscall' in error) refuse(`The history's folder cannot be used: ${error.message}`);
    throw error;
  }
}

export function historyCalls(folder: string) {
  const store = new Store(folder);
  const read = (id: string): Entry => onDisk(() => store.read(id));
  return {
    list: () => onDisk(() => store.list()),
    remove: (ids: string[]) => onDisk(() => store.remove(ids)),

    /** The id comes from what was run and what came out, so an identical repeat replaces the entry before it. */
    keep({ at, release, recipe, snapshot: sent, limits }: Keeping): { id?: string; digest: string } {
      const { result, gallery } = unpack(sent);
      const snapshot = { result, gallery };
      const digest = hashOf(figuresOf(result));
      const { name, text, folder, keys, document, origin } = recipe;
      const id = hashOf([name, text, folder, { ...keys, seed: result.seed }, document, origin, digest]);
      const label = { at, release, origin, headline: headlineOf(snapshot), digest };
      return { id: onDisk(() => store.add(id, { label, recipe, snapshot }, limits)), digest };
    },

    open(id: string): Entry {
      const entry = read(id);
      return { ...entry, snapshot: pack(entry.snapshot) };
    },

    recipe(id: string): Omit<Entry, 'snapshot'> {
      const { label, recipe } = read(id);
      return { label, recipe };
    },

    /** Gives the ids with the earlier first, and the `Comparison` as JSON. */
    compare(ids: Pair<string>): { ids: Pair<string>; titles: Pair<string>; bytes: Uint8Array } {
      const [first, second] = both(ids, (id) => ({ id, ...read(id) }));
      const entries: Pair<typeof first> = first.label.at <= second.label.at ? [first, second] : [second, first];
      const runs = both(entries, ({ label, recipe: { text, keys }, snapshot }) => {
        return { ...snapshot, text, keys, at: label.at, release: label.release, name: label.origin };
      });
      const titles = both(entries, ({ label }) => label.headline.title);
      return { ids: both(entries, ({ id }) => id), titles, bytes: sharedBytes(JSON.stringify(compareRuns(runs))) };
    },
  };
}

export type HistoryCalls = ReturnType<typeof historyCalls>;

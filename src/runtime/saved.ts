// A saved result is what --json prints, with one more key that holds its plots and its simulation file.
import fs from 'node:fs/promises';
import path from 'node:path';
import { decodeText } from '../core/data/decode';
import { refuse } from '../core/result/problem';
import { RESULT_FORMAT, type Result } from '../core/result/result';
import type { Recipe, Snapshot } from '../core/result/run';
import { refuseUnreadable } from './files';
import { oneOf, record, text } from './shapes/shape';
import { recipeShape, snapshotShape } from './shapes/snapshot';
import { parseLeniently, refuseIfNewer } from './versioned';

const SAVED_FORMAT = 1;
const MOST_BYTES = 400e6;

export interface Saved {
  snapshot: Snapshot;
  /** Neither is in what --json prints. */
  recipe?: Recipe;
  release?: string;
}

type Stored = Result & { saved?: Omit<Saved, 'snapshot'> & Pick<Snapshot, 'gallery'> & { format: number } };

const savedShape = record(
  {},
  { saved: record({ format: oneOf(SAVED_FORMAT) }, { release: text, recipe: recipeShape }) },
);

export const encodeSaved = ({ snapshot: { result, gallery }, recipe, release }: Saved): string =>
  `${JSON.stringify({ ...result, saved: { format: SAVED_FORMAT, release, recipe, gallery } } satisfies Stored)}\n`;

export function decodeSaved(json: string, name: string): Saved {
  const stored = parseLeniently(json) as Stored | undefined;
  refuseIfNewer(stored, RESULT_FORMAT, name);
  refuseIfNewer(stored?.saved, SAVED_FORMAT, name);
  const { saved, ...result } = stored ?? ({} as Stored);
  const snapshot = { result, gallery: saved?.gallery };
  if (!savedShape(stored) || !snapshotShape(snapshot))
    refuse(`${name} is no result of Aleator's, or is damaged. Choose a file that --save, --json or Save Result wrote.`);
  return { snapshot, recipe: saved?.recipe, release: saved?.release };
}

export async function readSaved(file: string): Promise<Saved> {
  const stats = await fs.stat(file).catch(refuseUnreadable);
  if (!stats.isFile() || stats.size > MOST_BYTES)
    refuse('A saved result is a file of at most 400 MB, and this is not.');
  return decodeSaved(decodeText(await fs.readFile(file).catch(refuseUnreadable)), path.basename(file));
}

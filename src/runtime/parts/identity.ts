// What two pieces of work must share to be of one run.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { listWords } from '../../core/result/format';
import { refuseUnreadable } from '../files';
import { RELEASE } from '../release';
import type { Started } from '../run';
import { number, record, text } from '../shapes/shape';

export interface Identity {
  file: string;
  /** Those that flags replaced. */
  settings: string;
  data: string;
  seed: number;
  engine: string;
}

export const identityShape = record({ file: text, settings: text, data: text, seed: number, engine: text });

export const hashOf = (...pieces: (string | Uint8Array)[]): string =>
  pieces.reduce((hash, piece) => hash.update(piece), createHash('sha256')).digest('hex');

export async function hashOfFile(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const piece of createReadStream(file)) hash.update(piece as Buffer);
  return hash.digest('hex');
}

const engineIn = async (bundles: string): Promise<string> =>
  hashOf(RELEASE, await fs.readFile(path.join(bundles, 'program.js')));

export async function identify({ request, simulation, dataFile }: Started, bundles: string): Promise<Identity> {
  const { source, overrides: { keys = {}, constants = [] } = {} } = request;
  const settings = [
    Object.entries({ ...keys, seed: undefined }).filter(([, value]) => value),
    [...new Map(constants)].sort(),
  ];
  return {
    // A checkout on Windows is the same file.
    file: hashOf(source.text.replace(/\r\n?/g, '\n')),
    settings: hashOf(JSON.stringify(settings)),
    data: dataFile ? await hashOfFile(dataFile).catch(refuseUnreadable) : '',
    seed: simulation.seed,
    engine: await engineIn(bundles),
  };
}

/** As in "another seed (2, not 1) and other data". Empty if the two are the same. */
export function describeDifference(odd: Identity, usual: Identity): string {
  const words: Record<keyof Identity, string> = {
    file: 'another simulation file',
    settings: 'other values of --draws or --set',
    data: 'other data',
    seed: `another seed (${odd.seed}, not ${usual.seed})`,
    engine: 'another version of Aleator',
  };
  const keys = Object.keys(words) as (keyof Identity)[];
  const differing = keys.filter((key) => odd[key] !== usual[key]).map((key) => words[key]);
  return differing.length > 0 ? listWords(differing) : '';
}

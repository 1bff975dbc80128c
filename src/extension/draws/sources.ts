// From a file of draws to the simulation file that diagnoses its run, and from that to a sign of change.
import fs from 'node:fs/promises';
import path from 'node:path';
import { composeSimulation } from '../../core/config/compose';
import { chainsFor, indexFor } from '../../core/data/draws/coda-names';
import { type FoundFile, nameFiles } from '../../core/data/draws/draws';
import { HEAD_BYTES, headOf } from '../../core/data/draws/lines';
import { candidatesFor, findSiblings } from '../../core/data/draws/siblings';
import type { SimulationSource } from '../../core/result/run';
import { finderFor, openFile } from '../../runtime/find';
import { simulationName } from '../data/recipes';
import { drawsFilesOf } from '../reproduce';

export const namesIn = (folder: string): Promise<string[]> => fs.readdir(folder).catch(() => []);

/** `files` are absolute. Paths start from the folder of the first. */
export function sourceForDraws(files: string[]): SimulationSource {
  const folder = path.dirname(files[0]);
  const names = files.map((file) => path.relative(folder, file).replaceAll(path.sep, '/'));
  return {
    name: simulationName(files[0], 'diagnose'),
    text: composeSimulation({ title: `Chains in ${nameFiles(names)}`, method: 'diagnose', files: names }),
    folder,
  };
}

/** For the whole run of which `file` is a part, as the folder stands now. */
export async function sourceForRunOf(file: string): Promise<SimulationSource> {
  const folder = path.dirname(file);
  const readHead = (name: string): Promise<string> =>
    openFile(name, { folder })
      .then((found) => found.read(HEAD_BYTES))
      .then(headOf, () => '');
  const names = await findSiblings(path.basename(file), await namesIn(folder), readHead);
  return sourceForDraws(names.map((name) => path.join(folder, name)));
}

export async function stampOf(files: string[]): Promise<string> {
  const stats = await Promise.all(files.map((file) => fs.stat(file).catch(() => undefined)));
  return JSON.stringify(files.map((file, i) => [file, stats[i]?.size, stats[i]?.mtimeMs]));
}

/** Changes when a file of that run does, or when one appears that may belong to it. */
export async function stampRunOf(file: string): Promise<string> {
  const folder = path.dirname(file);
  return stampOf(candidatesFor(path.basename(file), await namesIn(folder)).map((name) => path.join(folder, name)));
}

/** Changes when a file that the simulation names does, or when a glob matches another. */
export async function stampNamedBy(source: SimulationSource): Promise<string> {
  const find = finderFor(source);
  const found = await Promise.all(drawsFilesOf(source).map((pattern) => find(pattern).catch((): FoundFile[] => [])));
  const files = new Set(found.flat().map(({ id }) => id));
  for (const folder of new Set([...files].map(path.dirname))) {
    const neighbours = await namesIn(folder);
    for (const file of [...files].filter((file) => path.dirname(file) === folder))
      for (const name of codaPartners(path.basename(file), neighbours)) files.add(path.join(folder, name));
  }
  return stampOf([...files]);
}

const codaPartners = (name: string, neighbours: string[]): string[] =>
  [indexFor(name, neighbours) ?? [], chainsFor(name, neighbours)].flat();

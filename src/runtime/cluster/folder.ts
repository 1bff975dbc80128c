// A run folder holds all that its shards need, the program included, so nothing that changes outside can reach them.
import fs from 'node:fs/promises';
import path from 'node:path';
import { MOST_SHARDS } from '../../core/result/cluster';
import { refuse } from '../../core/result/problem';
import type { Overrides } from '../../core/result/run';
import type { RunRequest } from '../engine-protocol';
import { readSimulationFile } from '../files';
import { identityShape, type Identity } from '../parts/identity';
import { listOf, mapOf, oneOf, record, text, whole } from '../shapes/shape';
import { overridesShape } from '../shapes/snapshot';
import { parseLeniently, refuseIfNewer } from '../versioned';
import { causeOfWriteFailure, draftBeside, writeWhole } from '../writing';
import type { ClusterOptions } from './options';

const RUN_FORMAT = 1;
const MANIFEST = 'run.json';
const PROGRAM = ['cli.cjs', 'thread.cjs', 'program.js'];
export const FOLDER_PURPOSE = { failure: 'The run folder cannot be written', example: 'study.run' };

export interface Manifest {
  release: string;
  title: string;
  /** The names of the copies of the simulation file and its data, and the folder that the first was in. */
  name: string;
  data?: string;
  origin?: string;
  overrides: Overrides;
  identity: Identity;
  shards: number;
  /** Task k of the array runs the shards k, k + width, and so on. */
  width: number;
  /** Unique, so that Slurm can be asked by it. */
  jobName: string;
  options: ClusterOptions;
}

export type RunFolder = Manifest & { folder: string };

const fileName = (value: unknown): boolean => text(value) && /^(?!\.\.?$)[^/\0]+$/.test(value as string);
const count = (value: unknown): boolean => whole(value) && (value as number) >= 1 && (value as number) <= MOST_SHARDS;

const manifestShape = record(
  {
    format: oneOf(RUN_FORMAT),
    kind: oneOf('aleator-run'),
    release: text,
    title: text,
    name: fileName,
    overrides: overridesShape,
    identity: identityShape,
    shards: count,
    width: count,
    jobName: (value) => /^aleator-[\da-f]+$/.test(String(value)),
    options: record({ slurm: mapOf(text) }, { extra: listOf(text), maxRunning: count, maxArray: count }),
  },
  { data: fileName, origin: text },
);

export const partOf = ({ folder, shards }: RunFolder, shard: number): string =>
  path.join(folder, 'parts', `${String(shard).padStart(String(shards).length, '0')}.part`);

const simulationOf = ({ folder, name }: RunFolder): string => path.join(folder, 'simulation', name);

export const dataOf = ({ folder, data }: RunFolder): string | undefined => data && path.join(folder, 'data', data);

/** Apart from the parts and the logs. */
export const ownFilesOf = (run: RunFolder): string[] =>
  [
    path.join(run.folder, MANIFEST),
    simulationOf(run),
    dataOf(run) ?? [],
    PROGRAM.map((file) => path.join(run.folder, 'program', file)),
  ].flat();

export const shardsOfTask = ({ shards, width }: RunFolder, index: number): number[] =>
  Array.from({ length: index > width ? 0 : Math.ceil((shards - index + 1) / width) }, (_, i) => index + i * width);

export const taskOfShard = ({ width }: RunFolder, shard: number): number => ((shard - 1) % width) + 1;

export function requestOf(run: RunFolder): RunRequest {
  const { text: copied } = readSimulationFile(simulationOf(run));
  return {
    source: { name: run.name, text: copied, folder: run.origin, dataCopy: dataOf(run) },
    overrides: run.overrides,
  };
}

/** Undefined if there is no manifest. */
export async function findRunFolder(given: string): Promise<RunFolder | undefined> {
  const folder = path.resolve(path.basename(given) === MANIFEST ? path.dirname(given) : given);
  const json = await fs.readFile(path.join(folder, MANIFEST), 'utf8').catch(() => undefined);
  if (json === undefined) return undefined;
  const manifest = parseLeniently(json);
  refuseIfNewer(manifest, RUN_FORMAT, 'This run folder');
  if (!manifestShape(manifest))
    refuse(`${MANIFEST} is damaged. The files in parts can still be given to aleator merge.`);
  return { ...(manifest as Manifest), folder };
}

export const openRunFolder = async (given: string): Promise<RunFolder> =>
  (await findRunFolder(given)) ??
  refuse(`This is no run folder, as it has no ${MANIFEST}. Name the one that aleator submit made.`);

export const saveManifest = ({ folder, ...manifest }: RunFolder): Promise<void> =>
  writeWhole(
    { file: path.join(folder, MANIFEST), mayReplace: true, purpose: FOLDER_PURPOSE, inputs: [] },
    () => `${JSON.stringify({ format: RUN_FORMAT, kind: 'aleator-run', ...manifest }, null, 2)}\n`,
  );

/** It appears whole or not at all. */
export async function createRunFolder(
  run: RunFolder,
  simulation: string,
  dataFile: string | undefined,
  bundles: string,
): Promise<void> {
  const draft = draftBeside(run.folder);
  try {
    for (const name of ['simulation', 'program', 'parts', 'logs', ...(dataFile ? ['data'] : [])])
      await fs.mkdir(path.join(draft, name), { recursive: true });
    await fs.writeFile(path.join(draft, 'simulation', run.name), simulation);
    if (dataFile) await fs.copyFile(dataFile, path.join(draft, 'data', path.basename(dataFile)));
    for (const name of PROGRAM) await fs.copyFile(path.join(bundles, name), path.join(draft, 'program', name));
    await saveManifest({ ...run, folder: draft });
    await fs.rename(draft, run.folder);
  } catch (error) {
    await fs.rm(draft, { recursive: true, force: true }).catch(() => undefined);
    const isTaken = /^(ENOTEMPTY|EEXIST)$/.test((error as NodeJS.ErrnoException).code ?? '');
    refuse(
      `${FOLDER_PURPOSE.failure} to ${run.folder}. ${isTaken ? 'It holds other files. Name a new folder.' : causeOfWriteFailure(error)}`,
    );
  }
}

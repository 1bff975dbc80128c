// Sends a run to Slurm as one job array, or sends again what is missing of it.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { countShares } from '../../core/methods/shares';
import type { Submission } from '../../core/result/cluster';
import { refuse } from '../../core/result/problem';
import type { RunRequest } from '../engine-protocol';
import { describeDifference, hashOf, identify } from '../parts/identity';
import { RELEASE } from '../release';
import { startSimulation } from '../run';
import { writeWhole } from '../writing';
import { createRunFolder, findRunFolder, FOLDER_PURPOSE, saveManifest, taskOfShard, type RunFolder } from './folder';
import { checkOptions, mergeOptions, type ClusterOptions } from './options';
import { logOptionsFor, scriptFor } from './script';
import { activeTasks, arrayLimit, submitScript } from './slurm';
import { statusOf, unfinishedShards } from './status';

const SCRIPT = 'job.sh';

export interface Wishes {
  options: ClusterOptions;
  /** Nothing is written or sent. */
  isDryRun?: boolean;
}

/** The fewest shards a task that fit the limit, spread evenly. */
async function widthFor(shards: number, { maxArray = Infinity }: ClusterOptions): Promise<number> {
  return Math.ceil(shards / Math.ceil(shards / Math.min(await arrayLimit(), maxArray)));
}

export async function resubmit(earlier: RunFolder, { options: wished, isDryRun }: Wishes): Promise<Submission> {
  const options = mergeOptions(earlier.options, wished);
  checkOptions(options);
  const status = await statusOf(earlier, true);
  if (status.silence && !isDryRun) refuse(status.silence);
  const shards = status.silence ? await unfinishedShards(earlier) : status.missing;
  // Tasks that are under way were dealt their shards by the present width.
  const width = status.jobs.length > 0 ? earlier.width : await widthFor(earlier.shards, options);
  const run = { ...earlier, options, width };
  const indices = [...new Set(shards.map((shard) => taskOfShard(run, shard)))].sort((a, b) => a - b);
  const submission = { folder: run.folder, of: run.shards, shards: shards.length, tasks: indices.length };
  if (indices.length === 0) return submission;
  const script = scriptFor(run, indices);
  if (isDryRun) return { ...submission, script };
  await saveManifest(run);
  // Slurm drops a task without a word if it cannot open the log.
  for (const name of ['logs', 'parts']) await fs.mkdir(path.join(run.folder, name), { recursive: true });
  await writeWhole(
    { file: path.join(run.folder, SCRIPT), mayReplace: true, purpose: FOLDER_PURPOSE, inputs: [] },
    () => script,
  );
  return {
    ...submission,
    script,
    job: await submitScript(SCRIPT, run.folder, [...logOptionsFor(run), ...(options.extra ?? [])]),
  };
}

/** By default the folder is named for what it holds, so that the same command finds it again. */
export async function submit(
  request: RunRequest,
  { shards: wanted, folder: chosen, ...wishes }: Wishes & { shards: number; folder?: string },
  bundles: string,
): Promise<Submission> {
  checkOptions(wishes.options);
  const { source, overrides = {} } = request;
  const started = await startSimulation(request);
  const { simulation, dataFile } = started;
  if (simulation.isSweep) await simulation.job.load?.(() => false, false);
  const shards = Math.min(wanted, countShares(simulation));
  const identity = await identify(started, bundles);
  const mark = hashOf(JSON.stringify({ ...identity, engine: shards })).slice(0, 8);
  const stem = source.name.replace(/(\.sim)?\.\w+$/, '');
  const folder = path.resolve(chosen ?? path.join(source.folder ?? '', `${stem}-${mark}.run`));
  const existing = await findRunFolder(folder);
  // An existing folder goes on with its own copy of the program.
  const difference = existing && describeDifference({ ...existing.identity, engine: identity.engine }, identity);
  if (existing && (difference || existing.shards !== shards))
    refuse(`${folder} holds a run with ${difference || `${existing.shards} shards`}. Name another folder with --dir.`);
  const run: RunFolder = existing ?? {
    folder,
    release: RELEASE,
    title: simulation.title,
    name: source.name,
    data: dataFile && path.basename(dataFile),
    origin: source.folder,
    overrides,
    identity,
    shards,
    width: shards,
    jobName: `aleator-${randomBytes(6).toString('hex')}`,
    options: wishes.options,
  };
  if (!existing && !wishes.isDryRun) {
    // Where there is no Slurm, no folder is left behind.
    await activeTasks(run.jobName);
    await createRunFolder(run, source.text, dataFile, bundles);
  }
  return { ...(await resubmit(run, wishes)), wanted };
}

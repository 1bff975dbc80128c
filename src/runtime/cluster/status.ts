// How far a run has come. That is read from its parts and from Slurm's queue, so it needs no accounting database.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { ClusterStatus } from '../../core/result/cluster';
import { readHead, readPart } from '../parts/format';
import { describeDifference } from '../parts/identity';
import { problemsOf } from '../problems';
import { partOf, taskOfShard, type RunFolder } from './folder';
import { activeTasks, cancelJobs } from './slurm';

const LOG_LINES = 6;

/** Only a `thorough` look reads the whole part. */
export const isDone = (run: RunFolder, shard: number, thorough = false): Promise<boolean> =>
  (thorough ? readPart : readHead)(partOf(run, shard)).then(
    (head) => head.shard === shard && head.shards === run.shards && !describeDifference(head.identity, run.identity),
    () => false,
  );

export async function unfinishedShards(run: RunFolder, thorough = false): Promise<number[]> {
  const present = new Set(await fs.readdir(path.join(run.folder, 'parts')).catch(() => []));
  const unfinished = [];
  for (let shard = 1; shard <= run.shards; shard++)
    if (!present.has(path.basename(partOf(run, shard))) || !(await isDone(run, shard, thorough)))
      unfinished.push(shard);
  return unfinished;
}

/** The end of the latest log of a shard's task. */
async function lastWords(run: RunFolder, shard: number): Promise<ClusterStatus['log']> {
  const names = await fs.readdir(path.join(run.folder, 'logs')).catch(() => []);
  const own = names.filter((name) => name.endsWith(`_${taskOfShard(run, shard)}.log`));
  // Job numbers start again when a cluster is set up anew.
  const dated = await Promise.all(
    own.map(async (name) => {
      const file = path.join(run.folder, 'logs', name);
      return { file, job: parseInt(name), ms: (await fs.stat(file).catch(() => undefined))?.mtimeMs ?? 0 };
    }),
  );
  const file = dated.sort((a, b) => b.ms - a.ms || b.job - a.job).at(0)?.file;
  if (!file) return undefined;
  const lines = (await fs.readFile(file, 'utf8').catch(() => '')).split('\n').filter(Boolean);
  return { file, lines: lines.slice(-LOG_LINES) };
}

/** The queue is read first, so a task that ends in between is not taken for lost. */
export async function statusOf(run: RunFolder, thorough = false): Promise<ClusterStatus> {
  let silence: string | undefined;
  const tasks = await activeTasks(run.jobName).catch((error) => ((silence = problemsOf(error)[0].message), []));
  const unfinished = await unfinishedShards(run, thorough);
  const byIndex = new Map(tasks.map((task) => [task.index, task]));
  const taskOf = (shard: number) => byIndex.get(taskOfShard(run, shard));
  const active = unfinished.filter(taskOf);
  const running = new Set(active.map(taskOf).filter((task) => task?.isRunning)).size;
  const missing = silence ? [] : unfinished.filter((shard) => !taskOf(shard));
  return {
    title: run.title,
    folder: run.folder,
    shards: run.shards,
    done: run.shards - unfinished.length,
    running,
    waiting: active.length - running,
    missing,
    jobs: [...new Set(tasks.map(({ job }) => job))],
    reason: tasks.find(({ isRunning, reason }) => !isRunning && reason !== 'None')?.reason,
    silence: unfinished.length > 0 ? silence : undefined,
    log: missing.length > 0 ? await lastWords(run, missing[0]) : undefined,
  };
}

/** Gives the jobs that it cancelled. Finished parts stay. */
export async function cancelRun({ jobName }: RunFolder): Promise<string[]> {
  const jobs = [...new Set((await activeTasks(jobName)).map(({ job }) => job))];
  if (jobs.length > 0) await cancelJobs(jobs);
  return jobs;
}

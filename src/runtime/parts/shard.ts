// Runs one shard of a simulation, and writes its part.
import fs from 'node:fs/promises';
import { shareOf, type Shard, type TaskRecord } from '../../core/methods/shares';
import { refuse } from '../../core/result/problem';
import { dispatch } from '../dispatch';
import type { RunRequest } from '../engine-protocol';
import { defaultThreads, type Pool } from '../pool';
import { RELEASE } from '../release';
import { startSimulation, type Started } from '../run';
import { tryDestination, writeWhole, type Target } from '../writing';
import { encodePart, isReplaceable, PART_PURPOSE, type Body } from './format';
import { describeDifference, identify, type Identity } from './identity';

const MOST_DATA_CARRIED = 1e6;

async function originOf({ request: { source, overrides = {} }, dataFile }: Started): Promise<Body['origin']> {
  const { name, text, folder } = source;
  const isSmall = dataFile && (await fs.stat(dataFile)).size <= MOST_DATA_CARRIED;
  return {
    source: { name, text, folder },
    overrides,
    dataFile,
    data: isSmall ? await fs.readFile(dataFile) : undefined,
  };
}

/** Gives how many tasks it ran. With `expected`, it refuses to be of any other run. */
export async function runShard(
  request: RunRequest,
  { index, count }: Shard,
  { file, mayReplace }: Target,
  pool: Pool,
  expected?: Identity,
): Promise<number> {
  const began = performance.now();
  const started = await startSimulation(request);
  const { simulation, inputs } = started;
  const records: TaskRecord[] = [];
  if (simulation.isSweep) await simulation.job.load?.(() => false, false);
  const { workload, firstTask } = shareOf(simulation, { index, count }, (record) => records.push(record));
  const identity = await identify(started, pool.bundles);
  const difference = expected && describeDifference(identity, expected);
  if (difference) refuse(`The run folder was changed: it now holds ${difference}. Submit the file afresh, with --dir.`);
  const origin = index === 1 ? await originOf(started) : undefined;
  const destination = { file, mayReplace: mayReplace || (await isReplaceable(file)), purpose: PART_PURPOSE, inputs };
  await tryDestination(destination);
  const threads = request.threads || defaultThreads();
  await dispatch({ method: simulation.method, job: workload }, { threads, pool, mayRunInline: true, firstTask });
  const head = { release: RELEASE, identity, shard: index, shards: count, tasks: simulation.job.taskCount };
  const body = { records, ms: performance.now() - began, origin };
  await writeWhole(destination, () => encodePart({ kind: 'aleator-part', ...head }, body));
  return records.length;
}

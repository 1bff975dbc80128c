// Gives the result of a run that was made elsewhere: from a run folder, or from a saved result.
import path from 'node:path';
import { pluralise } from '../core/result/format';
import type { RunEnding } from '../core/result/run';
import { gatherRun } from './cluster/collect';
import { findRunFolder, requestOf } from './cluster/folder';
import type { RunRequest } from './engine-protocol';
import { problemsOf } from './problems';
import { recipeOf } from './recipe';
import { runSimulation, type RunOptions } from './run';
import { readSaved, type Saved } from './saved';

/** Where it is from, and how to run it again if it says. Refuses what cannot be opened. */
export async function originOf(saved: string): Promise<Omit<Saved, 'snapshot'> & { description: string }> {
  const run = await findRunFolder(saved);
  if (run) {
    const description = `Merged from ${pluralise(run.shards, 'shard')} in ${path.basename(run.folder)}. Run Again runs it on this machine.`;
    return { recipe: recipeOf(requestOf(run)), release: run.release, description };
  }
  const { recipe, release, snapshot } = await readSaved(saved);
  const lack = snapshot.gallery ? '' : ' It has no plots: --save keeps those too.';
  return { recipe, release, description: `Opened from ${path.basename(saved)}.${lack}` };
}

/** Never rejects: a failure is a refusal. */
export async function reopen(
  { saved = '', source: { dataRoots } }: RunRequest,
  options: RunOptions,
): Promise<RunEnding> {
  try {
    const run = await findRunFolder(saved);
    if (run) {
      const { request, conduct } = await gatherRun(run);
      return await runSimulation({ ...request, source: { ...request.source, dataRoots } }, { ...options, conduct });
    }
    const { snapshot } = await readSaved(saved);
    return { status: snapshot.result.partial ? 'cancelled' : 'finished', snapshot };
  } catch (error) {
    return { status: 'refused', problems: problemsOf(error) };
  }
}

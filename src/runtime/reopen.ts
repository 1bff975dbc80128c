// Gives the result of a run that was made elsewhere: from a run folder, or from a saved result.
import type { Recipe, RunEnding } from '../core/result/run';
import { gatherRun } from './cluster/collect';
import { findRunFolder, requestOf } from './cluster/folder';
import type { RunRequest } from './engine-protocol';
import { problemsOf } from './problems';
import { recipeOf } from './recipe';
import { runSimulation, type RunOptions } from './run';
import { readSaved } from './saved';

/** How to run it again, where it says. Refuses what cannot be opened. */
export async function recipeIn(saved: string): Promise<Recipe | undefined> {
  const run = await findRunFolder(saved);
  return run ? recipeOf(requestOf(run)) : (await readSaved(saved)).recipe;
}

/** Never rejects: a failure is a refusal. */
export async function reopen({ saved = '', source: { dataRoots } }: RunRequest, options: RunOptions): Promise<RunEnding> {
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

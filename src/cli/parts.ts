// `run --shard`, `run --resume` and `merge`.
import fs from 'node:fs';
import path from 'node:path';
import type { Shard } from '../core/methods/shares';
import { pluralise } from '../core/result/format';
import { refuse } from '../core/result/problem';
import { readSimulationFile } from '../runtime/files';
import { finderFor } from '../runtime/find';
import { gatherParts } from '../runtime/parts/merge';
import { resuming } from '../runtime/parts/resume';
import { runShard } from '../runtime/parts/shard';
import { Pool } from '../runtime/pool';
import { hasWildcard } from '../runtime/wildcards';
import { EXIT } from './exit';
import { attempt, tell } from './messages';
import { requestFrom, runAndPrint, type OutputFlags, type RunFlags } from './run';

export interface PartFlags extends RunFlags {
  shard?: Shard;
  out?: string;
  resume?: string;
}

export function shardCommand(file: string, flags: PartFlags): Promise<number> {
  let text: string | undefined;
  const work = async (): Promise<number> => {
    const { shard, out, force = false } = flags;
    if (!shard || out === undefined) refuse('--shard and --out go together, as in --shard 3/10 --out 3.part.');
    const idle = (['report', 'export', 'save', 'resume'] as const).find((name) => flags[name] !== undefined);
    if (idle) refuse(`A shard has no result of its own, so --${idle} means nothing to it. Remove that.`);
    const source = readSimulationFile(file);
    text = source.text;
    const tasks = await runShard(
      requestFrom(source, flags),
      shard,
      { file: out, mayReplace: force },
      new Pool(__dirname),
    );
    tell(`Wrote shard ${shard.index} of ${shard.count}, with ${pluralise(tasks, 'task')}, to ${out}.`);
    return EXIT.ran;
  };
  return attempt(file, work, () => text);
}

export const resumeCommand = (file: string, folder: string, flags: RunFlags): Promise<number> =>
  runAndPrint(file, flags, async () => ({
    request: requestFrom(readSimulationFile(file), flags),
    conduct: resuming(folder, __dirname, (tasks) =>
      tell(`Going on from ${pluralise(tasks, 'finished task')} in ${folder}.`),
    ),
    afterInterrupt: `The finished tasks are in ${folder}; the same command goes on from there.`,
  }));

/** A folder stands for the parts in it, and a pattern works in any shell. */
async function partsIn(given: string): Promise<string[]> {
  const stats = fs.statSync(given, { throwIfNoEntry: false });
  if (!stats && hasWildcard(given)) return (await finderFor({ folder: process.cwd() })(given)).map(({ name }) => name);
  if (!stats?.isDirectory()) return [given];
  const names = fs.readdirSync(given).filter((name) => name.endsWith('.part'));
  return names.length > 0
    ? names.map((name) => path.join(given, name))
    : refuse(`${given} holds no file named *.part.`);
}

export const mergeCommand = (files: string[], flags: OutputFlags): Promise<number> =>
  runAndPrint('merge', flags, async () => gatherParts((await Promise.all(files.map(partsIn))).flat()));

// Writes a run's draws to a file, whole or not at all.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { countDraws, csvOf } from '../core/result/draws-csv';
import type { DrawsTable } from '../core/result/draws-table';
import { refuse, Refusal } from '../core/result/problem';
import type { Exported } from '../core/result/run';

/** What a run can export. `tabulate` gives the draws that it has made by then. */
export interface RunDraws {
  tabulate(): DrawsTable;
  /** The absolute paths of the files that it read. */
  inputs: string[];
}

export interface Target {
  file: string;
  mayReplace: boolean;
}

const CAUSES = new Map([
  ['ENOENT', 'Its folder does not exist. Create that, or choose another.'],
  ['ENOTDIR', 'Its path leads through a file. Choose a folder.'],
  ['EACCES', 'It may not be written. Check the permissions, or choose another folder.'],
  ['EPERM', 'It may not be written, or another program has it open. Close that, or choose another name.'],
  ['EROFS', 'The disk is read-only. Choose another.'],
  ['ENOSPC', 'The disk is full. Free some space, or export fewer draws or outputs.'],
]);

function refuseTarget(file: string, error: unknown): never {
  const { code = '', message } = error as NodeJS.ErrnoException;
  const cause = error instanceof Refusal ? message : (CAUSES.get(code) ?? message);
  return refuse(`The draws cannot be exported to ${file}. ${cause}`);
}

const statOf = (file: string) => fs.stat(file, { bigint: true }).catch(() => undefined);
const realOf = (file: string): Promise<string> => fs.realpath(file).catch(() => path.resolve(file));

/** Gives the path to write to, which is behind any link. */
async function approve({ file, mayReplace }: Target, inputs: string[]): Promise<string> {
  const [present, real] = await Promise.all([statOf(file), realOf(file)]);
  if (present?.isDirectory() || /(^|[/\\])$/.test(file)) refuse('That is a folder. Name a file, such as draws.csv.');
  if (/\.(xls[xm]?|parquet|json|jsonl|ya?ml|rds|gz|zip)$/i.test(file))
    refuse('An export is CSV. End its name in .csv.');
  if (!present) return real;
  if (!present.isFile()) refuse('That is a pipe or a device. Name a file, such as draws.csv.');
  for (const input of inputs) {
    const other = await statOf(input);
    // Some network drives number every file 0.
    const isLinked = present.ino !== 0n && other?.ino === present.ino && other.dev === present.dev;
    if (isLinked || (await realOf(input)) === real) refuse('The run reads that file. Choose another name.');
  }
  if (!mayReplace) refuse('It exists already. Choose another name, or on the command line add --force.');
  await fs.access(real, fs.constants.W_OK);
  return real;
}

/** The draft is beside the target, since only a move within one disk is a single step. */
async function withDraft(target: Target, inputs: string[], use: (draft: string, real: string) => Promise<void>) {
  let draft: string | undefined;
  try {
    const real = await approve(target, inputs);
    draft = path.join(path.dirname(real), `.aleator-${randomBytes(6).toString('hex')}.tmp`);
    await use(draft, real);
  } catch (error) {
    refuseTarget(target.file, error);
  } finally {
    if (draft) await fs.rm(draft, { force: true }).catch(() => undefined);
  }
}

/** Refuses now what `exportDraws` would refuse after the run. */
export const tryTarget = (target: Target, { inputs }: RunDraws): Promise<void> =>
  withDraft(target, inputs, (draft) => fs.writeFile(draft, '', { flag: 'wx' }));

export async function exportDraws(target: Target, draws: RunDraws, signal?: AbortSignal): Promise<Exported> {
  const table = draws.tabulate();
  await withDraft(target, draws.inputs, async (draft, real) => {
    if (countDraws(table) === 0) refuse('There are none yet.');
    await fs.writeFile(draft, csvOf(table), { flag: 'wx', signal });
    await fs.rename(draft, real);
  });
  return {
    draws: countDraws(table),
    chains: table.hasChains ? table.blocks.length : undefined,
    made: table.made,
    isWeighted: table.weights && true,
  };
}

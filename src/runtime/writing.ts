// Writes a file whole or not at all, and never over one that the run reads or that the user did not offer.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { refuse, Refusal } from '../core/result/problem';

export interface Target {
  file: string;
  mayReplace: boolean;
}

/** What kind of file is being written. */
export interface Purpose {
  /** To go before "to FILE". */
  failure: string;
  example: string;
  /** The endings that would promise another format, and what to say to those. */
  misnamed?: { endings: RegExp; advice: string };
}

export interface Destination extends Target {
  purpose: Purpose;
  /** The absolute paths of the files that the run reads. */
  inputs: string[];
}

export type Contents = string | Uint8Array | Iterable<string>;

const CAUSES = new Map([
  ['ENOENT', 'Its folder does not exist. Create that, or choose another.'],
  ['ENOTDIR', 'Its path leads through a file. Choose a folder.'],
  ['EACCES', 'It may not be written. Check the permissions, or choose another folder.'],
  ['EPERM', 'It may not be written, or another program has it open. Close that, or choose another name.'],
  ['EROFS', 'The disk is read-only. Choose another.'],
  ['ENOSPC', 'The disk is full. Free some space, or choose another.'],
  ['EDQUOT', 'Your quota on that disk is used up. Free some space, or choose another.'],
]);

export function causeOfWriteFailure(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return error instanceof Refusal ? message : (CAUSES.get(code) ?? message);
}

const statOf = (file: string) => fs.stat(file, { bigint: true }).catch(() => undefined);
const realOf = (file: string): Promise<string> => fs.realpath(file).catch(() => path.resolve(file));

/** Beside the target, since only a move within one disk is a single step. */
export const draftBeside = (file: string): string =>
  path.join(path.dirname(file), `.aleator-${randomBytes(6).toString('hex')}.tmp`);

/** Gives the path to write to, which is behind any link. */
async function approve({ file, mayReplace, inputs, purpose: { example, misnamed } }: Destination): Promise<string> {
  const [present, real] = await Promise.all([statOf(file), realOf(file)]);
  if (present?.isDirectory() || /(^|[/\\])$/.test(file)) refuse(`That is a folder. Name a file, such as ${example}.`);
  if (misnamed?.endings.test(file)) refuse(misnamed.advice);
  if (!present) return real;
  if (!present.isFile()) refuse(`That is a pipe or a device. Name a file, such as ${example}.`);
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

async function withDraft(destination: Destination, use: (draft: string, real: string) => Promise<void>): Promise<void> {
  let draft: string | undefined;
  try {
    const real = await approve(destination);
    await use((draft = draftBeside(real)), real);
  } catch (error) {
    refuse(`${destination.purpose.failure} to ${destination.file}. ${causeOfWriteFailure(error)}`);
  } finally {
    if (draft) await fs.rm(draft, { force: true }).catch(() => undefined);
  }
}

/** Refuses now what `writeWhole` would refuse after the run. */
export const tryDestination = (destination: Destination): Promise<void> =>
  withDraft(destination, (draft) => fs.writeFile(draft, '', { flag: 'wx' }));

export const writeWhole = (destination: Destination, contents: () => Contents, signal?: AbortSignal): Promise<void> =>
  withDraft(destination, async (draft, real) => {
    await fs.writeFile(draft, contents(), { flag: 'wx', flush: true, signal });
    await fs.rename(draft, real);
  });

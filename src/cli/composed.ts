// A method on files of data or draws, through a simulation file that the user never sees. Nothing is said of its lines.
import path from 'node:path';
import type { Setting } from '../core/config/compose';
import { nameFiles } from '../core/data/draws/draws';
import { requestFrom, runAndPrint, type Errand, type RunFlags } from './run';

export interface DataFlags extends RunFlags {
  level?: string;
  read?: [string, string][];
}

type Settings = Record<string, Setting | undefined>;

/** Messages are printed after `origin`. */
function runComposed(origin: string, settings: Settings, flags: DataFlags): Promise<number> {
  const compose = async (): Promise<Errand> => {
    const { composeSimulation } = await import('../core/config/compose');
    const [constants, read] = [flags.set, flags.read].map((pairs) => pairs && Object.fromEntries(pairs));
    const missing = flags.read?.flatMap(([key, value]) => (key === 'missing' ? value : []));
    const text = composeSimulation({
      ...settings,
      read: read && { ...read, ...(missing?.length && { missing }) },
      constants,
      level: flags.level,
    });
    return {
      request: requestFrom({ name: path.basename(origin), text, folder: process.cwd() }, flags),
      isComposed: true,
    };
  };
  return runAndPrint(origin, flags, compose);
}

export const dataCommand = (file: string, settings: Settings, flags: DataFlags): Promise<number> =>
  runComposed(file, { ...settings, data: file }, flags);

/** What is said of several files must not seem to be said of the first. */
export function diagnoseCommand(files: string[], flags: DataFlags & { outputs?: string[] }): Promise<number> {
  const settings = { method: 'diagnose', files, outputs: flags.outputs };
  if (files.length === 1) return runComposed(files[0], settings, flags);
  return runComposed('diagnose', { ...settings, title: nameFiles(files.map((file) => path.basename(file))) }, flags);
}

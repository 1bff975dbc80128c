import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../core/data/decode';
import { refuse, Refusal } from '../core/result/problem';
import type { SimulationSource } from '../core/result/run';

const MAX_SIMULATION_BYTES = 50e6;

const CAUSES = new Map([
  ['ENOENT', 'There is no such file. Check the path.'],
  ['EISDIR', 'This is a folder. Name a file in it.'],
  ['EACCES', 'The file may not be read. Check its permissions.'],
]);

/** With `name`, the message opens with that. */
export function refuseUnreadable(error: unknown, name?: string): never {
  if (error instanceof Refusal && !name) throw error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  const cause = error instanceof Refusal ? message : (CAUSES.get(code) ?? `The file cannot be read: ${message}`);
  return refuse(name ? `${name}: ${cause}` : cause);
}

export function readSimulationFile(file: string): SimulationSource {
  let bytes: Uint8Array | undefined;
  try {
    if (fs.statSync(file).size <= MAX_SIMULATION_BYTES) bytes = fs.readFileSync(file);
  } catch (error) {
    refuseUnreadable(error);
  }
  if (!bytes)
    refuse('At over 50 MB, which is the limit, this is too large to be a simulation file. Name a NAME.sim.yaml file.');
  return { name: path.basename(file), text: decodeText(bytes), folder: path.resolve(path.dirname(file)) };
}

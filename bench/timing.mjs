// Timing the built command line as a whole process, start-up and summaries included.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { inProject } from '../scripts/lib/places.mjs';

export const CLI = inProject('dist', 'cli.cjs');
export const REPEATS = 3;
const PEAK_MEMORY = pathToFileURL(inProject('bench', 'peak-memory.mjs')).href;

export const workload = (name) => inProject('bench', 'workloads', `${name}.sim.yaml`);
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const fastest = (measure) =>
  Array.from({ length: REPEATS }, measure)
    .flat()
    .reduce((a, b) => (a.seconds <= b.seconds ? a : b));

export function timeNode(args, env = process.env) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 28, env });
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

export function timeAleator(file, ...flags) {
  const { seconds, stdout } = timeNode([CLI, 'run', file, '--json', ...flags]);
  return { seconds, result: JSON.parse(stdout) };
}

export function timeAndMemory(...args) {
  const { seconds, stderr } = timeNode(['--import', PEAK_MEMORY, CLI, ...args]);
  return { seconds, megabytes: Number(/(\d+) MB at the peak/.exec(stderr)[1]) };
}

/** `work` gets a function that gives the path of a name in the folder, and writes the text there if there is any. */
export function inScratchFolder(work) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aleator-bench-'));
  try {
    work((name, text) => {
      if (text !== undefined) fs.writeFileSync(path.join(folder, name), text);
      return path.join(folder, name);
    });
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

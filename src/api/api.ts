// The core for other programs. types.ts says what each function does.
import path from 'node:path';
import { Refusal } from '../core/result/problem';
import type { SimulationSource } from '../core/result/run';
import { readSimulationFile } from '../runtime/files';
import { Pool } from '../runtime/pool';
import { runSimulation } from '../runtime/run';
import type * as Api from './types';

const pool = new Pool(__dirname);

/** JSON would turn an infinite number into null, and a typed array into an object. */
const asText = (value: unknown): string =>
  JSON.stringify(value, (_, inner: unknown) => {
    if (ArrayBuffer.isView(inner)) return [...(inner as Float64Array)];
    return inner === Infinity ? 'inf' : inner === -Infinity ? '-inf' : inner;
  });

async function runSource(source: SimulationSource, options: Api.Options): ReturnType<typeof Api.run> {
  const { seed, draws, constants = {}, threads, folder = source.folder, signal, onProgress } = options;
  const overrides = {
    keys: { seed: seed?.toString(), draws: draws?.toString() },
    constants: Object.entries(constants).map(([name, value]): [string, string] => [name.normalize(), asText(value)]),
  };
  const request = { source: { ...source, folder: path.resolve(folder ?? '') }, overrides, threads };
  const ending = await runSimulation(request, { pool, signal, onProgress });
  if (ending.status === 'refused') throw new Refusal(ending.problems);
  if (ending.status === 'cancelled') throw signal?.reason;
  return ending.snapshot.result;
}

export const run: typeof Api.run = async (simulation, options = {}) =>
  runSource({ name: 'simulation', text: typeof simulation === 'string' ? simulation : asText(simulation) }, options);

export const runFile: typeof Api.runFile = async (file, options = {}) => runSource(readSimulationFile(file), options);

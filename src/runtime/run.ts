import path from 'node:path';
import { prepareSimulation, type Simulation } from '../core/methods/simulation';
import type { Problem } from '../core/result/problem';
import type { Overrides, Progress, RunEnding, SimulationSource, Snapshot } from '../core/result/run';
import { dispatch, type DispatchOptions } from './dispatch';
import type { RunRequest } from './engine-protocol';
import type { RunDraws } from './export';
import { finderFor } from './find';
import { defaultThreads, type Pool } from './pool';
import { problemsOf } from './problems';
import type { Shelf } from './shelf';
import { tableLoaderFor } from './tables';

export interface Started {
  request: RunRequest;
  simulation: Simulation;
  /** The absolute paths of the files that it reads, which grow as a job opens more, and of its data among them. */
  inputs: string[];
  dataFile?: string;
}

/** Gets a job's parts merged. `earlierMs` is the time that they took elsewhere. */
export type Conduct = (started: Started, options: DispatchOptions) => Promise<{ earlierMs: number }>;

export interface RunOptions {
  pool: Pool;
  /** The calling thread has nothing else to attend to. */
  mayRunInline?: boolean;
  signal?: AbortSignal;
  /** Where to keep this run's parts, and those of a run that it may go on from. */
  shelves?: { own: Shelf; earlier?: Shelf };
  onProgress?(progress: Progress): void;
  /** In place of running every task here. */
  conduct?: Conduct;
  withPlots?: boolean;
  /** Asks for plots, and for the result so far from time to time. */
  onSnapshot?(snapshot: Snapshot): void;
  /** Comes before the work, and may refuse it. */
  onStart?(draws: RunDraws, method: string): void | Promise<void>;
}

const PROGRESS_EVERY_MS = 100;
const FIRST_SNAPSHOT_MS = 10;
const SNAPSHOT_EVERY_MS = 250;
/** Summarising may take one part in this many of the time. */
const SNAPSHOT_COST_RATIO = 8;

const roundMs = (ms: number): number => Math.round(ms * 10) / 10;

/**
 * The first snapshot is replaced within a moment, so it should be quick to send: one element stands for each vector.
 * Its findings would only say that it is early.
 */
function asGlimpse({ result, gallery }: Snapshot): Snapshot {
  const outputs =
    gallery?.outputs.filter(({ group }, i, all) => group === undefined || group !== all[i - 1]?.group) ?? [];
  return { result: { ...result, findings: [] }, gallery: gallery && { ...gallery, outputs } };
}

const prepare = (source: SimulationSource, overrides: Overrides, onOpen?: (file: string) => void) =>
  prepareSimulation(source, overrides, tableLoaderFor(source, onOpen), finderFor(source, onOpen));

/** Throws a `Refusal` if it cannot be run. */
export async function startSimulation(request: RunRequest): Promise<Started> {
  const { source, overrides = {} } = request;
  const inputs = [path.resolve(source.folder ?? '', source.name)];
  const simulation = (await prepare(source, overrides, (file) => inputs.push(file)))();
  return { request, simulation, inputs, dataFile: inputs.at(1) };
}

const dispatchAll: Conduct = async ({ simulation }, options) => (await dispatch(simulation, options), { earlierMs: 0 });

/** Never rejects: a failure is a refusal. */
export async function runSimulation(request: RunRequest, options: RunOptions): Promise<RunEnding> {
  const { pool, mayRunInline, signal, onProgress, onSnapshot, conduct = dispatchAll } = options;
  const { withPlots = onSnapshot !== undefined } = options;
  try {
    const began = performance.now();
    const started = await startSimulation(request);
    const { simulation, inputs } = started;
    const tabulate = simulation.job.tabulate?.bind(simulation.job);
    await options.onStart?.({ inputs, tabulate }, simulation.isSweep ? 'A sweep' : simulation.method);
    const compiled = performance.now();
    const snapshot = (earlierMs = 0): Snapshot | undefined => {
      const taken = simulation.snapshot({ compile_ms: roundMs(compiled - began), run_ms: 0 }, withPlots);
      if (taken) taken.result.timing.run_ms = roundMs(earlierMs + performance.now() - compiled);
      return taken;
    };

    let nextProgress = compiled;
    let nextSnapshot = compiled + FIRST_SNAPSHOT_MS;
    let isFirst = true;
    const onMerge = (): void => {
      const now = performance.now();
      if (now >= nextProgress) {
        nextProgress = now + PROGRESS_EVERY_MS;
        onProgress?.(simulation.job.progress());
      }
      if (!onSnapshot || now < nextSnapshot) return;
      const taken = snapshot();
      if (!taken) return;
      onSnapshot(isFirst ? asGlimpse(taken) : taken);
      isFirst = false;
      nextSnapshot = now + Math.max(SNAPSHOT_EVERY_MS, SNAPSHOT_COST_RATIO * (performance.now() - now));
    };
    await simulation.job.load?.(() => signal?.aborted ?? false, withPlots);
    const firstTask = options.shelves?.own.attach(simulation, options.shelves.earlier) ?? 0;
    const threads = request.threads || defaultThreads();
    const { earlierMs } = await conduct(started, { threads, pool, mayRunInline, firstTask, signal, onMerge });

    const last = snapshot(earlierMs);
    return last && !last.result.partial
      ? { status: 'finished', snapshot: last }
      : { status: 'cancelled', snapshot: last };
  } catch (error) {
    return { status: 'refused', problems: problemsOf(error) };
  }
}

/** Everything that can be found wrong with a file without running it. */
export async function checkSimulation(source: SimulationSource): Promise<Problem[]> {
  const found = await prepare(source, {}).then(() => [], problemsOf);
  if (found.length === 0) return found;
  const { reviewSimulation } = await import('../core/methods/review');
  return reviewSimulation(source, found, tableLoaderFor(source), finderFor(source)).catch(() => found);
}

import path from 'node:path';
import { prepareSimulation, type Simulation } from '../core/methods/simulation';
import type { Problem } from '../core/result/problem';
import type { Overrides, Progress, RunEnding, SimulationSource, Snapshot } from '../core/result/run';
import { dispatch } from './dispatch';
import type { RunRequest } from './engine-protocol';
import type { RunDraws } from './export';
import { finderFor } from './find';
import { defaultThreads, type Pool } from './pool';
import { problemsOf } from './problems';
import type { Shelf } from './shelf';
import { tableLoaderFor } from './tables';

export interface RunOptions {
  pool: Pool;
  /** The calling thread has nothing else to attend to. */
  mayRunInline?: boolean;
  signal?: AbortSignal;
  /** Where to keep this run's parts, and those of a run that it may go on from. */
  shelves?: { own: Shelf; earlier?: Shelf };
  onProgress?(progress: Progress): void;
  /** Asks for plots, and for the result so far from time to time. */
  onSnapshot?(snapshot: Snapshot): void;
  /** Comes before the work, and may refuse it. `draws` is absent for a method that has none. */
  onStart?(draws: RunDraws | undefined, method: string): void | Promise<void>;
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

async function start({ source, overrides = {} }: RunRequest, { onStart }: RunOptions): Promise<Simulation> {
  const inputs = [path.resolve(source.folder ?? '', source.name)];
  const simulation = (await prepare(source, overrides, (file) => inputs.push(file)))();
  const tabulate = simulation.job.tabulate?.bind(simulation.job);
  await onStart?.(tabulate && { tabulate, inputs }, simulation.isSweep ? 'A sweep' : simulation.method);
  return simulation;
}

/** Never rejects: a failure is a refusal. */
export async function runSimulation(
  { source, overrides, threads }: RunRequest,
  options: RunOptions,
): Promise<RunEnding> {
  const { pool, mayRunInline, signal, onProgress, onSnapshot } = options;
  try {
    const started = performance.now();
    const simulation = await start({ source, overrides }, options);
    const compiled = performance.now();
    const snapshot = (): Snapshot | undefined => {
      const taken = simulation.snapshot(
        { compile_ms: roundMs(compiled - started), run_ms: 0 },
        onSnapshot !== undefined,
      );
      if (taken) taken.result.timing.run_ms = roundMs(performance.now() - compiled);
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
    await simulation.job.load?.(() => signal?.aborted ?? false, onSnapshot !== undefined);
    const firstTask = options.shelves?.own.attach(simulation, options.shelves.earlier) ?? 0;
    await dispatch(simulation, {
      threads: threads || defaultThreads(),
      pool,
      mayRunInline,
      firstTask,
      signal,
      onMerge,
    });

    const last = snapshot();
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

import { prepareSimulation } from '../core/methods/simulation';
import type { Problem } from '../core/result/problem';
import type { Progress, RunEnding, SimulationSource, Snapshot } from '../core/result/run';
import { dispatch } from './dispatch';
import type { RunRequest } from './engine-protocol';
import { runInline } from './inline';
import { defaultThreads, type Pool } from './pool';
import { problemsOf } from './problems';
import { tableLoaderFor } from './tables';

export interface RunOptions {
  pool: Pool;
  /** The calling thread has nothing else to attend to. */
  mayRunInline?: boolean;
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  /** Asks for plots, and for the result so far from time to time. */
  onSnapshot?(snapshot: Snapshot): void;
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

/** Never rejects: a failure is a refusal. */
export async function runSimulation(
  { source, overrides, threads }: RunRequest,
  options: RunOptions,
): Promise<RunEnding> {
  const { pool, signal, onProgress, onSnapshot } = options;
  try {
    const started = performance.now();
    const simulation = (await prepareSimulation(source, overrides ?? {}, tableLoaderFor(source)))();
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
    const work = { threads: threads || defaultThreads(), signal, onMerge };
    const firstTask = options.mayRunInline && work.threads === 1 ? await runInline(simulation, work) : 0;
    await dispatch(simulation, pool, { ...work, firstTask });

    const last = snapshot();
    return last && !last.result.partial
      ? { status: 'finished', snapshot: last }
      : { status: 'cancelled', snapshot: last };
  } catch (error) {
    return { status: 'refused', problems: problemsOf(error) };
  }
}

/** Everything that can be found wrong with a file without running it. */
export const checkSimulation = (source: SimulationSource): Promise<Problem[]> =>
  prepareSimulation(source, {}, tableLoaderFor(source)).then(() => [], problemsOf);

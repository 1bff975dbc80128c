// The thread behind an `Engine`. It checks, compiles and summarises, and its own threads run the tasks.
import { parentPort } from 'node:worker_threads';
import { pack, packToTransfer, withSnapshot } from '../core/result/packed';
import { refuse } from '../core/result/problem';
import type { ExportOutcome } from '../core/result/run';
import type { FromEngine, RunRequest, ToEngine } from './engine-protocol';
import { exportDraws, type RunDraws } from './export';
import { defaultThreads, Pool } from './pool';
import { problemsOf } from './problems';
import { checkSimulation, runSimulation } from './run';
import { Shelf } from './shelf';
import { inspectFile, listColumns } from './tables';
import type { Target } from './writing';

const SHELF_LIFE_MS = 2000;
const WARM_THREADS = Math.min(defaultThreads(), 2);

const pool = new Pool(__dirname);
const runs = new Map<number, AbortController>();
/** The draws of each run, until it is released. */
const kept = new Map<number, RunDraws | undefined>();
let last: { id: number; shelf: Shelf } | undefined;
const send = (message: FromEngine, moved?: ArrayBuffer[]): void => parentPort?.postMessage(message, moved);

async function run(id: number, request: RunRequest): Promise<void> {
  const controller = new AbortController();
  runs.set(id, controller);
  kept.set(id, undefined);
  const shelves = { own: new Shelf(), earlier: request.goesOn ? last?.shelf : undefined };
  last = { id, shelf: shelves.own };
  const perform = request.saved ? (await import('./reopen')).reopen : runSimulation;
  const ending = await perform(request, {
    pool,
    shelves: request.saved ? undefined : shelves,
    signal: controller.signal,
    onStart: (draws) => void (kept.has(id) && kept.set(id, draws)),
    onProgress: (progress) => send({ type: 'progress', id, progress }),
    onSnapshot(taken) {
      const [snapshot, moved] = packToTransfer(taken);
      send({ type: 'snapshot', id, snapshot }, moved);
    },
  });
  runs.delete(id);
  if (ending.status === 'refused') kept.delete(id);
  send({ type: 'ended', id, ending: withSnapshot(ending, pack) });
  if (runs.size === 0) pool.warmUp(WARM_THREADS);
}

/** A run is released just before the one that may go on from it starts. */
function release(id: number): void {
  kept.delete(id);
  setTimeout(() => last?.id === id && (last = undefined), SHELF_LIFE_MS);
}

async function exportRun(run: number, target: Target): Promise<ExportOutcome> {
  try {
    const draws = kept.get(run) ?? refuse('These draws are no longer in memory. Run it again, and then export.');
    return await exportDraws(target, draws);
  } catch (error) {
    return { problems: problemsOf(error) };
  }
}

pool.warmUp(WARM_THREADS);
parentPort?.on('message', (message: ToEngine) => {
  const { id } = message;
  if (message.type === 'run') void run(id, message.request);
  else if (message.type === 'cancel') runs.get(id)?.abort();
  else if (message.type === 'release') release(id);
  else if (message.type === 'export')
    void exportRun(message.run, message.target).then((outcome) => send({ type: 'exported', id, outcome }));
  else if (message.type === 'inspect')
    void inspectFile(message.file).then((inspection) => send({ type: 'inspected', id, inspection }));
  else if (message.type === 'columns')
    void listColumns(message.source, message.file).then((columns) => send({ type: 'columns', id, columns }));
  else void checkSimulation(message.source).then((problems) => send({ type: 'checked', id, problems }));
});

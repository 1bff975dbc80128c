// The thread behind an `Engine`. It checks, compiles and summarises, and its own threads run the tasks.
import { parentPort } from 'node:worker_threads';
import type { FromEngine, RunRequest, ToEngine } from './engine-protocol';
import { defaultThreads, Pool } from './pool';
import { checkSimulation, runSimulation } from './run';
import { inspectFile } from './tables';

const WARM_THREADS = Math.min(defaultThreads(), 2);

const pool = new Pool(__dirname);
const runs = new Map<number, AbortController>();
const send = (message: FromEngine): void => parentPort?.postMessage(message);

async function run(id: number, request: RunRequest): Promise<void> {
  const controller = new AbortController();
  runs.set(id, controller);
  const ending = await runSimulation(request, {
    pool,
    signal: controller.signal,
    onProgress: (progress) => send({ type: 'progress', id, progress }),
    onSnapshot: (snapshot) => send({ type: 'snapshot', id, snapshot }),
  });
  runs.delete(id);
  send({ type: 'ended', id, ending });
  if (runs.size === 0) pool.warmUp(WARM_THREADS);
}

pool.warmUp(WARM_THREADS);
parentPort?.on('message', (message: ToEngine) => {
  const { id } = message;
  if (message.type === 'run') void run(id, message.request);
  else if (message.type === 'cancel') runs.get(id)?.abort();
  else if (message.type === 'inspect')
    void inspectFile(message.file).then((inspection) => send({ type: 'inspected', id, inspection }));
  else void checkSimulation(message.source).then((problems) => send({ type: 'checked', id, problems }));
});

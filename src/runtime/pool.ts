import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { startThread } from './start-thread';
import type { ToTaskThread } from './task-protocol';

/** Inside a Slurm job, the CPUs that were granted. Not every cluster hides the others. */
export function defaultThreads(): number {
  const granted = Number(process.env.SLURM_CPUS_PER_TASK ?? process.env.SLURM_CPUS_ON_NODE);
  return Math.min(availableParallelism(), granted >= 1 ? granted : Infinity);
}

/** Task threads, kept warm between runs. */
export class Pool {
  private readonly idle = new Set<Worker>();

  /** `bundles` is the folder that holds the built threads. */
  constructor(readonly bundles: string) {}

  get idleCount(): number {
    return this.idle.size;
  }

  /** Starts threads ahead of need. A thread takes longer to start than a model does to compile. */
  warmUp(count: number): void {
    while (this.idle.size < count) {
      const thread = startThread(this.bundles, 'task');
      const forget = (): void => void this.idle.delete(thread);
      thread.on('error', forget).on('exit', forget).unref();
      this.idle.add(thread);
    }
  }

  take(): Worker {
    this.warmUp(1);
    const [thread] = this.idle;
    this.idle.delete(thread);
    thread.ref();
    return thread;
  }

  /** A thread that is still at work cannot be interrupted, only ended. */
  giveBack(thread: Worker, isBusy: boolean): void {
    if (isBusy) return void thread.terminate();
    thread.postMessage({ type: 'unload' } satisfies ToTaskThread);
    thread.unref();
    this.idle.add(thread);
  }
}

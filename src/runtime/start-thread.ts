import path from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';

export type Role = 'engine' | 'task' | 'pilot' | 'assist' | 'history' | 'files';

/** `bundles` is the folder that holds the built thread. */
export const startThread = (bundles: string, role: Role, options: WorkerOptions = {}): Worker =>
  new Worker(path.join(bundles, 'thread.cjs'), { ...options, argv: [role] });

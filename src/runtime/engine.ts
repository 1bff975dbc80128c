import type { Worker } from 'node:worker_threads';
import type { ColumnFacts, DataFile } from '../core/assist/columns';
import type { Problem } from '../core/result/problem';
import type { ExportOutcome, Inspection, Progress, RunEnding, SimulationSource, Snapshot } from '../core/result/run';
import type { FromEngine, RunRequest, ToEngine } from './engine-protocol';
import type { Target } from './writing';
import { startThread } from './start-thread';

export interface RunListener {
  onProgress(progress: Progress): void;
  /** The result so far, with its plots. */
  onSnapshot(snapshot: Snapshot): void;
}

export interface RunHandle {
  /** Never rejects: a failure is a refusal. */
  ending: Promise<RunEnding>;
  cancel(): void;
  /** Writes the draws of a run that has ended. The engine holds them until `release`. */
  export(target: Target): Promise<ExportOutcome>;
  release(): void;
}

interface Pending {
  receive(message: FromEngine): void;
  fail(problem: Problem): void;
}

/**
 * The core on a thread of its own, for a host that must never be kept waiting. The thread starts on first use,
 * stays warm, and is replaced if it dies.
 */
export class Engine {
  private thread?: Worker;
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;

  /** `bundles` is the folder that holds the built threads. */
  constructor(private readonly bundles: string) {}

  /** Everything that is wrong with a file, without running it. */
  check(source: SimulationSource): Promise<Problem[]> {
    return new Promise((resolve) => {
      this.ask(
        { type: 'check', id: this.nextId++, source },
        {
          receive: (message) => message.type === 'checked' && resolve(message.problems),
          fail: (problem) => resolve([problem]),
        },
      );
    });
  }

  /** The columns of a data file, by its absolute path. The table is kept for the run that is likely to follow. */
  inspect(file: string): Promise<Inspection> {
    return new Promise((resolve) => {
      this.ask(
        { type: 'inspect', id: this.nextId++, file },
        {
          receive: (message) => message.type === 'inspected' && resolve(message.inspection),
          fail: (problem) => resolve({ problems: [problem] }),
        },
      );
    });
  }

  /** The columns of a simulation's data file, read as a run would read it. Nothing if it cannot be. */
  columns(source: SimulationSource, file: DataFile): Promise<ColumnFacts[] | undefined> {
    return new Promise((resolve) => {
      const receive = (message: FromEngine) => message.type === 'columns' && resolve(message.columns);
      this.ask({ type: 'columns', id: this.nextId++, source, file }, { receive, fail: () => resolve(undefined) });
    });
  }

  run(request: RunRequest, listener: RunListener): RunHandle {
    const id = this.nextId++;
    const ending = new Promise<RunEnding>((resolve) => {
      const receive = (message: FromEngine): void => {
        if (message.type === 'progress') listener.onProgress(message.progress);
        else if (message.type === 'snapshot') listener.onSnapshot(message.snapshot);
        else if (message.type === 'ended') resolve(message.ending);
      };
      const fail = (problem: Problem): void => resolve({ status: 'refused', problems: [problem] });
      this.ask({ type: 'run', id, request }, { receive, fail });
    });
    const tell = (type: 'cancel' | 'release') => () => this.thread?.postMessage({ type, id } satisfies ToEngine);
    return { ending, cancel: tell('cancel'), release: tell('release'), export: (target) => this.export(id, target) };
  }

  dispose(): void {
    void this.thread?.terminate();
  }

  private export(run: number, target: Target): Promise<ExportOutcome> {
    return new Promise((resolve) => {
      const receive = (message: FromEngine) => message.type === 'exported' && resolve(message.outcome);
      const fail = (problem: Problem): void => resolve({ problems: [problem] });
      this.ask({ type: 'export', id: this.nextId++, run, target }, { receive, fail });
    });
  }

  private ask(message: ToEngine, pending: Pending): void {
    this.pending.set(message.id, pending);
    (this.thread ??= this.start()).postMessage(message);
  }

  private start(): Worker {
    const thread = startThread(this.bundles, 'engine');
    let cause = 'it was shut down';
    thread.on('message', (message: FromEngine) => {
      this.pending.get(message.id)?.receive(message);
      if (message.type !== 'progress' && message.type !== 'snapshot') this.pending.delete(message.id);
    });
    thread.on('error', (error) => (cause = error.message));
    thread.on('exit', () => {
      this.thread = undefined;
      for (const { fail } of this.pending.values()) fail({ message: `The engine stopped: ${cause}. Run it again.` });
      this.pending.clear();
    });
    return thread;
  }
}

import { snapshotIn, withSnapshotIn } from '../core/result/packed';
import type { Remark, ToPanel } from '../core/result/panel';
import { withoutPlaces } from '../core/result/placeless';
import type { RunEnding, SimulationSource, Snapshot } from '../core/result/run';
import type { Engine, RunHandle } from '../runtime/engine';
import type { RunRequest } from '../runtime/engine-protocol';

interface Run {
  file: string;
  /** Its text is in no document. */
  isComposed: boolean;
  source: SimulationSource;
  /** Of the result on show. */
  handle: RunHandle;
  /** Aborts when the run is replaced or the panel closes. */
  life: AbortController;
  /** The latest message of each type, oldest first. */
  messages: Map<ToPanel['type'], ToPanel>;
}

type Listener = (message: ToPanel) => void;

const withoutDraws = (message: ToPanel): ToPanel =>
  withSnapshotIn(message, (snapshot) => ({ ...snapshot, hasDraws: false }));

/** One run at a time. A new run cancels the one before, which is never heard from again. */
export class Runs {
  private current?: Run;
  private readonly listeners = new Set<Listener>();

  constructor(private readonly engine: Pick<Engine, 'run'>) {}

  /** The URI of the document that is being run. */
  get runningFile(): string | undefined {
    return this.current?.messages.has('ended') ? undefined : this.current?.file;
  }

  /** The URI of the present run, under way or ended. */
  get lastFile(): string | undefined {
    return this.current?.file;
  }

  /** What a page that has just loaded needs to catch up with the current run. */
  get replay(): ToPanel[] {
    const messages = [...(this.current?.messages.values() ?? [])];
    if (this.runningFile) return messages;
    const lasting = messages.filter(({ type }) => type !== 'progress' && type !== 'snapshot');
    return this.signal.aborted ? lasting.map(withoutDraws) : lasting;
  }

  /** The result of the present run, once that has ended. */
  get endedWith(): Snapshot | undefined {
    const ended = this.current?.messages.get('ended');
    return ended && snapshotIn(ended);
  }

  /** The draws on show. While files are followed, `write` takes those that are on show when it is called. */
  get exportable(): { source: SimulationSource; write: RunHandle['export'] } | undefined {
    const run = this.current;
    if (!run || !this.endedWith?.hasDraws || run.life.signal.aborted) return undefined;
    return { source: run.source, write: (target) => run.handle.export(target) };
  }

  /** Aborts when the present run is replaced or closed. */
  get signal(): AbortSignal {
    return this.current?.life.signal ?? AbortSignal.abort();
  }

  onMessage(listener: Listener): { dispose(): void } {
    this.listeners.add(listener);
    return { dispose: () => this.listeners.delete(listener) };
  }

  /**
   * `origin` names the file that a composed text was written for. `superseded` says that a later run had started by
   * the time this one ended.
   */
  async start(file: string, request: RunRequest, origin?: string): Promise<{ ending: RunEnding; superseded: boolean }> {
    this.close();
    const handle = this.engine.run(request, {
      onProgress: (progress) => this.publish(run, { type: 'progress', progress }),
      onSnapshot: (snapshot) => this.publish(run, { type: 'snapshot', snapshot }),
    });
    const run: Run = {
      file,
      isComposed: origin !== undefined,
      source: request.source,
      handle,
      life: new AbortController(),
      messages: new Map(),
    };
    this.current = run;
    this.publish(run, { type: 'started', file, name: origin ?? request.source.name });
    const ending = await handle.ending;
    this.publish(run, { type: 'ended', ending });
    return { ending, superseded: run !== this.current };
  }

  /** Repeats the present run unseen, and swaps in its ending if `accepts` that. Gives the ending if it was shown. */
  async refresh(request: RunRequest, accepts: (ending: RunEnding) => boolean): Promise<RunEnding | undefined> {
    const { current: run, signal } = this;
    if (!run || signal.aborted) return undefined;
    const handle = this.engine.run(request, { onProgress() {}, onSnapshot() {} });
    signal.addEventListener('abort', handle.cancel);
    const ending = await handle.ending;
    signal.removeEventListener('abort', handle.cancel);
    if (signal.aborted || !accepts(ending)) return void handle.release();
    run.handle.release();
    run.handle = handle;
    this.publish(run, { type: 'refreshed', ending, at: Date.now() });
    return ending;
  }

  remark(remark: Remark): void {
    if (this.current) this.publish(this.current, { type: 'remark', remark });
  }

  /** Nothing shows the run any more, so its draws are let go. */
  close(): void {
    this.cancel();
    this.current?.handle.release();
    this.current?.life.abort();
  }

  cancel(): void {
    if (this.runningFile) this.current?.handle.cancel();
  }

  private publish(run: Run, sent: ToPanel): void {
    if (run !== this.current) return;
    const message = run.isComposed ? withoutPlaces(sent) : sent;
    const kept: ToPanel = message.type === 'refreshed' ? { type: 'ended', ending: message.ending } : message;
    run.messages.delete(kept.type);
    run.messages.set(kept.type, kept);
    for (const listener of this.listeners) listener(message);
  }
}

import type { ToPanel } from '../core/result/panel';
import { withoutPlaces } from '../core/result/placeless';
import type { RunEnding } from '../core/result/run';
import type { Engine, RunHandle } from '../runtime/engine';
import type { RunRequest } from '../runtime/engine-protocol';

interface Run {
  file: string;
  /** Its text is in no document. */
  isComposed: boolean;
  handle: RunHandle;
  /** The latest message of each type, oldest first. */
  messages: Map<ToPanel['type'], ToPanel>;
}

type Listener = (message: ToPanel) => void;

/** One run at a time. A new run cancels the one before, which is never heard from again. */
export class Runs {
  private current?: Run;
  private readonly listeners = new Set<Listener>();

  constructor(private readonly engine: Pick<Engine, 'run'>) {}

  /** The URI of the document that is being run. */
  get runningFile(): string | undefined {
    return this.current?.messages.has('ended') ? undefined : this.current?.file;
  }

  /** What a page that has just loaded needs to catch up with the current run. */
  get replay(): ToPanel[] {
    const messages = [...(this.current?.messages.values() ?? [])];
    return this.runningFile ? messages : messages.filter(({ type }) => type === 'started' || type === 'ended');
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
    this.cancel();
    const handle = this.engine.run(request, {
      onProgress: (progress) => this.publish(run, { type: 'progress', progress }),
      onSnapshot: (snapshot) => this.publish(run, { type: 'snapshot', snapshot }),
    });
    const run: Run = { file, isComposed: origin !== undefined, handle, messages: new Map() };
    this.current = run;
    this.publish(run, { type: 'started', file, name: origin ?? request.source.name });
    const ending = await handle.ending;
    this.publish(run, { type: 'ended', ending });
    return { ending, superseded: run !== this.current };
  }

  cancel(): void {
    if (this.runningFile) this.current?.handle.cancel();
  }

  private publish(run: Run, sent: ToPanel): void {
    if (run !== this.current) return;
    const message = run.isComposed ? withoutPlaces(sent) : sent;
    run.messages.delete(message.type);
    run.messages.set(message.type, message);
    for (const listener of this.listeners) listener(message);
  }
}

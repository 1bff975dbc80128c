// Typed calls to a thread of their own, which may be ended at any moment.
import { parentPort, type Worker, type WorkerOptions } from 'node:worker_threads';
import { Refusal, type Problem } from '../core/result/problem';
import { problemsOf } from './problems';
import { startThread, type Role } from './start-thread';

export interface Caller<News> {
  signal: AbortSignal;
  /** Sends word ahead of the answer. */
  tell(news: News): void;
}

/** What a thread offers, by name. Inputs, news and answers are plain data. */
type Calls<C> = { [Name in keyof C]: (input: never, caller: Caller<unknown>) => unknown };
type NewsOf<Call> = Call extends (input: never, caller: Caller<infer News>) => unknown ? News : never;

type ToService = { id: number } & ({ name: string; input: unknown } | { isCancelled: true });
type FromService = { id: number } & ({ news: unknown } | { answer: unknown } | { problems: Problem[] });

/** The thread's side. */
export function serve<C extends Calls<C>>(calls: C): void {
  const running = new Map<number, AbortController>();
  const send = (message: FromService): void => parentPort?.postMessage(message);
  parentPort?.on('message', async (message: ToService) => {
    const { id } = message;
    if ('isCancelled' in message) return running.get(id)?.abort();
    const controller = new AbortController();
    running.set(id, controller);
    try {
      const caller: Caller<unknown> = { signal: controller.signal, tell: (news) => send({ id, news }) };
      send({ id, answer: await calls[message.name as keyof C](message.input as never, caller) });
    } catch (error) {
      send({ id, problems: problemsOf(error) });
    }
    running.delete(id);
  });
}

/** The caller's side. The thread starts on first use, stays warm, and is replaced after it ends. */
export class Service<C extends Calls<C>> {
  private live?: { thread: Worker; pending: Map<number, (message: FromService) => void> };
  private nextId = 0;

  constructor(
    private readonly bundles: string,
    private readonly role: Role,
    private readonly options: WorkerOptions = {},
  ) {}

  /** Rejects with a `Refusal` if the call fails or the thread ends. An abort only asks the call to stop. */
  call<Name extends keyof C & string>(
    name: Name,
    input: Parameters<C[Name]>[0],
    { signal, tell }: Partial<Caller<NewsOf<C[Name]>>> = {},
  ): Promise<Awaited<ReturnType<C[Name]>>> {
    const { thread, pending } = this.start();
    const id = this.nextId++;
    const cancel = (): void => thread.postMessage({ id, isCancelled: true } satisfies ToService);
    return new Promise((resolve, reject) => {
      pending.set(id, (message) => {
        if ('news' in message) return tell?.(message.news as NewsOf<C[Name]>);
        pending.delete(id);
        signal?.removeEventListener('abort', cancel);
        if ('problems' in message) reject(new Refusal(message.problems));
        else resolve(message.answer as Awaited<ReturnType<C[Name]>>);
      });
      thread.postMessage({ id, name, input } satisfies ToService);
      signal?.addEventListener('abort', cancel);
    });
  }

  warmUp(): void {
    this.start();
  }

  /** Ends the thread, whatever it is doing. A later call starts another. */
  dispose(): void {
    void this.live?.thread.terminate();
    this.live = undefined;
  }

  private start(): NonNullable<typeof this.live> {
    if (this.live) return this.live;
    const thread = startThread(this.bundles, this.role, this.options);
    const pending = new Map<number, (message: FromService) => void>();
    let problems: Problem[] = [{ message: 'The work was stopped before it ended.' }];
    thread.on('message', (message: FromService) => pending.get(message.id)?.(message));
    thread.on('error', (error) => (problems = problemsOf(error)));
    thread.on('exit', () => {
      if (this.live?.thread === thread) this.live = undefined;
      for (const [id, receive] of pending) receive({ id, problems });
    });
    return (this.live = { thread, pending });
  }
}

import type { News } from '../core/preview/pilot';
import type { Hindrance } from '../core/result/preview';
import type { Problem } from '../core/result/problem';
import type { PilotCalls, PilotRequest } from './pilot-thread';
import { problemsOf } from './problems';
import { Service } from './service';

export interface Landing {
  problems?: Problem[];
  hindrance?: Hindrance;
}

/** A cancelled run that has not stopped by then is within one long task, and only ending its thread can stop it. */
const GRACE_MS = 100;
const MOST_HEAP_MB = 1024;

/** For all that the budget does not count: starting, reading and compiling. */
const allowanceMs = ({ wasAsked }: PilotRequest): number => (wasAsked ? 60_000 : 4000);

/** Pilot runs, one at a time, on a thread that is ended if one overstays. */
export class Pilots {
  private readonly service: Service<PilotCalls>;
  private queue: Promise<unknown> = Promise.resolve();

  /** `bundles` is the folder that holds the built threads. */
  constructor(
    bundles: string,
    private readonly allowance = allowanceMs,
  ) {
    this.service = new Service(bundles, 'pilot', {
      resourceLimits: { maxOldGenerationSizeMb: MOST_HEAP_MB },
    });
  }

  /** Never rejects. After `signal` aborts, nothing more is told, and the landing means nothing. */
  fly(request: PilotRequest, signal: AbortSignal, tell: (news: News) => void): Promise<Landing> {
    const landing = this.queue.then(() => (signal.aborted ? {} : this.supervise(request, signal, tell)));
    this.queue = landing;
    return landing;
  }

  dispose(): void {
    this.service.dispose();
  }

  private async supervise(request: PilotRequest, signal: AbortSignal, tell: (news: News) => void): Promise<Landing> {
    let wasEnded = false;
    const end = (): void => {
      wasEnded = true;
      this.service.dispose();
      this.service.warmUp();
    };
    let timer = setTimeout(end, 2 * request.budgetMs + this.allowance(request));
    const hurry = (): void => {
      clearTimeout(timer);
      timer = setTimeout(end, GRACE_MS);
    };
    signal.addEventListener('abort', hurry);
    try {
      return {
        hindrance: await this.service.call('fly', request, { signal, tell: (news) => signal.aborted || tell(news) }),
      };
    } catch (error) {
      if (!wasEnded) return { problems: problemsOf(error) };
      return {
        hindrance: { message: 'The preview was stopped: compiling the model, or a single draw, takes too long.' },
      };
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', hurry);
    }
  }
}

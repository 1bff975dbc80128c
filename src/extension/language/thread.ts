import type { Assistant } from '../../core/assist/assistant';
import { Service } from '../../runtime/service';

const PATIENCE_MS = 4000;
const MOST_MEMORY_MB = 512;

/** The thread that answers questions. One that takes too long over any of them is ended, and the next starts another. */
export class AssistThread {
  private readonly service: Service<Assistant>;
  private loading?: Promise<void>;

  constructor(bundles: string) {
    const resourceLimits = { maxOldGenerationSizeMb: MOST_MEMORY_MB };
    this.service = new Service(bundles, 'assist', { resourceLimits });
  }

  /** Rejects with a `Refusal` if the question is refused, or the thread ends. */
  async ask<Name extends keyof Assistant>(
    name: Name,
    input: Parameters<Assistant[Name]>[0],
  ): Promise<Awaited<ReturnType<Assistant[Name]>>> {
    // Starting is slow on a busy machine, and no sign of trouble.
    await (this.loading ??= this.service.call('load', undefined)).catch(() => (this.loading = undefined));
    const timer = setTimeout(() => this.dispose(), PATIENCE_MS);
    return this.service.call(name, input).finally(() => clearTimeout(timer));
  }

  dispose(): void {
    this.loading = undefined;
    this.service.dispose();
  }
}

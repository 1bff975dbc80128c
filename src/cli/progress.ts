import { formatCount, formatDuration } from '../core/result/format';
import type { Progress } from '../core/result/run';

const QUIET_MS = 300;
const BAR_WIDTH = 24;

/** Shows only on a terminal, and only for a run that lasts long enough to wait for. */
export class ProgressBar {
  private readonly started = performance.now();
  private isShown = false;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  show({ done, total }: Progress, elapsed = performance.now() - this.started): void {
    if (!this.stream.isTTY || elapsed < QUIET_MS) return;
    const share = done / total;
    const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    const left = formatDuration((elapsed * (1 - share)) / share);
    const line = `${bar} ${Math.floor(100 * share)}%  ${formatCount(done)} draws, ${left} left  (Ctrl-C stops)`;
    this.stream.write(`\r${line.slice(0, (this.stream.columns || 80) - 1)}\x1b[K`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) this.stream.write('\r\x1b[K');
  }
}

import { formatCount } from '../../result/format';
import { refuse, type Span } from '../../result/problem';
import type { Finding, SweptRun } from '../../result/result';
import type { Progress } from '../../result/run';
import type { Job, Summary } from '../method';
import { inCell } from './blame';
import { summariseSweep, type Outcome } from './summary';
import type { SweepPart, SweepPlan } from './tasks';

export interface Cell {
  constants: SweptRun['constants'];
  /** Checks and compiles. What it gives starts the job. */
  prepare(): Promise<() => Job>;
  /** Of its inputs. */
  findings: Finding[];
}

const MOST_OUTPUTS = 50_000;
/** The runs beyond this many outputs in all keep only their figures. */
const MOST_PLOTTED = 120;

interface Running {
  /** Dropped with its draws once it has ended. */
  job?: Job;
  merged: number;
  taskCount: number;
  progress: Progress;
  summary?: Summary;
}

export class SweepJob implements Job<SweepPlan, SweepPart> {
  readonly plan: SweepPlan = { cells: [] };
  taskCount = 0;
  isStreamed?: boolean;
  isAdaptive?: boolean;
  private readonly running: Running[] = [];
  private withPlots = false;
  private outputs = 0;
  private next?: number;

  /** `span` is the place of the sweep in its file. */
  constructor(
    private readonly cells: Cell[],
    private readonly span?: Span,
  ) {}

  async load(isCancelled: () => boolean, withPlots: boolean): Promise<void> {
    this.withPlots = withPlots;
    for (const { constants, prepare } of this.cells) {
      if (isCancelled()) return;
      const job = await prepare().then((start) => inCell(constants, start));
      this.plan.cells.push({ plan: job.plan, firstTask: this.taskCount });
      this.running.push({ job, merged: 0, taskCount: job.taskCount, progress: job.progress() });
      this.taskCount += job.taskCount;
      this.isStreamed = job.isStreamed;
      this.isAdaptive = job.isAdaptive;
    }
  }

  merge({ cell, part, isInterim }: SweepPart): void {
    const running = this.running[cell];
    const { job, taskCount } = running;
    if (!job) return;
    inCell(this.cells[cell].constants, () => job.merge(part));
    running.progress = job.progress();
    if (isInterim) return;
    running.merged = job.skipTo?.() ?? running.merged + 1;
    this.next = this.isStreamed ? undefined : this.plan.cells[cell].firstTask + running.merged;
    if (running.merged < taskCount) return;
    running.summary = job.summarise(this.withPlots && this.outputs < MOST_PLOTTED);
    running.job = undefined;
    const count = Object.keys(running.summary?.outputs ?? {}).length;
    this.outputs += count;
    if (count * this.cells.length > MOST_OUTPUTS)
      refuse(
        `${formatCount(count)} outputs in each of ${formatCount(this.cells.length)} runs are over ${formatCount(MOST_OUTPUTS)} in all. List fewer under outputs.`,
        this.span,
      );
  }

  skipTo(): number | undefined {
    return this.next;
  }

  /** A run that may stop early is expected to take no longer than the one before it. */
  progress(): Progress {
    const sum = { done: 0, total: this.cells.length - this.running.length };
    let usual = Infinity;
    for (const {
      progress: { done, total },
      job,
    } of this.running) {
      if (done > 0 && job?.skipTo) usual = total;
      else if (!job) usual = Math.max(total, 1);
      sum.done += done;
      sum.total += done > 0 ? total : Math.min(total, usual);
    }
    return sum;
  }

  summarise(withPlots: boolean): Summary | undefined {
    const outcomes = this.running.flatMap(({ job, summary: last, progress }, cell): Outcome[] => {
      const summary = job ? progress.done > 0 && job.summarise(false) : last;
      if (!summary) return [];
      const { constants, findings } = this.cells[cell];
      return [
        {
          constants,
          ...summary,
          draws: summary.draws ?? progress.done,
          plannedDraws: summary.plannedDraws ?? progress.total,
          findings: [...findings, ...summary.findings],
        },
      ];
    });
    return outcomes.length > 0
      ? summariseSweep(
          outcomes,
          this.cells.map(({ constants }) => constants),
          withPlots,
        )
      : undefined;
  }
}

// The runs that were sent to a cluster from this workspace, until their results have been opened.
import * as vscode from 'vscode';
import { isUnderWay, type ClusterStatus } from '../../core/result/cluster';
import type { FileCalls } from '../../runtime/files-thread';
import type { Service } from '../../runtime/service';
import { listOf, oneOf, record, text } from '../../runtime/shapes/shape';

const KEY = 'clusterRuns';
const storedShape = record({ format: oneOf(1), runs: listOf(record({ folder: text, title: text })) });
/** Slurm's manual asks not to be polled hard, so the pause grows with the wait. */
const PAUSE = { leastMs: 2000, mostMs: 60_000, growth: 1.15 };

export interface ClusterRun {
  folder: string;
  title: string;
  status?: ClusterStatus;
  /** Why its folder could not be read. */
  problem?: string;
}

export const isComplete = ({ status }: ClusterRun): boolean => status !== undefined && status.done === status.shards;
export const isActive = ({ status, problem }: ClusterRun): boolean => (status ? isUnderWay(status) : !problem);

export class ClusterWatch implements vscode.Disposable {
  runs: ClusterRun[];
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onChange = this.changes.event;
  /** Hears of a run that has left the queue, whole or not. */
  onEnd?: (run: ClusterRun) => void;
  private timer?: NodeJS.Timeout;
  private pauseMs = PAUSE.leastMs;

  constructor(
    private readonly files: Service<FileCalls>,
    private readonly state: vscode.Memento,
  ) {
    const stored = state.get<{ runs: ClusterRun[] }>(KEY);
    this.runs = stored && storedShape(stored) && vscode.workspace.isTrusted ? [...stored.runs] : [];
    this.lookLater();
  }

  async watch(folder: string, title: string): Promise<void> {
    const run = { folder, title };
    this.keep([run, ...this.runs.filter((other) => other.folder !== folder)]);
    this.pauseMs = PAUSE.leastMs;
    await this.look(run);
    this.lookLater();
  }

  forget(folder: string): void {
    this.keep(this.runs.filter((run) => run.folder !== folder));
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.runs = [];
    this.changes.dispose();
  }

  private keep(runs: ClusterRun[]): void {
    this.runs = runs;
    void this.state.update(KEY, { format: 1, runs: runs.map(({ folder, title }) => ({ folder, title })) });
    this.changes.fire();
  }

  private async look(run: ClusterRun): Promise<void> {
    const [before, wasActive] = [JSON.stringify(run), isActive(run)];
    await this.files.call('status', run.folder).then(
      (status) => Object.assign(run, { status, title: status.title, problem: undefined }),
      (error: Error) => Object.assign(run, { status: undefined, problem: error.message }),
    );
    if (!this.runs.includes(run) || JSON.stringify(run) === before) return;
    this.changes.fire();
    if (wasActive && !isActive(run)) this.onEnd?.(run);
  }

  /** A run with missing shards is looked at too, since a shared disk may show a part late. */
  private lookLater(): void {
    clearTimeout(this.timer);
    const open = (): ClusterRun[] => this.runs.filter((run) => !isComplete(run) && !run.problem);
    if (open().length === 0) return;
    this.timer = setTimeout(async () => {
      for (const run of open()) await this.look(run);
      this.pauseMs = Math.min(PAUSE.growth * this.pauseMs, PAUSE.mostMs);
      this.lookLater();
    }, this.pauseMs);
  }
}

import * as vscode from 'vscode';
import { snapshotOf } from '../../core/result/packed';
import { Refusal } from '../../core/result/problem';
import type { RunEnding } from '../../core/result/run';
import type { HistoryCalls } from '../../runtime/history/calls';
import type { Limits, Listed, Recipe } from '../../runtime/history/entry';
import { Service } from '../../runtime/service';
import { nameOf } from '../documents';
import { inert } from '../inert';
import { recipeOfLaunch, type Launch } from '../launches';
import { documentBehind } from './uris';

const USUAL_COUNT = 50;
const MOST_COUNT = 1000;
const MOST_BYTES = 200e6;

/** VS Code only warns of a setting that breaks its schema, and a slip there must not empty the history. */
export function historyLimits(): Limits {
  const count = vscode.workspace.getConfiguration('aleator').get<unknown>('history.limit');
  const isCount = typeof count === 'number' && Number.isInteger(count) && count >= 0;
  return { count: isCount ? Math.min(count, MOST_COUNT) : USUAL_COUNT, bytes: MOST_BYTES };
}

function recipeOf(launch: Launch): Recipe {
  const file = vscode.Uri.parse(launch.file);
  return { ...recipeOfLaunch(launch), document: documentBehind(file), origin: nameOf(file) };
}

/** Shows why the history refused, and gives that as an ending. */
export function showRefusal(error: unknown): RunEnding {
  if (!(error instanceof Refusal)) throw error;
  void vscode.window.showWarningMessage(inert(error.message));
  return { status: 'refused', problems: error.problems };
}

/** The history, as the extension host sees it. Its thread starts, and the disk is read, on first use. */
export class Archive implements vscode.Disposable {
  readonly thread: Service<HistoryCalls>;
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onChange = this.changes.event;
  /** A folder that cannot be written would otherwise be reported after every run. */
  private lastFailure?: string;

  constructor(
    bundles: vscode.Uri,
    storage: vscode.Uri,
    readonly release: string,
  ) {
    const workerData = vscode.Uri.joinPath(storage, 'history').fsPath;
    this.thread = new Service(bundles.fsPath, 'history', { workerData });
  }

  list(): Promise<Listed[]> {
    return this.thread.call('list', undefined);
  }

  /** Never rejects. Gives nothing for a run without figures or a text, or if the history failed. */
  async keep(launch: Launch, ending: RunEnding): Promise<ReturnType<HistoryCalls['keep']> | undefined> {
    const snapshot = snapshotOf(ending);
    if (!snapshot || !launch.source.text) return undefined;
    const run = {
      at: Date.now(),
      release: launch.release ?? this.release,
      recipe: recipeOf(launch),
      snapshot,
      limits: historyLimits(),
    };
    try {
      const kept = await this.thread.call('keep', run);
      this.lastFailure = undefined;
      this.changes.fire();
      return kept;
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      const [failure] = cause.split(',');
      if (failure !== this.lastFailure)
        void vscode.window.showWarningMessage(inert(`This run was not kept in the history. ${cause}`));
      this.lastFailure = failure;
      return undefined;
    }
  }

  /** Gives how many were spared, as a newer release wrote them. */
  remove(ids: string[]): Promise<number> {
    return this.thread.call('remove', ids).finally(() => this.changes.fire());
  }

  dispose(): void {
    this.thread.dispose();
    this.changes.dispose();
  }
}

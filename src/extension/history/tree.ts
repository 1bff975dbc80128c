import * as vscode from 'vscode';
import type { Listed } from '../../runtime/history/entry';
import { rowOf } from '../cluster/row';
import type { ClusterRun, ClusterWatch } from '../cluster/watch';
import { inert } from '../inert';
import type { Archive } from './archive';
import { labelsOf } from './labels';

type Row = Listed | ClusterRun;

/** The view "Runs": those on a cluster, and then the history. Nothing is read until it is shown. */
export class RunsTree implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly view: vscode.TreeView<Row>;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly archive: Archive,
    private readonly cluster: ClusterWatch,
  ) {
    this.view = vscode.window.createTreeView('aleator.runs', { treeDataProvider: this, canSelectMany: true });
    this.subscriptions = vscode.Disposable.from(
      archive.onChange(() => this.changes.fire()),
      cluster.onChange(() => this.changes.fire()),
      // Another window may have the same history.
      vscode.window.onDidChangeWindowState(({ focused }) => focused && this.changes.fire()),
      this.view,
      this.changes,
    );
  }

  get selectedIds(): string[] {
    return this.view.visible ? this.view.selection.flatMap((row) => ('id' in row ? row.id : [])) : [];
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    if (parent) return [];
    try {
      const entries = await this.archive.list();
      this.view.message = undefined;
      return [...this.cluster.runs, ...entries];
    } catch (error) {
      this.view.message = inert(error instanceof Error ? error.message : String(error));
      return this.cluster.runs;
    }
  }

  getTreeItem(entry: Row): vscode.TreeItem {
    if ('folder' in entry) return rowOf(entry);
    const { label, description, tooltip, icon, colour } = labelsOf(entry, Date.now());
    return {
      id: entry.id,
      label,
      description,
      tooltip,
      iconPath: new vscode.ThemeIcon(icon, colour ? new vscode.ThemeColor(colour) : undefined),
      contextValue: entry.state,
      accessibilityInformation: { label: tooltip },
      command: { command: 'aleator.openRun', title: 'Open Run', arguments: [entry.id] },
    };
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}

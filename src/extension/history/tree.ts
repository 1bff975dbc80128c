import * as vscode from 'vscode';
import type { Listed } from '../../runtime/history/entry';
import { inert } from '../inert';
import type { Archive } from './archive';
import { labelsOf } from './labels';

/** The view "Runs". Nothing is read until it is shown. */
export class RunsTree implements vscode.TreeDataProvider<Listed>, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly view: vscode.TreeView<Listed>;
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly archive: Archive) {
    this.view = vscode.window.createTreeView('aleator.runs', { treeDataProvider: this, canSelectMany: true });
    this.subscriptions = vscode.Disposable.from(
      archive.onChange(() => this.changes.fire()),
      // Another window may have the same history.
      vscode.window.onDidChangeWindowState(({ focused }) => focused && this.changes.fire()),
      this.view,
      this.changes,
    );
  }

  get selectedIds(): string[] {
    return this.view.visible ? this.view.selection.map(({ id }) => id) : [];
  }

  async getChildren(parent?: Listed): Promise<Listed[]> {
    try {
      const entries = parent ? [] : await this.archive.list();
      this.view.message = undefined;
      return entries;
    } catch (error) {
      this.view.message = inert(error instanceof Error ? error.message : String(error));
      return [];
    }
  }

  getTreeItem(entry: Listed): vscode.TreeItem {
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

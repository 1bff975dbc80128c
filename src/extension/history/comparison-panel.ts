import * as vscode from 'vscode';
import type { ComparisonState, Pair, ToComparison } from '../../core/result/comparison';
import { clip } from '../../core/result/headline';
import { Courier } from '../courier';
import { inert } from '../inert';
import { columnForComparison, COMPARISON_TYPE } from '../layout';
import { isFromComparison } from '../messages';
import { loadPage } from '../page';
import type { Archive } from './archive';

const LONGEST_TITLE = 40;

/** The one tab that compares two runs. Its page is dropped while hidden, and is sent the comparison when it is ready. */
export class ComparisonPanel implements vscode.WebviewPanelSerializer<ComparisonState | undefined>, vscode.Disposable {
  private view?: vscode.WebviewPanel;
  private courier?: Courier<ToComparison>;
  private shown?: { ids: Pair<string>; bytes?: Uint8Array; problem?: string };
  private readonly registration = vscode.window.registerWebviewPanelSerializer(COMPARISON_TYPE, this);

  constructor(
    private readonly bundles: vscode.Uri,
    private readonly archive: Archive,
  ) {}

  /** Gives the comparison as JSON. */
  async show(runs: Pair<string>): Promise<Uint8Array> {
    const progress = { location: vscode.ProgressLocation.Window, title: 'Comparing runs' };
    const { ids, titles, bytes } = await vscode.window.withProgress(progress, () =>
      this.archive.thread.call('compare', runs),
    );
    const title = inert(
      `Comparison: ${clip([...new Set(titles.map((one) => one.replace(/\.sim\.\w+$/, '')))].join(', '), LONGEST_TITLE)}`,
    );
    this.shown = { ids, bytes };
    if (this.view) {
      this.view.title = title;
      if (this.view.visible) this.post();
      this.view.reveal();
    } else this.adopt(vscode.window.createWebviewPanel(COMPARISON_TYPE, title, columnForComparison()));
    return bytes;
  }

  async deserializeWebviewPanel(view: vscode.WebviewPanel, state?: ComparisonState): Promise<void> {
    if (this.view || !Array.isArray(state?.ids)) return void view.dispose();
    const { ids } = state;
    this.adopt(view);
    const restored = await this.archive.thread
      .call('compare', ids)
      .catch((error: Error) => ({ ids, problem: error.message }));
    if (this.view !== view || this.shown) return;
    this.shown = restored;
    this.post();
  }

  /** Leaves the view open, for VS Code to restore after a reload. */
  dispose(): void {
    this.registration.dispose();
  }

  private adopt(view: vscode.WebviewPanel): void {
    this.view = view;
    this.courier = new Courier((message) => view.webview.postMessage(message));
    view.iconPath = vscode.Uri.joinPath(this.bundles, '..', 'media', 'icon.png');
    view.webview.onDidReceiveMessage((message: unknown) => {
      if (!isFromComparison(message)) return;
      if (message.type === 'savePlot') return void import('../exports/plot').then(({ savePlot }) => savePlot(message));
      const id = message.type === 'open' && this.shown?.ids[message.side];
      if (id) void vscode.commands.executeCommand('aleator.openRun', id);
      else this.post();
    });
    view.onDidDispose(() => (this.view = this.courier = this.shown = undefined));
    loadPage(view.webview, this.bundles, 'comparison');
  }

  private post(): void {
    const { shown } = this;
    if (shown) this.courier?.send({ type: 'compared', ids: shown.ids, problem: shown.problem }, shown.bytes);
  }
}

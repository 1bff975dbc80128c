import * as vscode from 'vscode';
import type { FromPanel, PanelState, ToPanel } from '../core/result/panel';
import { describeLoss, findDocument, nameOf } from './documents';
import { columnForPanel, findPanelTab, PANEL_TYPE, showLine } from './layout';
import { loadPage } from './page';
import type { Runs } from './runs';

/** What the page asks of the launcher. */
export type PanelRequest = FromPanel & { type: 'run' | 'set' | 'save' | 'export' };

interface OpenPanel {
  view: vscode.WebviewPanel;
  /** The document, or the composed text, whose results it shows. */
  file: vscode.Uri;
  /** Before its first `ready` the page is sent nothing, since the replay would repeat it. */
  hasLoaded: boolean;
}

const titleFor = (file: vscode.Uri): string => `Results: ${nameOf(file).replace(/\.sim\.\w+$/, '')}`;

/** The one results panel. Its page is dropped while hidden, and catches up when it says that it is ready. */
export class ResultsPanel implements vscode.WebviewPanelSerializer<PanelState | undefined>, vscode.Disposable {
  private open?: OpenPanel;
  private readonly requests = new vscode.EventEmitter<{ file: vscode.Uri; request: PanelRequest }>();
  private readonly subscriptions: vscode.Disposable;
  readonly onRequest = this.requests.event;

  constructor(
    private readonly bundles: vscode.Uri,
    private readonly runs: Runs,
  ) {
    this.subscriptions = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, this),
      runs.onMessage((message) => this.post(message)),
      this.requests,
    );
  }

  /** The panel's document, while the panel is the active editor. */
  get focusedFile(): vscode.Uri | undefined {
    return this.open?.view.active ? this.open.file : undefined;
  }

  get isVisible(): boolean {
    return this.open?.view.visible ?? false;
  }

  /** Brings the panel into view for a run of `file`, without covering `beside` or taking the focus. */
  show(file: vscode.Uri, beside = file): void {
    if (!this.open) return this.create(file, beside);
    const { view } = this.open;
    this.open.file = file;
    view.title = titleFor(file);
    if (!view.visible) view.reveal(columnForPanel(beside), true);
  }

  async deserializeWebviewPanel(view: vscode.WebviewPanel, state?: PanelState): Promise<void> {
    if (this.open || state?.format !== 1) view.dispose();
    else this.adopt(view, vscode.Uri.parse(state.file));
  }

  /** Leaves the view open, for VS Code to restore after a reload. */
  dispose(): void {
    this.subscriptions.dispose();
  }

  private create(file: vscode.Uri, beside: vscode.Uri): void {
    // After a reload, a panel in a background tab is not handed to us until it is shown. The new one takes its place.
    const dormant = findPanelTab();
    const place = { viewColumn: columnForPanel(beside), preserveFocus: true };
    this.adopt(vscode.window.createWebviewPanel(PANEL_TYPE, titleFor(file), place), file);
    if (dormant) void vscode.window.tabGroups.close(dormant, true);
  }

  private adopt(view: vscode.WebviewPanel, file: vscode.Uri): void {
    const open: OpenPanel = { view, file, hasLoaded: false };
    this.open = open;
    view.iconPath = vscode.Uri.joinPath(this.bundles, '..', 'media', 'icon.png');
    view.webview.onDidReceiveMessage((message: FromPanel) => this.receive(open, message));
    view.onDidDispose(() => {
      this.open = undefined;
      this.runs.close();
    });
    loadPage(view.webview, this.bundles);
  }

  private post(message: ToPanel): void {
    if (this.open?.hasLoaded) void this.open.view.webview.postMessage(message);
  }

  private async receive(open: OpenPanel, message: FromPanel): Promise<void> {
    if (message.type === 'ready') {
      open.hasLoaded = true;
      for (const missed of this.runs.replay) this.post(missed);
    } else if (
      message.type === 'run' ||
      message.type === 'set' ||
      message.type === 'save' ||
      message.type === 'export'
    ) {
      this.requests.fire({ file: open.file, request: message });
    } else if (message.type === 'cancel') {
      this.runs.cancel();
    } else if (message.type === 'reveal') {
      const document = await findDocument(open.file);
      if (document) await showLine(document, message.line, message.column);
      else void vscode.window.showWarningMessage(describeLoss(open.file));
    }
  }
}

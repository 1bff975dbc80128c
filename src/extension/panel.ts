import * as vscode from 'vscode';
import { splitOffBulk } from '../core/result/packed';
import type { FromPanel, PanelState, ToPanel } from '../core/result/panel';
import { Courier } from './courier';
import { describeLoss, findDocument, nameOf } from './documents';
import { isFromHistory, RECALLED } from './history/uris';
import { columnForPanel, findPanelTab, PANEL_TYPE, showLine } from './layout';
import { isFromPanel } from './messages';
import { loadPage } from './page';
import type { Runs } from './runs';

/** What the page asks of the launcher or the history. */
export type PanelRequest = Exclude<FromPanel, { type: 'ready' | 'drawn' | 'cancel' | 'copy' }>;

interface OpenPanel {
  view: vscode.WebviewPanel;
  /** The document, or the composed text, or the run from the history, whose results it shows. */
  file: vscode.Uri;
  /** Before its first `ready` the page is sent nothing, since the replay would repeat it. */
  hasLoaded: boolean;
  courier: Courier<ToPanel>;
  /** The result from the history that is on show. */
  recalled?: ToPanel;
}

const titleFor = (file: vscode.Uri): string =>
  `${file.scheme === RECALLED ? 'History' : 'Results'}: ${nameOf(file).replace(/\.(sim|result)\.\w+$/, '')}`;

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
      runs.onMessage((message) => this.isRecalling || this.post(message)),
      this.requests,
    );
  }

  get file(): vscode.Uri | undefined {
    return this.open?.file;
  }

  /** The panel's document, while the panel is the active editor. */
  get focusedFile(): vscode.Uri | undefined {
    return this.open?.view.active ? this.open.file : undefined;
  }

  /** It has a result from the history, behind which the present run goes on unseen. */
  get isRecalling(): boolean {
    return this.open?.file.scheme === RECALLED;
  }

  /** The present run is on the screen. */
  get isVisible(): boolean {
    return Boolean(this.open?.view.visible) && !this.isRecalling;
  }

  /** Brings the panel into view for a run of `file`, without covering `beside` or taking the focus. */
  show(file: vscode.Uri, beside = file): void {
    if (!this.open) return this.create(file, beside);
    const { view } = this.open;
    this.open.file = file;
    this.open.recalled = undefined;
    view.title = titleFor(file);
    if (!view.visible) view.reveal(columnForPanel(beside), true);
  }

  recall(file: vscode.Uri, message: ToPanel): void {
    this.show(file, vscode.window.activeTextEditor?.document.uri);
    if (this.open) this.open.recalled = message;
    this.post(message);
  }

  /** Also after the panel was closed, or turned to the history. */
  showLastRun(): void {
    const { lastFile } = this.runs;
    if (!lastFile) return void vscode.window.showInformationMessage('Nothing has been run in this window yet.');
    const wasRecalling = this.isRecalling;
    this.show(vscode.Uri.parse(lastFile));
    if (wasRecalling) this.replay();
  }

  async deserializeWebviewPanel(view: vscode.WebviewPanel, state?: PanelState): Promise<void> {
    if (this.open || state?.format !== 1 || typeof state.file !== 'string') view.dispose();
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
    const open: OpenPanel = {
      view,
      file,
      hasLoaded: false,
      courier: new Courier((sent) => view.webview.postMessage(sent)),
    };
    this.open = open;
    view.iconPath = vscode.Uri.joinPath(this.bundles, '..', 'media', 'icon.png');
    view.webview.onDidReceiveMessage((message: unknown) => isFromPanel(message) && this.receive(open, message));
    view.onDidDispose(() => {
      this.open = undefined;
      this.runs.close();
    });
    loadPage(view.webview, this.bundles);
  }

  private post(message: ToPanel): void {
    if (this.open?.hasLoaded) this.open.courier.send(...splitOffBulk(message));
  }

  private replay(): void {
    const missed = this.isRecalling ? [this.open?.recalled ?? []].flat() : this.runs.replay;
    for (const message of missed) this.post(message);
  }

  private async receive(open: OpenPanel, message: FromPanel): Promise<void> {
    if (message.type === 'ready') {
      open.hasLoaded = true;
      this.replay();
    } else if (message.type === 'cancel') {
      this.runs.cancel();
    } else if (message.type === 'copy') {
      await vscode.env.clipboard.writeText(message.text);
    } else if (message.type === 'reveal' && !isFromHistory(open.file)) {
      const document = await findDocument(open.file);
      if (document) await showLine(document, message.line, message.column);
      else void vscode.window.showWarningMessage(describeLoss(open.file));
    } else if (message.type !== 'drawn') {
      this.requests.fire({ file: open.file, request: message });
    }
  }
}

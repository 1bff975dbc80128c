import * as vscode from 'vscode';
import type { FromSide, SideState } from '../../core/result/preview';
import { isFromSide } from '../messages';
import { loadPage } from '../page';

export const VIEW_ID = 'aleator.diagnostics';

/** The Diagnostics view. Its page is dropped while hidden, and is sent the whole state each time. */
export class SideView implements vscode.WebviewViewProvider {
  private view?: vscode.WebviewView;
  private state: SideState = {};
  private sent?: string;

  constructor(
    private readonly bundles: vscode.Uri,
    private readonly listener: { onVisibility(): void; onRequest(request: FromSide): void },
  ) {}

  get isVisible(): boolean {
    return this.view?.visible ?? false;
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    this.view = view;
    view.webview.onDidReceiveMessage((message: unknown) => {
      if (!isFromSide(message)) return;
      if (message.type !== 'ready') return this.listener.onRequest(message);
      this.sent = undefined;
      this.show(this.state);
    });
    view.onDidChangeVisibility(() => this.listener.onVisibility());
    view.onDidDispose(() => {
      if (this.view === view) this.view = undefined;
      this.listener.onVisibility();
    });
    loadPage(view.webview, this.bundles, 'side');
    this.listener.onVisibility();
  }

  show(state: SideState): void {
    this.state = state;
    const text = this.isVisible ? JSON.stringify(state) : undefined;
    if (text && text !== this.sent) void this.view?.webview.postMessage(state);
    this.sent = text;
  }
}

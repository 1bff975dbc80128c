import * as vscode from 'vscode';
import type { ToPanel } from '../core/result/panel';
import type { Runs } from './runs';
import { statusOfEnding, statusOfProgress, type Status } from './status';

/** Close, and apart from the usual whole numbers, so that nothing comes between the two items. */
const PRIORITIES = { status: 10.6, cancel: 10.5 };

function createItem(id: keyof typeof PRIORITIES, name: string, command: string): vscode.StatusBarItem {
  return Object.assign(vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Left, PRIORITIES[id]), {
    name,
    command,
  });
}

/** The progress of a run with a button to cancel it, and then its verdict. Nothing shows before the first run. */
export class StatusBar implements vscode.Disposable {
  private readonly status = createItem('status', 'Aleator', 'aleator.showLastRun');
  private readonly cancel = createItem('cancel', 'Aleator: Cancel', 'aleator.cancel');
  private readonly subscriptions: vscode.Disposable;
  private name = '';

  constructor(runs: Runs) {
    this.cancel.text = '$(debug-stop) Cancel';
    this.cancel.tooltip = 'Cancel the run, and keep the draws so far';
    this.cancel.accessibilityInformation = { label: 'Cancel the run', role: 'button' };
    this.subscriptions = vscode.Disposable.from(
      runs.onMessage((message) => this.follow(message)),
      this.status,
      this.cancel,
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private follow(message: ToPanel): void {
    if (message.type === 'started') {
      this.name = message.name;
      this.show(statusOfProgress(this.name));
      this.cancel.show();
    } else if (message.type === 'progress') {
      this.show(statusOfProgress(this.name, message.progress));
    } else if ('ending' in message) {
      this.show(statusOfEnding(this.name, message.ending));
      this.cancel.hide();
    }
  }

  private show({ text, tooltip }: Status): void {
    if (text === this.status.text && tooltip === this.status.tooltip) return;
    Object.assign(this.status, { text, tooltip });
    this.status.show();
  }
}

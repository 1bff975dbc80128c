// A step of the walkthrough is ticked when its work is done, whichever button led there.
import * as vscode from 'vscode';
import type { Runs } from './runs';

/** `work` is a method's name, or `report`. VS Code never ticks for a key that was true before the walkthrough opened. */
export function tick(work: string): void {
  const set = (value: boolean) => vscode.commands.executeCommand('setContext', `aleator.hasFinished.${work}`, value);
  void set(true).then(() => set(false));
}

export const tickFinishedRuns = (runs: Runs): vscode.Disposable =>
  runs.onMessage((message) => {
    const method =
      'ending' in message && message.ending.status === 'finished' && message.ending.snapshot?.result.method;
    if (method) tick(method);
  });

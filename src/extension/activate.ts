import type * as vscode from 'vscode';
import { startAleator } from './aleator';

export function activate(context: vscode.ExtensionContext): void {
  context.subscriptions.push(...startAleator(context));
}

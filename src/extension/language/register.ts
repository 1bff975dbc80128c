import * as vscode from 'vscode';
import type { Engine } from '../../runtime/engine';

export const registerLanguageHelp: (bundles: vscode.Uri, engine: Engine) => vscode.Disposable = () =>
  vscode.Disposable.from();

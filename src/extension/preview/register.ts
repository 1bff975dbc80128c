import * as vscode from 'vscode';
import type { Diagnostics } from '../diagnostics';
import type { LastLaunch } from '../launches';

export const registerPreview: (
  bundles: vscode.Uri,
  diagnostics: Diagnostics,
  last: LastLaunch,
) => vscode.Disposable = () => vscode.Disposable.from();

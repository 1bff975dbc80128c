// What the active tab offers to preview.
import * as vscode from 'vscode';
import { DATA_NAME, DRAWS_NAME } from '../data/formats';
import { isSimulation, uriOfTab } from '../documents';
import { dataAt, drawsAt, simulationAt, type Subject } from './subjects';

/** Files with these endings are data only if they turn out to hold some. */
const MAY_BE_ANYTHING = /\.(txt|dat|json)$/i;

export function activeSimulation(): Subject | undefined {
  const document = vscode.window.activeTextEditor?.document;
  const isEditable = document && vscode.workspace.fs.isWritableFileSystem(document.uri.scheme) !== false;
  return isEditable && isSimulation(document) ? simulationAt(document.uri) : undefined;
}

/** A workbook, or a very large file, has a tab and no editor. */
export const activeFile = (): vscode.Uri | undefined =>
  vscode.window.activeTextEditor?.document.uri ?? uriOfTab(vscode.window.tabGroups.activeTabGroup.activeTab);

export async function activeData(): Promise<{ subject: Subject; isCertain: boolean } | undefined> {
  const [uri, document] = [activeFile(), vscode.window.activeTextEditor?.document];
  if (!uri || !DRAWS_NAME.test(uri.path) || vscode.workspace.fs.isWritableFileSystem(uri.scheme) === false)
    return undefined;
  if (document && uri.scheme === 'file' && (await (await import('../draws/lens')).holdsDraws(document)))
    return { subject: drawsAt(uri.fsPath), isCertain: true };
  return DATA_NAME.test(uri.path) ? { subject: dataAt(uri), isCertain: !MAY_BE_ANYTHING.test(uri.path) } : undefined;
}

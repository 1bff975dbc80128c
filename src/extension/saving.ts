// "Save as Simulation File". Loaded on first use.
import path from 'node:path';
import * as vscode from 'vscode';
import type { SimulationSource } from '../core/result/run';
import { folderOf, isSameFile, nameOf } from './documents';
import { exists, unusedFile } from './drafts';
import { inert } from './inert';
import { showDocument } from './layout';
import { dataFileOf, reproduce, withSimulationEnding } from './reproduce';

/** The dialog asks before it replaces a file, so a name that had to be mended goes back to it if it is taken. */
async function chooseTarget(defaultUri: vscode.Uri): Promise<vscode.Uri | undefined> {
  const chosen = await vscode.window.showSaveDialog({ defaultUri, title: 'Save as Simulation File' });
  if (!chosen) return undefined;
  const name = withSimulationEnding(nameOf(chosen), nameOf(defaultUri));
  if (name === nameOf(chosen)) return chosen;
  const mended = vscode.Uri.joinPath(chosen, '..', name);
  return (await exists(mended)) ? chooseTarget(mended) : mended;
}

/** A file that is open is written through its document, which would otherwise go on showing its unsaved edits. */
async function write(target: vscode.Uri, text: string): Promise<void> {
  const open = vscode.workspace.textDocuments.find(({ uri, isDirty }) => isDirty && isSameFile(uri, target));
  if (!open) return vscode.workspace.fs.writeFile(target, new TextEncoder().encode(text));
  const edit = new vscode.WorkspaceEdit();
  edit.replace(target, new vscode.Range(0, 0, open.lineCount, 0), text);
  if (!((await vscode.workspace.applyEdit(edit)) && (await open.save()))) throw new Error('Its editor was not saved.');
}

export async function saveSimulation(source: SimulationSource, keys: Record<string, string>): Promise<void> {
  const data = dataFileOf(source);
  const target = await chooseTarget(await unusedFile(source.name, data ? path.dirname(data) : source.folder));
  if (!target) return;
  try {
    await write(target, reproduce(source, keys, folderOf(target)));
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    return void vscode.window.showErrorMessage(inert(`${nameOf(target)} could not be written. ${cause}`));
  }
  await showDocument(await vscode.workspace.openTextDocument(target));
}

// Data is read from the disk, so edits that are only in an editor must not go unnoticed.
import * as vscode from 'vscode';
import type { SimulationSource } from '../core/result/run';
import { isSameFile, nameOf, uriOfTab } from './documents';

/** A very large file has a tab and no document, and one that an extension edited may have no tab. */
const unsavedFiles = (): vscode.Uri[] => [
  ...vscode.workspace.textDocuments.flatMap(({ uri, isDirty }) => (isDirty ? uri : [])),
  ...vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.flatMap((tab) => (tab.isDirty && uriOfTab(tab)) || [])),
];

/** Offers to save a file that has unsaved edits. Gives its place on the disk, or nothing if it is still unsaved. */
export async function savedFirst(file: vscode.Uri): Promise<vscode.Uri | undefined> {
  const unsaved = unsavedFiles().find((uri) => isSameFile(uri, file));
  if (!unsaved) return file;
  const options = { modal: true, detail: 'Aleator reads data from the disk.' };
  if (!(await vscode.window.showWarningMessage(`Save ${nameOf(file)} first?`, options, 'Save and Continue')))
    return undefined;
  const saved = await vscode.workspace.save(unsaved);
  if (saved) return saved;
  const document = vscode.workspace.textDocuments.find(({ uri }) => isSameFile(uri, file));
  return (await document?.save()) ? file : undefined;
}

/** Does the same for the files that a simulation names. `own` is the simulation's document. */
export async function isDataSaved(source: SimulationSource, own: vscode.Uri): Promise<boolean> {
  if (unsavedFiles().every((uri) => isSameFile(uri, own))) return true;
  const { dataFileOf, drawsFilesOf } = await import('./reproduce');
  for (const file of [dataFileOf(source) ?? [], drawsFilesOf(source)].flat())
    if (!(await savedFirst(vscode.Uri.file(file)))) return false;
  return true;
}

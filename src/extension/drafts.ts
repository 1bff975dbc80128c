// Templates and examples open as unsaved copies, so the installed files are never edited.
import os from 'node:os';
import * as vscode from 'vscode';
import { groupsHolding } from './documents';
import { showDocument } from './layout';
import { describeStarter, type Starter } from './starters';
import { TEMPLATES } from './templates';

const ENDING = '.sim.yaml';

const exists = (file: vscode.Uri): Thenable<boolean> =>
  vscode.workspace.fs.stat(file).then(
    () => true,
    () => false,
  );

/** An untitled document with a path is a simulation by its name, and Save writes it to that path. */
async function unusedDraftUri(stem: string): Promise<vscode.Uri> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  const folder = folders.find(({ uri }) => uri.scheme === 'file')?.uri ?? vscode.Uri.file(os.homedir());
  for (let copy = 1; ; copy++) {
    const file = vscode.Uri.joinPath(folder, `${stem}${copy === 1 ? '' : `-${copy}`}${ENDING}`);
    const draft = file.with({ scheme: 'untitled' });
    if (groupsHolding(draft).length === 0 && !(await exists(file))) return draft;
  }
}

async function openDraft(starters: Starter[], placeHolder: string): Promise<void> {
  const starter = await vscode.window.showQuickPick(starters, { placeHolder, matchOnDetail: true });
  if (!starter) return;
  const document = await vscode.workspace.openTextDocument(await unusedDraftUri(starter.stem));
  const editor = await showDocument(document);
  const top = new vscode.Position(0, 0);
  await editor.edit((edit) => edit.insert(top, starter.text));
  editor.selection = new vscode.Selection(top, top);
  editor.revealRange(editor.selection);
}

export const newSimulation = (): Promise<void> => openDraft(TEMPLATES, 'Choose a template');

export async function openExample(folder: vscode.Uri): Promise<void> {
  const { fs } = vscode.workspace;
  const names = (await fs.readDirectory(folder)).map(([name]) => name).filter((name) => name.endsWith(ENDING));
  const examples = names.sort().map(async (name) => {
    const text = new TextDecoder().decode(await fs.readFile(vscode.Uri.joinPath(folder, name)));
    return describeStarter(name.slice(0, -ENDING.length), text);
  });
  await openDraft(await Promise.all(examples), 'Choose an example to open a copy of');
}

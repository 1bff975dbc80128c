// Templates and examples open as unsaved copies, so the installed files are never edited.
import os from 'node:os';
import * as vscode from 'vscode';
import { groupsHolding, workspaceFolders } from './documents';
import { showDocument } from './layout';
import { describeStarter, type Starter } from './starters';
import { TEMPLATES } from './templates';

const ENDING = '.sim.yaml';
const DATA_EXAMPLE = {
  stem: 'deliveries',
  ending: '.csv',
  label: 'Deliveries, a data file',
  detail: 'Made-up figures on which to try Describe, Bootstrap, Compare groups and Test.',
};

export const exists = (file: vscode.Uri): Thenable<boolean> =>
  vscode.workspace.fs.stat(file).then(
    () => true,
    () => false,
  );

const asDraft = (file: vscode.Uri): vscode.Uri => file.with({ scheme: 'untitled' });

/** `name`, with a number if a file or a draft in the folder has it already. */
export async function unusedFile(name: string, folder = workspaceFolders().at(0) ?? os.homedir()): Promise<vscode.Uri> {
  for (let copy = 1; ; copy++) {
    const numbered = copy === 1 ? name : name.replace(/(\.sim)?\.\w+$/, `-${copy}$&`);
    const file = vscode.Uri.joinPath(vscode.Uri.file(folder), numbered);
    if (groupsHolding(asDraft(file)).length === 0 && !(await exists(file))) return file;
  }
}

/** An untitled document with a path is a simulation by its name, and Save writes it to that path. */
export async function openDraft(name: string, text: string, folder?: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument(asDraft(await unusedFile(name, folder)));
  const editor = await showDocument(document);
  const top = new vscode.Position(0, 0);
  await editor.edit((edit) => edit.insert(top, text));
  editor.selection = new vscode.Selection(top, top);
  editor.revealRange(editor.selection);
}

async function offerStarters(starters: Starter[], placeHolder: string): Promise<void> {
  const starter = await vscode.window.showQuickPick(starters, {
    placeHolder,
    matchOnDescription: true,
    matchOnDetail: true,
  });
  if (starter) await openDraft(starter.stem + (starter.ending ?? ENDING), starter.text);
}

/** The walkthrough names its template. */
export function newSimulation(stem?: unknown): Promise<void> {
  const named = TEMPLATES.find((template) => template.stem === stem);
  return named ? openDraft(named.stem + ENDING, named.text) : offerStarters(TEMPLATES, 'Choose a template');
}

export async function openExample(folder: vscode.Uri): Promise<void> {
  const { fs } = vscode.workspace;
  const read = async (name: string): Promise<string> =>
    new TextDecoder().decode(await fs.readFile(vscode.Uri.joinPath(folder, name)));
  const names = (await fs.readDirectory(folder)).map(([name]) => name).filter((name) => name.endsWith(ENDING));
  const examples = names.sort().map(async (name) => describeStarter(name.slice(0, -ENDING.length), await read(name)));
  const data = { ...DATA_EXAMPLE, text: await read(DATA_EXAMPLE.stem + DATA_EXAMPLE.ending) };
  await offerStarters([...(await Promise.all(examples)), data], 'Choose an example to open a copy of');
}

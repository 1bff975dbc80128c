// Simulation files as VS Code sees them.
import path from 'node:path';
import * as vscode from 'vscode';
import type { SimulationSource } from '../core/result/run';
import { inert } from './inert';
import { looksLikeSimulation } from './untitled';

/** By name, not by language: these stay YAML and JSON, so that the user's other tools for those still work. */
const NAMED: vscode.DocumentFilter = { pattern: '**/*.sim.{yaml,yml,json}' };

/** What may be a simulation. A provider that is registered for these must still ask `isSimulation`. */
export const SIMULATION_FILES: vscode.DocumentFilter[] = [NAMED, { scheme: 'untitled' }];

/** Once known, an untitled document stays a simulation, however it is edited. */
const recognised = new WeakSet<vscode.TextDocument>();
const HEAD = new vscode.Range(0, 0, 200, 0);

export function isSimulation(document: vscode.TextDocument): boolean {
  if (vscode.languages.match(NAMED, document) > 0) return true;
  const isNameless = document.isUntitled && !document.uri.path.includes('/');
  if (isNameless && looksLikeSimulation(document.getText(HEAD))) recognised.add(document);
  return recognised.has(document);
}

export const nameOf = (uri: vscode.Uri): string => path.posix.basename(uri.path);

export const isSameFile = (a: vscode.Uri, b: vscode.Uri): boolean =>
  a.scheme === 'file' && b.scheme === 'file' ? path.relative(a.fsPath, b.fsPath) === '' : a.toString() === b.toString();

/** The folder on the disk that a file is in, or that a draft will be saved to. */
export function folderOf({ scheme, fsPath }: vscode.Uri): string | undefined {
  return (scheme === 'file' || scheme === 'untitled') && path.isAbsolute(fsPath) ? path.dirname(fsPath) : undefined;
}

export const workspaceFolders = (): string[] =>
  (vscode.workspace.workspaceFolders ?? []).flatMap(({ uri }) => (uri.scheme === 'file' ? uri.fsPath : []));

/** In Restricted Mode, data comes only from the workspace, and from the folder of a file that the user chose. */
export const dataRoots = (chosen?: string): string[] | undefined =>
  vscode.workspace.isTrusted ? undefined : [...workspaceFolders(), ...(chosen ? [chosen] : [])];

export const uriOfTab = (tab?: vscode.Tab): vscode.Uri | undefined =>
  tab?.input instanceof vscode.TabInputText || tab?.input instanceof vscode.TabInputCustom ? tab.input.uri : undefined;

export const sourceOf = (document: vscode.TextDocument): SimulationSource => ({
  name: nameOf(document.uri),
  text: document.getText(),
  folder: folderOf(document.uri) ?? (document.isUntitled ? workspaceFolders().at(0) : undefined),
  dataRoots: dataRoots(),
});

/** The editor groups that have a tab for this document. */
export const groupsHolding = (uri: vscode.Uri): vscode.TabGroup[] =>
  vscode.window.tabGroups.all.filter(({ tabs }) =>
    tabs.some(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === uri.toString()),
  );

/** Undefined if the document is gone. A draft that has been saved since is found on the disk. */
export async function findDocument(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  const isClosedDraft = uri.scheme === 'untitled' && groupsHolding(uri).length === 0;
  try {
    return await vscode.workspace.openTextDocument(isClosedDraft ? uri.with({ scheme: 'file' }) : uri);
  } catch {
    return undefined;
  }
}

export const describeLoss = (uri: vscode.Uri): string =>
  `${inert(nameOf(uri))} cannot be opened: it may have been closed unsaved, moved or deleted. Open a simulation file and run that.`;

/** Tells the keys and menus of package.json which untitled documents are simulations. */
export function announceUntitled(): vscode.Disposable {
  let announced = '';
  const announce = ({ isUntitled }: vscode.TextDocument): void => {
    if (!isUntitled) return;
    const open = vscode.workspace.textDocuments.filter((document) => document.isUntitled && !document.isClosed);
    const uris = open.filter(isSimulation).map(({ uri }) => uri.toString());
    if (announced !== uris.join())
      void vscode.commands.executeCommand('setContext', 'aleator.untitledSimulations', uris);
    announced = uris.join();
  };
  vscode.workspace.textDocuments.forEach(announce);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(announce),
    vscode.workspace.onDidChangeTextDocument(({ document }) => announce(document)),
    vscode.workspace.onDidCloseTextDocument(announce),
  );
}

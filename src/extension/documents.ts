// Simulation files as VS Code sees them.
import path from 'node:path';
import * as vscode from 'vscode';
import type { SimulationSource } from '../core/result/run';
import { inert } from './inert';

/** By name, not by language: these stay YAML and JSON, so that the user's other tools for those still work. */
export const SIMULATION_FILES: vscode.DocumentFilter = { pattern: '**/*.sim.{yaml,yml,json}' };

export const isSimulation = (document: vscode.TextDocument): boolean =>
  vscode.languages.match(SIMULATION_FILES, document) > 0;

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
  folder: folderOf(document.uri),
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

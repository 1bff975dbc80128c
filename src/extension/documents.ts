// Simulation files as VS Code sees them.
import path from 'node:path';
import * as vscode from 'vscode';
import type { SimulationSource } from '../core/result/run';

/** By name, not by language: these stay YAML and JSON, so that the user's other tools for those still work. */
export const SIMULATION_FILES: vscode.DocumentFilter = { pattern: '**/*.sim.{yaml,yml,json}' };

export const isSimulation = (document: vscode.TextDocument): boolean =>
  vscode.languages.match(SIMULATION_FILES, document) > 0;

export const nameOf = (uri: vscode.Uri): string => path.posix.basename(uri.path);

export const sourceOf = (document: vscode.TextDocument): SimulationSource => ({
  name: nameOf(document.uri),
  text: document.getText(),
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
  `${nameOf(uri)} cannot be opened: it may have been closed unsaved, moved or deleted. Open a simulation file and run that.`;

// Connects the history to VS Code, without touching the disk.
import * as vscode from 'vscode';
import type { ClusterWatch } from '../cluster/watch';
import type { Launcher } from '../launcher';
import type { PanelRequest, ResultsPanel } from '../panel';
import { showRefusal, type Archive } from './archive';
import type { History } from './commands';
import { ComparisonPanel } from './comparison-panel';
import { provideStoredTexts } from './stored-text';
import { RunsTree } from './tree';
import { RECALLED } from './uris';

const COMMANDS = ['openRun', 'rerun', 'openRunText', 'compareRuns', 'removeRuns', 'clearRuns'] as const;

/** The launcher answers the rest. */
export const isForHistory = (file: vscode.Uri, { type }: PanelRequest): boolean =>
  type === 'reveal' || type === 'compare' || (type === 'save' && file.scheme === RECALLED);

export function registerHistory(
  bundles: vscode.Uri,
  archive: Archive,
  panel: ResultsPanel,
  launcher: Launcher,
  cluster: ClusterWatch,
): vscode.Disposable {
  const [tree, comparison] = [new RunsTree(archive, cluster), new ComparisonPanel(bundles, archive)];
  const history: History = { archive, tree, comparison, panel, launcher };
  const register = (name: (typeof COMMANDS)[number]): vscode.Disposable =>
    vscode.commands.registerCommand(`aleator.${name}`, async (...args: unknown[]) =>
      (await import('./commands'))[name](history, args).catch(showRefusal),
    );
  return vscode.Disposable.from(
    ...COMMANDS.map(register),
    vscode.commands.registerCommand('aleator.listRuns', () => archive.list()),
    panel.onRequest(async ({ file, request }) => {
      if (isForHistory(file, request))
        await (await import('./commands')).answer(history, file, request).catch(showRefusal);
    }),
    provideStoredTexts(archive),
    tree,
    comparison,
  );
}

// Offers "Run on Cluster" where sbatch is on the PATH and the workspace is trusted.
import fs from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import type { RunLenses } from '../lenses';
import type { Cluster } from './commands';

const COMMANDS = ['runOnCluster', 'showClusterRun', 'submitAgain', 'cancelOnCluster', 'forgetClusterRun'] as const;

async function hasSbatch(): Promise<boolean> {
  const folders =
    process.platform === 'win32' ? [] : (process.env.PATH ?? '').split(path.delimiter).filter(path.isAbsolute);
  const tries = await Promise.allSettled(
    folders.map((folder) => fs.access(path.join(folder, 'sbatch'), fs.constants.X_OK)),
  );
  return tries.some(({ status }) => status === 'fulfilled');
}

export function registerCluster(parts: Omit<Cluster, 'awaited'>, lenses: RunLenses): vscode.Disposable {
  const cluster: Cluster = { ...parts, awaited: new Map() };
  const offer = async (): Promise<void> => {
    if (!vscode.workspace.isTrusted || !(await hasSbatch())) return;
    lenses.offerCluster();
    await vscode.commands.executeCommand('setContext', 'aleator.hasCluster', true);
  };
  void offer();
  cluster.watch.onEnd = (run) =>
    void import('./commands').then(({ announceEnd, showFailure }) => announceEnd(cluster, run).catch(showFailure));
  const register = (name: (typeof COMMANDS)[number]): vscode.Disposable =>
    vscode.commands.registerCommand(`aleator.${name}`, async (...args: unknown[]) => {
      const commands = await import('./commands');
      return commands[name](cluster, args).catch(commands.showFailure);
    });
  return vscode.Disposable.from(
    ...COMMANDS.map(register),
    vscode.workspace.onDidGrantWorkspaceTrust(offer),
    cluster.watch,
  );
}

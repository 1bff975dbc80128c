// Connects the parts of the extension.
import * as vscode from 'vscode';
import { Engine } from '../runtime/engine';
import type { FileCalls } from '../runtime/files-thread';
import { Service } from '../runtime/service';
import { registerCluster } from './cluster/register';
import { ClusterWatch } from './cluster/watch';
import type { DataCommand } from './data/commands';
import { registerDataLenses } from './data/lenses';
import { Diagnostics } from './diagnostics';
import { announceUntitled } from './documents';
import { newSimulation, openExample } from './drafts';
import { registerExports } from './exports/register';
import { Archive } from './history/archive';
import { isForHistory, registerHistory } from './history/register';
import { registerLanguageHelp } from './language/register';
import { Launcher } from './launcher';
import { LastLaunch } from './launches';
import { RunLenses } from './lenses';
import { ResultsPanel } from './panel';
import { registerPreview } from './preview/register';
import { Runs } from './runs';
import { StatusBar } from './status-bar';
import { tickFinishedRuns } from './walkthrough';

export function startAleator(context: vscode.ExtensionContext): vscode.Disposable[] {
  const { extensionUri: home, storageUri, globalStorageUri, extension } = context;
  const bundles = vscode.Uri.joinPath(home, 'dist');
  const engine = new Engine(bundles.fsPath);
  const runs = new Runs(engine);
  const diagnostics = new Diagnostics(engine);
  const panel = new ResultsPanel(bundles, runs);
  const last = new LastLaunch(context.workspaceState);
  const archive = new Archive(bundles, storageUri ?? globalStorageUri, String(extension.packageJSON.version));
  const files = new Service<FileCalls>(bundles.fsPath, 'files');
  const launcher = new Launcher(runs, panel, diagnostics, last, archive, files);
  const [lenses, watch] = [new RunLenses(runs), new ClusterWatch(files, context.workspaceState)];
  const onData = (command: DataCommand) => async (target?: unknown) =>
    (await import('./data/commands')).runDataCommand(command, target, engine, launcher);
  const commands = {
    'aleator.run': (target?: unknown) => launcher.run(target, { newSeed: false }),
    'aleator.runWithNewSeed': (target?: unknown) => launcher.run(target, { newSeed: true }),
    'aleator.cancel': () => runs.cancel(),
    'aleator.showLastRun': () => panel.showLastRun(),
    'aleator.newSimulation': newSimulation,
    'aleator.openExamples': () => openExample(vscode.Uri.joinPath(home, 'examples')),
    'aleator.openManual': () =>
      vscode.commands.executeCommand('markdown.showPreview', vscode.Uri.joinPath(bundles, 'manual', 'index.md')),
    'aleator.describe': onData('describe'),
    'aleator.bootstrap': onData('bootstrap'),
    'aleator.fit': onData('fit'),
    'aleator.compareGroups': onData('compareGroups'),
    'aleator.test': onData('test'),
    'aleator.diagnose': async (target?: unknown, selection?: unknown) =>
      (await import('./draws/command')).diagnose(target, selection, launcher),
    'aleator.getStarted': () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#start`),
    'aleator.describeSelection': async () => (await import('./data/commands')).describeSelection(launcher),
  };
  return [
    ...Object.entries(commands).map(([id, handler]) => vscode.commands.registerCommand(id, handler)),
    panel.onRequest(({ file, request }) => isForHistory(file, request) || launcher.answer(file, request)),
    tickFinishedRuns(runs),
    registerHistory(bundles, archive, panel, launcher, watch),
    registerExports({ runs, panel, last, archive, launcher, files }),
    registerCluster({ watch, files, launcher, runs }, lenses),
    new StatusBar(runs),
    lenses,
    registerDataLenses(),
    announceUntitled(),
    registerLanguageHelp(bundles, engine),
    registerPreview(bundles, diagnostics, last, context.workspaceState),
    diagnostics,
    panel,
    archive,
    files,
    engine,
  ];
}

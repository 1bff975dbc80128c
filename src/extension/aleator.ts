// Connects the parts of the extension.
import * as vscode from 'vscode';
import { Engine } from '../runtime/engine';
import { Diagnostics } from './diagnostics';
import { newSimulation, openExample } from './drafts';
import { Launcher } from './launcher';
import { RunLenses } from './lenses';
import { ResultsPanel } from './panel';
import { Runs } from './runs';

export function startAleator(home: vscode.Uri): vscode.Disposable[] {
  const bundles = vscode.Uri.joinPath(home, 'dist');
  const engine = new Engine(bundles.fsPath);
  const runs = new Runs(engine);
  const diagnostics = new Diagnostics(engine);
  const panel = new ResultsPanel(bundles, runs);
  const launcher = new Launcher(runs, panel, diagnostics);
  const commands = {
    'aleator.run': (target?: unknown) => launcher.run(target, { newSeed: false }),
    'aleator.runWithNewSeed': (target?: unknown) => launcher.run(target, { newSeed: true }),
    'aleator.cancel': () => runs.cancel(),
    'aleator.newSimulation': newSimulation,
    'aleator.openExamples': () => openExample(vscode.Uri.joinPath(home, 'examples')),
  };
  return [
    ...Object.entries(commands).map(([id, handler]) => vscode.commands.registerCommand(id, handler)),
    panel.onRunRequest(({ file, newSeed }) => launcher.runAgain(file, { newSeed })),
    new RunLenses(runs),
    diagnostics,
    panel,
    engine,
  ];
}

import * as vscode from 'vscode';
import { isSimulation, SIMULATION_FILES } from './documents';
import type { Runs } from './runs';

const RUN = { title: '$(play) Run', command: 'aleator.run', tooltip: 'Run the text in the editor, saved or not' };
const NEW_SEED = { title: 'New Seed', command: 'aleator.runWithNewSeed', tooltip: 'Run once with a random seed' };
const CLUSTER = { title: 'Run on Cluster', command: 'aleator.runOnCluster', tooltip: 'Submit it to Slurm, in shards' };
const CANCEL = { title: '$(debug-stop) Cancel', command: 'aleator.cancel', tooltip: 'Stop, and show the draws so far' };

/** The links above a simulation's first line. */
export class RunLenses implements vscode.CodeLensProvider, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  private readonly subscriptions: vscode.Disposable;
  readonly onDidChangeCodeLenses = this.changes.event;

  private starters = [RUN, NEW_SEED];

  constructor(private readonly runs: Runs) {
    this.subscriptions = vscode.Disposable.from(
      vscode.languages.registerCodeLensProvider(SIMULATION_FILES, this),
      runs.onMessage(({ type }) => (type === 'started' || type === 'ended') && this.changes.fire()),
      this.changes,
    );
  }

  provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
    if (!isSimulation(document)) return [];
    const { uri } = document;
    const commands = this.runs.runningFile === uri.toString() ? [...this.starters, CANCEL] : this.starters;
    const top = new vscode.Range(0, 0, 0, 0);
    return commands.map((command) => new vscode.CodeLens(top, { ...command, arguments: [uri] }));
  }

  offerCluster(): void {
    this.starters = [RUN, NEW_SEED, CLUSTER];
    this.changes.fire();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}

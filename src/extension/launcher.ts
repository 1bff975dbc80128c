import { randomInt } from 'node:crypto';
import * as vscode from 'vscode';
import type { RunEnding } from '../core/result/run';
import type { Diagnostics } from './diagnostics';
import { describeLoss, findDocument, isSimulation, sourceOf } from './documents';
import { isOnScreen, showDocument } from './layout';
import type { ResultsPanel } from './panel';
import type { Runs } from './runs';

interface RunOptions {
  newSeed: boolean;
}

/** Short enough to copy into the file. */
const SEED_LIMIT = 1e9;
const NOTHING_TO_RUN =
  'Aleator runs files named *.sim.yaml, *.sim.yml or *.sim.json. Open one, or start from a template or an example.';
const WAYS_TO_START = [
  { title: 'New Simulation', command: 'aleator.newSimulation' },
  { title: 'Open Examples', command: 'aleator.openExamples' },
];

function decline(message: string): RunEnding {
  void vscode.window
    .showInformationMessage(message, ...WAYS_TO_START)
    .then((choice) => choice && vscode.commands.executeCommand(choice.command));
  return { status: 'refused', problems: [{ message }] };
}

/** VS Code only warns of a setting that breaks its schema, so anything but a count means every core. */
function threadsSetting(): number | undefined {
  const threads = vscode.workspace.getConfiguration('aleator').get<unknown>('threads');
  return typeof threads === 'number' && threads >= 1 ? Math.floor(threads) : undefined;
}

/** Works out which document a Run command means, and runs its text as it stands in the editor. */
export class Launcher {
  constructor(
    private readonly runs: Runs,
    private readonly panel: ResultsPanel,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** Lenses and menus pass the file's URI as `target`. The palette and keys pass nothing. */
  async run(target: unknown, options: RunOptions): Promise<RunEnding> {
    const file = target instanceof vscode.Uri ? target : vscode.window.activeTextEditor?.document.uri;
    if (!file) {
      const { focusedFile } = this.panel;
      return focusedFile ? this.runAgain(focusedFile, options) : decline(NOTHING_TO_RUN);
    }
    const document = await findDocument(file);
    if (!document) return decline(describeLoss(file));
    if (!isSimulation(document)) return decline(NOTHING_TO_RUN);
    if (!isOnScreen(document.uri)) await showDocument(document);
    return this.runDocument(document, options);
  }

  /** Runs the panel's document without bringing it into view. */
  async runAgain(file: vscode.Uri, options: RunOptions): Promise<RunEnding> {
    const document = await findDocument(file);
    return document ? this.runDocument(document, options) : decline(describeLoss(file));
  }

  private async runDocument(document: vscode.TextDocument, { newSeed }: RunOptions): Promise<RunEnding> {
    const { uri, version } = document;
    const overrides = newSeed ? { keys: { seed: String(randomInt(SEED_LIMIT)) } } : undefined;
    this.panel.show(uri);
    const request = { source: sourceOf(document), overrides, threads: threadsSetting() };
    const { ending, superseded } = await this.runs.start(uri.toString(), request);
    if (!superseded && document.version === version) this.diagnostics.showEnding(document, ending);
    return ending;
  }
}

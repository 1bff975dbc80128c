import { randomInt, randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { unpackedOnDemand } from '../core/result/packed';
import type { Remark } from '../core/result/panel';
import type { RunEnding, SimulationSource } from '../core/result/run';
import type { RunRequest } from '../runtime/engine-protocol';
import type { FileCalls } from '../runtime/files-thread';
import type { Service } from '../runtime/service';
import type { Diagnostics } from './diagnostics';
import { dataRoots, describeLoss, findDocument, isSimulation, nameOf, sourceOf } from './documents';
import { showRefusal, type Archive } from './history/archive';
import { remarkOnRerun, remarkOnText, warnOfChange } from './history/remarks';
import { COMPOSED, documentBehind, RECALLED, RERUN, uriOfRun } from './history/uris';
import { overriddenKeys, type LastLaunch, type Launch } from './launches';
import { isOnScreen, showDocument } from './layout';
import type { PanelRequest, ResultsPanel } from './panel';
import type { Runs } from './runs';
import { isDataSaved } from './unsaved';

interface RunOptions {
  newSeed?: boolean;
  /** Keys to replace. */
  set?: Record<string, string>;
}

interface Outcome {
  ending: RunEnding;
  /** A later run had started by the time this one ended. */
  superseded: boolean;
  kept?: ReturnType<Archive['keep']>;
}

const FORGOTTEN = 'What this result came from is no longer known. Run it afresh from its file.';

/** Short enough to copy into the file. */
const SEED_LIMIT = 1e9;
const NOTHING_TO_RUN =
  'Aleator runs files named *.sim.yaml, *.sim.yml or *.sim.json. Open one, or start from a template or an example.';
const WAYS_TO_START = [
  { title: 'New Simulation', command: 'aleator.newSimulation' },
  { title: 'Open Examples', command: 'aleator.openExamples' },
];

const randomSeed = (): string => String(randomInt(SEED_LIMIT));

function decline(message: string): RunEnding {
  void vscode.window
    .showInformationMessage(message, ...WAYS_TO_START)
    .then((choice) => choice && vscode.commands.executeCommand(choice.command));
  return { status: 'refused', problems: [{ message }] };
}

function declineForgotten(): RunEnding {
  void vscode.window.showWarningMessage(FORGOTTEN);
  return { status: 'refused', problems: [{ message: FORGOTTEN }] };
}

/** VS Code only warns of a setting that breaks its schema, so anything but a count means every core. */
function threadsSetting(): number | undefined {
  const threads = vscode.workspace.getConfiguration('aleator').get<unknown>('threads');
  return typeof threads === 'number' && threads >= 1 ? Math.floor(threads) : undefined;
}

function requestFor(launch: Launch, areFilesGrowing?: boolean): RunRequest {
  const isComposed = !documentBehind(vscode.Uri.parse(launch.file));
  const source = {
    ...launch.source,
    dataRoots: dataRoots(isComposed ? launch.source.folder : undefined),
    areFilesGrowing,
  };
  return {
    source,
    overrides: { keys: overriddenKeys(launch) },
    threads: threadsSetting(),
    goesOn: launch.goesOn,
    saved: launch.saved,
  };
}

/** Works out which text a command or the panel means, and runs it. A document runs as it stands in the editor. */
export class Launcher {
  constructor(
    private readonly runs: Runs,
    private readonly panel: ResultsPanel,
    private readonly diagnostics: Diagnostics,
    private readonly last: LastLaunch,
    private readonly archive: Archive,
    private readonly files: Service<FileCalls>,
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
    return this.runDocument(document, options, false);
  }

  /** Runs a text that a command wrote for `origin`: a data file, or a document with a selection. */
  async runComposed(source: SimulationSource, origin: vscode.Uri, chainFile?: string): Promise<RunEnding> {
    const file = vscode.Uri.from({ scheme: COMPOSED, path: origin.path, fragment: randomUUID() });
    this.panel.show(file, origin);
    return (await this.start({ file: file.toString(), source, keys: {}, chainFile })).ending;
  }

  /** Shows a saved result, or merges the parts in a run folder. */
  async openSaved(saved: vscode.Uri): Promise<RunEnding> {
    const found = await this.files.call('originOf', saved.fsPath).catch(showRefusal);
    if ('status' in found) return found;
    const { name = nameOf(saved), text = '', folder, keys = {} } = found.recipe ?? {};
    const file = vscode.Uri.from({ scheme: COMPOSED, path: `/${name}`, fragment: randomUUID() });
    this.panel.show(file, vscode.window.activeTextEditor?.document.uri);
    const launch = {
      file: file.toString(),
      source: { name, text, folder },
      keys,
      saved: saved.fsPath,
      release: found.release,
    };
    return (await this.start(launch, undefined, { text: found.description })).ending;
  }

  /** Runs a text from the history with its keys, and says whether the figures came out the same. */
  async rerun(id: string, { newSeed }: RunOptions = {}): Promise<RunEnding> {
    const { label, recipe } = await this.archive.thread.call('recipe', id);
    const { name, text, folder } = recipe;
    const { seed, ...keys } = recipe.keys;
    const source = { name, text, folder, dataRoots: dataRoots() };
    const file = uriOfRun(RERUN, id, recipe);
    if (!(await isDataSaved(source, recipe.document ? vscode.Uri.parse(recipe.document) : file)))
      return { status: 'cancelled' };
    this.panel.show(file, vscode.window.activeTextEditor?.document.uri);
    const launch = { file: file.toString(), source, keys, seed: newSeed ? randomSeed() : seed };
    const { ending, kept } = await this.start(launch);
    const again = ending.status === 'finished' && !newSeed ? await kept : undefined;
    if (!again) return ending;
    const remark = remarkOnRerun(label, again.digest, this.archive.release, remarkOnText(file));
    if (this.last.of(launch.file) === launch) this.runs.remark(remark);
    if (remark.isWarning) void warnOfChange(remark, id, again.id);
    return ending;
  }

  async answer(file: vscode.Uri, request: PanelRequest): Promise<void> {
    if (request.type === 'run') await this.runAgain(file, { newSeed: request.newSeed });
    else if (request.type === 'set') await this.runAgain(file, { set: { [request.key]: request.value } });
    else if (request.type === 'save') await this.save(file);
  }

  private async save(file: vscode.Uri): Promise<void> {
    const launch = this.last.of(file.toString());
    if (launch?.source.text) await (await import('./saving')).saveSimulation(launch.source, overriddenKeys(launch));
    else declineForgotten();
  }

  /** Runs the panel's text, without bringing its document into view. */
  private async runAgain(file: vscode.Uri, options: RunOptions): Promise<RunEnding> {
    if (file.scheme === RECALLED) return this.rerun(file.fragment, options).catch(showRefusal);
    if (file.scheme !== COMPOSED && file.scheme !== RERUN) {
      const document = await findDocument(file);
      return document ? this.runDocument(document, options, true) : decline(describeLoss(file));
    }
    const last = this.last.of(file.toString());
    if (!last?.source.text) return declineForgotten();
    const { source, chainFile } = last.chainFile ? await (await import('./draws/following')).withSiblings(last) : last;
    if (!(await isDataSaved(source, file))) return { status: 'cancelled' };
    this.panel.show(file);
    return (await this.start({ ...this.nextLaunch(file, source, options, true), chainFile })).ending;
  }

  private async runDocument(document: vscode.TextDocument, options: RunOptions, isRepeat: boolean): Promise<RunEnding> {
    const { uri, version } = document;
    const source = sourceOf(document);
    if (!(await isDataSaved(source, uri))) return { status: 'cancelled' };
    this.panel.show(uri);
    const underline = (ending: RunEnding): void => {
      if (document.version === version) this.diagnostics.showEnding(document, ending);
    };
    const { ending, superseded } = await this.start(this.nextLaunch(uri, source, options, isRepeat), underline);
    if (!superseded) underline(ending);
    return ending;
  }

  /** A repeat keeps the keys that were set in the panel, unless the text was edited, since they could hide the edit. */
  private nextLaunch(uri: vscode.Uri, source: SimulationSource, options: RunOptions, isRepeat: boolean): Launch {
    const file = uri.toString();
    const last = this.last.of(file);
    const before = isRepeat && last?.source.text === source.text ? last : undefined;
    const seed = options.newSeed ? randomSeed() : options.set || uri.scheme === RERUN ? before?.seed : undefined;
    return { file, source, keys: { ...before?.keys, ...options.set }, seed, goesOn: options.set?.draws !== undefined };
  }

  /**
   * The history keeps the first ending. Unless the text is from there, its files of draws are followed from then on, and
   * `onRefresh` hears of each ending that replaces the first.
   */
  private async start(launch: Launch, onRefresh?: (ending: RunEnding) => void, origin?: Remark): Promise<Outcome> {
    const { runs, last, panel } = this;
    last.keep(launch);
    const file = vscode.Uri.parse(launch.file);
    const follow =
      file.scheme !== RERUN && !launch.saved && /\bdiagnose\b/.test(launch.source.text)
        ? await (await import('./draws/following')).prepareToFollow({ ...launch, source: requestFor(launch).source })
        : undefined;
    // A later launch may have overtaken this one.
    if (last.of(launch.file) !== launch) return { ending: { status: 'cancelled' }, superseded: true };
    const started = runs.start(launch.file, requestFor(launch), documentBehind(file) ? undefined : nameOf(file));
    const remark = origin ?? remarkOnText(file);
    if (remark) runs.remark(remark);
    const { signal } = runs;
    const { ending, superseded } = await started;
    const outcome = { ending: unpackedOnDemand(ending), superseded, kept: this.archive.keep(launch, ending) };
    if (ending.status === 'cancelled') return outcome;
    void follow?.({
      signal,
      isHidden: () => !panel.isVisible,
      async refresh(latest, areFilesGrowing, accepts) {
        const fresh = await runs.refresh(requestFor(latest, areFilesGrowing), accepts);
        if (!fresh) return;
        last.keep(latest);
        onRefresh?.(unpackedOnDemand(fresh));
      },
    });
    return outcome;
  }
}

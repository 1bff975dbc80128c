// The commands that start from a data file or a selection. Loaded on first use.
import * as vscode from 'vscode';
import { refuse, Refusal } from '../../core/result/problem';
import type { Inspection, RunEnding, SimulationSource } from '../../core/result/run';
import type { Engine } from '../../runtime/engine';
import { folderOf, nameOf, uriOfTab } from '../documents';
import { openDraft } from '../drafts';
import { inert } from '../inert';
import type { Launcher } from '../launcher';
import { savedFirst } from '../unsaved';
import { planBootstrap } from './bootstrap';
import { planComparison } from './compare';
import { planFit } from './fit';
import { DATA_ENDINGS, DATA_NAME } from './formats';
import { planTest } from './hypotheses';
import { Dismissal, type Interview, type Recipe } from './interview';
import { promptsTitled } from './prompts';
import { sourceForFile, sourceForSelection, summaryOf } from './recipes';

const INTERVIEWS = {
  bootstrap: { title: 'Bootstrap', plan: planBootstrap },
  compareGroups: { title: 'Compare Groups', plan: planComparison },
  fit: { title: 'Fit', plan: planFit },
  test: { title: 'Test', plan: planTest },
};

export type DataCommand = 'describe' | keyof typeof INTERVIEWS;

const OPEN_DRAFT = 'Open as Simulation File';

/** A tab knows its file even where there is no text editor, as for a binary or very large one. */
export async function findData(target: unknown, named = DATA_NAME): Promise<vscode.Uri | undefined> {
  if (target instanceof vscode.Uri) return target;
  const active = uriOfTab(vscode.window.tabGroups.activeTabGroup.activeTab);
  if (active && named.test(active.path)) return active;
  const filters = { Data: DATA_ENDINGS, 'All files': ['*'] };
  return (await vscode.window.showOpenDialog({ title: 'Choose a data file', filters }))?.[0];
}

/** The way on from a message that names a key to add, such as `read`. */
async function offerDraft(message: string, { name, text, folder }: SimulationSource): Promise<void> {
  if (await vscode.window.showWarningMessage(inert(message), OPEN_DRAFT)) await openDraft(name, text, folder);
}

/** A dismissed question ends a command quietly, and a refusal with its message. */
export async function settle(origin: vscode.Uri, work: () => Promise<RunEnding>): Promise<RunEnding> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Dismissal) return { status: 'cancelled' };
    if (!(error instanceof Refusal)) throw error;
    void vscode.window.showWarningMessage(inert(`${nameOf(origin)}: ${error.message}`));
    return { status: 'refused', problems: error.problems };
  }
}

function inspect(engine: Engine, file: vscode.Uri): Thenable<Inspection> {
  const title = inert(`Reading ${nameOf(file)}`);
  return vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title, cancellable: true },
    (_, token) =>
      new Promise((resolve, reject) => {
        token.onCancellationRequested(() => reject(new Dismissal()));
        void engine.inspect(file.fsPath).then(resolve);
      }),
  );
}

export function offerDraftIfRefused(ending: RunEnding, title: string, source: SimulationSource): RunEnding {
  if (ending.status === 'refused')
    void offerDraft(`“${title}” could not run. To add or change a key, open it as a file.`, source);
  return ending;
}

export function refuseIfNotOnDisk({ scheme }: vscode.Uri): void {
  if (scheme !== 'file') refuse('Aleator reads data from the disk that it runs on. Save a copy there.');
}

async function runRecipe(launcher: Launcher, file: vscode.Uri, recipe: Recipe): Promise<RunEnding> {
  const source = sourceForFile(file.fsPath, recipe);
  return offerDraftIfRefused(await launcher.runComposed(source, file), recipe.title, source);
}

export async function runDataCommand(
  command: DataCommand,
  target: unknown,
  engine: Engine,
  launcher: Launcher,
): Promise<RunEnding> {
  const found = await findData(target);
  const file = found && (await savedFirst(found));
  if (!file) return { status: 'cancelled' };
  return settle(file, async () => {
    refuseIfNotOnDisk(file);
    if (command === 'describe') return runRecipe(launcher, file, summaryOf(file.fsPath));

    const inspection = await inspect(engine, file);
    if ('problems' in inspection) {
      const { problems } = inspection;
      void offerDraft(`${nameOf(file)}: ${problems[0].message}`, sourceForFile(file.fsPath, summaryOf(file.fsPath)));
      return { status: 'refused', problems };
    }
    const { title, plan } = INTERVIEWS[command];
    const check: Interview['check'] = async (recipe) =>
      (await engine.check(sourceForFile(file.fsPath, recipe))).at(0)?.message;
    const recipe = await plan({ ...inspection, ...promptsTitled(`${title}: ${nameOf(file)}`), check });
    return runRecipe(launcher, file, recipe);
  });
}

export async function describeSelection(launcher: Launcher): Promise<RunEnding> {
  const editor = vscode.window.activeTextEditor;
  const selections = editor?.selections.filter(({ isEmpty }) => !isEmpty) ?? [];
  if (!editor || selections.length === 0) {
    const message = 'Select some numbers in an editor first.';
    void vscode.window.showInformationMessage(message);
    return { status: 'refused', problems: [{ message }] };
  }
  const { document } = editor;
  const { uri } = document;
  const pieces = selections.toSorted((a, b) => a.start.compareTo(b.start)).map((range) => document.getText(range));
  return settle(uri, () => launcher.runComposed(sourceForSelection(pieces, nameOf(uri), folderOf(uri)), uri));
}

// What can be done with the runs of the history. Loaded on first use.
import * as vscode from 'vscode';
import type { Comparison } from '../../core/result/comparison';
import { pluralise } from '../../core/result/format';
import { fromBytes, unpackedOnDemand } from '../../core/result/packed';
import type { ToPanel } from '../../core/result/panel';
import { withoutPlaces } from '../../core/result/placeless';
import { refuse } from '../../core/result/problem';
import type { RunEnding } from '../../core/result/run';
import { openDraft } from '../drafts';
import type { Launcher } from '../launcher';
import type { PanelRequest, ResultsPanel } from '../panel';
import { reproduce, withSimulationEnding } from '../reproduce';
import { saveSimulation } from '../saving';
import type { Archive } from './archive';
import { idsAmong, pickRun, pickRuns } from './choose';
import type { ComparisonPanel } from './comparison-panel';
import { showStoredLine } from './stored-text';
import type { RunsTree } from './tree';
import { RECALLED, uriOfRun } from './uris';

export interface History {
  archive: Archive;
  tree: RunsTree;
  comparison: ComparisonPanel;
  panel: ResultsPanel;
  launcher: Launcher;
}

const CANCELLED: RunEnding = { status: 'cancelled' };

const oneRun = async (archive: Archive, args: unknown[], question: string): Promise<string | undefined> =>
  idsAmong(args).at(0) ?? pickRun(archive, question);

export async function openRun({ archive, panel }: History, args: unknown[]): Promise<RunEnding> {
  const id = await oneRun(archive, args, 'Choose a run to open');
  if (!id) return CANCELLED;
  const { label, recipe, snapshot } = await archive.thread.call('open', id);
  const file = uriOfRun(RECALLED, id, recipe);
  const message: ToPanel = { type: 'recalled', file: file.toString(), name: label.origin, at: label.at, snapshot };
  panel.recall(file, recipe.document ? message : withoutPlaces(message));
  return unpackedOnDemand({ status: snapshot.result.partial ? 'cancelled' : 'finished', snapshot });
}

export async function rerun({ archive, launcher }: History, args: unknown[]): Promise<RunEnding> {
  const id = await oneRun(archive, args, 'Choose a run to repeat with its text and seed');
  return id ? launcher.rerun(id) : CANCELLED;
}

export async function openRunText({ archive }: History, args: unknown[]): Promise<void> {
  const id = await oneRun(archive, args, 'Choose a run to open as a simulation file');
  if (!id) return;
  const { recipe } = await archive.thread.call('recipe', id);
  const { name, keys, folder } = recipe;
  await openDraft(withSimulationEnding(name, name), reproduce(recipe, keys, folder), folder);
}

/** The comparison is parsed only if the caller reads it, and is left out of the JSON that VS Code sends its window. */
export async function compareRuns(history: History, args: unknown[]): Promise<{ comparison: Comparison } | undefined> {
  const { archive, tree, comparison } = history;
  const given = idsAmong(args);
  const ids = given.length === 0 && tree.selectedIds.length === 2 ? tree.selectedIds : given;
  if (ids.length > 2) refuse(`${ids.length} runs are selected. Select two to compare.`);
  const first = ids.at(0) ?? (await pickRun(archive, 'Choose the first of two runs to compare'));
  const second = first && (ids.at(1) ?? (await pickRun(archive, 'Choose the run to compare it with', first)));
  if (!first || !second) return undefined;
  const bytes = await comparison.show([first, second]);
  return Object.defineProperty({} as { comparison: Comparison }, 'comparison', { get: () => fromBytes(bytes) });
}

async function remove(archive: Archive, ids: string[]): Promise<void> {
  const spared = await archive.remove(ids);
  if (spared > 0)
    void vscode.window.showInformationMessage(
      `Kept ${pluralise(spared, 'run')} from a newer Aleator, which alone can remove such runs.`,
    );
}

/** The Delete key passes `{ isSelection: true }`. */
export async function removeRuns({ archive, tree }: History, args: unknown[]): Promise<void> {
  const [first] = args;
  if (typeof first === 'object' && first !== null && 'isSelection' in first) return remove(archive, tree.selectedIds);
  await remove(archive, first === undefined ? await pickRuns(archive, 'Choose the runs to remove') : idsAmong(args));
}

/** Only the runs that were counted in the question go. */
export async function clearRuns({ archive }: History): Promise<void> {
  const entries = await archive.list();
  const count = entries.filter(({ state }) => state !== 'newer').length;
  const question = `Remove ${count > 1 ? 'all ' : 'the '}${pluralise(count, 'run')} from the history?`;
  const options = { modal: true, detail: 'This cannot be undone. Your files are not affected.' };
  if (count === 0 || (await vscode.window.showWarningMessage(question, options, 'Remove')))
    await remove(archive, idsAmong(entries));
}

/** What the results page asks about a run from the history. */
export async function answer(history: History, file: vscode.Uri, request: PanelRequest): Promise<unknown> {
  const id = file.fragment;
  if (request.type === 'compare') return compareRuns(history, [id]);
  const { recipe } = await history.archive.thread.call('recipe', id);
  return request.type === 'reveal' ? showStoredLine(id, recipe, request) : saveSimulation(recipe, recipe.keys);
}

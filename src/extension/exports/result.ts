// "Export Report" and "Save Result". Loaded on first use.
import path from 'node:path';
import * as vscode from 'vscode';
import type { Problem } from '../../core/result/problem';
import type { ResultExport } from '../../runtime/export';
import type { FileCalls } from '../../runtime/files-thread';
import type { Saved } from '../../runtime/saved';
import type { Service } from '../../runtime/service';
import { inert } from '../inert';
import { dataFileOf } from '../reproduce';
import { tick } from '../walkthrough';
import { chooseTarget, decline, stemOf } from './target';

const NOTHING =
  'There is no finished result on show. Run a simulation first; after a reload of the window, open its run from the Runs view.';
const KINDS = {
  report: { title: 'Export Report', ending: '.html', filters: { HTML: ['html'] } },
  result: { title: 'Save Result', ending: '.result.json', filters: { JSON: ['json'] } },
};

export async function exportShownResult(
  kind: ResultExport['kind'],
  shown: Saved | undefined,
  files: Service<FileCalls>,
  given: unknown,
): Promise<{ file: string } | { problems: Problem[] } | undefined> {
  if (!shown) return decline(NOTHING);
  const { recipe } = shown;
  const { ending, ...question } = KINDS[kind];
  const target = await chooseTarget(given, {
    ...question,
    name: stemOf(recipe?.name ?? 'result') + ending,
    folder: recipe?.folder,
  });
  if (!target || 'problems' in target) return target;
  const inputs = recipe ? [path.resolve(recipe.folder ?? '', recipe.name), dataFileOf(recipe) ?? []].flat() : [];
  try {
    await files.call('exportResult', { kind, target, inputs, ...shown });
  } catch (error) {
    return decline((error as Error).message);
  }
  tick(kind);
  // A browser can open only what is on its own machine.
  const offers = kind === 'report' && !vscode.env.remoteName ? ['Open'] : [];
  void vscode.window
    .showInformationMessage(inert(`Wrote the ${kind} to ${path.basename(target.file)}.`), ...offers)
    .then((choice) => choice !== undefined && vscode.env.openExternal(vscode.Uri.file(target.file)));
  return { file: target.file };
}

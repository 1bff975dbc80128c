// "Export Draws". Loaded on first use.
import path from 'node:path';
import * as vscode from 'vscode';
import { describeExport } from '../../core/result/draws-csv';
import type { ExportOutcome } from '../../core/result/run';
import { inert } from '../inert';
import type { Runs } from '../runs';
import { chooseTarget, decline, stemOf } from './target';

const NOTHING =
  'There are no draws to export. Run a simulation, a bootstrap or chains first; after a reload of the window, run it again.';

export async function exportShownDraws(runs: Runs, given: unknown): Promise<ExportOutcome | undefined> {
  const { exportable } = runs;
  if (!exportable) return decline(runs.runningFile ? 'The run is under way. Wait for it, or cancel it.' : NOTHING);
  const { name, folder } = exportable.source;
  const question = { title: 'Export Draws', name: `${stemOf(name)}-draws.csv`, folder, filters: { CSV: ['csv'] } };
  const target = await chooseTarget(given, question);
  if (!target || 'problems' in target) return target;
  const written = path.basename(target.file);
  const progress = { location: vscode.ProgressLocation.Notification, title: inert(`Writing ${written}`) };
  const outcome = await vscode.window.withProgress(progress, () => exportable.write(target));
  if ('problems' in outcome) return decline(outcome.problems[0].message);
  void vscode.window.showInformationMessage(inert(describeExport(outcome, written)));
  return outcome;
}

// "Export Draws". Loaded on first use.
import * as vscode from 'vscode';
import { describeExport } from '../../core/result/draws-csv';
import type { ExportOutcome, SimulationSource } from '../../core/result/run';
import { isSameFile, nameOf } from '../documents';
import { unusedFile } from '../drafts';
import { inert } from '../inert';
import type { Runs } from '../runs';

const NOTHING =
  'There are no draws to export. Run a simulation, a bootstrap or chains first; after a reload of the window, run it again.';

async function chooseTarget({ name, folder }: SimulationSource): Promise<vscode.Uri | undefined> {
  const defaultUri = await unusedFile(`${name.replace(/\.sim\.\w+$/, '')}-draws.csv`, folder);
  return vscode.window.showSaveDialog({ defaultUri, title: 'Export Draws', filters: { CSV: ['csv'] } });
}

function decline(message: string): ExportOutcome {
  void vscode.window.showWarningMessage(inert(message));
  return { problems: [{ message }] };
}

/** With a `target`, nothing is asked. Undefined if the dialog is dismissed. */
export async function exportShownDraws(runs: Runs, target: unknown): Promise<ExportOutcome | undefined> {
  const { exportable } = runs;
  if (!exportable) return decline(runs.runningFile ? 'The run is under way. Wait for it, or cancel it.' : NOTHING);
  const file = target instanceof vscode.Uri ? target : await chooseTarget(exportable.source);
  if (!file) return undefined;
  if (file.scheme !== 'file')
    return decline('Aleator writes draws to the disk that it runs on. Choose a folder there.');
  if (vscode.workspace.textDocuments.some(({ uri, isDirty }) => isDirty && isSameFile(uri, file)))
    return decline(`${nameOf(file)} has unsaved edits. Close it, or choose another name.`);
  const progress = { location: vscode.ProgressLocation.Notification, title: inert(`Writing ${nameOf(file)}`) };
  // The dialog has asked before it lets a file be replaced. A caller that names the file has not.
  const outcome = await vscode.window.withProgress(progress, () =>
    exportable.write({ file: file.fsPath, mayReplace: file !== target }),
  );
  if ('problems' in outcome) return decline(outcome.problems[0].message);
  void vscode.window.showInformationMessage(inert(describeExport(outcome, nameOf(file))));
  return outcome;
}

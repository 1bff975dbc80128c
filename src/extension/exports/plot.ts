// Saves a picture that a page has made. Loaded on first use.
import path from 'node:path';
import * as vscode from 'vscode';
import type { PlotFile } from '../../core/result/panel';
import { writeWhole } from '../../runtime/writing';
import { inert } from '../inert';
import { chooseTarget, decline } from './target';

const LONGEST_NAME = 60;

export async function savePlot({ name, format, contents }: PlotFile, folder?: string): Promise<void> {
  const stem =
    name
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, LONGEST_NAME) ?? 'plot';
  const filters = { [format.toUpperCase()]: [format] };
  const target = await chooseTarget(undefined, { title: 'Save Plot', name: `${stem}.${format}`, folder, filters });
  if (!target || 'problems' in target) return;
  const purpose = { failure: 'The plot cannot be saved', example: `plot.${format}` };
  await writeWhole({ ...target, purpose, inputs: [] }, () =>
    Buffer.from(contents, format === 'png' ? 'base64' : 'utf8'),
  ).then(
    () => void vscode.window.showInformationMessage(inert(`Saved the plot to ${path.basename(target.file)}.`)),
    (error: Error) => decline(error.message),
  );
}

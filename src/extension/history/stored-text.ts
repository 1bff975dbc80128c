// A finding's line counts in the text that was run, which the file may no longer hold.
import * as vscode from 'vscode';
import type { Recipe } from '../../runtime/history/entry';
import { findDocument } from '../documents';
import { showLine } from '../layout';
import type { Archive } from './archive';

const SCHEME = 'aleator-text';

export const provideStoredTexts = (archive: Archive): vscode.Disposable =>
  vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: async ({ query }) => (await archive.thread.call('recipe', query)).recipe.text,
  });

/** In the file if its text is still the same, and otherwise in a read-only copy, named so as not to be a simulation. */
export async function showStoredLine(id: string, recipe: Recipe, at: { line: number; column?: number }): Promise<void> {
  const present = recipe.document ? await findDocument(vscode.Uri.parse(recipe.document)) : undefined;
  const name = `${recipe.name.replace(/\.sim\.\w+$/, '')} (as it was run).${recipe.name.endsWith('.json') ? 'json' : 'yaml'}`;
  const copy = vscode.Uri.from({ scheme: SCHEME, path: `/${name}`, query: id });
  const document = present?.getText() === recipe.text ? present : await vscode.workspace.openTextDocument(copy);
  await showLine(document, at.line, at.column);
}

// Where an export goes.
import * as vscode from 'vscode';
import type { Problem } from '../../core/result/problem';
import type { Target } from '../../runtime/writing';
import { isSameFile, nameOf } from '../documents';
import { unusedFile } from '../drafts';
import { inert } from '../inert';

export interface Question {
  title: string;
  /** What to suggest. */
  name: string;
  folder?: string;
  filters: Record<string, string[]>;
}

export const stemOf = (name: string): string => name.replace(/(\.sim|\.result)?\.\w+$/, '');

export function decline(message: string): { problems: Problem[] } {
  void vscode.window.showWarningMessage(inert(message));
  return { problems: [{ message }] };
}

/** With a URI `given`, nothing is asked. Undefined if the dialog is dismissed. */
export async function chooseTarget(
  given: unknown,
  { title, name, folder, filters }: Question,
): Promise<Target | { problems: Problem[] } | undefined> {
  const ask = async () => vscode.window.showSaveDialog({ defaultUri: await unusedFile(name, folder), title, filters });
  const file = given instanceof vscode.Uri ? given : await ask();
  if (!file) return undefined;
  if (file.scheme !== 'file') return decline('Aleator writes to the disk that it runs on. Choose a folder there.');
  if (vscode.workspace.textDocuments.some(({ uri, isDirty }) => isDirty && isSameFile(uri, file)))
    return decline(`${nameOf(file)} has unsaved edits. Close it, or choose another name.`);
  // The dialog has asked before it lets a file be replaced. A caller that names the file has not.
  return { file: file.fsPath, mayReplace: file !== given };
}

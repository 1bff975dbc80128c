// The thread's offsets in VS Code's terms.
import * as vscode from 'vscode';
import type { Edit, Range } from '../../core/assist/outline/nodes';

export const rangeIn = (document: vscode.TextDocument, { start, end }: Range): vscode.Range =>
  new vscode.Range(document.positionAt(start), document.positionAt(end));

export function editOf(document: vscode.TextDocument, edits: Edit[]): vscode.WorkspaceEdit {
  const all = new vscode.WorkspaceEdit();
  all.set(
    document.uri,
    edits.map((edit) => vscode.TextEdit.replace(rangeIn(document, edit), edit.text)),
  );
  return all;
}

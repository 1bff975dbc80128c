// To YAML a model is a string, where VS Code's quick suggestions may be off. There they are asked for by hand.
import * as vscode from 'vscode';

type Setting = boolean | string;
const isOn = (setting: Setting | undefined): boolean => Boolean(setting) && setting !== 'off' && setting !== 'inline';

/** Whoever has turned them off for code too is left in peace. */
function areOffOnlyInStrings(document: vscode.TextDocument): boolean {
  const setting = vscode.workspace
    .getConfiguration('editor', document)
    .get<Setting | Record<string, Setting>>('quickSuggestions');
  return typeof setting === 'object' && isOn(setting.other) && !isOn(setting.strings);
}

/** A word starts after the \n of a JSON string too. */
const FIRST_LETTER = /(^|[^\p{L}\p{N}_]|\\n)[\p{L}_]$/u;

export function suggestWhileTyping(
  hasSuggestions: (document: vscode.TextDocument, position: vscode.Position) => Promise<boolean> | undefined,
): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(async ({ document, contentChanges, reason }) => {
    const [change] = contentChanges;
    const editor = vscode.window.activeTextEditor;
    if (editor?.document !== document || reason || contentChanges.length !== 1 || change.text.length !== 1) return;
    const position = change.range.start.translate(0, 1);
    const { line, character } = position;
    if (!FIRST_LETTER.test(document.getText(new vscode.Range(line, Math.max(character - 3, 0), line, character))))
      return;
    if (!areOffOnlyInStrings(document) || !(await hasSuggestions(document, position))) return;
    // More may have been typed by now, and the word may be over.
    const { active } = editor.selection;
    if (
      active.line === line &&
      /^[\p{L}\p{N}_]+$/u.test(document.getText(new vscode.Range(change.range.start, active)))
    )
      await vscode.commands.executeCommand('editor.action.triggerSuggest', { auto: true });
  });
}

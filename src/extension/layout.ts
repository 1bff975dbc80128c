// Which editor group things open in, so that a file and its results never cover each other.
import * as vscode from 'vscode';
import { groupsHolding } from './documents';

export const PANEL_TYPE = 'aleator.results';
export const COMPARISON_TYPE = 'aleator.comparison';

/** VS Code puts a prefix of its own before the view type. */
const isWebviewTab = (type: string, tab?: vscode.Tab): boolean =>
  tab?.input instanceof vscode.TabInputWebview && tab.input.viewType.endsWith(type);

const isPanelTab = (tab?: vscode.Tab): boolean => isWebviewTab(PANEL_TYPE, tab);

export const findPanelTab = (): vscode.Tab | undefined =>
  vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).find(isPanelTab);

const editorOf = (uri: vscode.Uri): vscode.TextEditor | undefined =>
  [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    (editor) => editor?.document.uri.toString() === uri.toString(),
  );

export const isOnScreen = (uri: vscode.Uri): boolean => editorOf(uri) !== undefined;

/** The group that a document is in already, or else one that is not showing the results. */
function columnForDocument(uri: vscode.Uri): vscode.ViewColumn {
  const { activeTabGroup, all } = vscode.window.tabGroups;
  const group = groupsHolding(uri).at(0) ?? [activeTabGroup, ...all].find(({ activeTab }) => !isPanelTab(activeTab));
  return editorOf(uri)?.viewColumn ?? group?.viewColumn ?? vscode.ViewColumn.Beside;
}

/** A comparison is beside them already. */
const columnBesideFiles = (): vscode.ViewColumn =>
  vscode.window.tabGroups.all.find(({ activeTab }) => isWebviewTab(COMPARISON_TYPE, activeTab))?.viewColumn ??
  vscode.ViewColumn.Beside;

/** Where the panel is already, unless that would cover the document. */
export function columnForPanel(uri: vscode.Uri): vscode.ViewColumn {
  const present = findPanelTab()?.group.viewColumn;
  if (present === undefined) return columnBesideFiles();
  if (present !== editorOf(uri)?.viewColumn) return present;
  const other = vscode.window.tabGroups.all.find(({ viewColumn }) => viewColumn !== present);
  return other?.viewColumn ?? vscode.ViewColumn.Beside;
}

/** With the results, or else beside the files. */
export const columnForComparison = (): vscode.ViewColumn => findPanelTab()?.group.viewColumn ?? columnBesideFiles();

export function showDocument(document: vscode.TextDocument, cursor?: vscode.Position): Thenable<vscode.TextEditor> {
  return vscode.window.showTextDocument(document, {
    viewColumn: columnForDocument(document.uri),
    selection: cursor && new vscode.Range(cursor, cursor),
  });
}

/** Lines and columns count from 1. Without a column, the cursor goes to the start of the line's text. */
export function showLine(document: vscode.TextDocument, line: number, column?: number): Thenable<vscode.TextEditor> {
  const { lineNumber, firstNonWhitespaceCharacterIndex } = document.lineAt(Math.min(line, document.lineCount) - 1);
  return showDocument(
    document,
    new vscode.Position(lineNumber, column ? column - 1 : firstNonWhitespaceCharacterIndex),
  );
}

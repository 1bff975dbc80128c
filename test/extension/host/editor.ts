import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from './harness';

export const command = vscode.commands.executeCommand;
export const allTabs = () => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
export const panelTabs = () => allTabs().filter(({ input }) => input instanceof vscode.TabInputWebview);

export async function write(name, text) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  return uri;
}

export const open = async (name, text) => vscode.window.showTextDocument(await write(name, text), { preview: false });

export async function replace(editor, before, after) {
  const { document } = editor;
  const at = document.getText().indexOf(before);
  const range = new vscode.Range(document.positionAt(at), document.positionAt(at + before.length));
  assert.ok(await editor.edit((edit) => edit.replace(range, after)));
}

export const underlinesOf = ({ document }) =>
  vscode.languages.getDiagnostics(document.uri).filter(({ source }) => source === 'Aleator');

export const waitForUnderlines = (editor, count) =>
  eventually(() => {
    assert.equal(underlinesOf(editor).length, count);
    return underlinesOf(editor);
  });

export const waitForLenses = ({ document }, ...commands) =>
  eventually(async () => {
    const lenses = await command('vscode.executeCodeLensProvider', document.uri);
    assert.deepEqual(
      // Whether that one is there depends on the machine.
      lenses.map((lens) => lens.command.command).filter((name) => name !== 'aleator.runOnCluster'),
      commands.map((name) => `aleator.${name}`),
    );
  });

export async function closeEverything() {
  await command('workbench.action.closeQuickOpen');
  await vscode.workspace.saveAll(true);
  await command('workbench.action.closeAllEditors');
  await eventually(() => assert.deepEqual(allTabs(), []));
}

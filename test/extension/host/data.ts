import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { command, open, replace, waitForLenses, waitForUnderlines, write } from './editor';
import { test } from './harness';

const meanOf = ({ snapshot }, column) => snapshot.result.outputs[column].estimate;

test('CSV, TSV and JSON Lines have the lenses in any case and language, until the setting is off', async () => {
  const all = ['describe', 'bootstrap', 'compareGroups', 'test', 'fit'];
  for (const name of ['a.csv', 'B.TSV', 'c.jsonl', 'd.NdJson']) await waitForLenses(await open(name, ''), ...all);
  await waitForLenses(await open('e.txt', ''));
  const editor = await open('f.csv', '');
  await vscode.languages.setTextDocumentLanguage(editor.document, 'markdown');
  await waitForLenses(editor, ...all);
  await vscode.workspace.getConfiguration('aleator').update('dataCodeLens', false, true);
  await waitForLenses(editor);
  await vscode.workspace.getConfiguration('aleator').update('dataCodeLens', undefined, true);
});

test('a simulation finds its data beside it, and its underline goes when the data is mended', async () => {
  await write('study/heights.csv', 'width\n1\n5\n');
  const simulation = await open('study/heights.sim.yaml', 'method: describe\ndata: heights.csv\ncolumns: height\n');
  await waitForUnderlines(simulation, 1);
  assert.equal((await command('aleator.run')).status, 'refused');
  const data = await vscode.window.showTextDocument(vscode.Uri.joinPath(simulation.document.uri, '..', 'heights.csv'));
  await replace(data, 'width', 'height');
  await data.document.save();
  await waitForUnderlines(simulation, 0);
  assert.equal(meanOf(await command('aleator.run', simulation.document.uri), 'height'), 3);
});

test('Describe Selection takes every selection, and nothing between them', async () => {
  const editor = await open('notes.md', 'In 2019 we saw 1 2 3, and in 2020 we saw 10.');
  assert.match((await command('aleator.describeSelection')).problems[0].message, /Select some numbers/);
  editor.selections = [new vscode.Selection(0, 41, 0, 43), new vscode.Selection(0, 15, 0, 20)];
  assert.equal(meanOf(await command('aleator.describeSelection'), 'selection'), 4);
});

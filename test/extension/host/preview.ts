import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { command, open, replace, waitForLenses } from './editor';
import { eventually, test } from './harness';

const MODEL = 'model: |\n  mean ~ normal(100, 0.01)\n  mean = 2 * mean + mean([0])\n  t = 0\n';

const hintsOf = async ({ document }) =>
  (await command('vscode.executeInlayHintProvider', document.uri, new vscode.Range(0, 0, document.lineCount, 0))).map(
    ({ position, label }) => [position.line + 1, Math.round(Number(/mean ([\d.]+)/.exec(label)[1]))],
  );
const waitForHints = (editor, ...hints) => eventually(async () => assert.deepEqual(await hintsOf(editor), hints));

async function previewAt({ document }, line, column) {
  const hovers = await command('vscode.executeHoverProvider', document.uri, new vscode.Position(line - 1, column - 1));
  return hovers
    .map(({ contents: [{ value }] }) => value.replaceAll('&nbsp;', ' '))
    .find((text) => text.includes('Preview'));
}

test('hovering a variable shows the histogram of the value that it has there', async () => {
  const editor = await open('hover.sim.yaml', MODEL);
  await waitForHints(editor, [2, 100], [3, 200]);
  assert.match(await previewAt(editor, 3, 4), /on line 3[^]*data:image\/svg[^]*Mean (200|199\.9)/);
  assert.match(await previewAt(editor, 3, 15), /on line 2/);
  assert.equal(await previewAt(editor, 3, 22), undefined);
});

test('hints come back after an endless loop, and go while previews are off', async () => {
  const editor = await open('loop.sim.yaml', MODEL);
  await waitForHints(editor, [2, 100], [3, 200]);
  await replace(editor, 't = 0', 't = 0; while t < mean { t = t * 2 }');
  await waitForHints(editor);
  await replace(editor, 'while t < mean { t = t * 2 }', 't = mean + 1');
  await waitForHints(editor, [2, 100], [3, 200], [4, 201]);

  const settings = vscode.workspace.getConfiguration('aleator.preview');
  await settings.update('enabled', false);
  await waitForHints(editor);
  await command('aleator.preview');
  assert.equal((await hintsOf(editor)).length, 3);
  await settings.update('enabled', undefined);
});

test('an untitled file becomes a simulation by its text', async () => {
  const editor = await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content: 'model: x' }));
  await waitForLenses(editor);
  await replace(editor, 'x', 'x ~ normal(7, 0.1)');
  await waitForHints(editor, [1, 7]);
  await waitForLenses(editor, 'run', 'runWithNewSeed');
  assert.equal(Math.round((await command('aleator.run')).snapshot.result.outputs.x.estimate), 7);
  await command('workbench.action.revertAndCloseActiveEditor');
});

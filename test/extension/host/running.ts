import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { ENDLESS, SQUARE, SQUARE_MCSE, SQUARE_MEAN } from '../models';
import { command, open, panelTabs, replace, waitForLenses, write } from './editor';
import { eventually, test } from './harness';

function resultOf(ending) {
  assert.equal(ending.status, 'finished', JSON.stringify(ending.problems));
  return ending.snapshot.result;
}

const run = async (...args) => resultOf(await command('aleator.run', ...args));

function assertMean({ estimate, mcse }, mean) {
  assert.ok(Math.abs(estimate - mean) < 4 * mcse, `${estimate} ± ${mcse} is far from ${mean}`);
}

async function startEndless(name) {
  const editor = await open(name, ENDLESS);
  const ending = command('aleator.run');
  await waitForLenses(editor, 'run', 'runWithNewSeed', 'cancel');
  return { editor, ending };
}

test('opening a simulation activates the extension, and the file stays YAML', async () => {
  const editor = await open('first.sim.yaml', SQUARE);
  await waitForLenses(editor, 'run', 'runWithNewSeed');
  assert.equal(editor.document.languageId, 'yaml');
});

test('.sim.yml and .sim.json run too, and other YAML has no lens', async () => {
  const json = JSON.stringify({ model: 'x ~ normal(1, 2); y = x^2' });
  for (const [name, text, language] of [
    ['short.sim.yml', SQUARE, 'yaml'],
    ['object.sim.json', json, 'json'],
  ]) {
    const editor = await open(name, text);
    await waitForLenses(editor, 'run', 'runWithNewSeed');
    assert.equal(editor.document.languageId, language);
    assertMean((await run()).outputs.y, SQUARE_MEAN);
  }
  await waitForLenses(await open('other.yaml', SQUARE));
});

test('Run gives the closed form and its error, beside the editor, which keeps the focus', async () => {
  const editor = await open('square.sim.yaml', SQUARE);
  const { y } = (await run()).outputs;
  assertMean(y, SQUARE_MEAN);
  assert.ok(Math.abs(y.mcse / SQUARE_MCSE - 1) < 0.03);
  await run();
  await eventually(() =>
    assert.deepEqual(
      panelTabs().map(({ label, group }) => [label, group.viewColumn]),
      [['Results: square', 2]],
    ),
  );
  assert.equal(vscode.window.activeTextEditor.document, editor.document);
});

test('the unsaved text is what runs', async () => {
  const editor = await open('unsaved.sim.yaml', SQUARE);
  await replace(editor, 'normal(1, 2)', 'normal(3, 2)');
  assertMean((await run()).outputs.y, 13);
  assert.ok(editor.document.isDirty);
});

test('a new seed leaves the file alone, and gives the same result once it is written there', async () => {
  const editor = await open('seed.sim.yaml', SQUARE);
  const usual = await run();
  const fresh = resultOf(await command('aleator.runWithNewSeed'));
  assert.equal(editor.document.getText(), SQUARE);
  assert.notEqual(fresh.outputs.y.estimate, usual.outputs.y.estimate);
  await replace(editor, 'model:', `seed: ${fresh.seed}\nmodel:`);
  assert.deepEqual((await run()).outputs, fresh.outputs);
});

test('aleator.threads does not change the result, even when it is nonsense', async () => {
  await open('threads.sim.yaml', `draws: 3e6\n${SQUARE}`);
  const usual = await run();
  for (const threads of [1, 3, -2, 'many', undefined]) {
    await vscode.workspace.getConfiguration('aleator').update('threads', threads, true);
    assert.deepEqual((await run()).outputs, usual.outputs);
  }
});

test('a file that is not open is shown and run', async () => {
  const uri = await write('closed #1 100%.sim.yaml', SQUARE);
  assertMean((await run(uri)).outputs.y, SQUARE_MEAN);
  assert.equal(vscode.window.activeTextEditor.document.uri.toString(), uri.toString());
});

test("with the panel focused, Run reruns the panel's file", async () => {
  await open('again.sim.yaml', SQUARE);
  const first = await run();
  await open('bystander.sim.yaml', 'model: z ~ uniform(0, 1)');
  await command('workbench.action.focusSecondEditorGroup');
  await eventually(() => assert.equal(vscode.window.activeTextEditor, undefined));
  await eventually(async () => assert.deepEqual((await run()).outputs, first.outputs));
});

test('a file opened over the panel is not covered by its results', async () => {
  await open('left.sim.yaml', SQUARE);
  await run();
  const right = await write('right.sim.yaml', SQUARE);
  await vscode.window.showTextDocument(right, { viewColumn: 2 });
  await run();
  const onTop = () => vscode.window.tabGroups.all.map(({ activeTab }) => activeTab.label);
  await eventually(() => assert.deepEqual(onTop(), ['Results: right', 'right.sim.yaml']));
});

test('with nothing to run, Run says what to do and opens no panel', async () => {
  const withNothing = await command('aleator.run');
  const { document } = await open('notes.txt', SQUARE);
  const withText = await command('aleator.run');
  const withLostFile = await command('aleator.run', vscode.Uri.joinPath(document.uri, '..', 'lost.sim.yaml'));
  assert.match(withNothing.problems[0].message, /\*\.sim\.yaml.*Open one/);
  assert.deepEqual(withText, withNothing);
  assert.match(withLostFile.problems[0].message, /lost\.sim\.yaml cannot be opened/);
  assert.deepEqual(panelTabs(), []);
});

test('Cancel stops a run, and its lens goes away', async () => {
  const { editor, ending } = await startEndless('cancel.sim.yaml');
  await command('aleator.cancel');
  assert.equal((await ending).status, 'cancelled');
  await waitForLenses(editor, 'run', 'runWithNewSeed');
});

test('a new run cancels the one under way', async () => {
  const { ending } = await startEndless('overtaken.sim.yaml');
  assertMean((await run(await write('overtaking.sim.yaml', SQUARE))).outputs.y, SQUARE_MEAN);
  assert.equal((await ending).status, 'cancelled');
});

test('closing the panel cancels the run', async () => {
  const { ending } = await startEndless('abandoned.sim.yaml');
  await eventually(() => assert.equal(panelTabs().length, 1));
  await vscode.window.tabGroups.close(panelTabs());
  assert.equal((await ending).status, 'cancelled');
});

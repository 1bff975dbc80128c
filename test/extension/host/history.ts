import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { ENDLESS, MISSPELT, SQUARE } from '../models';
import { command, open, panelTabs, replace, waitForLenses, write } from './editor';
import { eventually, test } from './harness';

const listed = () => command('aleator.listRuns');
const outputsOf = (ending) => ending.snapshot.result.outputs;
const empty = async () => command('aleator.removeRuns', await listed());

test('a run is kept once, and reopens and reruns with its seed after its file is gone', async () => {
  await empty();
  await command('aleator.run', await write('refused.sim.yaml', MISSPELT));
  const editor = await open('kept.sim.yaml', SQUARE);
  const first = await command('aleator.runWithNewSeed');
  await replace(editor, 'x^2', 'x^4');
  await editor.document.save();
  await vscode.workspace.fs.delete(editor.document.uri);
  const [{ id }] = await listed();
  assert.deepEqual(outputsOf(await command('aleator.openRun', id)), outputsOf(first));
  assert.deepEqual(outputsOf(await command('aleator.rerun', id)), outputsOf(first));
  assert.deepEqual(
    (await listed()).map((entry) => entry.id),
    [id],
  );

  await command('aleator.openRunText', id);
  assert.match(vscode.window.activeTextEditor.document.getText(), new RegExp(`seed: ${first.snapshot.result.seed}\n`));
  assert.deepEqual(outputsOf(await command('aleator.run')), outputsOf(first));
});

test('a data command is kept, and its rerun on changed data is a run of its own', async () => {
  await empty();
  await command('aleator.describe', await write('changing.csv', 'x\n1\n2\n6\n'));
  const [{ id }] = await listed();
  await write('changing.csv', 'x\n1\n2\n6\n11\n');
  await command('aleator.rerun', id);
  const { comparison } = await command('aleator.compareRuns', ...(await listed()).map((entry) => entry.id));
  assert.deepEqual([comparison.outputs.x.estimate, comparison.outputs.x.judgement], [2, 'untested']);
  await command('notifications.clearAll');
});

test('a run goes on behind one from the history, and a limit of 0 keeps nothing', async () => {
  await command('aleator.run', await write('earlier.sim.yaml', SQUARE));
  const [{ id }] = await listed();
  const editor = await open('behind.sim.yaml', ENDLESS);
  const ending = command('aleator.run');
  await waitForLenses(editor, 'run', 'runWithNewSeed', 'cancel');
  const expectTab = (label) =>
    eventually(() =>
      assert.deepEqual(
        panelTabs().map((tab) => tab.label),
        [label],
      ),
    );
  await command('aleator.openRun', id);
  await expectTab('History: earlier');
  await waitForLenses(editor, 'run', 'runWithNewSeed', 'cancel');
  await command('aleator.showLastRun');
  await expectTab('Results: behind');
  await command('aleator.cancel');
  await ending;

  const settings = vscode.workspace.getConfiguration('aleator');
  await settings.update('history.limit', 0, true);
  await command('aleator.run', await write('unkept.sim.yaml', SQUARE));
  assert.deepEqual(await listed(), []);
  await settings.update('history.limit', undefined, true);
});

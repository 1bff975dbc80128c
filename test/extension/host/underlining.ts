import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { ENDLESS, HEAVY_TAILED, MISSPELT, OUT_OF_RANGE } from '../models';
import { command, open, replace, underlinesOf, waitForLenses, waitForUnderlines } from './editor';
import { test } from './harness';

const { Error: ERROR, Warning: WARNING } = vscode.DiagnosticSeverity;

test('a misspelt name is underlined on opening, and no longer once it is mended', async () => {
  const editor = await open('misspelt.sim.yaml', MISSPELT);
  const [{ range, message, severity }] = await waitForUnderlines(editor, 1);
  assert.deepEqual([editor.document.getText(range), severity], ['sigam', ERROR]);
  assert.match(message, /sigma/);
  await replace(editor, 'sigam', 'sigma');
  await waitForUnderlines(editor, 0);
});

test('an error that both the check and the run find is underlined once', async () => {
  const editor = await open('twice.sim.yaml', MISSPELT);
  await waitForUnderlines(editor, 1);
  assert.equal((await command('aleator.run')).status, 'refused');
  assert.equal(underlinesOf(editor).length, 1);
});

test('an index out of range is underlined after the run, until it is mended', async () => {
  const editor = await open('range.sim.yaml', OUT_OF_RANGE);
  assert.equal((await command('aleator.run')).status, 'refused');
  const [{ range, severity }] = await waitForUnderlines(editor, 1);
  assert.deepEqual([range.start.line + 1, severity], [4, ERROR]);
  await replace(editor, '[10,', '[0, 10,');
  await waitForUnderlines(editor, 0);
});

test("a finding is a warning on its output's line", async () => {
  const editor = await open('heavy.sim.yaml', HEAVY_TAILED);
  await command('aleator.run');
  const [{ range, severity, code }] = await waitForUnderlines(editor, 1);
  assert.deepEqual([editor.document.getText(range), severity, code], ['ratio = a / b', WARNING, 'heavy-tail']);
});

test('typing is checked while a run is under way', async () => {
  const editor = await open('busy.sim.yaml', ENDLESS);
  const ending = command('aleator.run');
  await waitForLenses(editor, 'run', 'runWithNewSeed', 'cancel');
  await replace(editor, 'normal', 'normel');
  const [{ message }] = await waitForUnderlines(editor, 1);
  assert.match(message, /normal/);
  await command('aleator.cancel');
  assert.equal((await ending).status, 'cancelled');
  assert.equal(underlinesOf(editor).length, 1);
});

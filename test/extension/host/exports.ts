import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { command, open, write } from './editor';
import { test } from './harness';

test('a report and a saved result are written once, and the saved result opens again', async () => {
  const { document } = await open('exported.sim.yaml', 'title: Kept\nmodel: x ~ gamma(3, 1)\n');
  const { outputs } = (await command('aleator.runWithNewSeed')).snapshot.result;
  const [report, saved] = ['kept.html', 'kept.result.json'].map((name) =>
    vscode.Uri.joinPath(document.uri, '..', name),
  );
  assert.deepEqual(await command('aleator.exportReport', report), { file: report.fsPath });
  assert.match(fs.readFileSync(report.fsPath, 'utf8'), /<h1>Kept<.*<svg.*keys with seed: \d+.*x ~ gamma\(3, 1\)/s);
  assert.match((await command('aleator.exportReport', report)).problems[0].message, /exists already/);
  await command('aleator.saveResult', saved);
  const { snapshot } = await command('aleator.openResult', saved);
  assert.deepEqual([snapshot.result.outputs, snapshot.gallery.outputs.length], [outputs, 1]);
  await write('kept.result.json', '{"format": 2}');
  assert.match((await command('aleator.openResult', saved)).problems[0].message, /newer Aleator/);
});

test('the walkthrough leads to commands that exist, and to models that run', async () => {
  const { walkthroughs } = vscode.extensions.getExtension('aleator.aleator').packageJSON.contributes;
  const links = walkthroughs[0].steps.flatMap(({ description }) => [
    ...description.matchAll(/command:([\w.]+)(?:\?([^)]+))?/g),
  ]);
  const known = await vscode.commands.getCommands();
  assert.deepEqual(
    links.filter(([, id]) => !known.includes(id)),
    [],
  );
  const methods = [];
  for (const [, id, args] of links.filter(([, , args]) => args)) {
    await command(id, ...JSON.parse(decodeURIComponent(args)));
    methods.push((await command('aleator.run')).snapshot.result.method);
  }
  assert.deepEqual(methods, ['simulate', 'mcmc']);
});

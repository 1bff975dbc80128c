import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { codaFiles, noise, stanFile } from '../../support/draws';
import { command, open, underlinesOf, waitForLenses, waitForUnderlines, write } from './editor';
import { eventually, test } from './harness';

const DATA = ['describe', 'bootstrap', 'compareGroups', 'test', 'fit'];

test('Diagnose is offered on draws alone, and a CODA index leads to its chains', async () => {
  const { index, chain } = codaFiles({ mu: [1, 2, 6] });
  await waitForLenses(await open('stan.csv', stanFile({ draws: [1, 2] })), 'diagnose', ...DATA);
  await waitForLenses(await open('shops.csv', 'chain,sales\nAldi,3\nAldi,4\nAldi,5\n'), ...DATA);
  await waitForLenses(await open('job.out', chain));
  const key = await open('jags/CODAindex.txt', index);
  await waitForLenses(key, 'diagnose');
  await write('jags/CODAchain1.txt', chain);
  await waitForLenses(await open('jags/CODAchain2.txt', chain), 'diagnose');
  const { details, outputs } = (await command('aleator.diagnose', key.document.uri)).snapshot.result;
  assert.deepEqual([details.files, outputs.mu.estimate], [['CODAchain1.txt', 'CODAchain2.txt'], 3]);
});

test('a simulation file that is run before its sampler starts picks the draws up, and exports them', async () => {
  const editor = await open('early/fit.sim.yaml', 'method: diagnose\nfiles: out_*.csv\n');
  assert.equal((await command('aleator.run')).status, 'refused');
  assert.match(underlinesOf(editor)[0].message, /No file matches/);
  await write('early/out_1.csv', stanFile({ draws: noise(1, 1000) }));
  await waitForUnderlines(editor, 0);
  const target = vscode.Uri.joinPath(editor.document.uri, '..', 'all.csv');
  await eventually(async () => assert.equal((await command('aleator.exportDraws', target)).draws, 1000));
  assert.match((await command('aleator.exportDraws', target)).problems[0].message, /exists already/);
});

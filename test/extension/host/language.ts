import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { command, open, replace, waitForUnderlines, write } from './editor';
import { eventually, test } from './harness';

const MODEL =
  'data: plants.csv\nmodel: |\n  scale = 2\n  x ~ gamma(3, scale = scale)\n  y = x * mean(height)\noutputs: [x]\n';

const placeOf = ({ document }, words) => document.positionAt(document.getText().indexOf(words) + 1);
const ask = (provider, editor, words, ...more) =>
  command(`vscode.execute${provider}Provider`, editor.document.uri, placeOf(editor, words), ...more);
const labelsAt = async (editor, words) =>
  (await ask('CompletionItem', editor, words)).items.map(({ label }) => label.label ?? label);

async function applyFix({ document }, { range }, title) {
  const actions = await command('vscode.executeCodeActionProvider', document.uri, range);
  assert.ok(await vscode.workspace.applyEdit(actions.find((action) => action.title === title).edit));
}

test('a model has colours, suggestions, hovers, definitions and renaming', async () => {
  const table = await write('plants.csv', 'soil,height\nclay,21\nloam,25\n');
  const editor = await open('help.sim.yaml', MODEL);
  assert.ok((await command('vscode.provideDocumentSemanticTokens', editor.document.uri)).data.length > 0);
  await eventually(async () => assert.ok((await labelsAt(editor, 'height')).includes('soil')));
  assert.ok((await labelsAt(editor, 'plants')).includes('plants.csv'));
  assert.equal((await ask('SignatureHelp', editor, '3, s')).signatures[0].label, 'gamma(shape, rate)');
  const hovers = (await ask('Hover', editor, 'gamma')).flatMap(({ contents }) => contents.map(({ value }) => value));
  assert.match(hovers.join(), /image\/svg.*Mean \*\*6\*\*/s);
  const [{ targetUri, targetRange }] = await ask('Definition', editor, 'height');
  assert.deepEqual([targetUri.path, targetRange.start.character], [table.path, 5]);
  await assert.rejects(ask('DocumentRename', editor, 'height', 'tall'), /column of plants.csv/);
  await vscode.workspace.applyEdit(await ask('DocumentRename', editor, 'scale', 's'));
  assert.match(editor.document.getText(), / s = 2\n.*scale = s\)/);
});

test('other YAML gets no help', async () => {
  const editor = await open('other.yaml', MODEL);
  assert.equal(await command('vscode.provideDocumentSemanticTokens', editor.document.uri), undefined);
  assert.ok(!(await labelsAt(editor, 'gamma')).includes('hypergeometric'));
  assert.deepEqual(await ask('Hover', editor, 'gamma'), []);
});

test('several errors are underlined at once, and each has its fix', async () => {
  const editor = await open('two.sim.json', '{"drawz": 10, "model": "x ~ gauss(0, 1)"}');
  await applyFix(editor, (await waitForUnderlines(editor, 2))[1], 'Change to "normal"');
  await applyFix(editor, (await waitForUnderlines(editor, 1))[0], 'Change to "draws"');
  assert.equal(editor.document.getText(), '{"draws": 10, "model": "x ~ normal(0, 1)"}');
});

test('a finding follows its line through edits, and its fix holds until the next run', async () => {
  const editor = await open('rare.sim.yaml', 'draws: 10\nmodel: x ~ normal(0, 1)\n');
  await command('aleator.run');
  const [finding] = await waitForUnderlines(editor, 1);
  await applyFix(editor, finding, 'Raise draws to 100');
  await replace(editor, 'draws', '# more\ndraws');
  await eventually(async () => {
    const [{ range, severity }] = await waitForUnderlines(editor, 1);
    assert.deepEqual([range.start.line, severity], [2, vscode.DiagnosticSeverity.Information]);
  });
  await command('aleator.run');
  await waitForUnderlines(editor, 0);
});

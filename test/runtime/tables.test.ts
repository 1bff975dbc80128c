import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { composeSimulation, withKeys } from '../../src/core/config/compose';
import { readDocument } from '../../src/core/config/document';
import { inspectFile, tableLoaderFor } from '../../src/runtime/tables';
import { workspace } from '../support/built';
import { fileWith, problemsOfFile, runFile } from '../support/run';

const { folder, write } = workspace();
fs.mkdirSync(path.join(folder, 'inner'));
write('outer.csv', 'x,shop\n1,a\n2,b\n,b\n');
write(path.join('inner', 'own.csv'), 'x\n5\n7\n');
const total = async (data) =>
  (await runFile(fileWith({ data, model: 'sum(x)', draws: 1 }), { folder })).result.outputs.value.estimate;

test('a path is relative to the simulation file, with either slash, and a changed file is read again', async () => {
  expect([await total('inner/own.csv'), await total('inner\\own.csv')]).toEqual([12, 12]);
  write(path.join('inner', 'own.csv'), 'x\n5\n70\n');
  expect(await total('inner/own.csv')).toBe(75);
});

test.each([
  ['absent.csv', /^absent.csv: There is no such file/],
  ['inner', /folder/],
  ['https://example.invalid/a.csv', /does not use the network/],
])('%s is refused on the line of data', async (data, message) => {
  const [problem] = await problemsOfFile(fileWith({ model: 'sum(x)', data }), { folder });
  expect([problem.span.start.line, problem.message]).toEqual([2, expect.stringMatching(message)]);
});

test('nothing is read from outside the roots, where there are any', async () => {
  const inner = path.join(folder, 'inner');
  const load = tableLoaderFor({ folder: inner, dataRoots: [inner] });
  expect((await load('own.csv', {})).rows).toBe(2);
  fs.symlinkSync(folder, path.join(inner, 'link'), 'junction');
  for (const file of ['../outer.csv', path.join(folder, 'outer.csv'), 'link/outer.csv']) {
    await expect(load(file, {})).rejects.toThrow(/outside this workspace/);
  }
});

test('a file is outlined for the editor', async () => {
  expect(await inspectFile(path.join(folder, 'outer.csv'))).toMatchObject({
    rows: 3,
    columns: [
      { name: 'x', kind: 'number', missing: 1, distinct: 2 },
      { name: 'shop', kind: 'text', values: ['b', 'a'] },
    ],
  });
});

test('a composed file reads back as the text that it was given', () => {
  const awkward = ['`a b`[g == "x: y"]', '# no comment', '[1]', 'null', ' padded ', 'two\n  lines\n', '*star', "it's"];
  const text = withKeys(composeSimulation({ list: awkward, ...Object.fromEntries(awkward.entries()) }), { seed: '7' });
  const { list, seed, ...others } = Object.fromEntries(
    readDocument(text).entries.map(({ key, value }) => [key, value]),
  );
  expect([list.items, Object.values(others), [seed]].map((values) => values.map((value) => value.text))).toEqual([
    awkward,
    awkward,
    ['7'],
  ]);
});

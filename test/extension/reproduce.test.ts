import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { planBootstrap } from '../../src/extension/data/bootstrap';
import { dataFileOf, reproduce, withSimulationEnding } from '../../src/extension/reproduce';
import { workspace } from '../support/built';
import { interview, runSource } from './interview';

const { folder, write } = workspace();
const data = path.join(folder, write('a: b #1.csv', 'x\n1.5\n2\n7\n4\n11\n3\n'));
const elsewhere = path.join(folder, 'runs', 'old');
fs.mkdirSync(elsewhere, { recursive: true });

test('the saved file gives the same result from another folder, new seed and all', async () => {
  const { source, outputs } = await interview(planBootstrap, data, 'Mean');
  const shown = await runSource(source, { seed: '77' });
  const text = reproduce(source, { seed: '77' }, elsewhere);
  expect(text).toContain('../../a: b #1.csv');
  const saved = await runSource({ name: 'saved.sim.yaml', text, folder: elsewhere });
  expect([saved.title, saved.seed, saved.outputs]).toEqual([shown.title, 77, shown.outputs]);
  expect(shown.outputs).not.toEqual(outputs);
});

test('YAML keeps its comments and its inline data, and takes the changed keys', async () => {
  const source = { name: 'a.sim.yaml', text: '# Mine\nmethod: describe\ndata: {x: [1, 1/3, NA, 9]}\nbins: 9\n' };
  const text = reproduce(source, { bins: '3', kernel: 'biweight' }, elsewhere);
  const { histogram, kde, n } = (await runSource({ ...source, text })).outputs.x;
  expect([text.split('\n')[0], histogram.counts.length, kde.kernel, n]).toEqual(['# Mine', 3, 'biweight', 3]);
});

test.each([0, 2])('JSON with an indent of %i stays JSON', async (indent) => {
  const keys = { bins: '3', bandwidth: '.5', kernel: 'biweight' };
  const settings = { method: 'describe', bins: 'scott', data: '.\\a: b #1.csv' };
  const source = { name: 'a.sim.json', text: JSON.stringify(settings, null, indent), folder };
  const text = reproduce(source, keys, elsewhere);
  expect(JSON.parse(text)).toEqual({ ...keys, method: 'describe', bins: 3, data: '../../a: b #1.csv' });
  expect((await runSource({ ...source, text, folder: elsewhere })).outputs).toEqual(
    (await runSource(source, keys)).outputs,
  );
});

test('a file that is broken, or has no folder for its path, names no data file', () => {
  expect(dataFileOf({ text: 'data: [', folder })).toBeUndefined();
  expect(dataFileOf({ text: 'data: a.csv' })).toBeUndefined();
  expect(dataFileOf({ text: 'data: a.csv', folder })).toBe(path.join(folder, 'a.csv'));
});

test.each([
  ['mine', 'a.sim.yaml', 'mine.sim.yaml'],
  ['v1.2.yaml', 'a.sim.yaml', 'v1.2.sim.yaml'],
  ['mine.sim.yml', 'a.sim.yaml', 'mine.sim.yml'],
  ['mine.sim.json', 'a.sim.yaml', 'mine.sim.yaml'],
  ['mine.sim.yaml', 'a.sim.json', 'mine.sim.json'],
  ['data.csv', 'a.sim.yaml', 'data.csv.sim.yaml'],
])('%s, as a copy of %s, is saved as %s', (chosen, original, saved) =>
  expect(withSimulationEnding(chosen, original)).toBe(saved),
);

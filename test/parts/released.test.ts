// These files were written in format 1 of each kind. They are never made anew: every release must open them.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readSaved } from '../../src/runtime/saved';
import { workspace } from '../support/built';
import { merged } from './support';

const RELEASED = path.join(import.meta.dirname, 'released');
const figuresOf = ({ method, draws, outputs, runs = [{ outputs }] }) => [
  method,
  draws,
  runs.flatMap((run) => Object.entries(run.outputs).map(([name, { estimate, sd }]) => [name, estimate, sd])),
];
const { aleator, folder, write } = workspace();
const expected = JSON.parse(fs.readFileSync(path.join(RELEASED, 'figures.json'), 'utf8'));

test.each(Object.keys(expected))('the part of %s still merges', async (name) =>
  expect(figuresOf((await merged([path.join(RELEASED, `${name}.part`)])).result)).toEqual(expected[name]),
);

test('a saved result still opens', async () => {
  const { snapshot, recipe } = await readSaved(path.join(RELEASED, 'integrate.result.json'));
  expect([figuresOf(snapshot.result), snapshot.gallery.outputs.length, recipe.name]).toEqual([
    expected.integrate,
    1,
    'integrate.sim.yaml',
  ]);
});

test('a run folder is still collected, and one of a newer format is refused', () => {
  fs.cpSync(path.join(RELEASED, 'bootstrap.run'), folder, { recursive: true });
  expect(figuresOf(JSON.parse(aleator('collect', '.', '--json').stdout))).toEqual(expected.bootstrap);
  write('run.json', '{"format": 2}');
  expect(aleator('collect', '.').stderr).toMatch(/newer Aleator, in format 2/);
});

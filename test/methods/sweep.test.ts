import { describe, expect, test } from 'vitest';
import { Pool } from '../../src/runtime/pool';
import { runSimulation } from '../../src/runtime/run';
import { Shelf } from '../../src/runtime/shelf';
import { fly } from '../preview/support';
import { BUNDLES } from '../support/built';
import { expectCovers } from '../support/close';
import { fileOf, fileWith, problemsOfFile, runFile, runModel } from '../support/run';

const untimed = ({ result }) => ({ ...result, timing: undefined });
const data = { x: [1, 4, 2, 8, 5, 7, 3, 9, 6, 12, 10, 15], g: [0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1] };
const METHODS = {
  simulate: { model: 'z ~ normal(k, 1)', draws: 3000 },
  precision: { model: 'z ~ normal(0, k)', precision: 0.02, sampling: 'latin-hypercube' },
  integrate: { method: 'integrate', integrand: 'x^k', over: { x: [0, 1] }, draws: 3200, compare: true },
  sample: { method: 'sample', density: 'x^k', support: [0, 1], algorithm: 'rejection', draws: 3000 },
  importance: { method: 'importance', model: 'z ~ normal(k, 1)', proposal: 'z ~ normal(0, 3)', draws: 3000 },
  bootstrap: { method: 'bootstrap', data, statistic: 'mean(x^k)', draws: 999 },
  test: { method: 'test', test: 'permutation', data, statistic: 'dot(x^k, g)', permute: 'g', draws: 500 },
  describe: { method: 'describe', data, where: 'x > k' },
  mcmc: { method: 'mcmc', model: 'mu ~ normal(k, 1)', draws: 200, warmup: 200 },
};
const pool = new Pool(BUNDLES);

test.each(Object.entries(METHODS))(
  'each run of a sweep of %s is that file run alone, on any threads',
  async (_, keys) => {
    const text = fileWith({ ...keys, sweep: { k: [1, 2] } });
    const swept = await runFile(text, { plots: true });
    for (const [i, k] of [1, 2].entries()) {
      const { draws, outputs, details, findings } = (await runFile(fileWith({ ...keys, constants: { k } }))).result;
      expect(swept.result.runs[i]).toEqual({ constants: { k }, draws, outputs, details, findings });
    }
    expect(swept.gallery.groups[0].plots[0].x.label).toBe('k');
    const { snapshot } = await runSimulation({ source: { name: 'test.sim.yaml', text }, threads: 2 }, { pool });
    expect(untimed(snapshot)).toEqual(untimed(swept));
  },
);

test('the last name changes fastest, other constants follow, and all runs share their random numbers', async () => {
  const keys = { constants: { a: 0, sum: 'a + b' }, sweep: { a: '1:3', b: [10, 20] }, draws: 1000 };
  const { result, gallery } = await runFile(fileOf('x ~ normal(sum, 1)', keys), { plots: true });
  const noise = result.runs[0].outputs.x.estimate - 11;
  expect(result.runs.map(({ outputs }) => Number((outputs.x.estimate - noise).toFixed(9)))).toEqual([
    11, 21, 12, 22, 13, 23,
  ]);
  expect(result.outputs['x (a = 2, b = 20)']).toEqual(result.runs[3].outputs.x);
  const lines = gallery.groups[0].plots[0].layers.filter(({ kind }) => kind === 'line');
  expect(lines.map(({ label, x, y }) => [label, x, y.map(Math.round)])).toEqual([
    ['b = 10', [1, 2, 3], [11, 12, 13]],
    ['b = 20', [1, 2, 3], [21, 22, 23]],
  ]);
});

test('vectors can be swept, and an override replaces the values', async () => {
  const text = fileOf('k ~ categorical(p)', {
    sweep: {
      p: [
        [1, 1],
        [1, 3],
      ],
    },
  });
  const { runs } = (await runFile(text)).result;
  expect(runs[1].constants).toEqual({ p: [1, 3] });
  expectCovers(runs[1].outputs.k, 1.75);
  expect((await runFile(text, { overrides: { constants: [['p', '[[0, 1]]']] } })).result.runs).toMatchObject([
    { constants: { p: [0, 1] } },
  ]);
});

test("a run's warning is the sweep's too, once, with its constants", async () => {
  const { findings, runs } = await runModel('x ~ student_t(df)', { sweep: { df: [30, 1, 1.5] } });
  expect(runs.map((run) => run.findings.length)).toEqual([0, 1, 1]);
  expect(findings).toMatchObject([{ code: 'heavy-tail', output: 'x (df = 1)', line: 2 }]);
  expect(findings[0].message).toMatch(/^With df = 1, and in 1 other run with other figures: /);
});

test.each([
  [{ s: [1, -1] }, /^With s = -1: normal: sd must be/],
  [{ s: [1], draws: [10, 20] }, /Nothing uses draws/],
  [{ s: [1, 1] }, /s = 1 twice/],
  [{ s: [] }, /no values/],
  [{ s: '1:2000' }, /over 1,000 combinations/],
])('the sweep %j is refused', async (sweep, message) => {
  expect((await problemsOfFile(fileOf('x ~ normal(0, s)', { sweep })))[0].message).toMatch(message);
});

test('a sweep is previewed with a row and a histogram for each run', async () => {
  const { rows } = (await fly(fileOf('x ~ normal(m, 0.01)', { sweep: { m: [1, 2] }, draws: 1000 }))).preview;
  expect(rows.map(({ name, value, thumbnail }) => [name, Math.round(value), Math.round(thumbnail.low)])).toEqual([
    ['x (m = 1)', 1, 1],
    ['x (m = 2)', 2, 2],
  ]);
});

describe('more draws', () => {
  async function run(keys, earlier) {
    const own = new Shelf();
    let first;
    const options = { pool, shelves: { own, earlier }, onProgress: ({ done }) => (first ??= done) };
    const { snapshot } = await runSimulation(
      { source: { name: 'test.sim.yaml', text: fileWith(keys) }, threads: 1 },
      options,
    );
    return { own, first, snapshot };
  }

  test.each([
    ['simulate', METHODS.simulate],
    ['sobol', { ...METHODS.simulate, sampling: 'sobol', controls: { 'z^2': 2 } }],
    ['sample', METHODS.sample],
    ['importance', METHODS.importance],
    ['bootstrap', METHODS.bootstrap],
    ['test', { ...METHODS.test, draws: 200 }],
  ])('%s goes on from where it was, to the bits of a fresh run', async (_, given) => {
    const keys = { ...given, constants: { k: 1 } };
    const longer = { ...keys, draws: 4 * keys.draws };
    const short = await run(keys);
    const extended = await run(longer, short.own);
    expect(short.snapshot.isExtensible).toBe(true);
    expect(extended.first).toBeGreaterThan(0.9 * keys.draws);
    expect(untimed(extended.snapshot)).toEqual(untimed(await runFile(fileWith(longer))));
  });

  test('a file that has changed starts again', async () => {
    const { own } = await run({ ...METHODS.simulate, constants: { k: 1 } });
    const { first, snapshot } = await run({ ...METHODS.simulate, constants: { k: 5 }, draws: 12_000 }, own);
    expect(first).toBeLessThan(1000);
    expectCovers(snapshot.result.outputs.z, 5);
  });
});

test('a name that the model sets again is pointed out, and one that it reads is not', async () => {
  const codesFor = async (model) =>
    (await runModel(model, { sweep: { a: [1, 2], b: [1, 2] }, draws: 500 })).findings.map(({ message }) => message);
  expect(await codesFor('b = 3; x ~ normal(a, b)')).toEqual([expect.stringContaining('Every value of b gave')]);
  expect(await codesFor('x ~ normal(a, b)')).toEqual([]);
});

test('a range may be scaled, in a sweep and among the constants', async () => {
  const { runs } = await runModel('x = p * sum(v)', { sweep: { p: '(1:3) * 0.1' }, constants: { v: '1:4' }, draws: 1 });
  expect(runs.map(({ constants, outputs }) => [constants.p, outputs.x.estimate])).toEqual([
    [0.1, 1],
    [0.2, 2],
    [0.3, 3],
  ]);
});

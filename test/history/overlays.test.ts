import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changedLines } from '../../src/core/stats/comparison/changes';
import { fileWith } from '../support/run';
import { compare, runOf, runOfFile } from './support';

const plotOf = ({ plots }, title, output = 'x') => plots[output].find((plot) => plot.title === title);
const curves = ({ layers }) => layers.filter(({ label }) => label);
const areaUnder = ({ x, y }, scale = (value) => value) =>
  x.slice(1).reduce((area, right, i) => area + y[i] * (scale(right) - scale(x[i])), 0);

test.each([
  ['unequal draws and spreads', () => runOf('x ~ normal(0, 1)', { draws: 2000 }), () => runOf('x ~ normal(1, 5)')],
  ['whole numbers in wide bins, and a density', () => runOf('x ~ poisson(5000)'), () => runOf('x ~ normal(5000, 70)')],
  ['a logarithmic axis, and a linear one', () => runOf('x ~ lognormal(0, 3)'), () => runOf('x ~ uniform(1, 2)')],
  [
    'counts of data, and chains',
    () => runOfFile(fileWith({ method: 'describe', data: { x: [0.1, 0.5, 0.7, 1.2, 2.5, 2.6] } })),
    () => runOf('x ~ normal(0, 1)', { method: 'mcmc' }),
  ],
])('each histogram has an area of 1: %s', async (_, a, b) => {
  const comparison = await compare(a(), b());
  const plot = plotOf(comparison, 'Histogram');
  expect(curves(plot).map(({ label, series }) => [label, series])).toEqual([
    ['A', 0],
    ['B', 1],
  ]);
  for (const curve of curves(plot)) expect(areaUnder(curve, plot.x.scale && Math.log10)).toBeCloseTo(1, 1.7);
  for (const { y } of curves(plotOf(comparison, 'ECDF'))) expect(y.at(-1)).toBeCloseTo(1, 1.7);
});

test('single values stand side by side, and are never drawn against a density', async () => {
  const coin = await runOf('x ~ bernoulli(0.3)');
  const [a, b] = curves(plotOf(await compare(coin, runOf('y ~ bernoulli(0.6); x = y / 2')), 'Histogram'));
  expect([a.right[0], b.left[0]].map(Math.abs)).toEqual([0, 0]);
  expect([a.height[1], b.height[1]]).toEqual([expect.closeTo(0.3, 1.7), expect.closeTo(0.6, 1.7)]);
  const mixed = await compare(runOf('y ~ bernoulli(0.6); x = y / 2'), runOf('x ~ normal(0, 1)'));
  expect(mixed.plots.x.map(({ title }) => title)).toEqual(['ECDF', 'Convergence']);
});

test('draws that have no bar are owned up to', async () => {
  const comparison = await compare(runOf('x ~ normal(0, 1)'), runOf('z ~ normal(0, 1); x = max(z, 0)'));
  expect(plotOf(comparison, 'Histogram').caption).toMatch(/B: 50% of the draws are exactly 0/);
});

test('settings, lines and outputs that differ are listed', async () => {
  const a = runOf('x ~ normal(0, 1)\nconstructor = x', { draws: 100 });
  const { changes, runs, names } = await compare(a, runOf('x ~ normal(0, 1)\nz = x', { draws: 100, seed: 2 }));
  expect(changes.settings).toEqual([{ name: 'seed', values: ['1', '2'] }]);
  expect(changes.lines.map(({ side, line, text }) => `${'AB'[side]}${line} ${text.trim()}`)).toEqual([
    'A3 constructor = x',
    'B3 z = x',
    'B5 seed: 2',
  ]);
  expect([names, ...runs.map(({ own }) => own)]).toEqual([['x'], ['constructor'], ['z']]);
});

test('without their changed lines, two texts are the same', () => {
  const lines = fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 12 });
  const property = fc.property(lines, lines, (a, b) => {
    const changed = changedLines([a.join('\n'), b.join('\r\n')]);
    const rest = (all, side) => all.filter((_, i) => !changed.some((one) => one.side === side && one.line === i + 1));
    expect(rest(a, 0)).toEqual(rest(b, 1));
  });
  fc.assert(property, { seed: 1 });
});

import { expect, test } from 'vitest';
import { expectClose } from '../support/close';
import { fileOf, runFile } from '../support/run';

async function plotsOf(model, keys = {}) {
  const { result, gallery } = await runFile(fileOf(model, { outputs: 'x', ...keys }), { plots: true });
  const [first] = gallery.outputs;
  return { result, gallery, ...first, ...Object.fromEntries(first.plots.map((plot) => [plot.title, plot])) };
}
const layer = (plot, kind) => plot.layers.find((candidate) => candidate.kind === kind);
const area = ({ left, right, height }) => height.reduce((sum, h, i) => sum + h * (right[i] - left[i]), 0);

test('a continuous output: convergence ends at the estimate, and the curves follow the distribution', async () => {
  const { result, plots, Convergence, Histogram, ECDF, Trace, sample } = await plotsOf('x ~ exponential(1)');
  expect(plots.map(({ title }) => title)).toEqual(['Convergence', 'Histogram', 'Trace', 'ECDF']);
  const [line, band] = [layer(Convergence, 'line'), layer(Convergence, 'band')];
  expect([line.x.at(-1), line.y.at(-1), band.low.at(-1)]).toEqual([
    1e5,
    result.outputs.x.estimate,
    result.outputs.x.interval[0],
  ]);
  expectClose(area(layer(Histogram, 'bars')), 1, 0.002);
  const [density, ecdf] = [layer(Histogram, 'line'), layer(ECDF, 'line')];
  density.x.forEach((x, i) => expect(Math.abs(density.y[i] - Math.exp(-x))).toBeLessThan(0.08));
  ecdf.x.forEach((x, i) => expect(Math.abs(ecdf.y[i] - (1 - Math.exp(-x)))).toBeLessThan(0.007));
  expect(layer(Trace, 'points').y).toEqual(sample);
});

test('whole numbers get a bar each', async () => {
  const bars = layer((await plotsOf('x ~ binomial(3, 0.5)')).Histogram, 'bars');
  expect(bars.left).toEqual([-0.5, 0.5, 1.5, 2.5]);
  expectClose(bars.height, [1 / 8, 3 / 8, 3 / 8, 1 / 8], 0.04);
});

test('far outliers do not flatten the histogram, and the caption owns up to them', async () => {
  const { Histogram } = await plotsOf('u ~ uniform(0, 1); x = ifelse(u < 0.002, 1e9, u)');
  expect(layer(Histogram, 'bars').right.at(-1)).toBeLessThan(5);
  expect(Histogram.caption).toMatch(/0\.\d+% of the draws lie beyond/);
});

test('a value that many draws share is stated, and is not smoothed into the density', async () => {
  const { Histogram, ECDF } = await plotsOf('z ~ normal(0, 1); x = max(z, 0)');
  expect(Histogram.caption).toMatch(/50% of the draws are exactly 0/);
  expectClose(
    [layer(Histogram, 'line').y[0], ...layer(ECDF, 'line').y.slice(0, 2)],
    [1 / Math.sqrt(2 * Math.PI), 0, 0.5],
    0.05,
  );
});

test('draws that span orders of magnitude get a logarithmic axis', async () => {
  const { Histogram } = await plotsOf('x ~ lognormal(0, 3)');
  expect(Histogram.x.scale).toBe('log');
  expectClose(Math.max(...layer(Histogram, 'line').y), Math.LN10 / (3 * Math.sqrt(2 * Math.PI)), 0.04);
});

test('a vector has a fan chart of its quantiles', async () => {
  const { gallery, group } = await plotsOf('z ~ normal(0, 1, size = 4); x = cumsum(z)');
  const [{ name, plots }] = gallery.groups;
  expect(name).toBe(group);
  expectClose(
    layer(plots[0], 'band').high,
    [1, 2, 3, 4].map((k) => 1.644854 * Math.sqrt(k)),
    0.02,
  );
});

test.each([
  ['x = 3', 5],
  ['x ~ normal(0, 1)', 1],
  ['x ~ normal(0, 1)', 2],
  ['x ~ cauchy(0, 1)', 1e4],
  ['x ~ beta(0.0005, 0.0015)', 1e4],
  ['x ~ gamma(0.002, 1)', 1e4],
  ['x ~ bernoulli(1e-9)', 1e4],
  ['x ~ poisson(1e12)', 1e4],
  ['u ~ uniform(0, 1); x = 1e9 + 1e-6 * u', 1e4],
  ['z ~ normal(0, 1); x = 1e-200 * z', 1e4],
  ['z ~ normal(0, 1); x = 1e300 * z', 1e4],
  ['z ~ normal(0, 1); x = max(z - 3, 0)', 1e4],
  ['z ~ normal(0, 1); x = log(z)', 1e4],
  ['x ~ normal(0, 1, size = 2000)', 300],
])('the plots of %s from %d draws are small, and hold finite numbers only', async (model, count) => {
  const { gallery } = await plotsOf(model, { draws: count });
  const numbers = [...gallery.outputs, ...gallery.groups].flatMap(({ plots }) =>
    plots.flatMap(({ layers }) => layers.flatMap(Object.values).flat()),
  );
  expect(numbers.filter((value) => typeof value === 'number' && !Number.isFinite(value))).toEqual([]);
  expect(numbers.length).toBeGreaterThan(0);
  expect(numbers.length).toBeLessThan(800_000);
});

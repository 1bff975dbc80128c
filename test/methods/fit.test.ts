import { describe, expect, test } from 'vitest';
import { expectClose } from '../support/close';
import { draws } from '../support/model';
import { fileWith, refusalWith, runFile, runModel, runWith, warningsOf } from '../support/run';

const numbers = (text) => text.trim().split(/\s+/).map(Number);
const X = numbers(`4.34 3.58 3.13 4.51 3.04 5.94 4.65 4.25 1.46 0.86 1.57 4.81 4.19 1.21 4.78 2.36 2.36 7.49 4.01 4.52
  4.56 1.19 4.69 13.29 1.67 6.26 6.67 6.61 2.63 3.11 1.69 3.78 8.65 2.39 0.72 4.05 6.7 3.34 10.54 3.5`);
const K = numbers('3 4 0 0 7 2 0 4 12 3 8 12 4 2 3 1 6 4 5 2 7 6 5 5 5 2 8 11 4 14 4 1 2 5 3 6 6 6 6 2');

const fit = (values, keys = {}) => runWith({ method: 'fit', constants: { v: [...values] }, x: 'v', ...keys });
const sampleOf = (distribution, count) => draws(`x ~ ${distribution}`, 'x', count);
const figures = ({ outputs }, key) => Object.values(outputs).map((output) => output[key]);

// SciPy's log densities, maximised by Nelder–Mead, with errors from a numerical Hessian.
test.each([
  ['normal', X, [4.2275, 2.582553], [0.40834, 0.28874], -94.708675],
  ['lognormal', X, [1.251533, 0.6483217], [0.10251, 0.072485], -89.484148],
  ['exponential', X, [0.2365464], [0.037401], -97.664432],
  ['gamma', X, [2.785957, 0.6590081], [0.58948, 0.15278], -88.700462],
  ['weibull', X, [1.739321, 4.764272], [0.20462, 0.45792], -89.46209],
  ['inv_gamma', X, [2.340032, 6.508211], [0.49054, 1.5211], -92.632189],
  ['chi_square', X, [4.449535], [0.42067], -89.344284],
  ['student_t', X, [3.548919, 3.832331, 1.79881], [2.1656, 0.35131, 0.36773], -92.147455],
  ['cauchy', X, [3.819478, 1.238738], [0.30412, 0.25877], -95.795093],
  ['logistic', X, [3.952711, 1.348739], [0.36543, 0.18041], -92.712404],
  ['gumbel', X, [3.100078, 1.888272], [0.3136, 0.23808], -89.309111],
  ['beta', X.map((x) => x / 20), [2.136811, 7.862061], [0.44653, 1.7891], 30.310659],
  ['fisher_f', X.map((x) => x / 4), [6.274179, 45.45158], [1.9067, 78.302], -33.234218],
  ['poisson', K, [4.75], [0.3446], -108.68722],
  ['geometric', K, [0.173913], [0.024993], -106.26849],
  ['neg_binomial', K, [3.630508, 0.4332086], [1.5256, 0.10667], -100.22686],
  ['binomial', K, [0.2375], [0.015046], -118.27835],
  ['beta_binomial', K, [2.158893, 6.906131], [0.72641, 2.4251], -100.26471],
])('%s agrees with SciPy', async (distribution, values, estimates, errors, logLikelihood) => {
  const result = await fit(values, { distribution, trials: 20 });
  expectClose(figures(result, 'estimate'), estimates, 2e-6);
  expectClose(figures(result, 'sd'), errors, 1e-3);
  expectClose(
    [result.details.log_likelihood, result.details.aic],
    [logLikelihood, 2 * estimates.length - 2 * logLikelihood],
    1e-7,
  );
});

test.each([
  ['uniform', [3, 9], 200],
  ['pareto', [2, 1.5], 200],
  ['laplace', [1, 3], 200],
  ['gamma', [0.3, 50], 200],
  ['binomial', [6, 0.7], 60],
  ['triangular', [1, 3, 10], 40],
  ['pert', [10, 18, 30], 30],
])('the intervals of %s%j cover', async (distribution, truths, runs) => {
  const all = sampleOf(`${distribution}(${truths})`, 200 * runs);
  const covering = truths.map(() => 0);
  for (let run = 0; run < runs; run++) {
    const intervals = figures(await fit(all.subarray(200 * run, 200 * (run + 1)), { distribution }), 'interval');
    intervals.forEach(
      ([low, high], i) => (covering[i] += Number(low !== null && low <= truths[i] && truths[i] <= high)),
    );
  }
  expect(Math.min(...covering) / runs).toBeGreaterThan(0.95 - 3 * Math.sqrt(0.05 / runs));
});

test('data far from 0 keeps its digits, in the line of model language too', async () => {
  const result = await fit(
    [0.25, 0.5, 0.75, 1].map((x) => 1e9 + x),
    { distribution: 'normal' },
  );
  expectClose(result.outputs.sd.estimate, Math.sqrt(5 / 64), 1e-9);
  expect(result.details.model).toContain('mean = 1000000000.625,');
});

describe('auto', () => {
  test.each([
    'lognormal(2, 0.7)',
    'logistic(5, 2)',
    'pareto(2, 1.5)',
    'pert(10, 14, 30)',
    'bernoulli(0.2)',
    'neg_binomial(3, 0.2)',
    'binomial(12, 0.6)',
    'discrete_uniform(-3, 40)',
  ])('finds %s, with no warning, and its line runs as a model', async (distribution) => {
    const values = sampleOf(distribution, 2000);
    const result = await fit(values);
    const { ranking, model } = result.details;
    expect([ranking[0].distribution, warningsOf(result)]).toEqual([distribution.split('(')[0], []]);
    expect(ranking.map(({ aic }) => aic)).toEqual(ranking.map(({ aic }) => aic).sort((a, b) => a - b));
    expectClose((await runModel(model)).outputs.v.quantiles[0.5], values.toSorted()[1000], 0.1);
  });

  test('notes a close ranking, and a family that could not be fitted', async () => {
    const { findings } = await fit([...Array(30).fill(2.5), ...X.slice(0, 10)], {
      distribution: ['cauchy', 'gamma', 'gumbel'],
    });
    expect(findings.map(({ code }) => code)).toContain('family-left-out');
    expect((await fit(X, { distribution: ['gamma', 'gumbel'] })).findings).toMatchObject([{ code: 'close-ranking' }]);
  });
});

test.each([
  ['lognormal(0, 1)', 500, 'normal', ['poor-fit']],
  ['binomial(40, 0.5)', 100, 'neg_binomial', expect.arrayContaining(['fit-undetermined'])],
  ['geometric(0.5)', 30, 'binomial', expect.arrayContaining(['fit-undetermined'])],
  ['normal(0, 1)', 12, 'normal', ['small-sample']],
  ['normal(0, 1)', 500, 'normal', []],
])('%s, %i times, fitted by %s', async (source, count, distribution, codes) =>
  expect(warningsOf(await fit(sampleOf(source, count), { distribution }))).toEqual(codes),
);

describe('a mixture', () => {
  test('of groups far apart is each group’s own fit, in order of the means', async () => {
    const result = await fit([...X.map((x) => 1000 + x), ...K, ...K], { components: 2 });
    const sd = Math.sqrt(K.reduce((sum, k) => sum + (k - 4.75) ** 2, 0) / 40);
    expect(Object.keys(result.outputs)).toEqual(['weight[1]', 'mean[1]', 'sd[1]', 'weight[2]', 'mean[2]', 'sd[2]']);
    expectClose(figures(result, 'estimate'), [2 / 3, 4.75, sd, 1 / 3, 1004.2275, 2.582553], 1e-6);
    const ofWeight = Math.sqrt(2 / 9 / 120);
    expectClose(
      figures(result, 'sd'),
      [ofWeight, sd / Math.sqrt(80), sd / Math.sqrt(160), ofWeight, 0.40834, 0.28874],
      1e-4,
    );
  });

  test('of one mean and two spreads is found, by steps that never go down', async () => {
    const v = [...sampleOf('mixture([0.9, 0.1], normal(0, 1), normal(0, 5))', 1000)];
    const { result, gallery } = await runFile(fileWith({ method: 'fit', constants: { v }, x: 'v', components: 2 }), {
      plots: true,
    });
    const wide = ['sd[1]', 'sd[2]'].map((name) => result.outputs[name]).sort((a, b) => b.estimate - a.estimate)[0];
    expect([Math.abs(wide.estimate - 5) < 3 * wide.sd, warningsOf(result)]).toEqual([true, []]);
    const [histogram, , , trails] = gallery.groups[0].plots;
    for (const { y } of trails.layers) expect(y.filter((value, i) => value < y[i - 1] - 1e-9)).toEqual([]);
    const curve = histogram.layers.at(-1);
    expectClose(curve.y.reduce((a, b) => a + b) * (curve.x[1] - curve.x[0]), 1, 0.03);
    expect(new Set(curve.y).size).toBeGreaterThan(250);
  });

  test('whose component collapses stays finite, and says so', async () => {
    const result = await fit([...Array(60).fill(50), ...X], { components: 2 });
    expect([warningsOf(result), result.outputs['sd[2]'].sd]).toEqual([['component-collapsed'], null]);
    expect(result.outputs['sd[2]'].estimate).toBeGreaterThan(0);
  });
});

test.each([
  [[1, -2, 3], { distribution: 'gamma' }, 'above 0, but v holds -2'],
  [[1, 2.5], { distribution: 'poisson' }, 'whole'],
  [[4, 4, 4], {}, 'Every value of v is 4'],
  [[1, 2, 3], { components: 2 }, 'too few'],
  [K, { distribution: 'binomial', trials: 10 }, 'more than trials'],
  [X, { distribution: 'wiebull' }, 'Did you mean'],
  [X, { distribution: 'gamma(2, 1)' }, 'name alone'],
  [X, { distribution: 'dirichlet' }, 'use mcmc'],
  [X, { distribution: 'gamma', components: 2 }, 'mixture of normals'],
  [X, { x: undefined }, 'has no x'],
])('refusal %#: %j', async (v, keys, words) =>
  expect(await refusalWith({ method: 'fit', constants: { v }, x: 'v', ...keys })).toContain(words),
);

test('counts that vary more than a Poisson’s are a poor fit', async () => {
  // Greenwood and Yule's (1920) accidents.
  const accidents = [447, 132, 42, 21, 3, 2].flatMap((count, value) => Array(count).fill(value));
  expect(warningsOf(await fit(accidents, { distribution: 'poisson' }))).toEqual(['poor-fit']);
  expect(warningsOf(await fit(accidents, { distribution: 'neg_binomial' }))).toEqual([]);
});

test('a density that beats probabilities on 0s and 1s is pointed out', async () =>
  expect(
    warningsOf(
      await fit(
        K.map((k) => k % 2),
        { distribution: ['bernoulli', 'uniform'] },
      ),
    ),
  ).toContain('ranking-unfair'));

test('the number of components can be swept', async () => {
  const { runs } = await fit([...X, ...X.map((x) => x + 50)], { components: 'k', sweep: { k: [1, 2] } });
  expect([runs.map(({ details }) => details.components), runs[1].details.aic < runs[0].details.aic]).toEqual([
    [1, 2],
    true,
  ]);
});

// Confidence intervals and tests. Each seed has data of its own.
import { covers, holds } from '../problem';

const INTERVALS = ['normal', 'basic', 'percentile', 'bca', 'studentized'];
const MEAN = {
  method: 'bootstrap',
  statistic: 'm = mean(x); v = var(x) / length(x)',
  variances: { m: 'v' },
  outputs: 'm',
  draws: 1999,
};
const ofIntervals = (truth) =>
  Object.fromEntries(INTERVALS.map((kind) => [kind, ({ outputs }) => holds(outputs.m.intervals[kind], truth)]));
const problem = (kind, name, keys, checks) => ({ name, kind, keys, checks });
const resampling = (statistic, data, more = {}) => ({ method: 'bootstrap', statistic, data, draws: 1999, ...more });
const main = (truth) => ({ interval: covers('statistic', truth) });

function series({ list, normal }, length, memory) {
  let last = normal() / Math.sqrt(1 - memory * memory);
  return list(length, () => (last = memory * last + normal()));
}

function clusters({ list, normal }, count) {
  const effects = list(count, normal);
  return { g: list(4 * count, (i) => i % count), x: list(4 * count, (i) => effects[i % count] + normal()) };
}

export const INTERVALS_FROM_DATA = [
  problem(
    'healthy',
    'bootstrap, mean of 200 gamma(2)',
    (r) => ({ ...MEAN, data: { x: r.list(200, () => r.exponential() + r.exponential()) } }),
    ofIntervals(2),
  ),
  problem('healthy', 'bootstrap, median of 200', (r) => resampling('median(x)', { x: r.list(200, r.normal) }), main(0)),
  problem(
    'healthy',
    'bootstrap, strata',
    (r) =>
      resampling(
        'mean(x)',
        { x: r.list(120, (i) => (i % 3) + r.normal()), g: r.list(120, (i) => i % 3) },
        { strata: 'g' },
      ),
    main(1),
  ),
  problem(
    'healthy',
    'bootstrap, 80 clusters',
    (r) => resampling('mean(x)', clusters(r, 80), { cluster: 'g' }),
    main(0),
  ),
  problem(
    'healthy',
    'bootstrap, blocks',
    (r) => resampling('mean(x)', { x: series(r, 1000, 0.2) }, { block: 15, draws: 999 }),
    main(0),
  ),
  problem(
    'healthy',
    'bootstrap, parametric',
    (r) => resampling('m = mean(x)', { x: r.list(100, r.exponential) }, { model: 'x ~ exponential(1 / m)' }),
    { interval: covers('m', 1) },
  ),
  problem('healthy', 'describe, mean of 40', (r) => ({ method: 'describe', data: { x: r.list(40, r.normal) } }), {
    interval: covers('x', 0),
  }),
  problem(
    'healthy',
    'fit, Weibull to 200',
    (r) => ({
      method: 'fit',
      x: 'x',
      distribution: 'weibull',
      data: { x: r.list(200, () => 3 * Math.sqrt(r.exponential())) },
    }),
    { shape: covers('shape', 2), scale: covers('scale', 3) },
  ),

  ...[12, 25, 50].map((rows) =>
    problem(
      'known-short',
      `bootstrap, mean of ${rows} lognormal`,
      (r) => resampling('mean(x)', { x: r.list(rows, () => Math.exp(r.normal())) }),
      main(Math.exp(0.5)),
    ),
  ),
  problem(
    'known-short',
    'bootstrap, mean of 100 Pareto(1.5)',
    (r) => resampling('mean(x)', { x: r.list(100, () => Math.exp(r.exponential() / 1.5)) }),
    main(3),
  ),
  problem(
    'known-short',
    'bootstrap, variance of 20',
    (r) => resampling('var(x)', { x: r.list(20, r.exponential) }),
    main(1),
  ),
  problem('hard', 'bootstrap, maximum', (r) => resampling('max(x)', { x: r.list(50, r.uniform) }), main(1)),
  problem(
    'hard',
    'bootstrap, parametric maximum',
    (r) => resampling('m = max(x)', { x: r.list(40, r.uniform) }, { model: 'x ~ uniform(0, m)' }),
    { interval: covers('m', 1) },
  ),
  problem(
    'hard',
    'bootstrap, one tiny stratum',
    (r) =>
      resampling(
        'mean(x[g == 1]) - mean(x[g == 0])',
        { x: r.list(100, r.normal), g: r.list(100, (i) => Number(i < 4)) },
        { strata: 'g' },
      ),
    main(0),
  ),
  {
    ...problem(
      'hard',
      'fit, overlapping components',
      (r) => ({
        method: 'fit',
        x: 'x',
        components: 2,
        data: { x: r.list(200, () => r.normal() + (r.uniform() < 0.4 ? 0 : 2.5)) },
      }),
      { mean: covers('mean[1]', 0) },
    ),
    isSlow: true,
  },
  problem('hard', 'bootstrap, 8 clusters', (r) => resampling('mean(x)', clusters(r, 8), { cluster: 'g' }), main(0)),
  problem(
    'hard',
    'bootstrap, blocks too short',
    (r) => resampling('mean(x)', { x: series(r, 300, 0.8) }, { block: 3, draws: 999 }),
    main(0),
  ),
  problem(
    'known-short',
    'bootstrap, blocks somewhat short',
    (r) => resampling('mean(x)', { x: series(r, 500, 0.7) }, { block: 10, draws: 999 }),
    main(0),
  ),
  problem(
    'known-short',
    'bootstrap, parametric sd of 10',
    (r) => resampling('m = mean(x); s = sd(x)', { x: r.list(10, r.normal) }, { model: 'x ~ normal(m, s)' }),
    { interval: covers('s', 1) },
  ),
  problem(
    'known-short',
    'describe, mean of 15 lognormal',
    (r) => ({ method: 'describe', data: { x: r.list(15, () => Math.exp(r.normal())) } }),
    { interval: covers('x', Math.exp(0.5)) },
  ),
];

const test = (name, keys) =>
  problem('test', name, (r) => ({ method: 'test', draws: 499, ...keys(r) }), {
    p: ({ details }) => details.p_value <= 0.05,
  });
const DIFFERENCE = { test: 'permutation', permute: 'g', statistic: 'mean(x[g == 1]) - mean(x[g == 0])' };
const groups = (r, rows) => ({ x: r.list(rows, r.exponential), g: r.list(rows, (i) => i % 2) });
const dice = (r, rows, faces) => r.list(rows, () => Math.ceil(faces * r.uniform()));

export const TESTS = [
  test('permutation, 150 rows', (r) => ({ ...DIFFERENCE, data: groups(r, 150) })),
  test('permutation, exact', (r) => ({ ...DIFFERENCE, data: groups(r, 12), draws: 999 })),
  test('permutation, signs', (r) => ({
    test: 'permutation',
    flip: 'x',
    statistic: 'mean(x)',
    data: { x: r.list(25, r.normal) },
  })),
  test('monte-carlo', (r) => ({
    test: 'monte-carlo',
    statistic: 'sd(x)',
    model: 'x ~ exponential(1)',
    data: { x: r.list(20, r.exponential) },
  })),
  test('ks, one sample', (r) => ({
    test: 'ks',
    x: 'x',
    distribution: 'normal(0, 1)',
    data: { x: r.list(30, r.normal) },
  })),
  test('ks, fitted', (r) => ({
    test: 'ks',
    x: 'x',
    distribution: 'normal(mean(x), sd(x))',
    data: { x: r.list(30, r.normal) },
  })),
  test('ks, two samples with ties', (r) => ({ test: 'ks', x: dice(r, 31, 20), y: dice(r, 23, 20) })),
  test('spearman, ties', (r) => ({ test: 'spearman', x: dice(r, 20, 6), y: dice(r, 20, 6) })),
  test('chi-square, counts', (r) => ({ test: 'chi-square', x: 'x', data: { x: dice(r, 120, 6) } })),
  test('chi-square, table', (r) => ({
    test: 'chi-square',
    x: 'x',
    y: 'y',
    data: { x: dice(r, 120, 3), y: dice(r, 120, 4) },
  })),
  test('chi-square, fitted', (r) => ({
    test: 'chi-square',
    x: 'x',
    distribution: 'normal(mean(x), sd(x))',
    bins: 6,
    estimated: 2,
    data: { x: r.list(100, r.normal) },
  })),
  problem(
    'test',
    'sample, ks_p_value',
    { method: 'sample', density: 'exp(-x^2 / 2)', algorithm: 'ratio-of-uniforms', draws: 1000 },
    { p: ({ details }) => details.ks_p_value <= 0.05 },
  ),
];

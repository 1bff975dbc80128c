import { describe, expect, test } from 'vitest';
import { fileWith, runFile } from '../../support/run';
import { bell, bitStrings, expectPosterior, grid, meansOver, sample, SAMPLERS, sum } from './support';

const y = [5.6, 3.6, 2.3, 4.4, 6.1, 4.9, 3.8, 5.2, 1.9, 4.0];
const [n, mean] = [y.length, sum(y) / y.length];
const squares = sum(y.map((value) => (value - mean) ** 2));
/** With a flat prior on the mean and on the logarithm of the precision. */
const NORMAL_SAMPLE = {
  mu: [mean, Math.sqrt(squares / n / (n - 3))],
  precision: [(n - 1) / squares, Math.sqrt(2 * (n - 1)) / squares],
};
const betaMoments = (a, b) => [a / (a + b), Math.sqrt((a * b) / (a + b + 1)) / (a + b)];

describe.each(SAMPLERS)('%s', (sampler) => {
  const run = (model, keys = {}) =>
    sample(model, { sampler, draws: sampler === 'metropolis' ? 15_000 : 3000, ...keys });

  test('finds a conjugate posterior, and predicts from it', async () => {
    const model = 'mu ~ flat(); precision ~ flat(lower = 0); target += -log(precision); y ~ normal(mu, precision^-0.5)';
    const result = await run(model, { data: { y }, derive: 'next ~ normal(mu, precision^-0.5)' });
    expectPosterior(result, { ...NORMAL_SAMPLE, next: [mean, Math.sqrt((squares * (1 + 1 / n)) / (n - 3))] });
    expect(result.details).toMatchObject({ chains: 4, sampler, divergences: 0, warmup: 1000 });
    expect(result.outputs.mu.interval_kind).toBe('credible');
  });

  test('keeps to a simplex, and to bounds that depend on another parameter', async () => {
    const result = await run(
      'w ~ dirichlet([1, 2, 0.5]); [4, 0, 3] ~ multinomial(7, w); a ~ flat(lower = 0, upper = 1); b ~ flat(lower = 0, upper = 1 - a); c ~ uniform(0, a)',
    );
    expectPosterior(result, {
      'w[1]': betaMoments(5, 5.5),
      'w[3]': betaMoments(3.5, 7),
      a: betaMoments(1, 2),
      b: betaMoments(1, 2),
      c: 1 / 6,
    });
  });

  test('samples the labels of a mixture', async () => {
    const x = [-0.4, 0.9, 1.4, 2.2, 3.5];
    const terms = (mu, value) => [0.6 * bell(value, 0, 1), 0.4 * bell(value, mu, 1)];
    const truths = meansOver(
      grid(-6, 9, 1500),
      (mu) => x.reduce((weight, value) => weight * sum(terms(mu, value)), bell(mu, 2, 1)),
      {
        mu: (mu) => mu,
        'z[3]': (mu) => terms(mu, x[2])[1] / sum(terms(mu, x[2])),
      },
    );
    expectPosterior(
      await run('mu ~ normal(2, 1); z ~ bernoulli(0.4, size = 5); x ~ normal(z * mu, 1)', { data: { x } }),
      truths,
    );
  });
});

describe('nuts', () => {
  test.each([1e-7, 1, 1e7])(
    'needs no help with a regression on years, whose response is of the order of %d',
    async (scale) => {
      const year = Array.from({ length: 40 }, (_, i) => 1980 + i);
      const sales = year.map((t) => scale * (300 + 0.5 * (t - 2000) + Math.sin(t * t)));
      const [xBar, yBar] = [sum(year) / 40, sum(sales) / 40];
      const xx = sum(year.map((t) => (t - xBar) ** 2));
      const slope = sum(year.map((t, i) => (t - xBar) * sales[i])) / xx;
      const residual = sum(year.map((t, i) => (sales[i] - yBar - slope * (t - xBar)) ** 2));
      const result = await sample('b ~ flat(size = 2); s ~ flat(lower = 0); sales ~ normal(b[1] + b[2] * year, s)', {
        data: { year, sales },
      });
      // A flat prior on s leaves a t with n − 3 degrees of freedom.
      expectPosterior(result, { 'b[1]': yBar - slope * xBar, 'b[2]': [slope, Math.sqrt(residual / 35 / xx)] });
      expect(result.details.metric).toEqual(Array(4).fill('dense'));
      expect(result.outputs['b[2]'].ess_bulk).toBeGreaterThan(2000);
    },
  );

  test('keeps a diagonal metric for independent parameters, and finds the one correlated pair among many', async () => {
    expect((await sample('x ~ normal(1:5, 10^(1:5))')).details.metric).toEqual(Array(4).fill('diagonal'));
    const result = await sample('x ~ normal(0, 1, size = 300); a ~ normal(0, 1); b ~ normal(a, 0.01)', {
      outputs: 'b',
      chains: 2,
    });
    expectPosterior(result, { b: [0, 1] });
    expect(result.outputs.b.ess_bulk).toBeGreaterThan(1000);
  });

  test('starts where a coefficient near 1 would overflow', async () => {
    const data = { income: [21_000, 35_000, 48_000, 52_000, 67_000, 90_000], count: [1, 2, 2, 4, 7, 11] };
    const points = grid(-4, 3, 300).flatMap((a) => grid(-1e-5, 8e-5, 300).map((b) => [a, b]));
    const weightOf = ([a, b]) =>
      Math.exp(sum(data.income.map((x, i) => data.count[i] * (a + b * x) - Math.exp(a + b * x))));
    const result = await sample('a ~ flat(); b ~ flat(); rate = exp(a + b * income); count ~ poisson(rate)', {
      data,
      outputs: ['a', 'b'],
    });
    expectPosterior(result, meansOver(points, weightOf, { a: ([a]) => a, b: ([, b]) => b }));
  });

  test('follows a steep tail without a divergence, and without a bias', async () => {
    const result = await sample('x ~ normal(0, 1, lower = 0); far = x > 2.5', { draws: 100_000 });
    // 2 * pnorm(-2.5)
    expectPosterior(result, { x: [Math.sqrt(2 / Math.PI), Math.sqrt(1 - 2 / Math.PI)], far: 0.01241933 });
  });

  test('reaches the mass of a prior that lies nearer to its ends than a double can tell', async () => {
    const result = await sample('p ~ beta(0.1, 0.05); w ~ dirichlet([0.005, 0.01])', { draws: 10_000 });
    expectPosterior(result, { p: 2 / 3, 'w[1]': 1 / 3 });
  });

  test('renormalises truncated data', async () => {
    // Above 1, an exponential is the same again, so the posterior is gamma(2 + 3, 1 + 0.5 + 1 + 2).
    const result = await sample('rate ~ gamma(2, 1); [1.5, 2, 3] ~ exponential(rate, lower = 1)', { draws: 3000 });
    expectPosterior(result, { rate: [5 / 4.5, Math.sqrt(5) / 4.5] });
  });
});

describe('discrete parameters', () => {
  test.each([
    [12, 'k ~ discrete_uniform(1, n - 1); y[1:k] ~ normal(1, 1); y[k + 1:n] ~ normal(0, 1)'],
    [
      12,
      'k ~ discrete_uniform(1, n - 1); for t in 1:n { if t <= k { y[t] ~ normal(1, 1) } else { y[t] ~ normal(0, 1) } }',
    ],
    [400, 'k ~ discrete_uniform(1, n - 1); y ~ normal(1:n <= k, 1)'],
  ])('a change point among %i: %s', async (length, model) => {
    const series = Array.from({ length }, (_, t) => 1.5 * Math.sin(t * t) + (t < length / 3));
    const weightOf = (k) => Math.exp(sum(series.slice(0, k).map((value) => value - 0.5)));
    const truths = meansOver(grid(0.5, length - 0.5, length - 1).map(Math.round), weightOf, { k: (k) => k });
    expectPosterior(await sample(model, { data: { y: series }, constants: { n: length } }), truths);
  });

  test('the states of a hidden Markov chain', async () => {
    const seen = [0.2, 1.1, 0.7, -0.3, 0.4, 1.6, 0.5];
    const weightOf = (z) =>
      z.reduce(
        (weight, state, t) => weight * bell(seen[t], state, 0.7) * (t === 0 ? 1 : state === z[t - 1] ? 0.8 : 0.2),
        1,
      );
    const model =
      'z = zeros(7); z[1] ~ bernoulli(0.5); for t in 2:7 { z[t] ~ bernoulli(0.2 + 0.6 * z[t - 1]) }; seen ~ normal(z, 0.7); same = z[3] == z[4]';
    const truths = meansOver(bitStrings(7), weightOf, {
      'z[1]': (z) => z[0],
      'z[5]': (z) => z[4],
      same: (z) => z[2] === z[3],
    });
    expectPosterior(await sample(model, { data: { seen }, draws: 3000 }), truths);
  });

  test('counts without a bound, which no draw from the prior would start', async () => {
    // Those that were not seen are Poisson with the rest of the rate.
    const result = await sample('N ~ poisson(8, size = 30); seen ~ binomial(N, 0.25)', {
      data: { seen: grid(-0.5, 29.5, 30).map(Math.round) },
      outputs: ['N[1]', 'N[30]'],
    });
    expectPosterior(result, { 'N[1]': [6, Math.sqrt(6)], 'N[30]': [35, Math.sqrt(6)] });
  });

  test('a value that makes the model fail for one element is not held against the others', async () => {
    const model = 'z ~ discrete_uniform(0, 2, size = 2); target += logpdf(normal(0, z + [0, 1]), 0)';
    expectPosterior(await sample(model, { draws: 3000 }), {
      'z[1]': 2 / 1.5,
      'z[2]': (1 / 2 + 2 / 3) / (1 + 1 / 2 + 1 / 3),
    });
  });

  test('a parameter that either arm draws', async () => {
    const model = 'z ~ bernoulli(0.3); if z == 1 { x ~ exponential(1) } else { x ~ normal(-1, 1) }';
    expectPosterior(await sample(model, { draws: 3000 }), { z: 0.3, x: 0.3 - 0.7 });
  });
});

describe('a proposal of your own', () => {
  const GAMMA = { x: [3, Math.sqrt(3)] };

  test.each([
    ['symmetric', 'x ~ gamma(3, 1)', 'x ~ uniform(x - 4, x + 4)', GAMMA],
    ['asymmetric', 'x ~ gamma(3, 1)', 'x ~ lognormal(log(x), 1)', GAMMA],
    ['independent', 'x ~ gamma(3, 1)', 'x ~ exponential(0.3)', GAMMA],
    ['truncated', 'x ~ gamma(3, 1)', 'x ~ normal(x, 3, lower = 0)', GAMMA],
    [
      'with a choice that depends on the state',
      'x ~ gamma(3, 1)',
      'far ~ bernoulli(x / (3 + x)); x ~ normal(x, 1 + 4 * far)',
      GAMMA,
    ],
    [
      'discrete, beside an index that it may overrun',
      'k ~ categorical([1, 2, 3]); m = [5, 6, 8][k]',
      'k ~ discrete_uniform(k - 1, k + 1)',
      { k: 14 / 6, m: 41 / 6 },
    ],
    [
      'one element at a time',
      'x ~ normal([1, 2], [1, 2])',
      'i ~ categorical([1, 3]); x[i] ~ normal(x[i] / 2, 3)',
      { 'x[1]': [1, 1], 'x[2]': [2, 2] },
    ],
    ['on the simplex', 'w ~ dirichlet([2, 3, 5])', 'w ~ dirichlet(1 + 8 * w)', { 'w[1]': betaMoments(2, 8) }],
    [
      'of counts',
      'c ~ multinomial(6, [1, 2, 3])',
      'c ~ multinomial(6, c + 2)',
      { 'c[1]': 1, 'c[3]': [3, Math.sqrt(1.5)] },
    ],
    [
      'for a bound of another parameter',
      'a ~ beta(2, 2); b ~ uniform(0, a); k ~ poisson(b)',
      'a ~ beta(1, 1 + b)',
      { a: 0.5, b: 0.25, k: 0.25 },
    ],
  ])('%s', async (_, model, proposal, truths) =>
    expectPosterior(await sample(model, { proposal, draws: 10_000 }), truths),
  );

  test('is accepted as often as theory says', async () => {
    const { details } = await sample('x ~ normal(0, 1)', { proposal: 'x ~ normal(x, 3)', draws: 20_000 });
    expect(details.acceptance_rate).toBeCloseTo((2 / Math.PI) * Math.atan(2 / 3), 2);
  });
});

describe('conditionals of your own', () => {
  const sweep = [
    'mu ~ normal(mean(y), 1 / sqrt(10 * precision))',
    'r = (y - mu)[y != mu]; precision ~ gamma(5, sum(r^2) / 2)',
  ];
  const run = async (keys) => (await runFile(fileWith({ method: 'mcmc', data: { y }, draws: 4000, ...keys }))).result;

  test('need no model, and start what init leaves out with a draw', async () => {
    const result = await run({
      conditionals: sweep.toReversed().join('\n'),
      init: { precision: 1 },
      derive: 'sd = precision^-0.5',
    });
    expectPosterior(result, NORMAL_SAMPLE);
    expect(Object.keys(result.outputs).sort()).toEqual(['mu', 'precision', 'sd']);
  });

  test('may leave some of a model to automatic steps', async () => {
    const model = 'mu ~ flat(); precision ~ flat(lower = 0); target += -log(precision); y ~ normal(mu, precision^-0.5)';
    const result = await run({ model, conditionals: sweep[0] });
    expectPosterior(result, NORMAL_SAMPLE);
    expect(result.findings).toMatchObject([
      { code: 'updated-automatically', message: expect.stringMatching(/^precision is not in/) },
    ]);
  });

  test('leave a parameter where it is when they move its bound', async () => {
    const model = 'a ~ exponential(1); b ~ exponential(1, lower = a); 2 ~ normal(b, 0.3)';
    const { b } = meansOver(grid(0, 5, 2000), (x) => x * Math.exp(-x) * bell(2, x, 0.3), { b: (x) => x });
    expectPosterior(await sample(model, { conditionals: 'a ~ uniform(0, b)' }), { a: b / 2, b });
  });

  test('keep vectors and matrices from sweep to sweep', async () => {
    const conditionals = 'for i in 1:2 { m[i, :] ~ normal(0.5 * m[3 - i, :] + [1, 2], sqrt(0.75)) }';
    expectPosterior(
      await run({
        conditionals,
        init: {
          m: [
            [0, 0],
            [0, 0],
          ],
        },
      }),
      { 'm[1,1]': [2, 1], 'm[2,2]': [4, 1] },
    );
  });
});

describe('what ~ means', () => {
  const logs = y.map(Math.log);

  test.each([
    'log(y) ~ normal(mu, 1)',
    'logs = log(y); logs ~ normal(mu, 1)',
    'for i in 1:10 { l = log(y[i]); l ~ normal(mu, 1) }',
    'logs = zeros(10); for i in 1:10 { logs[i] = log(y[i]); logs[i] ~ normal(mu, 1) }',
    'logs = zeros(10); for i in 1:10 { logs[i] = log(y[i]) }; logs ~ normal(mu, 1)',
    'm = rep(mu, 10); for i in 1:length(m) { log(y[i]) ~ normal(m[i], 1) }',
  ])('%s observes', async (likelihood) => {
    const result = await sample(`mu ~ flat(); ${likelihood}`, { data: { y }, outputs: 'mu' });
    expectPosterior(result, { mu: [sum(logs) / n, 1 / Math.sqrt(n)] });
  });

  test.each([
    'x = zeros(3); x[1] = 2; for t in 2:3 { x[t] ~ normal(x[t - 1], 1) }; end = x[3]',
    'x = zeros(4); for t in 1:2 { x[t] = t }; for t in 3:4 { x[t] ~ normal(x[t - 1], 1) }; end = x[4]',
    'end = 2; for t in 1:2 { step ~ normal(0, 1); end = end + step }',
    'x = zeros(2); x ~ normal(1, 1); end = sum(x)',
  ])('%s makes parameters', async (model) => expectPosterior(await sample(model), { end: [2, Math.SQRT2] }));
});

test('thin, chains and init shape the run', async () => {
  const file = fileWith({
    method: 'mcmc',
    model: 'x ~ normal(0, 1)',
    proposal: 'x ~ normal(x, 1e-9)',
    init: [{ x: -1 }, { x: 3 }],
    warmup: 0,
    draws: 50,
    thin: 7,
  });
  const { draws, details, outputs } = (await runFile(file)).result;
  expect([draws, details.chains, details.thin]).toEqual([50, 2, 7]);
  expect(outputs.x.estimate).toBeCloseTo(1, 6);
});

test('seeded chains are pinned: a change here breaks results that users have published', async () => {
  const model =
    'b ~ normal(0, 5, size = 2); s ~ exponential(1); z ~ bernoulli(0.3, size = 10); y ~ normal(b[1] + b[2] * (1:10) + z, s)';
  const ways = [...SAMPLERS.map((sampler) => ({ sampler })), { proposal: 's ~ lognormal(log(s), 0.3)' }];
  const results = await Promise.all(
    ways.map((keys) => sample(model, { data: { y }, draws: 50, derive: 'e ~ normal(s, 1)', ...keys })),
  );
  expect(results.map(({ outputs }) => outputs.e.estimate)).toMatchInlineSnapshot(`
    [
      1.3585365485612737,
      1.3141132341612216,
      1.371711114923594,
      1.23109077266204,
      1.2861509936584046,
    ]
  `);
});

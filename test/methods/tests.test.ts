import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose, expectCovers } from '../support/close';
import { draws } from '../support/model';
import { fileWith, refusalWith, runFile, runWith, warningsOf } from '../support/run';

const run = (keys) => runWith({ method: 'test', ...keys });
const detailsOf = async (keys) => (await run(keys)).details;
const expectNear = ({ p_value: estimate, p_value_mcse: mcse }, truth) => expectCovers({ estimate, mcse }, truth);
const sampleOf = (distribution, count, seed = 1) => [...draws(`x ~ ${distribution}`, 'x', count, { seed })];
const twoGroups = (a, b, keys = {}) => ({
  test: 'permutation',
  data: { y: [...a, ...b], g: [...a.map(() => 'a'), ...b.map(() => 'b')] },
  permute: 'g',
  statistic: 'mean(y[g == "a"]) - mean(y[g == "b"])',
  ...keys,
});
const counting = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

describe('permutation', () => {
  test('values that differ by rounding alone are ties', async () => {
    const { details, draws: arrangements } = await run(twoGroups([0.7, 0.1, 0.4, 0.2], [0.6, 0.9, 0.3, 0.8]));
    expect([details.exact, details.p_value_mcse, arrangements]).toEqual([true, 0, 70]);
    expectClose(details.p_value, 14 / 70);
  });

  test('p is never 0, and the sentence says that it is at its floor', async () => {
    const details = await detailsOf(
      twoGroups(counting(1, 20), counting(101, 120), { alternative: 'less', draws: 999 }),
    );
    expect(details).toMatchObject({
      p_value: 0.001,
      exact: false,
      conclusion: expect.stringMatching(/^There is evidence.*the least/),
    });
  });

  test('an exact p-value equals a count in whole numbers, at any scale and offset', async () => {
    const group = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 1, maxLength: 5 });
    const units = fc.constantFrom([0.1, 0], [1e-9, 0], [0.1, 1e4], [1e7 / 3, 0]);
    const property = fc.asyncProperty(group, group, units, async (a, b, [scale, offset]) => {
      const all = [...a, ...b];
      const sums = counting(0, 2 ** all.length - 1)
        .map((bits) => all.filter((_, i) => (bits >> i) & 1))
        .filter(({ length }) => length === a.length)
        .map((chosen) => chosen.reduce((sum, value) => sum + value));
      fc.pre(new Set(sums).size > 1);
      const observed = a.reduce((sum, value) => sum + value);
      const [first, second] = [a, b].map((values) => values.map((value) => offset + scale * value));
      const { p_value: p } = await detailsOf(twoGroups(first, second, { alternative: 'greater' }));
      expectClose(p, sums.filter((sum) => sum >= observed).length / sums.length);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test.each([
    ['two groups', twoGroups(sampleOf('normal(0, 1)', 9), sampleOf('normal(0.7, 1)', 8, 2))],
    [
      'all different',
      {
        test: 'permutation',
        data: { x: counting(1, 8), y: [2, 1, 5, 3, 8, 4, 7, 6] },
        permute: 'y',
        statistic: 'dot(x, y)',
      },
    ],
    [
      'signs',
      { test: 'permutation', data: { d: [0, ...sampleOf('normal(0.4, 1)', 15)] }, flip: 'd', statistic: 'median(d)' },
    ],
  ])('random arrangements of %s agree with all of them', async (_, keys) => {
    const [exact, drawn] = [await detailsOf({ ...keys, draws: 1e5 }), await detailsOf({ ...keys, draws: 20_000 })];
    expect([exact.exact, drawn.exact]).toEqual([true, false]);
    expectNear(drawn, exact.p_value);
  });

  test('a long shuffle puts a value anywhere with equal chance', async () => {
    const data = { x: counting(1, 2500), y: counting(1, 2500) };
    expectNear(
      await detailsOf({ test: 'permutation', data, permute: 'y', statistic: 'sum(x[y == 500])', alternative: 'less' }),
      0.2,
    );
  });

  test('zeros have no sign, and the sign test is binomial', async () => {
    const result = await run({
      test: 'permutation',
      data: { d: [1, 2, 0, 3, -1, 5, 0, 2, 4, 6] },
      flip: 'd',
      statistic: 'sum(d > 0)',
    });
    expect([result.draws, result.details.p_value]).toEqual([256, 18 / 256]);
  });
});

test('a Monte Carlo test of a variance is the chi-square test', async () => {
  const x = [-2, -1, 0, 1, 2];
  const details = await detailsOf({
    test: 'monte-carlo',
    data: { x },
    statistic: 'var(x)',
    model: 'x ~ normal(0, 1)',
    alternative: 'greater',
    draws: 1e5,
  });
  expectNear(details, 6 * Math.exp(-5));
  expectClose(details.critical_value, 9.487729 / 4, 0.02); // qchisq(0.95, 4)
});

describe('Kolmogorov–Smirnov', () => {
  const x = [0.61, 0.29, 0.06, 0.59, -1.73, -0.74, 0.51, -0.56, 0.39, 1.64, 0.05, -0.06];
  const y = [2.2, 1.66, 1.38, 0.2, 0.36, 0, 0.96];

  // ks.test(x, y, alternative), with exact = TRUE and FALSE
  test.each([
    ['two-sided', 0.488095238095238, 0.181729776931017, 0.242883969587336],
    ['greater', 0.488095238095238, 0.0908748114630483, 0.1216610608022982],
    ['less', 0, 1, 1],
  ])('two samples, %s', async (alternative, statistic, p, asymptotic) => {
    const details = await detailsOf({ test: 'ks', x, y, alternative, draws: 1e5 });
    expectClose([details.statistic, details.p_value], [statistic, p]);
    expectClose(details.p_value_asymptotic, asymptotic, 1e-5);
  });

  test('ties are stepped over together', async () => {
    const details = await detailsOf({ test: 'ks', x: [1, 1, 2, 2, 2, 3], y: [2, 3, 3, 3, 4, 4] });
    expectClose([details.statistic, details.p_value], [2 / 3, 74 / 924]);
  });

  test('computed values that differ by rounding alone are ties, and typed ones never are', async () => {
    const data = { before: [0.2, 100.2, 0.2, 0.1, 7.1, 0.1], after: [0.3, 100.3, 0.4, 0.2, 7.2, 0.3] };
    expect(
      (await detailsOf({ test: 'ks', data, x: '(after - before)[1:3]', y: '(after - before)[4:6]' })).statistic,
    ).toBe(0);
    expect((await detailsOf({ test: 'spearman', data, x: 'after - before', y: [1, 1, 2, 1, 1, 2] })).statistic).toBe(1);
    expect((await detailsOf({ test: 'ks', x: [1e-30, 1, 1e15], y: [2e-30, 1 + 2 ** -52, 1e15 + 1] })).statistic).toBe(
      1 / 3,
    );
  });

  test('a gap in one sample costs the other nothing', async () => {
    const { details } = await run({ test: 'ks', data: { a: [1, 2, 9], b: [3, 4, null] }, x: 'a', y: 'b' });
    expectClose(details.statistic, 2 / 3);
  });

  // ks.test(x, "pnorm", 0.5, 1, alternative, exact = TRUE)
  test.each([
    ['two-sided', 0.37287135412435, 0.0525677246192079],
    ['greater', 0.37287135412435, 0.0262839288616513],
    ['less', 0.037739718849027, 0.943275393229243],
  ])('one sample, %s', async (alternative, statistic, p) => {
    const details = await detailsOf({
      test: 'ks',
      x,
      distribution: 'normal(n, 1)',
      constants: { n: 0.5 },
      alternative,
      draws: 50_000,
    });
    expectClose(details.statistic, statistic);
    expectNear(details, p);
  });

  test('against a discrete distribution it is the binomial test', async () => {
    const details = await detailsOf({ test: 'ks', x: [1, 1, 1, 1, 1, 1, 1, 1, 0, 0], distribution: 'bernoulli(0.5)' });
    expectClose(details.statistic, 0.3);
    expectNear(details, 112 / 1024);
  });

  test('fitted parameters are fitted again in every draw', async () => {
    const result = await run({
      test: 'ks',
      data: { v: sampleOf('normal(5, 2)', 20) },
      x: 'v',
      distribution: 'normal(mean(v), sd(v))',
    });
    // Lilliefors (1967) gives 0.190 for n = 20, against Kolmogorov's 0.294.
    expectClose(result.details.critical_value, 0.19, 0.03);
    expect(warningsOf(result)).toEqual([]);
  });
});

describe('Spearman', () => {
  test('is exact on a small sample', async () => {
    const details = await detailsOf({ test: 'spearman', x: counting(1, 7), y: [2, 1, 4, 3, 7, 5, 6] });
    // cor.test(method = "spearman"), with exact = TRUE and FALSE
    expectClose(
      [details.statistic, details.p_value, details.p_value_asymptotic],
      [0.8214285714285713, 0.0341269841269841, 0.0234488083456915],
    );
    expectClose((await detailsOf({ test: 'spearman', x: [1, 2, 3, 4], y: [2, 5, 7, 20] })).p_value, 2 / 24);
  });

  test('uses mid-ranks', async () => {
    const details = await detailsOf({ test: 'spearman', x: [1, 1, 2, 2, 3, 3, 3], y: [2, 1, 1, 3, 3, 2, 3] });
    expectClose([details.statistic, details.p_value], [0.59, 48 / 210]);
  });
});

describe('chi-square', () => {
  test('two cells give the binomial test, with each count weighted by its probability', async () => {
    const result = await run({ test: 'chi-square', observed: [8, 2] });
    expect([result.draws, result.details.exact, result.details.df]).toEqual([11, true, 1]);
    expectClose(
      [result.details.statistic, result.details.p_value, result.details.critical_value],
      [3.6, 112 / 1024, 3.6],
    );
  });

  test('a column alone is counted by its values', async () => {
    expectClose((await detailsOf({ test: 'chi-square', data: { g: [...'aabaaaabaa'] }, x: 'g' })).p_value, 112 / 1024);
  });

  test('a 2 by 2 table keeps both margins, as in the tea tasting', async () => {
    expectClose(
      (
        await detailsOf({
          test: 'chi-square',
          observed: [
            [3, 1],
            [1, 3],
          ],
        })
      ).p_value,
      34 / 70,
    );
  });

  test('a larger table, enumerated and drawn, from counts and from columns', async () => {
    const observed = [
      [3, 1, 0],
      [2, 4, 1],
      [1, 2, 5],
    ];
    const exact = await detailsOf({ test: 'chi-square', observed });
    // chisq.test(m), and with simulate.p.value and B = 4e6
    expectClose([exact.statistic, exact.p_value_asymptotic, exact.df], [8.918367346938776, 0.0631726133228926, 4]);
    expectCovers({ estimate: 0.0594982, mcse: 0.00012 }, exact.p_value);
    const pairs = observed.flatMap((row, i) => row.flatMap((count, j) => Array(count).fill(['abc'[i], j])));
    const data = { u: pairs.map(([u]) => u), v: pairs.map(([, v]) => v) };
    expectClose((await detailsOf({ test: 'chi-square', data, x: 'u', y: 'v' })).p_value, exact.p_value);
    const large = await detailsOf({
      test: 'chi-square',
      observed: [
        [310, 290, 400],
        [280, 320, 380],
        [300, 280, 440],
      ],
    });
    expect(large.exact).toBe(false);
    expectNear(large, large.p_value_asymptotic);
  });

  test('bins of a distribution, by their edges or equally likely', async () => {
    const x = [0, 0.1, 0.2, 0.25, 0.3, 0.6, 0.9, 1];
    for (const bins of [4, [0, 0.25, 0.5, 0.75, 1]]) {
      expect(await detailsOf({ test: 'chi-square', x, distribution: 'uniform(0, 1)', bins })).toMatchObject({
        statistic: 3,
        df: 3,
      });
    }
  });

  test('each fitted parameter costs a degree of freedom', async () => {
    const keys = {
      data: { k: sampleOf('poisson(3)', 300) },
      x: 'k',
      distribution: 'poisson(mean(k))',
      bins: [1, 2, 3, 4],
      estimated: 1,
    };
    const details = await detailsOf({ test: 'chi-square', ...keys });
    expect(details.df).toBe(3);
    // Between the tails on 3 and on 4 degrees of freedom, as Chernoff and Lehmann show.
    const half = details.statistic / 2;
    expect(details.p_value).toBeGreaterThan(details.p_value_asymptotic - 3 * details.p_value_mcse);
    expect(details.p_value).toBeLessThan(Math.exp(-half) * (1 + half));
    const given = await detailsOf({ test: 'chi-square', ...keys, distribution: 'poisson(2.5)' });
    expectNear(given, given.p_value_asymptotic);
  });
});

test.each([
  [
    'a permutation test',
    (seed) => twoGroups(sampleOf('exponential(1)', 12, seed), sampleOf('exponential(1)', 20, seed + 1e6)),
  ],
  [
    'a test of fit',
    (seed) => ({
      test: 'ks',
      data: { v: sampleOf('exponential(3)', 25, seed) },
      x: 'v',
      distribution: 'exponential(1 / mean(v))',
    }),
  ],
])('%s holds its size', async (_, keysFor) => {
  let rejections = 0;
  for (let seed = 0; seed < 200; seed++)
    rejections += (await detailsOf({ ...keysFor(seed), draws: 199, seed: seed + 2e6 })).p_value <= 0.1;
  // A binomial(200, 0.1) lies in this range with probability 0.998.
  expect(rejections).toBeGreaterThanOrEqual(8);
  expect(rejections).toBeLessThanOrEqual(34);
});

const TEN = counting(1, 10);
test.each([
  [{ test: 'chi-square', observed: [18, 30, 52], expected: [0.2, 0.3, 0.5] }, []],
  [{ test: 'chi-square', observed: [3, 30, 52], expected: [0.04, 0.46, 0.5] }, ['small-expected-count']],
  [twoGroups(TEN, TEN), []],
  [twoGroups(TEN, TEN, { statistic: 'sum(g == "a")' }), ['powerless-test']],
  [twoGroups(TEN, TEN, { statistic: 'abs(sum(y[g == "a"]) - 55)' }), ['unsigned-statistic']],
  [twoGroups(TEN, TEN, { statistic: 'abs(sum(y[g == "a"]) - 55)', alternative: 'greater' }), []],
  [{ test: 'permutation', data: { a: TEN, b: TEN }, flip: 'a', statistic: 'mean(a - b)' }, ['flipped-measurement']],
  [{ test: 'permutation', data: { d: TEN }, flip: 'd', statistic: 'mean(d)' }, []],
  [twoGroups(TEN, TEN, { draws: 20 }), ['powerless-test']],
  [twoGroups(TEN, TEN, { statistic: 'log(mean(y[g == "a"]) - 5)' }), ['non-finite']],
  [{ test: 'ks', x: sampleOf('normal(0, 1)', 100), distribution: 'normal(0, 1)' }, []],
  [{ test: 'ks', x: sampleOf('normal(0, 1)', 100).map(Math.round), distribution: 'normal(0, 1)' }, ['tied-values']],
  [{ test: 'ks', data: { v: TEN }, x: 'log(v)', distribution: 'normal(mean(log(v)), 1)' }, ['fitted-parameters']],
])('the warnings of case %#', async (keys, codes) => expect(warningsOf(await run(keys))).toEqual(codes));

test.each([
  [twoGroups(TEN, TEN), /^There is not enough evidence at the 5% level .* nor is it ruled out\.$/],
  [
    { test: 'spearman', x: TEN, y: TEN, alternative: 'greater', level: 0.99 },
    /^There is evidence at the 1% level that x and y tend to rise together/,
  ],
  [twoGroups(TEN, counting(8, 17)), /^There is evidence .* the statistic is smaller than shuffling g/],
  [{ test: 'chi-square', observed: [5098, 4902], draws: 500 }, /^It takes more draws to tell/],
])('the conclusion of case %#', async (keys, sentence) => expect((await detailsOf(keys)).conclusion).toMatch(sentence));

test.each([
  [{ test: 'kolmogorov' }, /permutation, monte-carlo, ks, spearman or chi-square/],
  [{ test: 'ks', x: TEN }, /needs the keys x and y; or x and distribution/],
  [{ test: 'spearman', x: TEN, y: TEN, bins: 3 }, /bins has no part/],
  [{ test: 'spearman', x: TEN, y: [1, 2] }, /10 and 2 values/],
  [{ test: 'spearman', x: TEN, y: 'rep(1, 10)' }, /the same throughout/],
  [{ test: 'ks', data: { v: TEN }, x: 'v[v > 99]', y: 'v' }, /x is empty/],
  [{ test: 'ks', x: TEN, distribution: 'nromal(0, 1)' }, /"normal"/],
  [{ test: 'chi-square', observed: [0.2, 0.8] }, /counts, not shares/],
  [{ test: 'chi-square', observed: [2, 8], expected: [1, 2, 3] }, /each of the 2/],
  [{ test: 'chi-square', observed: [2, 8, 1], expected: [1, 2, 0] }, /no probability at all/],
  [{ test: 'chi-square', observed: [2, 8], alternative: 'less' }, /alternative has no part/],
  [
    {
      test: 'chi-square',
      observed: [
        [2, 8],
        [0, 0],
      ],
    },
    /no degrees of freedom/,
  ],
  [{ test: 'chi-square', data: { v: TEN }, x: 'v', distribution: 'poisson(mean(v))' }, /Add estimated/],
  [twoGroups(TEN, TEN, { statistic: 'mean(y)' }), /does not read g/],
  [twoGroups(TEN, TEN, { permute: undefined, flip: 'g' }), /not numeric/],
  [twoGroups(TEN, TEN, { statistic: '[sum(y[g == "a"]), 1]' }), /one number/],
])('%j is refused', async (keys, message) => expect(await refusalWith({ method: 'test', ...keys })).toMatch(message));

test.each([
  [twoGroups(TEN, counting(4, 13)), ['Null distribution', 'ECDFs', 'Convergence', 'Trace']],
  [{ test: 'ks', x: TEN, distribution: 'gamma(3, 0.5)' }, ['Null distribution', 'ECDF', 'Convergence', 'Trace']],
  [{ test: 'spearman', x: [1, 2, 3, 4], y: [2, 5, 9, 7] }, ['Null distribution', 'Ranks']],
  [{ test: 'chi-square', observed: [18, 30, 42] }, ['Null distribution', 'Observed and expected']],
])('the plots of case %# mark the observed value', async (keys, titles) => {
  const { result, gallery } = await runFile(fileWith({ method: 'test', ...keys }), { plots: true });
  const { plots } = gallery.outputs[0];
  expect(plots.map(({ title }) => title)).toEqual(titles);
  expect(plots[0].layers.find(({ label }) => label === 'observed').at).toBe(result.details.statistic);
  expect(JSON.stringify(plots)).not.toMatch(/null[,\]}]/);
});

import { describe, expect, test } from 'vitest';
import { describeExceedance } from '../../../src/core/result/exceedance';
import { expectCovers } from '../../support/close';
import { fileOf, problemsOfFile, runFile, runModel, warningsOf } from '../../support/run';

const expectIndex = (figures, key, truth) =>
  expectCovers({ estimate: figures[key], mcse: figures[`${key}_mcse`] }, truth);

describe('correlate', () => {
  test.each([0.6, -0.3, 1])('gives the rank correlation %d, and keeps the distributions', async (rho) => {
    const model =
      'a ~ uniform(0, 1)\nb ~ exponential(2)\nc ~ normal(5, 1)\nab = 12 * a * (1 - exp(-2 * b)) - 3\nac = (a - 0.5) * c';
    const { outputs, findings } = await runModel(model, { constants: { rho }, correlate: [['b', 'a', 'rho']] });
    expect([Object.keys(outputs), findings]).toEqual([['a', 'b', 'c', 'ab', 'ac'], []]);
    for (const [name, truth] of Object.entries({ ab: rho, ac: 0, b: 0.5 })) expectCovers(outputs[name], truth);
    expect(outputs.b.quantiles['0.95']).toBeCloseTo(Math.log(20) / 2, 1);
  });

  test('notes the ties of a discrete input', async () => {
    const { findings } = await runModel('a ~ bernoulli(0.5)\nb ~ normal(0, 1)', { correlate: [['a', 'b', 0.5]] });
    expect(findings).toMatchObject([{ code: 'correlation-ties', line: 2 }]);
  });

  test.each([
    [
      [
        ['a', 'b', 0.9],
        ['b', 'c', 0.9],
      ],
      /cannot all hold/,
    ],
    [[['a', 'b', 1.2]], /from -1 to 1/],
    [
      [
        ['a', 'b', 0.2],
        ['b', 'a', 0.3],
      ],
      /each pair once/,
    ],
    [[['a', 'v', 0.2]], /more than one number/],
    [[['a', 'total', 0.2]], /not drawn with ~/],
    [[['b', 'child', 0.2]], /depends on another draw/],
    [[['a', 'b']], /two inputs and their rank correlation/],
  ])('refuses %j', async (correlate, message) => {
    const model =
      'a ~ normal(0, 1); b ~ normal(0, 1); c ~ normal(0, 1)\nv ~ normal(0, 1, size = 2)\nchild ~ normal(a, 1); total = a + b';
    expect((await problemsOfFile(fileOf(model, { correlate })))[0].message).toMatch(message);
  });
});

describe('sensitivity', () => {
  test("gives the indices of Ishigami's function, within their errors", async () => {
    const model =
      'a ~ uniform(-pi, pi); b ~ uniform(-pi, pi); c ~ uniform(-pi, pi)\ny = 1e6 + sin(a) + 7 * sin(b)^2 + 0.1 * c^4 * sin(a)';
    const { y } = (await runModel(model, { sensitivity: true, draws: 50_000, outputs: 'y' })).details.sensitivity;
    const [ofA, ofB, ofAC] = [(1 + Math.PI ** 4 / 50) ** 2 / 2, 49 / 8, (8 * Math.PI ** 8) / 22_500];
    const variance = ofA + ofB + ofAC;
    for (const [input, first, total] of [
      ['a', ofA, ofA + ofAC],
      ['b', ofB, ofB],
      ['c', 0, ofAC],
    ]) {
      expectIndex(y[input], 'first_order', first / variance);
      expectIndex(y[input], 'total', total / variance);
    }
  });

  test('takes a vector of varying length, and what has no quantile, as one input each', async () => {
    const model =
      'n ~ poisson(2)\nx ~ exponential(1, size = n)\nd ~ dirichlet([1, 1])\nz ~ normal(0, 1)\nz = 2 * z\ny = sum(x) + 6 * d[1] + z';
    const { result, gallery } = await runFile(fileOf(model, { sensitivity: true, draws: 40_000, outputs: 'y' }), {
      plots: true,
    });
    const { n, x, d, z } = result.details.sensitivity.y;
    // The variances are 2 from n, 2 more from x, 3 and 4.
    for (const [figures, share] of [
      [n, 2],
      [d, 3],
      [z, 4],
    ])
      expectIndex(figures, 'first_order', share / 11);
    expectIndex(x, 'total', 2 / 11);
    expectIndex(d, 'total', 3 / 11);
    expect([x.spearman, Math.round(10 * z.spearman)]).toEqual([null, 6]);
    const [tornado, indices] = gallery.outputs[0].plots;
    expect([tornado.y.categories, indices.y.categories.at(-1)]).toEqual([['n', 'z'], 'z']);
    // The mean of a normal's top tenth is 1.755.
    expect(tornado.layers[1].to[1]).toBeCloseTo(5 + 2 * 1.755, 0);
  });

  test.each([
    ['correlated inputs', '', { correlate: [['a', 'b', 0.5]] }, 0.8],
    ['a condition', '\ncondition(c > -9)', {}, 0.56],
  ])('%s leave rank correlations and no indices', async (_, more, keys, least) => {
    const model = `a ~ normal(0, 1); b ~ normal(0, 1); c ~ normal(0, 0.1)\ny = a + b + c${more}`;
    const { details, findings } = await runModel(model, { sensitivity: true, draws: 5000, outputs: 'y', ...keys });
    expect(details.sensitivity.y.a).toMatchObject({ first_order: null, total: null });
    expect(details.sensitivity.y.a.spearman).toBeGreaterThan(least);
    expect(findings.map(({ code }) => code)).toEqual(['sensitivity-limited']);
  });
});

describe('truth', () => {
  test.each(['random', 'antithetic'])('gives the bias and RMSE of an estimator under %s sampling', async (sampling) => {
    const model = 'x ~ exponential(rate, size = 20)\nestimate = 1 / mean(x)\nboth = [x[1], x[2]]';
    const keys = { sampling, draws: 40_000, constants: { rate: 2 }, truth: { estimate: 'rate', both: [0.5, 1] } };
    const { outputs } = await runModel(model, { ...keys, outputs: ['estimate', 'both'] });
    const truths = { estimate: [2 / 19, Math.sqrt((4 * 22) / (19 * 18))], 'both[2]': [-0.5, Math.SQRT1_2] };
    for (const [name, [bias, rmse]] of Object.entries(truths)) {
      expectCovers({ estimate: outputs[name].bias, mcse: outputs[name].mcse }, bias);
      expectCovers({ estimate: outputs[name].rmse, mcse: outputs[name].rmse_mcse }, rmse);
    }
  });

  test("warns where the RMSE's own error is unsound, and only there", async () => {
    const run = (df) => runModel(`x ~ student_t(${df})`, { truth: { x: 0 } });
    const { findings } = await run(3);
    expect(findings).toMatchObject([{ code: 'heavy-tail', message: expect.stringContaining('RMSE') }]);
    expect(warningsOf(await run(12))).toEqual([]);
  });

  test('refuses a name that is no output', async () => {
    const [{ message }] = await problemsOfFile(fileOf('x ~ normal(0, 1); y = x', { outputs: 'y', truth: { x: 0 } }));
    expect(message).toMatch(/x is not an output/);
  });
});

test.each([
  ['x ~ exponential(1)', 2, Math.exp(-2)],
  ['x ~ binomial(4, 0.5)', 2, 5 / 16],
  ['x ~ lognormal(0, 3)', 1, 0.5],
])('the threshold on the histogram of %s reads the probability beyond %d', async (model, value, truth) => {
  const { gallery } = await runFile(fileOf(model), { plots: true });
  const { exceedance } = gallery.outputs[0].plots.find(({ title }) => title === 'Histogram');
  const text = describeExceedance('x', exceedance, exceedance.at.indexOf(value));
  const [, estimate, mcse] = new RegExp(`^P\\(x > ${value}\\) = ([\\d.]+) ± ([\\d.]+)$`).exec(text).map(Number);
  expectCovers({ estimate, mcse }, truth);
  expect(mcse).toBeCloseTo(Math.sqrt((truth * (1 - truth)) / 1e5), 3);
});

test('with no draw beyond it, it gives a bound', () => {
  expect(describeExceedance('x', { at: [5], beyond: [0], draws: 1e5 }, 0)).toBe(
    'P(x > 5) is below about 3.9e-5: 0 of 100,000 draws',
  );
});

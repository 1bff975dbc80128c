import { describe, expect, test } from 'vitest';
import { createKernels } from '../../../src/core/kernels/kernels';
import { SAMPLINGS } from '../../../src/core/methods/simulate/designs/design';
import { sobolDirections } from '../../../src/core/methods/simulate/designs/sobol';
import { expectClose, expectCovers } from '../../support/close';
import { fileOf, problemsOfFile, runFile, runModel, warningsOf } from '../../support/run';

const LOG_2 = 'u ~ uniform(0, 1)\nline = 1 + u\ny = 1 / line';
const PLAIN_VARIANCE = 0.5 - Math.LN2 ** 2;
const ARRANGED = SAMPLINGS.filter((sampling) => sampling !== 'random');
const expectRatio = (actual, expected, tolerance) => expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance);

describe('each error is the one that theory gives', () => {
  test('antithetic', async () => {
    const { y } = (await runModel(LOG_2, { sampling: 'antithetic', outputs: 'y' })).outputs;
    // E[1 / ((1 + u)(2 − u))] is 2 log 2 / 3.
    const variance = PLAIN_VARIANCE + (2 * Math.LN2) / 3 - Math.LN2 ** 2;
    expectCovers(y, Math.LN2);
    expectRatio(y.mcse, Math.sqrt(variance / 1e5), 0.02);
    expectRatio(y.variance_ratio, PLAIN_VARIANCE / variance, 0.05);
  });

  test('stratified, and Neyman nearly at its optimum, with the spread and quantiles of plain draws', async () => {
    const moment = (h, power) => (((h + 1) / 10) ** (power + 1) - (h / 10) ** (power + 1)) / ((power + 1) / 10);
    const spreads = Array.from({ length: 10 }, (_, h) => Math.sqrt(moment(h, 16) - moment(h, 8) ** 2));
    const mean = (values) => values.reduce((sum, x) => sum + x) / values.length;
    const run = async (sampling) =>
      (await runModel('u ~ uniform(0, 1)\ny = u^8', { sampling, strata: 10, outputs: 'y' })).outputs.y;
    const [even, best] = [await run('stratified'), await run('neyman')];
    expectRatio(even.mcse, Math.sqrt(mean(spreads.map((x) => x * x)) / 1e5), 0.04);
    expectRatio(best.mcse, (1.1 * mean(spreads)) / Math.sqrt(1e5), 0.08);
    for (const y of [even, best]) {
      expectCovers(y, 1 / 9);
      expectRatio(y.sd, Math.sqrt(1 / 17 - 1 / 81), 0.02);
      expectRatio(y.quantiles['0.75'], 0.75 ** 8, 0.04);
    }
  });

  test('a Latin hypercube leaves only the interaction', async () => {
    const model = 'a ~ normal(0, 1)\nb ~ normal(0, 1)\ny = 5 * a + 3 * b^2 + a * b';
    const { y } = (await runModel(model, { sampling: 'latin-hypercube', draws: 1e6, outputs: 'y' })).outputs;
    expectCovers(y, 3);
    expectRatio(y.mcse, 1e-3, 0.35);
  });

  test('controls, of which one more removes more', async () => {
    const one = await runModel(LOG_2, { controls: { line: 1.5 }, outputs: 'y' });
    const covariance = 1 - 1.5 * Math.LN2;
    expectCovers(one.outputs.y, Math.LN2);
    expectRatio(one.outputs.y.mcse, Math.sqrt((PLAIN_VARIANCE - 12 * covariance ** 2) / 1e5), 0.02);
    expectRatio(one.details.controls.y.line, 12 * covariance, 0.01);
    const two = await runModel(`${LOG_2}\npowers = [u, u^2]`, { controls: { powers: ['1/2', '1/3'] }, outputs: 'y' });
    expectCovers(two.outputs.y, Math.LN2);
    expect(two.outputs.y.mcse).toBeLessThan(one.outputs.y.mcse / 5);
    expect([one.findings, two.findings]).toEqual([[], []]);
  });
});

describe("Sobol's points", () => {
  test('have the direction numbers of SciPy', () => {
    const table = sobolDirections();
    const reverse = (word) => parseInt([...(word >>> 0).toString(2).padStart(32, '0')].reverse().join(''), 2);
    // qmc.Sobol(1111, scramble=False, bits=32)._sv[dimension, k]
    const known = [
      [1, 5, 3422552064],
      [2, 31, 3305133397],
      [7, 9, 2654994432],
      [100, 4, 3892314112],
      [100, 20, 704657408],
      [999, 12, 3485990912],
      [1110, 13, 485228544],
      [1110, 31, 654311485],
    ];
    for (const [dimension, k, expected] of known) expect(reverse(table[32 * dimension + k])).toBe(expected);
  });

  test('still help in the thousandth dimension', async () => {
    const model = 'u ~ uniform(0, 1, size = 1000)\ny = u[999] * u[1000]';
    const { y } = (await runModel(model, { sampling: 'sobol', draws: 8192, outputs: 'y' })).outputs;
    expectCovers(y, 0.25);
    expect(y.variance_ratio).toBeGreaterThan(20);
  });

  test.each([
    ['scrambled, they fill every cell of a square once', 4, 1, (a, b) => 8 * Math.floor(8 * a) + Math.floor(8 * b)],
    ['a hypercube fills every slice once', 3, 50, (_, b) => Math.floor(50 * b)],
  ])('%s', (_, scheme, size, cellOf) => {
    const kernels = createKernels();
    kernels.memory.grow(4);
    const site = 16 * Math.ceil(kernels.heapBase.value / 16);
    new Int32Array(kernels.memory.buffer, site + 16, 64).set(sobolDirections().subarray(0, 64));
    kernels.setDesign(scheme, 7, 0, size, site + 16, 2, 2);
    const count = size > 1 ? size : 64;
    const cells = Array.from({ length: count }, () => {
      kernels.beginRow();
      return cellOf(kernels.nextInput(site, 0, 0), kernels.nextInput(site, 0, 0));
    });
    expect(new Set(cells).size).toBe(count);
  });
});

describe.each(ARRANGED)('%s', (sampling) => {
  test('is unbiased with a varying number of inputs, and for every kind of distribution', async () => {
    const model = `s = 0; steps = 0
while s < 1 { u ~ uniform(0, 1); s = s + u; steps = steps + 1 }
n ~ poisson(3); claims ~ exponential(0.5, size = n); total = sum(claims)
mixed ~ mixture([1, 3], normal(0, 1), uniform(2, 6))
cut ~ exponential(1, lower = 2)
shares ~ dirichlet([1, 3]); share = shares[1]
pair ~ mv_normal([0, 0], [[1, 0.5], [0.5, 1]]); product = pair[1] * pair[2]`;
    const truths = { steps: Math.E, total: 6, mixed: 3, cut: 3, share: 0.25, product: 0.5 };
    const { outputs } = await runModel(model, { sampling, draws: 20_000, outputs: Object.keys(truths) });
    for (const [name, truth] of Object.entries(truths)) expectCovers(outputs[name], truth);
  });

  test('covers about 95% of the time, also with a control', async () => {
    const model = 'u ~ uniform(0, 1)\nv ~ uniform(0, 1)\ninside = u^2 + v^2 < 1\nsmooth = exp(u * v)';
    const keys = {
      sampling,
      draws: 2048,
      ...(/strat|neyman/.test(sampling) && { strata: 16 }),
      outputs: ['inside', 'smooth'],
    };
    // The sum of 1 / (k · k!).
    const truths = { inside: Math.PI / 4, smooth: 1.3179021514544 };
    let covered = 0;
    for (let seed = 1; seed <= 50; seed++) {
      const { outputs } = await runModel(model, { ...keys, seed, ...(seed % 2 && { controls: { 'u * v': 0.25 } }) });
      for (const [name, truth] of Object.entries(truths))
        covered += Number(outputs[name].interval[0] < truth && truth < outputs[name].interval[1]);
    }
    expect(covered).toBeGreaterThanOrEqual(88);
  });
});

test('a step that no draw fell beyond is not taken for exact', async () => {
  const { y } = (await runModel('u ~ uniform(0, 1)\ny = u < 0.30001', { sampling: 'stratified', draws: 1e4 })).outputs;
  expect(y.estimate).toBeCloseTo(0.3, 12);
  expect(y.interval[1]).toBeGreaterThan(0.30001);
});

test('compare gives each sampling its own figures and line, and leaves the main run as it was', async () => {
  const keys = { draws: 8192, outputs: 'y' };
  const { result, gallery } = await runFile(fileOf(LOG_2, { ...keys, compare: true }), { plots: true });
  expect(result.outputs).toEqual((await runModel(LOG_2, keys)).outputs);
  for (const sampling of ARRANGED) {
    const { estimate, mcse } = (await runModel(LOG_2, { ...keys, sampling })).outputs.y;
    expect(result.details.comparison[sampling].y).toMatchObject({ estimate, mcse });
  }
  const [{ x, y, layers }] = gallery.outputs[0].plots;
  expect([x.scale, y.scale, layers.map(({ label }) => label)]).toEqual(['log', 'log', [...SAMPLINGS]]);
  expectClose(layers[1].y.at(-1), result.details.comparison.antithetic.y.mcse);
});

test.each([
  ['z ~ normal(0, 1)\ny = z^2', { sampling: 'antithetic' }, ['variance-increased']],
  ['z ~ normal(0, 1)\ny = exp(z / 4)', { sampling: 'antithetic' }, []],
  ['z ~ normal(0, 1)\nw ~ normal(0, 1)\ny = z * w', { sampling: 'latin-hypercube' }, []],
  [LOG_2, { controls: { line: 1.52 } }, ['control-mean-wrong']],
  [LOG_2, { controls: { 'log(u - 0.001)': 0 } }, ['control-unusable']],
  [LOG_2, { controls: { line: 1.5, u: 0.5 } }, ['control-idle']],
  [LOG_2, { controls: { line: 1.5 }, sampling: 'antithetic' }, ['control-idle']],
  [LOG_2, { sampling: 'sobol' }, ['sobol-draws']],
  [LOG_2, { sampling: 'sobol', draws: 32_768 }, []],
  ['y ~ cauchy(0, 1)', { sampling: 'stratified' }, ['heavy-tail']],
])('%j with %j finds %j', async (model, keys, codes) => {
  const { findings } = await runModel(model, { outputs: 'y', ...keys });
  expect(findings.map(({ code }) => code)).toEqual(codes);
});

test.each([
  [`${LOG_2}\ncondition(u > 0.5)`, { sampling: 'sobol' }, /condition on line 5 .* breaks the arrangement/],
  [`${LOG_2}\ncondition(u > 0.5)`, { controls: { u: 0.5 } }, /changes the means of the controls/],
  [LOG_2, { compare: true, precision: 0.1 }, /same draws/],
  [LOG_2, { strata: 10 }, /strata is for/],
  [LOG_2, { sampling: 'neyman', draws: 1000 }, /at least 3,200 draws for 100 strata/],
  [LOG_2, { controls: { lien: 1.5 } }, /Did you mean "?line/],
  [LOG_2, { controls: { line: 'u' } }, /must not depend on a draw/],
  [`${LOG_2}\nk = 2`, { controls: { k: 2 } }, /same in every draw/],
])('%j with %j is refused', async (model, keys, message) => {
  const [problem] = await problemsOfFile(fileOf(model, keys));
  expect(problem.message).toMatch(message);
  expect(problem.span.start.line).toBeGreaterThan(model.split('\n').length + 1);
});

describe('precision', () => {
  test('stops soon after it is reached, with the draws of a run of that length', async () => {
    const result = await runModel('x ~ normal(0, 1)', { precision: 0.005 });
    const { interval } = result.outputs.x;
    expect((interval[1] - interval[0]) / 2).toBeLessThan(0.005);
    expect(result.draws).toBeLessThan(1.2 * (1.96 / 0.005) ** 2);
    expect([result.partial, result.findings]).toEqual([undefined, []]);
    expect(result.outputs).toEqual((await runModel('x ~ normal(0, 1)', { draws: result.draws })).outputs);
  });

  test('as a percentage it waits for a rare event, and not for what is fixed by design', async () => {
    const model = 'hit ~ bernoulli(1e-4)\npath = [0, 5 + hit]';
    const { outputs, draws } = await runModel(model, { precision: '20%' });
    expectCovers(outputs.hit, 1e-4);
    expect(outputs.hit.estimate * draws).toBeGreaterThan(90);
    expect(draws).toBeLessThan(3e6);
  });

  test('does not stop on a lucky variance', async () => {
    // The first thousands of draws often miss the rare large value altogether, and would do for a naive rule.
    const model = 'u ~ uniform(0, 1)\nbig ~ bernoulli(0.001)\ny = u + 100 * big';
    let errors = 0;
    for (let seed = 1; seed <= 40; seed++) {
      const { y } = (await runModel(model, { precision: 0.05, seed, outputs: 'y' })).outputs;
      errors += (y.estimate - 0.6) / y.mcse;
    }
    expect(Math.abs(errors) / Math.sqrt(40)).toBeLessThan(3);
  });

  test('says how many draws it would take', async () => {
    const result = await runModel('x ~ normal(0, 1)', { precision: 1e-4, draws: 1e4 });
    expect([result.draws, warningsOf(result)]).toEqual([1e4, ['precision-not-reached']]);
    expect(result.findings[0].message).toMatch(/about (3\.[89]|4|4\.[12])e8 draws/);
  });
});

test('seeded designs are pinned: a change here breaks results that users have published', async () => {
  const model = 'a ~ normal(0, 1)\nb ~ exponential(1)\ny = a * b';
  const { comparison } = (await runModel(model, { compare: true, draws: 6400, outputs: 'y' })).details;
  expect(Object.values(comparison).map(({ y }) => y.estimate)).toMatchInlineSnapshot(`
    [
      0.011355754290620322,
      -0.010532408648137306,
      0.012489180890120024,
      0.01570528846289707,
      -0.005910760480875395,
      0.002169049167058197,
    ]
  `);
});

test('precision waits for a risk that has not struck yet', async () => {
  const model = 'base ~ normal(100, 10); fire ~ bernoulli(1e-4); cost = base + 1e6 * fire';
  expectCovers((await runModel(model, { precision: '10%', seed: 2, outputs: 'cost' })).outputs.cost, 200);
});

import { describe, expect, test } from 'vitest';
import { expectClose } from '../support/close';
import { runModel } from '../support/run';

const codesOf = async (model, keys = {}) => (await runModel(model, keys)).findings.map(({ code }) => code);

test.each([
  ['x ~ cauchy(0, 1)', 'heavy-tail'],
  ['x ~ pareto(1, 1.5)', 'heavy-tail'],
  ['u ~ uniform(0, 1); x = -1 / u^0.7', 'heavy-tail'],
  ['k ~ geometric(0.5); x = 2^k', 'heavy-tail'],
  ['b ~ bernoulli(0.02); s ~ pareto(1, 1.1); x = b * s', 'heavy-tail'],
  ['z ~ normal(0, 1); x = z > 4', 'rare-event'],
  ['z ~ normal(0, 1); x = z < 6', 'rare-event'],
  ['z ~ normal(0, 1); x = 0; if z > 6 { x = 1 }', 'rare-event'],
  ['z ~ normal(0, 1); x = max(z - 3.9, 0)', 'rare-event'],
  ['z ~ normal(0, 1); x = z + 1e4 * (z > 4)', 'few-draws'],
  ['z ~ normal(0, 1); x = ifelse(z > 6, 1000, 5)', 'rare-event'],
  ['z ~ normal(2, 1, size = 9); x = sort(sqrt(z))[1]', 'nan-tested'],
  ['z ~ normal(0, 1); x = log(z) > 0', 'nan-tested'],
  ['z ~ normal(0, 1, size = 9); x = sum(sqrt(z) > 1)', 'nan-tested'],
])('%s gives %s', async (model, code) => expect(await codesOf(model, { outputs: 'x' })).toEqual([code]));

test.each([
  'x ~ lognormal(0, 1)',
  'x ~ student_t(4)',
  'x ~ poisson(0.01)',
  'z ~ normal(0, 1); x = z^4; y = z > 3; w = max(z - 3, 0)',
  'x ~ mixture([995, 5], normal(0, 1), normal(1000, 100))',
  'x ~ cauchy(0, 1, lower = -50, upper = 50)',
  'hit ~ bernoulli(0.001); noise ~ normal(0, 1); loss = 1000 * hit + noise',
  'z ~ normal(0, 1); x = z > 0 and log(z) > 0; y = ifelse(z > 0, sqrt(z), 0)',
  'z ~ normal(0, 1, size = 9); x = sum(z > 0 and log(z) > 0)',
])('%s gives no finding', async (model) => expect(await codesOf(model)).toEqual([]));

test.each([
  'steps ~ normal(0, 1, size = 3); path = [0, cumsum(steps)]',
  'seen = zeros(4); n = 0; while not all(seen) { c ~ discrete_uniform(1, 4); seen[c] = 1; n += 1 }',
  'n = 0; k = 0; while k < 5 { b ~ bernoulli(0.5); k += b; n += 1 }',
  'a ~ discrete_uniform(1, 6); b ~ poisson(a); six = a == 6; condition(six)',
  'x ~ multinomial(9, [1, 2]); total = sum(x); share = x[1] / total',
])('what is constant by design in %s is only a note', async (model) => {
  const { findings } = await runModel(model, { draws: 5000 });
  expect(new Set(findings.map(({ code, severity }) => `${code} ${severity}`))).toEqual(new Set(['never-varied info']));
});

test.each([
  'default ~ bernoulli(1e-9); value = ifelse(default, -1e8, 105)',
  'alive = 1; t = 0; while alive and t < 3 { alive ~ bernoulli(1 - 1e-9); t += 1 }',
])('what may be a rare event in %s is a warning', async (model) => {
  expect((await runModel(model, { draws: 5000 })).findings).toContainEqual(
    expect.objectContaining({ code: 'rare-event', output: expect.stringMatching(/value|alive/) }),
  );
});

test('few draws are a warning, and a single one has no error', async () => {
  expect(await codesOf('x ~ normal(0, 1)', { draws: 10 })).toEqual(['few-draws']);
  expect((await runModel('x ~ normal(0, 1)', { draws: 1 })).outputs.x).toMatchObject({
    mcse: null,
    interval: [null, null],
  });
});

test('no hits are never 0 ± 0', async () => {
  const { outputs, findings } = await runModel('z ~ normal(0, 1)\nhit = z > 5.5', { outputs: 'hit' });
  expectClose(outputs.hit.interval, [0, 1 - 0.025 ** 1e-5], 1e-9);
  expect(outputs.hit.mcse).toBeGreaterThan(0);
  expect(findings).toMatchObject([{ output: 'hit', line: 3, message: expect.stringContaining('below about 3.7e-5') }]);
});

test('the elements of a vector share one finding', async () => {
  const { findings } = await runModel('x ~ cauchy(0, 1, size = 9)');
  expect(findings).toMatchObject([{ output: 'x[1]', message: expect.stringContaining('x[4] and 5 more elements') }]);
});

test('redrawing the data is a warning unless the method is named', async () => {
  const [model, data] = ['mu ~ normal(0, 1)\ny ~ normal(mu, 1)', { y: [2, 3] }];
  const { outputs, findings } = await runModel(model, { data });
  expect(Object.keys(outputs)).toEqual(['mu', 'y[1]', 'y[2]']);
  expect(findings).toMatchObject([{ code: 'data-redrawn', line: 3 }]);
  expect(await codesOf(model, { data, method: 'simulate' })).toEqual([]);
});

describe('non-finite', () => {
  test('counts the draws, gives no estimate, and leaves other outputs alone', async () => {
    const { outputs, findings } = await runModel('z ~ normal(0, 1)\nbad = z < -3\ny = log(z + 3)');
    const count = Math.round(outputs.bad.estimate * 1e5);
    expect(findings).toMatchObject([{ code: 'non-finite', severity: 'error', output: 'y', line: 4 }]);
    expect(findings[0].message).toContain(`NaN (undefined) in ${count} of 100,000 draws`);
    expect(outputs.y).toMatchObject({ estimate: null, mcse: null, quantiles: { 0.5: null } });
  });

  test.each([
    ['z ~ normal(0, 1)\nunused = log(z)\nr = sqrt(z + 4)\nx = r + 1', 4],
    ['best = inf\nfor i in 1:2 {\n  k ~ poisson(9)\n  best = min(best, k)\n}\nx = 1 / best', 7],
    ['v = zeros(2)\nz ~ normal(0, 1)\nv[1] = exp(300 * z)\nv[2] = z\nx = sum(v)', 4],
  ])('names the line where it began in %j', async (model, line) => {
    expect((await runModel(model, { outputs: 'x' })).findings).toMatchObject([{ code: 'non-finite', line }]);
  });
});

describe('over 200 seeds', () => {
  async function tally(model, truth, count) {
    const runs = await Promise.all(
      Array.from({ length: 200 }, (_, seed) => runModel(model, { seed, draws: count, outputs: 'x' })),
    );
    const covers = ({ outputs: { x } }) => x.interval[0] <= truth && truth <= x.interval[1];
    const warns = ({ findings }) => findings.length > 0;
    return {
      covered: runs.filter(covers).length,
      warned: runs.filter(warns).length,
      honest: runs.filter((run) => covers(run) || warns(run)).length,
    };
  }

  test.each([
    ['x ~ exponential(1)', 1, 1000],
    ['x ~ bernoulli(0.01)', 0.01, 5000],
  ])('%s is covered about 95% of the time, with hardly a warning', async (model, truth, count) => {
    const { covered, warned } = await tally(model, truth, count);
    // A binomial(200, 0.95) lies in this range with probability 0.998.
    expect(covered).toBeGreaterThanOrEqual(180);
    expect(covered).toBeLessThanOrEqual(198);
    expect(warned).toBeLessThanOrEqual(4);
  });

  test.each([
    ['x ~ pareto(1, 1.3)', 13 / 3, 5000],
    ['x ~ bernoulli(0.0004)', 0.0004, 5000],
    ['x ~ lognormal(0, 3)', Math.exp(4.5), 1000],
  ])('%s is covered or warned of', async (model, truth, count) => {
    expect((await tally(model, truth, count)).honest).toBeGreaterThanOrEqual(190);
  });
});

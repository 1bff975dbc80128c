import { expect, test } from 'vitest';
import { prepareSimulation } from '../../../src/core/methods/simulation';
import { tableLoaderFor } from '../../../src/runtime/tables';
import { fileOf, problemsOfFile, runFile, warningsOf } from '../../support/run';
import { BEYOND_5, fileFor, ONLY_Y, tail, weigh } from './support';

const POSTERIOR = (sd) => `y ~ normal(0, 10); seen = 2; seen ~ normal(y, ${sd})`;

test.each([
  ['weights-degenerate', 'a light tail', 'y ~ normal(0, 1)', 'y ~ normal(0, 0.15)'],
  ['weights-degenerate', 'a prior far wider than the posterior', POSTERIOR(0.01), undefined],
  ['weights-degenerate', 'a tail that no draw reaches', 'z ~ normal(0, 1); y = abs(z) > 30', 'z ~ normal(30, 1)'],
  [
    'weights-degenerate',
    'a mode that no draw reaches',
    'y ~ normal(0, 10); d = 25; d ~ normal(y^2, 1)',
    'y ~ normal(5, 0.15)',
  ],
  ['proposal-support', 'half the line', 'y ~ normal(0, 1)', 'y ~ exponential(1)'],
  ['proposal-support', 'a sliver of a rare event', tail(5), 'z ~ exponential(5, lower = 5.001)'],
  ['proposal-support', 'one count', 'n ~ poisson(2); y = n >= 20', 'n ~ poisson(20, lower = 21)'],
  ['proposal-support', 'the edges of a posterior', POSTERIOR(1), 'y ~ uniform(0, 4)'],
  ['proposal-support', 'where the output is undefined', 'x ~ normal(0, 1); y = sqrt(x)', 'x ~ exponential(1)'],
  [
    'proposal-unchecked',
    'where the model fails',
    's ~ normal(1, 1); x ~ normal(0, s); y = x > 0',
    's ~ exponential(0.5)',
  ],
  ['heavy-tail', 'an output with no mean', 'y ~ cauchy(0, 1)', 'y ~ cauchy(0, 2)'],
  ['rare-event', 'no hits', tail(20), 'z ~ normal(0, 1.1)'],
  ['rare-event', 'few hits', tail(5), 'z ~ normal(1.8, 1)'],
  [
    'weights-degenerate',
    'one of two ways to fail',
    'x ~ normal(0, 1, size = 2); y = max(x) > 4',
    'x ~ normal([4, 0], 1)',
  ],
  [
    'runs-unended',
    'an amount at ruin',
    'y = 0; while y < 9 { step ~ normal(-0.5, 1); y = y + step }',
    'step ~ normal(0.5, 1)',
  ],
  ['out-of-range', 'a chance below any number', tail(40), 'z ~ normal(40, 1)'],
  ['weight-undefined', 'a NaN density', 'y ~ flat(); target += 2 * log(y) - y', 'y ~ student_t(3, 3, 2)'],
  ['default-observed', 'a default', 'y ~ bernoulli(0.5); c = 0; if y { c ~ exponential(1) }', undefined],
  [
    'proposal-unchecked',
    'a loop that strays keep going',
    'z ~ normal(0, 1); y = z; while z < -6 { y = y + 1 }',
    'z ~ normal(0, 1.1)',
  ],
])('%s: %s', async (code, _, model, proposal) => {
  expect(warningsOf(await weigh(model, proposal, { ...ONLY_Y, loop_limit: 1e5 }))).toEqual([code]);
});

test.each([
  ['where the output is 0', tail(5), 'z ~ exponential(5, lower = 5)'],
  ['of no weight to speak of', POSTERIOR(0.1), 'y ~ uniform(0, 4)'],
])('a gap %s is only noted', async (_, model, proposal) => {
  const { findings } = await weigh(model, proposal, ONLY_Y);
  expect(findings).toMatchObject([{ code: 'support-left-out', severity: 'info', line: 3 }]);
});

test('a number that both arms observe is data', async () => {
  const model = 'y ~ bernoulli(0.5); c = 1; if y { c ~ normal(0, 1) } else { c ~ normal(2, 1) }';
  expect((await weigh(model)).findings).toEqual([]);
});

test('each plain output is judged by itself', async () => {
  const { findings, outputs } = await weigh(tail(5), 'z ~ normal(5, 1)');
  expect(findings).toMatchObject([{ code: 'weights-degenerate', output: 'z' }]);
  expect(outputs.z).toMatchObject({ sd: null, quantiles: { 0.5: null } });
});

test('a NaN output is traced to its line', async () => {
  const text = fileOf('x ~ normal(0, 1)\nl = log(x)\ny = l + 1', {
    method: 'importance',
    proposal: 'x ~ normal(0, 2)',
    draws: 100,
    ...ONLY_Y,
  });
  expect((await runFile(text)).result.findings).toMatchObject([{ code: 'non-finite', line: 3 }]);
});

const THREE = 'x = zeros(3); for i in 1:3 { x[i] ~ normal(0, 1) }';

test.each([
  ['x ~ flat(); target += -x^2', undefined, 2, /x needs a proposal/],
  ['x ~ uniform(0, 1)', 'x ~ uniform(2, 3)', 2, /None of the 10,000 draws has any weight/],
  ['theta ~ normal(0, 1)', 'thetta ~ normal(0, 1)', 3, /does not draw "thetta".*theta/],
  ['x ~ normal(0, 1); y = 2 * x', 'y ~ normal(0, 1)', 3, /computes y/],
  ['x ~ normal(0, 1); y = 2; y ~ normal(x, 1)', 'y ~ normal(0, 1)', 3, /observed/],
  ['x ~ normal(0, 1)', 'x ~ poisson(1)', 3, /continuous values, but this proposes discrete/],
  ['x ~ normal(0, 1)', 'x ~ normal(0, 1, size = 2)', 3, /a number, but this proposes a vector/],
  ['x ~ normal(0, 1, size = 3)', 'x ~ normal([0, 0], 1)', 3, /3 elements of x, but this proposes 2/],
  [THREE, 'x ~ normal(0, 1, size = 4)', 3, /makes 4 values of x, but the model draws 3/],
  ['x ~ normal(0, 1)', 'x ~ normal(0, 1); x ~ normal(0, 2)', 3, /proposed twice/],
  ['x ~ normal(0, 1)', 'x ~ normal(0, 1); x = x + 5', 3, /propose it with ~/],
  ['m = 0; x ~ normal(m, 1)', 'm = 5; x ~ normal(m, 1)', 3, /may read but not set/],
  ['x ~ normal(0, 1); y ~ normal(0, 1)', 'x ~ normal(y, 1)', 3, /y has no value yet/],
  ['x ~ normal(0, 1)', 'x ~ normal(0, 1); condition(x > 0)', 3, /belongs in the model/],
])('%s with %s is refused', async (model, proposal, line, message) => {
  const [problem] = await problemsOfFile(fileFor(model, proposal));
  expect(problem).toMatchObject({ message: expect.stringMatching(message), span: { start: { line } } });
});

test('checking runs none of the model', async () => {
  const text = fileFor(`${THREE}; x[1] = 0; while x[2] < inf { x[1] = 1 }`, 'x ~ normal(0, 2)', { loop_limit: 1e15 });
  await expect(prepareSimulation({ name: 'a', text }, {}, tableLoaderFor({}))).resolves.toBeTypeOf('function');
});

/** How many of 30 seeds cover the truth, warn, and do either. */
async function calibrate(model, proposal, truth) {
  const counts = { covered: 0, warned: 0, either: 0 };
  for (let seed = 1; seed <= 30; seed++) {
    const result = await weigh(model, proposal, { ...ONLY_Y, draws: 1000, seed });
    const [low, high] = result.outputs.y.interval;
    const [covers, warns] = [low <= truth && truth <= high, warningsOf(result).length > 0];
    counts.covered += +covers;
    counts.warned += +warns;
    counts.either += +(covers || warns);
  }
  return counts;
}

test('intervals cover in silence under a good proposal, and cover or warn under a bad one', async () => {
  const good = await calibrate(tail(5), 'z ~ normal(5, 1)', BEYOND_5);
  expect(good.covered).toBeGreaterThanOrEqual(25);
  expect(good.warned).toBe(0);
  const bad = await calibrate('x ~ normal(0, 1); y = x^2; target += 0', 'x ~ normal(0, 0.5)', 1);
  expect(bad.covered).toBeLessThan(25);
  expect(bad.either).toBeGreaterThanOrEqual(28);
});

test('a second route to the event is found, even through a name that has no proposal', async () => {
  const model = (event) => `a ~ normal(0, 1); b ~ normal(0, 1); y = ${event}`;
  const codesFor = async (event) =>
    (await weigh(model(event), 'a ~ normal(5, 1)', ONLY_Y)).findings.map(({ code }) => code);
  expect([await codesFor('a > 5 or b > 5'), await codesFor('a + b / 10 > 5')]).toEqual([['weights-degenerate'], []]);
});

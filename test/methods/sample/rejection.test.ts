import { expect, test } from 'vitest';
import { expectClose, expectCovers } from '../../support/close';
import { BELL, codesOf, POSITIVE, problemOf, run, UNIT } from './support';

const algorithm = 'rejection';
const ratio = { algorithm: 'ratio-of-uniforms' };
const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

const constantOf = ({ details }) => ({
  estimate: details.normalizing_constant,
  mcse: details.normalizing_constant_mcse,
});

// The least bound, the integral and the mean.
test.each([
  [{ density: BELL, proposal: 'cauchy(0, 1)' }, 2 * Math.PI * Math.exp(-0.5), ROOT_TWO_PI, 0],
  [{ density: BELL, proposal: 'normal(0, 1)' }, ROOT_TWO_PI, ROOT_TWO_PI, 0],
  [{ density: 'x * (1 - x)^3', support: UNIT }, 27 / 256, 1 / 20, 1 / 3],
  [{ log_density: '-(x - 1e6)^2 / 2e-6', proposal: 'normal(1e6, 2e-3)' }, 2e-3 * ROOT_TWO_PI, 1e-3 * ROOT_TWO_PI, 1e6],
  [{ density: '(1 - exp(-x)) * exp(-x)', support: POSITIVE, proposal: 'exponential(1)' }, 1, 1 / 2, 3 / 2],
  // 2 * (Si(2) - (1 - cos(2)) / 2)
  [{ density: '(1 - cos(x)) / x^2', support: [-2, 2] }, 2, 2 * 1.605412977 - 1 + Math.cos(2), 0],
  // beta(0.1, 0.1) in R is 19.7146395.
  [
    { density: '(x * (1 - x))^-0.9 * x', support: UNIT, proposal: 'beta(0.1, 0.1)' },
    19.7146395,
    19.7146395 / 2,
    11 / 12,
  ],
])('finds the bound for %j', async (keys, bound, mass, mean) => {
  const result = await run({ ...keys, algorithm });
  expectClose(result.details.bound, bound, 1e-5);
  expect(result.details.bound).toBeGreaterThan(bound);
  expectCovers(constantOf(result), mass);
  expectCovers(result.outputs.x, mean);
  expect(result.findings).toEqual([]);
});

test('a bound that is exactly the least is sound, and a squeeze changes no draw', async () => {
  const keys = { density: BELL, support: POSITIVE, proposal: 'exponential(1)', bound: 'exp(1/2)', algorithm };
  const [plain, squeezed] = [await run(keys), await run({ ...keys, squeeze: '1 - x^2 / 2' })];
  expect(plain.findings).toEqual([]);
  expectClose(plain.details.bound, Math.exp(0.5));
  expectCovers(plain.outputs.x, Math.sqrt(2 / Math.PI));
  expect(squeezed).toEqual(plain);
});

test.each([
  [{ density: '2 * x', support: UNIT }, 2 / 3, 'rejection'],
  [{ density: '1 + 5 * (abs(x - 0.7) < 1e-9)', support: UNIT }, 1 / 2, 'rejection'],
  [{ density: `${BELL} / 9 + 1e-12 * exp(-(x - 30)^2)`, proposal: 'normal(0, 2)' }, 0, 'inversion'],
])('a bound that is too low for %j is reported, and not used', async (keys, mean, used) => {
  const { findings, outputs, details } = await run({ bound: 1.5, ...keys, algorithm });
  expect(findings).toMatchObject([{ code: 'envelope-violated', severity: 'error', line: 1 }]);
  expectCovers(outputs.x, mean);
  expect(details.algorithm).toBe(used);
});

test('a peak that the search missed is reported once a draw lands on it', async () => {
  const keys = { density: '1 + 5 * (abs(x - cos(1)) < 1e-5)', support: UNIT, algorithm, draws: 3e5 };
  expect((await run(keys)).findings).toMatchObject([{ code: 'envelope-violated', severity: 'error' }]);
});

test('a density that stops being defined has no tail there', async () => {
  const result = await run({ density: 'acos(x)', proposal: 'normal(0, 1)', algorithm });
  expectCovers(result.outputs.x, -1 / 4);
  expect(codesOf(result)).toEqual(['density-undefined']);
});

test('a wasteful proposal gets a note', async () =>
  expect(codesOf(await run({ density: BELL, proposal: 'cauchy(0, 200)', algorithm, draws: 100 }))).toEqual([
    'acceptance-low',
  ]));

test.each([
  [{ proposal: 'normal(0, 0.99)', density: BELL }, /tail is lighter/],
  [{ proposal: 'normal(0, 100)', density: 'exp(-abs(x))', bound: 1e3 }, /tail is lighter/],
  [{ proposal: 'exponential(1)', density: 'x^0.1 * exp(-x)', support: POSITIVE }, /toward inf/],
  [{ proposal: 'exponential(1)', density: BELL }, /never draws around x = -1/],
  [{ proposal: 'beta(2, 2)', density: '1', support: UNIT }, /toward x = 0/],
  [{ proposal: 'poisson(3)', density: BELL }, /discrete/],
  [{ proposal: 'normal(x, 1)', density: BELL }, /cannot depend on x/],
  [{ proposal: 'cauchy(1e4, 1)', density: BELL }, /acceptance rate.*proposal is thinnest/],
  [{ bound: 1e9, density: '1', support: UNIT }, /least bound is 1/],
  [{ squeeze: '1 - x^2 / 3', proposal: 'cauchy(0, 1)', density: BELL }, /squeeze is above the density/],
  [{ algorithm, density: BELL }, /needs a proposal/],
  [{ algorithm, density: 'x^-0.5', support: UNIT }, /No bound exists for a uniform proposal/],
  [{ algorithm, cdf: 'x', support: UNIT }, /needs a density/],
  [{ ...ratio, density: '(1 + x^2)^-0.9' }, /more slowly than 1\/x²/],
  [{ ...ratio, density: 'x^-0.5', support: UNIT }, /unbounded toward x = 0/],
])('refuses %j, on its first line', async (keys, message) => {
  const problem = await problemOf({ ...keys, algorithm: keys.algorithm ?? algorithm });
  expect(problem.message).toMatch(message);
  expect(problem.span.start.line).toBe(1);
});

// The share of its box that the region fills, the integral and the median.
test.each([
  [{ density: 'exp(-(x - 1e6)^2 / 2e-6)' }, Math.sqrt(Math.PI * Math.E) / 4, 1e-3 * ROOT_TWO_PI, 1e6, 1e-4],
  [{ density: '1 / (1 + x^2)' }, Math.PI / 4, Math.PI, 0, 0.11],
  [{ log_density: '-x', support: POSITIVE }, Math.E / 4, 1, Math.LN2, 0.07],
])('the ratio of uniforms has the least box for %j', async (keys, rate, mass, median, within) => {
  const result = await run({ ...keys, ...ratio });
  const { acceptance_rate: seen, normalizing_constant: constant } = result.details;
  expectClose((seen * mass) / constant, rate, 1e-5);
  expectCovers(constantOf(result), mass);
  expect(Math.abs(result.outputs.x.quantiles['0.5'] - median)).toBeLessThan(within);
});

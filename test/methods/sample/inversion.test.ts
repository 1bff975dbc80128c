import { expect, test } from 'vitest';
import { loadTable } from '../../../src/core/methods/sample/inversion/table';
import { expectClose, expectCovers } from '../../support/close';
import { BELL, codesOf, jobFor, POSITIVE, problemOf, run, UNIT } from './support';

const TAILS = [1e-12, 1e-9, 1e-6, 1e-3];
const SHARES = [...TAILS, ...Array.from({ length: 199 }, (_, i) => (i + 0.9) / 200), ...TAILS.map((u) => 1 - u)];
const logistic = (x) => 1 / (1 + Math.exp(-x));
const LOGISTIC = (z) => `exp(${z}) / (1 + exp(${z}))^2`;

// The keys, the cdf in closed form, the integral, and how closely doubles can give a probability.
test.each([
  ['a logistic', { density: LOGISTIC('x') }, logistic, 1],
  ['a narrow peak far out', { density: LOGISTIC('(x - 1e6) / 1e-3') }, (x) => logistic((x - 1e6) / 1e-3), 1e-3, 1e-7],
  ['a wide one', { density: LOGISTIC('x / 1e30') }, (x) => logistic(x / 1e30), 1e30],
  [
    'far-apart modes',
    { density: `${LOGISTIC('x')} + 100 * ${LOGISTIC('100 * (x + 2 * m)')}`, constants: { m: 617.3 } },
    (x) => (logistic(x) + logistic(100 * (x + 1234.6))) / 2,
    2,
  ],
  [
    'poles at both ends',
    { density: '(x * (1 - x))^-0.5', support: UNIT },
    (x) => Math.asin(x ** 0.5) / (Math.PI / 2),
    Math.PI,
    1e-8,
  ],
  ['a steep pole', { density: 'x^-0.9 * exp(-x^0.1)', support: POSITIVE }, (x) => -Math.expm1(-(x ** 0.1)), 10],
  [
    'a pole inside',
    { density: 'abs(x - 1)^-0.5', support: [0, 2] },
    (x) => (1 + Math.sign(x - 1) * Math.abs(x - 1) ** 0.5) / 2,
    4,
  ],
  ['a heavy tail', { density: 'x^-1.2', support: [1, 'inf'] }, (x) => 1 - x ** -0.2, 5],
  ['jumps and a gap', { density: '(0 < x < 1) + (3 < x < 5)' }, (x) => (x < 2 ? x : x - 2) / 3, 3],
  ['a condition', { density: 'condition(x > 0); exp(-x)' }, (x) => -Math.expm1(-x), 1],
  ['a cdf', { cdf: 'atan(x) / pi + 1/2' }, (x) => Math.atan2(1, -x) / Math.PI, null],
  ['a cdf that overflows', { cdf: 'exp(x) / (1 + exp(x))' }, logistic, null],
])('inverts %s far more closely than any run could tell', async (_, keys, cdf, mass, floor = 0) => {
  const job = await jobFor({ ...keys, draws: 1 });
  loadTable(job.plan.scheme.table)(Float64Array.from(SHARES)).forEach((x, i) => {
    const u = SHARES[i];
    expect(Math.abs(cdf(x) - u), `at ${u}`).toBeLessThan(Math.min(1e-9, 3e-3 * Math.min(u, 1 - u)) + floor);
  });
  expectClose(job.summarise(false).details.normalizing_constant ?? NaN, mass ?? NaN, 1e-9 + floor);
});

test('a density may overflow, or underflow, off the log scale', async () => {
  const gamma = await run({ density: 'x^499 * exp(-x)', support: POSITIVE });
  expectCovers(gamma.outputs.x, 500);
  // lgamma(500)
  expectClose(gamma.details.log_normalizing_constant, 2605.115850361734);
  expect([gamma.details.normalizing_constant, gamma.findings]).toEqual([null, []]);
  // The posterior of a precision is gamma(n / 2 + 1, sum(y^2) / 2).
  const y = Array.from({ length: 20 }, (_, i) => (i % 2 ? 1e20 : -1e20));
  const posterior = await run({ density: 'prod(pdf(normal(0, 1e20 / sqrt(x)), y))', support: POSITIVE, data: { y } });
  expectCovers(posterior.outputs.x, 11 / 10);
});

test.each([
  // Planck's law, by Γ(4) ζ(4).
  [{ density: 'x^3 / (exp(x) - 1)', support: POSITIVE }, Math.PI ** 4 / 15],
  [{ log_density: 'log(sum(exp(-(x - 1e4 * (1:5))^2)))' }, 5 * Math.sqrt(Math.PI)],
  [{ density: 'sum(exp(-(x - 1e6 - 100 * cumsum(rep(1, 9)))^2))' }, 9 * Math.sqrt(Math.PI)],
])('all the mass of %j is found', async (keys, mass) =>
  expectClose((await run({ ...keys, draws: 1 })).details.normalizing_constant, mass, 1e-9),
);

test('the jumps of a cdf are drawn exactly', async () => {
  const counts = await run({ cdf: 'cdf(poisson(3), x)', support: POSITIVE, derive: 'three = x == 3; none = x == 0' });
  expectCovers(counts.outputs.three, 4.5 * Math.exp(-3));
  expectCovers(counts.outputs.none, Math.exp(-3));
  const mixed = await run({ cdf: 'ifelse(x < 0.1, 0, 1 - 0.7 * exp(0.1 - x))', derive: 'least = x == 0.1' });
  expectCovers(mixed.outputs.least, 0.3);
  expect([...counts.findings, ...mixed.findings]).toEqual([]);
});

test.each([
  ['heavy-tail', { quantile: 'tan(pi * (u - 1/2))' }],
  ['density-undefined', { log_density: '2 * log(x) - x' }],
  ['unseen-mass', { density: `${BELL} + 1e-7 * exp(-(x - 1e7)^2 / 2)` }],
  ['inversion-inexact', { density: '1 / (x * log(x)^2)', support: [0, 0.5], draws: 2e4 }],
  ['name-hidden', { density: BELL, data: { x: [1, 2] } }],
  ['non-finite', { quantile: 'u', derive: 'y = log(x - 1/2)' }],
])('finds %s', async (code, keys) => expect(codesOf(await run(keys))).toEqual([code]));

test('a lone 0/0, or overflow far out, is no alarm', async () => {
  expect((await run({ density: 'sin(x) / x', support: ['-pi', 'pi'] })).findings).toEqual([]);
  expect((await run({ density: 'cosh(x) * exp(-x^2)' })).findings).toEqual([]);
});

test.each([
  [{ density: 'x * exp(-x)' }, /negative at x = -1.*support/],
  [{ density: 'exp(-x)' }, /cannot be normalised: toward -inf/],
  [{ density: '1 / x', support: [1, 'inf'] }, /cannot be normalised: toward inf/],
  [{ density: '1 / (1 - x)', support: UNIT }, /cannot be normalised: toward x = 1/],
  [{ density: '-1 / (x * log(x))', support: [0, 0.5] }, /does not settle/],
  [{ density: '0' }, /0 at every x/],
  [{ density: 'pdf(poisson(3), x)' }, /single points/],
  [{ density: 'exp(-t^2)' }, /is a function of x/],
  [{ density: 'z ~ normal(0, 1); z * x' }, /cannot draw/],
  [{ density: '[1, 2] * x' }, /one number for each x/],
  [{ cdf: '1 - exp(-x)' }, /between 0 and 1/],
  [{ cdf: 'x + 0.3 * sin(2 * pi * x)', support: UNIT }, /decreases near x = 0.5/],
  [{ cdf: '1 - exp(-x)', support: [0, 2] }, /must rise to 1.*0.8646647/],
  [{ cdf: '1 - exp(-x)', support: [1, 'inf'] }, /must start from 0/],
  [{ quantile: '-log(u)' }, /must be increasing/],
  [{ quantile: 'sqrt(u - 0.001)' }, /NaN/],
  [{ quantile: 'u', support: [0, 0.5] }, /outside the support/],
  [{ support: [1, 0], density: BELL }, /holds nothing/],
  [{ cdf: 'x', density: BELL }, /Keep one/],
  [{ bound: 2, density: BELL }, /algorithm: rejection/],
  [{ derive: 'x = 2 * x', density: BELL }, /cannot change it/],
  [{ derive: 'condition(x > 0)', density: BELL }, /Narrow support/],
])('refuses %j, on its first line', async (keys, message) => {
  const problem = await problemOf(keys);
  expect(problem.message).toMatch(message);
  expect(problem.span.start.line).toBe(1);
});

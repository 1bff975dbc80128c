import { expect, test } from 'vitest';
import { csvOf } from '../../../src/core/result/draws-csv';
import { describeRun } from '../../../src/core/result/wording';
import { expectClose, expectCovers } from '../../support/close';
import { runFile, runJob, warningsOf } from '../../support/run';
import { BEYOND_30, BEYOND_5, fileFor, ONLY_Y, tail, weigh } from './support';

const TEN = 'x ~ normal(0, 1, size = 10); y = sum(x) > 15';
const TEN_IN_A_LOOP = 'x = zeros(10); for i in 1:10 { x[i] ~ normal(0, 1) }; y = sum(x) > 15';
const CHAIN = 'a ~ normal(0, 1); b ~ normal(a, 1); y = b > 6';
/** pnorm(-15 / sqrt(10)) and pnorm(-6 / sqrt(2)) */
const [OF_TEN, OF_TWO] = [1.05071798e-6, 1.10452485e-5];

test.each([
  ['a tail near 1e-200', tail(30), 'z ~ normal(30, 1)', BEYOND_30],
  [
    'the same, self-normalised',
    `${tail(30)}; target += 1200`,
    'z ~ mixture([1, 9], normal(0, 1), normal(30, 0.2))',
    BEYOND_30,
  ],
  ['a truncated proposal', tail(5), 'z ~ exponential(5, lower = 5)', BEYOND_5],
  ['each element of a vector', TEN, 'x ~ normal(1.5, 1)', OF_TEN],
  ['a vector that the model draws in a loop', TEN_IN_A_LOOP, 'x ~ mv_normal(rep(1.5, 10), identity(10))', OF_TEN],
  [
    'a loop that the model has too',
    TEN_IN_A_LOOP,
    'x = zeros(10); m = 1.5; for i in 1:10 { x[i] ~ normal(m, 1) }',
    OF_TEN,
  ],
  ['a loop that it lacks', TEN, 'for j in 1:10 { x[j] ~ normal(1.5, 1) }', OF_TEN],
  ['one element', 'x ~ normal(0, 1, size = 2); y = x[1] > 5 and x[2] > 0', 'x[1] ~ normal(5, 1)', BEYOND_5 / 2],
  ['names that depend on each other', CHAIN, 'a ~ normal(3, 1); b ~ normal(a + 3, 1)', OF_TWO],
  ['the same in the other order', CHAIN, 'b ~ normal(6, 1); half = b / 2; a ~ normal(half, 0.8)', OF_TWO],
  [
    'a branch on what the model drew',
    'k ~ bernoulli(0.5); z ~ normal(0, 1); y = (2 * k - 1) * z > 5',
    'if k { z ~ normal(5, 1) } else { z ~ normal(-5, 1) }',
    BEYOND_5,
  ],
  [
    'a name drawn in one arm',
    'k ~ bernoulli(0.1); if k { c ~ exponential(1); y = c > 20 } else { y = 0 }',
    'c ~ exponential(0.05, lower = 0); k ~ bernoulli(0.9)',
    0.1 * Math.exp(-20),
  ],
  // sum(dpois(1:200, 3) * pgamma(30, 1:200, lower.tail = FALSE))
  [
    'a random length',
    'n ~ poisson(3); c ~ exponential(1, size = n); y = sum(c) > 30',
    'n ~ poisson(9.5); c ~ exponential(0.316)',
    3.218128647e-8,
  ],
  // The walk falls by one at a time, so it is ever 20 down with probability (q / p)^20.
  [
    'a walk that may never end',
    's = 20; while s > 0 { up ~ bernoulli(0.7); s = s + 2 * up - 1 }; y = s == 0',
    'up ~ bernoulli(0.32)',
    (3 / 7) ** 20,
  ],
  // Draws that stray far would make billions of passes here.
  [
    'a count that grows exponentially',
    'a ~ normal(0, 1); n ~ poisson(exp(a)); y = 0; for i in 1:n { u ~ uniform(0, 2); y = y + u }',
    'a ~ normal(1, 1.2)',
    Math.exp(0.5),
  ],
  // digamma(1)
  [
    'values outside the support',
    's ~ exponential(1); x ~ normal(0, s); y = log(s)',
    's ~ student_t(3, 1, 1)',
    -0.5772156649,
  ],
  [
    'a NaN that a condition removes',
    'y ~ flat(); target += 2 * log(y) - y; condition(y > 0)',
    'y ~ student_t(3, 3, 2)',
    3,
  ],
  [
    'shares',
    'p ~ dirichlet([1, 1, 1]); n = [2, 3, 5]; n ~ multinomial(10, p); y = p[3]',
    'p ~ dirichlet([2, 3, 4])',
    6 / 13,
  ],
  [
    'elements of zeros that hold data',
    'y ~ normal(0, 1); d = zeros(2); for i in 1:2 { d[i] = i; d[i] ~ normal(y, 1) }',
    undefined,
    1,
  ],
])('%s is estimated without a warning', async (_, model, proposal, truth) => {
  const result = await weigh(model, proposal, ONLY_Y);
  expectCovers(result.outputs.y, truth);
  expect(result.outputs.y.mcse).toBeLessThan(0.08 * Math.abs(truth));
  expect(warningsOf(result)).toEqual([]);
});

test('a seeded result is pinned, with the error and the variance ratio of the closed form', async () => {
  const result = await weigh(tail(5), 'z ~ normal(5, 1)', ONLY_Y);
  const { estimate, mcse, sd, variance_ratio: ratio, quantiles } = result.outputs.y;
  expect(estimate).toBe(2.9454353152837914e-7);
  // exp(25) * pnorm(-10) - pnorm(-5)^2
  const variance = 4.664975e-13;
  expectClose([mcse, sd, ratio], [Math.sqrt(variance / 1e4), Math.sqrt(BEYOND_5), BEYOND_5 / variance], 0.05);
  expect(quantiles['0.99']).toBe(0);
  expect(result.details).toMatchObject({ self_normalized: false, log_evidence: 0 });
});

test.each([-1200, 0, 1200])('log weights near %d give the gamma distribution and its constant', async (shift) => {
  const result = await weigh(`x ~ flat(lower = 0); target += 1.5 * log(x) - x + ${shift}`, 'x ~ exponential(0.4)');
  const { outputs, details } = result;
  expectCovers(outputs.x, 2.5);
  // lgamma(2.5), and qgamma(c(0.05, 0.5, 0.95), 2.5)
  expectCovers({ estimate: details.log_evidence, mcse: details.log_evidence_mcse }, 0.2846828705 + shift);
  expectClose(
    ['0.05', '0.5', '0.95'].map((p) => outputs.x.quantiles[p]),
    [0.5727381, 2.1757301, 5.5352488],
    0.05,
  );
  expectClose(outputs.x.sd, Math.sqrt(2.5), 0.03);
  expect(describeRun(result)).toMatch(/self-normalised · weight ESS [\d,]+ · Pareto k -?[\d.]+ · log evidence \S+ ± /);
});

test('data weighs draws from the prior', async () => {
  const { outputs, details } = await weigh('p ~ beta(1, 1); y ~ bernoulli(p)', undefined, {
    data: { y: [1, 0, 0, 1, 1] },
  });
  expectCovers(outputs.p, 4 / 7);
  expectCovers({ estimate: details.log_evidence, mcse: details.log_evidence_mcse }, -Math.log(60));
  expect(outputs.p.variance_ratio).toBeUndefined();
});

test('equal weights have no tail, and a constant has no error', async () => {
  const result = await weigh('x ~ normal(0, 1); c = 3', 'x ~ normal(0, 1)', { outputs: ['x', 'c'] });
  expect(result.details).toMatchObject({ ess: 10_000, pareto_k: null });
  expect(result.outputs).toMatchObject({ x: { variance_ratio: 1 }, c: { estimate: 3, mcse: 0 } });
  expect(result.findings).toEqual([]);
});

test('a perfect proposal gives the mean, and not the spread or the quantiles that it cannot see', async () => {
  const result = await weigh('z ~ normal(0, 1); y = exp(6 * z)', 'z ~ normal(6, 1)', ONLY_Y);
  expectCovers(result.outputs.y, Math.exp(18));
  expect(result.outputs.y).toMatchObject({ sd: null, variance_ratio: null, quantiles: { 0.5: null } });
  expect(warningsOf(result)).toEqual([]);
});

test('an export has the weights, which give the estimate although draws of weight 0 have no row', async () => {
  const { job, snapshot } = await runJob(fileFor('x ~ exponential(1)', 'x ~ cauchy(1, 1)'));
  const [heading, ...rows] = [...csvOf(job.tabulate())].join('').trim().split('\n');
  const terms = rows.map((row) => row.split(',').map(Number)).map(([, x, log]) => x * Math.exp(log));
  expect(heading).toBe('.draw,x,.log_weight');
  expect(rows.length).toBeLessThan(8000);
  expectClose(terms.reduce((a, b) => a + b) / rows.length, snapshot({}, false).result.outputs.x.estimate);
});

test('plots and samples show the target where the weights can, and never the proposal in its place', async () => {
  const galleryOf = async (...file) => (await runFile(fileFor(...file), { plots: true })).gallery.outputs;
  const [x] = await galleryOf('x ~ normal(0, 1)', 'x ~ normal(2, 3)');
  expect(x.plots.map(({ title }) => title)).toEqual([
    'Convergence',
    'Histogram',
    'Target against proposal: x',
    'Weights',
    'Trace',
  ]);
  expect(x.plots[0].layers.at(-1).label).toBe('plain Monte Carlo');
  const { left, right, height } = x.plots[1].layers[0];
  const binned = height.reduce((sum, h, i) => sum + (h * (right[i] ** 2 - left[i] ** 2)) / 2, 0);
  for (const mean of [binned, x.sample.reduce((a, b) => a + b) / x.sample.length])
    expect(Math.abs(mean)).toBeLessThan(0.15);

  const [z, y] = await galleryOf(tail(30), 'z ~ normal(30, 1)');
  expect([z.sample, y.sample]).toEqual([[], []]);
  expect(z.plots.map(({ title }) => title)).not.toContain('Histogram');
  expect(JSON.stringify([x, y, z])).not.toContain('null');
});

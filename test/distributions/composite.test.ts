import { describe, expect, test } from 'vitest';
import { expectClose, expectCovers } from '../support/close';
import { draws, evaluate, refusalOf } from '../support/model';
import { runModel } from '../support/run';

const MIXTURE = 'mixture([3, 7], normal(0, 1), gamma(3, 2))';
const TRUNCATED = 'normal(-3, 1, lower = 0, upper = 1)';
const COUNTS = 'poisson(3, lower = 1.5, upper = 5)';

// Decimals are SciPy 1.10's; the rest is by hand.
test.each([
  ['logpdf(mv_normal([1, 2], [[1, 0.5], [0.5, 2]]), [0, 3])', -3.2605421032342],
  ['logpdf(dirichlet([2, 3, 0.5]), [0.2, 0.5, 0.3])', 0.29855597274304824],
  ['[pdf(dirichlet([1, 1, 1]), [0, 0.5, 0.5]), pdf(dirichlet([1, 1]), [0.5, 0.6])]', [2, 0]],
  [
    '[pdf(multinomial(6, [2, 3, 5]), [1, 2, 3]), pdf(multinomial(6, [1, 1]), [1, 2]), pdf(multinomial(2, [0, 1]), [0, 2])]',
    [0.135, 0, 1],
  ],
  [
    `[cdf(${MIXTURE}, 1), pdf(${MIXTURE}, 1), quantile(${MIXTURE}, 0.9)]`,
    [0.4787299324924184, 0.4515300104182586, 2.4161998421823054],
  ],
  [
    'quantile(mixture([1, 1], bernoulli(0.5), discrete_uniform(5, 6)), [0, 0.25, 0.3, 0.5, 0.51, 1])',
    [0, 0, 1, 1, 5, 6],
  ],
  [
    `[pdf(${TRUNCATED}, 0.5), cdf(${TRUNCATED}, 0.5), sf(${TRUNCATED}, 0.5)]`,
    [0.6620125624818823, 0.8475544278436674, 0.15244557215633234],
  ],
  [`quantile(${TRUNCATED}, [0, 0.3, 1])`, [0, 0.10405785676467705, 1]],
  [
    `[pdf(${TRUNCATED}, [-1, 2]), cdf(${TRUNCATED}, [-1, 2]), sf(${TRUNCATED}, [-1, 2])]`,
    [
      [0, 0],
      [0, 1],
      [1, 0],
    ],
  ],
  [`[pdf(${COUNTS}, 2), cdf(${COUNTS}, 3), quantile(${COUNTS}, [0, 0.3125, 0.32, 1])]`, [0.3125, 0.625, 2, 2, 3, 5]],
  ['pdf(categorical([2, 0, 5, 3]), [0, 1, 2, 2.5, 3, 9])', [0, 0.2, 0, 0, 0.5, 0]],
  [
    '[cdf(categorical([2, 0, 5, 3]), [0, 2.5, 3, inf]), sf(categorical([2, 0, 5, 3]), [0, 2.5, 3, inf])]',
    [
      [0, 0.2, 0.7, 1],
      [1, 0.8, 0.3, 0],
    ],
  ],
  ['quantile(categorical([0, 0.1, 0.2, 0.7, 0]), [0, 0.1, 0.3, 0.31, 1])', [2, 2, 3, 4, 4]],
  [
    'v = [5, 1.5, 5, 9]; [pdf(empirical(v), 5), cdf(empirical(v), 5), quantile(empirical(v), [0, 0.25, 0.26, 1])]',
    [0.5, 0.75, 1.5, 1.5, 5, 9],
  ],
  ['pdf(empirical([5, 1.5, 5, 9], lower = 5), [1.5, 5])', [0, 2 / 3]],
  ['pdf(flat(lower = 0, upper = 4), [-1, 2, 5])', [0, 1, 0]],
  ['cdf(normal([0, 1], 1), [0, 1])', [0.5, 0.5]],
  ['cdf(categorical([1, 1]), 0/0)', NaN],
  ['[cdf(discrete_uniform(1, 100), 0.29 * 100), pdf(binomial(10, 0.5), 0.1 * 3 * 10)]', [0.29, 120 / 1024]],
  ['a ~ normal(3, [0, 0]); b ~ lognormal(0, 0); c ~ gamma(0, 2); [a, b, c]', [3, 3, 1, 0]],
])('%s', (code, expected) => expectClose(evaluate(code), expected, 1e-11));

describe('draws follow their cdf', () => {
  const COUNT = 40_000;
  test.each([
    [MIXTURE, [-1, 0, 0.5, 1, 2, 4]],
    ['mixture([3, 7], normal(0, 1), gamma(3, 2), algorithm = "inversion")', [-1, 0.5, 2]],
    ['mixture([1, 0, 1], normal(0, 1), normal(9, 1), poisson(2), lower = 1)', [1, 1.5, 2, 3]],
    ['mixture([1, 1], normal(0, 1), exponential(1), lower = 40)', [40.1, 41, 43]],
    ['categorical([2, 0, 5, 3])', [1, 2, 3]],
    ['categorical([2, 0, 5, 3] + 0 * u)', [1, 2, 3]],
    ['categorical(1 / (1:5000))', [1, 2, 10, 100, 2500]],
    ['categorical([9999, 1, 1, 2], lower = 2)', [2, 3]],
    ['empirical([5, 1.5, 5, 9])', [1.5, 5]],
    ['empirical([5, 1.5, 5, 9], algorithm = "inversion")', [1.5, 5]],
  ])('%s', (distribution, points) => {
    const sample = draws(`u ~ uniform(0, 1); x ~ ${distribution}`, 'x', COUNT);
    const shares = evaluate(`u = 0; cdf(${distribution}, points)`, { points });
    points.forEach((point, i) => {
      const estimate = sample.filter((x) => x <= point).length / COUNT;
      expectCovers({ estimate, mcse: Math.sqrt((shares[i] * (1 - shares[i])) / COUNT) }, shares[i]);
    });
  });
});

test.each([
  [
    'x ~ mv_normal([1, -2, 0], [[1, 0.5, 0], [0.5, 2, -1e-9], [0, -1e-9, 1e-18]]); a = (x[1] - 1) * x[2]; b = x[3] * (x[2] + 2); c = x[2] < 0',
    { 'x[2]': -2, a: 0.5, b: -1e-9, c: 0.9213503964748575 }, // pnorm(2 / sqrt(2))
  ],
  ['x ~ dirichlet([2, 3, 5]); a = x[1] * x[2]; b = x[1] < 0.5', { 'x[3]': 0.5, a: 6 / 110, b: 1 - 10 / 512 }],
  ['x ~ dirichlet([0.0005, 0.0015])', { 'x[1]': 0.25 }],
  ['x ~ multinomial(6, [2, 3, 0, 5]); a = all(x == [1, 2, 0, 3])', { 'x[4]': 3, a: 0.135 }],
  ['x ~ multinomial(1e12, [1, 3])', { 'x[1]': 2.5e11 }],
  ['x ~ normal([0, 10], [1, 2], lower = [0, -inf])', { 'x[1]': Math.sqrt(2 / Math.PI), 'x[2]': 10 }],
  ['x ~ poisson([[1, 2], [3, 4]])', { 'x[2,1]': 3 }],
  ['x ~ mixture([1, 1], normal([0, 4], 1), uniform(0, 2)); a = x[1] * x[2]', { 'x[2]': 2.5, a: 1.25 }],
  ['x = zeros(3); x[2:3] ~ normal(0, 1); a = (x[2] - x[3])^2', { a: 2 }],
])('moments of %s', async (model, truths) => {
  const { outputs } = await runModel(model);
  for (const [name, truth] of Object.entries(truths)) expectCovers(outputs[name], truth);
});

test('a singular covariance gives draws that keep its constraint', () => {
  const gaps = draws(
    'x ~ mv_normal(zeros(3), [[0.1, 0, 0.1], [0, 0.7, 0.7], [0.1, 0.7, 0.8]]); gap = abs(x[1] + x[2] - x[3])',
    'gap',
    1000,
  );
  expect(Math.max(...gaps)).toBeLessThan(1e-14);
});

test.each([
  ['x ~ mv_normal([0, 0], [[1, 2], [2, 1]])', /not positive semidefinite/],
  ['x ~ mv_normal([0, 0], [[1, 0], [0, -1]])', /not positive semidefinite/],
  ['x ~ mv_normal([0, 0], [[0, 1], [1, 0]])', /not positive semidefinite/],
  ['x ~ mv_normal([0, 0, 0], identity(2))', /3 means.* 2 by 2/],
  ['x ~ categorical([1, -1, 2])', /0 or more, but one is -1/],
  ['x ~ categorical([0, 0])', /positive, finite sum/],
  ['x ~ dirichlet([1, 0])', /positive, but one is 0/],
  ['x ~ empirical([])', /not be empty/],
  ['x ~ mixture([1, 2, 3], normal(0, 1), normal(1, 1))', /each of the 2 distributions, but there are 3/],
  ['x ~ normal(0, 1, lower = 2, upper = 1)', /lower must be less than upper, but they are 2 and 1/],
  ['x ~ uniform(0, 1, lower = 3)', /no probability between lower = 3 and upper = inf/],
  ['x ~ poisson(2, lower = 1.2, upper = 1.8)', /no probability/],
  ['x = pdf(normal(0, 0), 1)', /sd must be positive/],
  ['x = quantile(normal(0, 1), 1.5)', /between 0 and 1, but it is 1.5/],
])('%s is refused', (code, message) => expect(refusalOf(code)).toMatch(message));

import { describe, expect, test } from 'vitest';
import { FAMILIES } from '../../src/core/distributions/catalogue';
import { assistant, at, model } from './support';

const profileIn = async (marked) => (await assistant.hover(at(marked))).profile;
const profileOf = (distribution) => profileIn(model(`x ~ §${distribution}`));
const expectMean = async (distribution, mean) => {
  const found = (await profileOf(distribution)).mean;
  if (Number.isFinite(mean) && mean !== 0) expect(found / mean, `${distribution} has ${found}`).toBeCloseTo(1, 6);
  else expect(found, distribution).toBe(mean);
};
const { PI, sqrt, exp, log, atan } = Math;

const MEANS = [
  ['uniform(2, 5)', 3.5],
  ['normal(-3, 2)', -3],
  ['normal(p5 = 10, p95 = 30)', 20],
  ['lognormal(1, 2)', exp(3)],
  ['lognormal(p5 = 10, p95 = 40)', 20 * exp((log(2) / 1.6448536269514722) ** 2 / 2)],
  ['exponential(4)', 0.25],
  ['gamma(0.2, 4)', 0.05],
  ['gamma(3, scale = 2)', 6],
  ['inv_gamma(1.5, 3)', 6],
  ['beta(0.5, 0.3)', 0.625],
  ['beta(0.001, 0.049)', 0.02],
  ['chi_square(7)', 7],
  ['student_t(1.1, 5, 2)', 5],
  ['fisher_f(3, 2.5)', 5],
  ['cauchy(1, 2)', 'none'],
  ['laplace(2, 3)', 2],
  ['logistic(-1, 3)', -1],
  ['gumbel(1, 2)', 2.1544313298],
  ['weibull(2, 3)', 1.5 * sqrt(PI)],
  ['weibull(0.25, 1)', 24],
  ['pareto(2, 1.001)', 2002],
  ['triangular(0, 1, 5)', 2],
  ['pert(1, 2, 9)', 3],
  ['bernoulli(0.3)', 0.3],
  ['bernoulli(logit = log(3))', 0.75],
  ['binomial(20, logit = 0)', 10],
  ['poisson(log_rate = 2)', exp(2)],
  ['geometric(0.2)', 4],
  ['neg_binomial(2.5, 0.2)', 10],
  ['beta_binomial(10, 2, 3)', 4],
  ['hypergeometric(6, 14, 5)', 1.5],
  ['discrete_uniform(-2, 7)', 2.5],
  ['categorical([1, 0, 3])', 2.5],
  ['empirical([1, 1, 2.5, 7.5])', 3],
  ['mixture([3, 1], uniform(0, 2), uniform(100, 102))', 26],
  ['mixture([1, 1, 0], poisson(2), poisson(40), poisson(1))', 21],
];

test('every distribution of a number has a case', () => {
  const lacking = [...FAMILIES.values()].filter(({ name }) => !MEANS.some(([call]) => call.startsWith(`${name}(`)));
  expect(lacking.map(({ name }) => name)).toEqual(['mv_normal', 'dirichlet', 'multinomial', 'flat']);
});

// A bound that cuts nothing off takes the way of summing or integrating, and must agree with the formula.
test.each(MEANS)('the mean of %s is %s, by formula and by its tails', async (distribution, mean) => {
  await expectMean(distribution, mean);
  await expectMean(distribution.replace(/\)$/, ', lower = -inf)'), mean);
  const { heights } = (await profileOf(distribution)).curve;
  expect(heights.every((height) => height >= 0 && height < Infinity) && heights.some((height) => height > 0)).toBe(
    true,
  );
});

test.each([
  ['student_t(1)', 'none'],
  ['student_t(0.5, lower = 0)', Infinity],
  ['cauchy(0, 1, upper = 3)', -Infinity],
  ['pareto(1, 1)', Infinity],
  ['inv_gamma(1, 1)', Infinity],
  ['fisher_f(5, 2)', Infinity],
  ['lognormal(0, 40)', 'huge'],
  ['mixture([99, 1], normal(0, 1), cauchy(0, 1))', 'none'],
  ['mixture([1, 0], normal(2, 1), cauchy(0, 1))', 2],
  ['mixture([1, 1], pareto(1, 1), cauchy(0, 1, upper = 0))', 'none'],
  ['mixture([1, 1], normal(0, 1), pareto(1, 1), upper = 0)', -sqrt(2 / PI)],
  ['mixture([1, 1], poisson(3), normal(0, 1, lower = 0))', 1.5 + sqrt(0.5 / PI)],
  ['normal(0, 2, lower = 0)', 2 * sqrt(2 / PI)],
  ['normal(0, 1, lower = -1, upper = 1)', 0],
  ['normal(0, 1, lower = 45)', 45 + 1 / 45 - 2 / 45 ** 3],
  ['exponential(2, lower = 500)', 500.5],
  ['cauchy(0, 1, lower = 0, upper = 1e6)', log(1 + 1e12) / 2 / atan(1e6)],
  ['student_t(2, lower = 0)', sqrt(2)],
  ['pareto(1, 0.5, upper = 1e10)', 1e5],
  ['pareto(1, 1.01, lower = 3)', 303],
  ['lognormal(0, 8, lower = 1)', 2 * exp(32)],
  ['poisson(2, lower = 1)', 2 / (1 - exp(-2))],
  ['geometric(1e-3, lower = 9.5)', 1009],
  ['geometric(1e-9, lower = 1)', undefined],
  ['empirical([1, 2, 4, 9], lower = 2, upper = 5)', 3],
])('the mean of %s is %s', expectMean);

test.each([
  ['normal(p5 = 10, p95 = 30)', 'Mean 20 · 90% from 10 to 30'],
  ['exponential(1, size = unknown[1, 2], lower = 1)', 'Mean 2 · 90% from 1.051 to 3.996'],
  ['normal(1000, 0.001)', 'Mean 1000 · 90% from 999.998355 to 1000.00164'],
  ['discrete_uniform(1, 6)', 'Mean 3.5 · at least 90% from 1 to 6'],
  ['cauchy(0, 1)', 'No mean: the tails are too heavy · 90% from -6.314 to 6.314'],
  ['pareto(1, 1)', 'Mean infinite: the tail is too heavy · 90% from 1.053 to 20'],
])('%s is summed up as %s', async (distribution, words) =>
  expect((await profileOf(distribution)).summary.replaceAll('*', '')).toBe(words),
);

test('a curve is the density, and bars are the probabilities', async () => {
  const { low, high, heights } = (await profileOf('normal(0, 1)')).curve;
  const middle = (heights.length - 1) / 2;
  expect(heights[middle + 20] / heights[middle]).toBeCloseTo(exp(-((((high - low) * 10) / middle) ** 2) / 2), 3);
  expect((await profileOf('binomial(2, 0.5)')).curve).toEqual({
    kind: 'values',
    low: 0,
    high: 2,
    heights: [0.25, 0.5, 0.25].map((p) => expect.closeTo(p, 12)),
  });
});

describe('parameters', () => {
  test.each([
    [`constants: {a: 2, b: [a, 4]}\n${model('x ~ §normal(sum(b) + pi - pi, a)')}`, 6],
    [model('a = 2', 'function f(u) = u * a', 'b = f(a) +', '  1', 'for i in 1:3 { x ~ §normal(b, 1) }'), 5],
    [`method: mcmc\nmodel: a = 3; mu ~ flat()\nderive: y ~ §poisson(a)`, 3],
    [model('broken = (', 'p = cdf(§normal(7, 1), unknown)'), 7],
    ['{"method": "test", "distribution": "§exponential(1/4)"}', 4],
  ])('are known in %j', async (marked, mean) => expect((await profileIn(marked)).mean).toBeCloseTo(mean, 12));

  test.each([
    model('a ~ normal(0, 1)', 'x ~ §normal(a, 1)'),
    model('a = 1', 'for i in 1:3 { x ~ §normal(a, 1); a = 2 }'),
    model('a = 1', 'a += 1', 'x ~ §normal(a, 1)'),
    model('a = [1, 2]', 'a[1] = 5', 'x ~ §normal(a[1], 1)'),
    model('for i in 1:3 { a = i; x ~ §normal(a, 1) }'),
    model('a = shuffle([1, 2])[1]', 'x ~ §normal(a, 1)'),
    model('a = b', 'b = a', 'x ~ §normal(a, 1)'),
    model('a = 1', 'function f(a) = cdf(§normal(a, 1), 0)'),
    model('x ~ §normal(pi, 1)', 'pi = 3'),
    `constants: {a: 1}\n${model('a = a + 1', 'x ~ §normal(a, 1)')}`,
    `method: mcmc\ninit: {a: 5}\nconditionals: x ~ §normal(a, 1); a = 1`,
    `data: {y: [1, 2]}\n${model('x ~ §normal(mean(y), 1)')}`,
    model('x ~ §normal([1, 2], 1)'),
    model('x ~ §normal(0, -1)'),
    model('x ~ §normal(0, 1'),
    model('x ~ §normal(sum(sort(zeros(1e8))), 1)'),
    'model: a = 2\n  + 3; x ~ §normal(a, 1)',
    model('x ~ §flat()'),
    model('x ~ §dirichlet([1, 1])'),
  ])('give no figures in %j', async (marked) => expect(await profileIn(marked)).toBeUndefined());
});

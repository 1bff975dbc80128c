// Every sampler against its cdf, on each code path. There are fewer than 1,000 fits, each at FALSE_ALARM.
import { describe, expect, test } from 'vitest';
import { FALSE_ALARM, fitPValue, range } from '../kernels/support';
import { draws } from '../support/model';
import { SCIPY } from './scipy';
import { isDiscrete, quantilesAt, valuesAt, withArguments } from './support';

const TAILS = [1e-4, 1e-3, 0.004, 0.01];
const LEVELS = [...TAILS, ...range(49, (i) => (i + 1) / 50), ...TAILS.map((q) => 1 - q).reverse()];
const ORDINARY = SCIPY.map(([d]) => d);

/** One of each branch of each sampler, both sides of each threshold, and the extremes. */
// prettier-ignore
const REGIMES = [
  'gamma(0.002, 1)', 'gamma(0.999, 1)', 'gamma(1, 1)', 'gamma(1e15, 1)', 'inv_gamma(0.01, 1)', 'chi_square(0.5)',
  'beta(0.0005, 0.0015)', 'beta(0.09, 3)', 'beta(0.1, 0.1)', 'beta(1e12, 3e12)', 'beta(2, 1e15)',
  'student_t(0.003)', 'student_t(0.19)', 'student_t(0.2)', 'student_t(1e15)', 'fisher_f(0.004, 0.002)',
  'poisson(0.01)', 'poisson(9.99)', 'poisson(10)', 'poisson(2000)', 'poisson(2500)', 'poisson(2501)', 'poisson(1e15)',
  'binomial(1, 0.5)', 'binomial(19, 0.5)', 'binomial(20, 0.5)', 'binomial(100, 0.99)', 'binomial(5000, 0.3)',
  'binomial(1e4, 0.5)', 'binomial(1e5, 0.9)', 'binomial(1e15, 3e-15)', 'binomial(1e15, 2e-14)', 'binomial(1e15, 0.3)',
  'binomial(1e15, logit = 34)', 'geometric(1e-12)', 'geometric(0.99)', 'neg_binomial(0.01, 0.01)', 'neg_binomial(1e12, 0.5)',
  'beta_binomial(10, 0.001, 0.002)', 'beta_binomial(1e9, 2, 3)',
  'hypergeometric(1, 1, 1)', 'hypergeometric(3, 500, 10)', 'hypergeometric(12, 30, 35)', 'hypergeometric(1e5, 2e5, 5e4)',
  'hypergeometric(20, 1e15, 3e14)', 'hypergeometric(1e15, 2e15, 1e15)',
  'discrete_uniform(1, 4e6)', 'discrete_uniform(0, 3e9)', 'discrete_uniform(-6e15, 7e15)',
];

// prettier-ignore
const ALGORITHMS = [
  ['normal(1, 2)', 'ziggurat'], ['normal(1, 2)', 'box-muller'], ['normal(1, 2)', 'polar'],
  ['normal(p5 = 1, p95 = 2)', 'polar'], ['poisson(3)', 'arrivals'], ['poisson(log_rate = 6.8)', 'arrivals'],
  ['gamma(3, 2)', 'exponentials'], ['gamma(900, scale = 2)', 'exponentials'], ['beta(2, 4)', 'exponentials'],
  ['chi_square(1)', 'exponentials'], ['chi_square(4)', 'exponentials'], ['chi_square(5)', 'exponentials'],
];

/** Each model has a seed of its own, whichever other tests run. */
const seedOf = (code) => [...code].reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) >>> 0, 0);
const sampleOf = (code, name, count) => draws(code, name, count, { seed: seedOf(code) });

function expectFit(d, count, code = `x ~ ${d}`) {
  const quantiles = quantilesAt(d, LEVELS);
  const shares = valuesAt('cdf', d, quantiles);
  // Where the doubles run out, as under 1e-308, draws are rounded across the cut.
  const isSharp = (i) => isDiscrete(d) || (Math.abs(shares[i] - LEVELS[i]) < 1e-6 && Math.abs(quantiles[i]) > 1e-300);
  const [cuts, below] = [quantiles, shares].map((values) => values.filter((_, i) => isSharp(i)));
  expect(new Set(below).size).toBeGreaterThan(1);
  const sample = sampleOf(code, 'x', count);
  expect(fitPValue(sample, cuts, below), code).toBeGreaterThan(FALSE_ALARM);
  if (isDiscrete(d)) expect(sample.every(Number.isInteger)).toBe(true);
}

/** 4.9 standard errors is a false-alarm rate of 1e-6 too. */
function expectMean(code, mean, sd) {
  const sample = sampleOf(code, 'y', 50_000);
  const error = sample.reduce((sum, y) => sum + (y - mean), 0) / sample.length;
  expect(Math.abs(error)).toBeLessThan((4.9 * sd) / Math.sqrt(sample.length));
}

describe.each([...ORDINARY, ...REGIMES])('%s', (d) => {
  test('fits with fixed parameters', () => expectFit(d, 200_000));

  test('fits with parameters that vary by draw', () => {
    expectFit(d, 100_000, `u ~ uniform(0, 1)\nx ~ ${d.replace(/[,)]/, ' + 0 * u$&')}`);
  });

  test('fits by inversion', () => {
    const isSlow = /^(beta_binomial|hypergeometric).*e\d/.test(d);
    expectFit(d, isSlow ? 500 : 10_000, `x ~ ${withArguments(d, 'algorithm = "inversion"')}`);
  });
});

test.each(ALGORITHMS)('%s fits by %s', (d, algorithm) => {
  expectFit(d, /900|6\.8/.test(d) ? 5000 : 100_000, `x ~ ${withArguments(d, `algorithm = "${algorithm}"`)}`);
});

test('the fit test notices a parameter that is 1% out', () => {
  const cuts = quantilesAt('gamma(2.5, 1)', LEVELS);
  expect(fitPValue(draws('x ~ gamma(2.525, 1)', 'x', 1e6), cuts, LEVELS)).toBeLessThan(FALSE_ALARM);
});

describe.each(ORDINARY.filter((d) => !d.startsWith('bernoulli')))('%s, truncated,', (d) => {
  const [farLow, low, high, farHigh] = quantilesAt(d, [1e-9, 0.2, 0.7, 1 - 1e-9]);
  const step = isDiscrete(d) ? 1 : 0;

  // The expected shares come from the distribution before truncation.
  test.each([
    ['centrally', low, high, 'cdf'],
    ['far in the lower tail', -Infinity, farLow + step, 'cdf'],
    ['far in the upper tail', farHigh - step, Infinity, 'sf'],
  ])('fits %s', (_, lower, upper, tail) => {
    const bounds = Object.entries({ lower, upper }).filter(([, bound]) => Number.isFinite(bound));
    const truncated = withArguments(d, bounds.map(([name, bound]) => `${name} = ${bound}`).join(', '));
    const cuts = quantilesAt(truncated, LEVELS);
    const [start, end, ...tails] = valuesAt(tail, d, [lower - step, upper, ...cuts]);
    const sample = sampleOf(`x ~ ${truncated}`, 'x', 5000);
    expect(sample.every((x) => lower <= x && x <= upper)).toBe(true);
    expect(
      fitPValue(
        sample,
        cuts,
        tails.map((value) => (value - start) / (end - start)),
      ),
    ).toBeGreaterThan(FALSE_ALARM);
  });
});

test.each([
  ['pert(0, [1, 3], 4)', [8 / 6, 16 / 6], 0.72],
  ['gamma(2.5, 1, size = 2)', [2.5, 2.5], 1.59],
  ['binomial([10, 20], logit = [0, 40])', [5, 20], 1.59],
  ['geometric([0.5, 0.25], algorithm = "inversion")', [1, 3], 3.47],
])('%s draws each element with its own parameters', (d, means, largestSd) => {
  for (const [i, mean] of means.entries()) expectMean(`x ~ ${d}\ny = x[${i + 1}]`, mean, largestSd);
});

describe('known means', () => {
  // An exact mean and standard deviation. Those of the truncated cases are from mpmath's quad and fsum.
  test.each([
    ['beta(0.0005, 0.0015)', 'x', 0.25, 0.4326],
    ['beta(1e-310, 3e-310)', 'x', 0.25, 0.4331],
    ['gamma(0.002, 1)', 'x < 1e-100', 0.631684, 0.4824],
    ['poisson(2000)', 'x', 2000, Math.sqrt(2000)],
    ['poisson(2000)', '(x - 2000)^2', 2000, 2829],
    ['binomial(5000, 0.3)', 'x', 1500, Math.sqrt(1050)],
    ['binomial(5000, 0.3)', '(x - 1500)^2', 1050, 1485],
    ['poisson(1e15)', 'x % 2', 0.5, 0.5],
    ['binomial(9e15, 0.5)', 'x % 2', 0.5, 0.5],
    ['discrete_uniform(0, 9e15)', 'x % 2', 0.5, 0.5],
    ['discrete_uniform(0, 3 * 2^30 - 1)', 'x % 3 == 0', 1 / 3, 0.4714],
    ['normal(0, 1, lower = 45)', 'x', 45.0222003, 0.0222],
    ['normal(0, 1, lower = 1e4)', 'x - 1e4', 1e-4, 1e-4],
    ['normal(0, 1, upper = -1e4)', 'x + 1e4', -1e-4, 1e-4],
    ['gamma(2.5, 1, lower = 2000)', 'x', 2001.00075, 1.0],
    ['beta(2000, 3, upper = 0.1)', 'x', 0.09995001944, 5.0e-5],
    ['student_t(1000, lower = 100)', 'x', 100.1100881, 0.11],
    ['weibull(2, 1, lower = 40)', 'x', 40.0124961, 0.0125],
    ['gumbel(0, 1, lower = 1000)', 'x', 1001.0, 1.0],
    ['laplace(0, 1, lower = 1000)', 'x', 1001.0, 1.0],
    ['laplace(0, 1, upper = -1000)', 'x', -1001.0, 1.0],
    ['logistic(0, 1, upper = -1000)', 'x', -1001.0, 1.0],
    ['poisson(100, lower = 1000)', 'x', 1000.11096, 0.351],
    ['binomial(5000, 0.5, upper = 1000)', 'x', 999.6671469, 0.666],
    ['geometric(0.5, lower = 2000)', 'x', 2001.0, 1.41],
  ])('%s: %s', (d, value, mean, sd) => expectMean(`x ~ ${d}\ny = ${value}`, mean, sd));
});

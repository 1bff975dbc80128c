import { expect, test } from 'vitest';
import { CONTINUOUS } from '../../src/core/distributions/continuous';
import { DISCRETE } from '../../src/core/distributions/discrete';
import { refusalOf } from '../support/model';
import { familyOf } from './support';

const FINITE = 'must be finite, but it is';
const POSITIVE = 'must be positive and finite, but it is';
const COUNT = 'must be a whole number from 0 to 2^53, but it is';
const FEW = 'to be a whole number up to 10000, but it is';

const REFUSED = [
  ...['uniform(%, %)', 'triangular(%, 1, %)', 'pert(%, 1, %)'].flatMap((form) =>
    [
      ['-inf', '2', `min ${FINITE}`],
      ['0', 'inf', `max ${FINITE}`],
      ['1', '1', 'min must be less than max, but they are 1 and 1'],
      ['-1e308', '1e308', `max - min ${FINITE}`],
    ].map(([min, max, message]) => [form.replace('%', min).replace('%', max), message]),
  ),
  ...['triangular', 'pert'].map((name) => [
    `${name}(0, 3, 2)`,
    'mode must be between min and max, but it is 3 and they are 0 and 2',
  ]),
  ...['cauchy(', 'laplace(', 'logistic(', 'gumbel(', 'student_t(3, '].flatMap((start) => [
    [`${start}inf, 1)`, `location ${FINITE}`],
    [`${start}0, -2)`, `scale ${POSITIVE} -2`],
  ]),
  ['normal(0 / 0, 1)', `mean ${FINITE} NaN`],
  ['normal(0, 0, lower = -1)', `sd ${POSITIVE} 0`],
  ['normal(p5 = -inf, p95 = 1)', `p5 ${FINITE}`],
  ['normal(p5 = 1, p95 = inf)', `p95 ${FINITE}`],
  ['normal(p5 = 2, p95 = 1)', 'p5 must be less than p95, but they are 2 and 1'],
  ['lognormal(inf, 1)', `meanlog ${FINITE}`],
  ['lognormal(0, 0, upper = 2)', `sdlog ${POSITIVE} 0`],
  ['lognormal(p5 = 0, p95 = 1)', `p5 ${POSITIVE} 0`],
  ['lognormal(p5 = 1, p95 = -1)', `p95 ${POSITIVE} -1`],
  ['lognormal(p5 = 2, p95 = 2)', 'p5 must be less than p95, but they are 2 and 2'],
  ['exponential(0)', `rate ${POSITIVE} 0`],
  ['gamma(1, scale = 0)', `scale ${POSITIVE} 0`],
  ['gamma(-1, 1)', `shape ${POSITIVE} -1`],
  ['gamma(1, 0)', `rate ${POSITIVE} 0`],
  ['gamma(0, scale = 1, upper = 2)', `shape ${POSITIVE} 0`],
  ['chi_square(0)', `df ${POSITIVE} 0`],
  ['student_t(-1)', `df ${POSITIVE} -1`],
  ...[
    ['inv_gamma', 'shape', 'scale'],
    ['beta', 'a', 'b'],
    ['fisher_f', 'df1', 'df2'],
    ['weibull', 'shape', 'scale'],
    ['pareto', 'minimum', 'shape'],
  ].flatMap(([name, first, second]) => [
    [`${name}(0, 1)`, `${first} ${POSITIVE} 0`],
    [`${name}(1, -0.5)`, `${second} ${POSITIVE} -0.5`],
  ]),
  [
    'gamma(2.5, 1, algorithm = "exponentials")',
    `the "exponentials" algorithm needs shape ${FEW} 2.5; leave out algorithm to use the default one`,
  ],
  ['chi_square(10001, algorithm = "exponentials")', `needs df ${FEW}`],
  ['beta(0.5, 1, algorithm = "exponentials")', `needs a ${FEW} 0.5`],
  ['beta(1, 0.5, algorithm = "exponentials")', `needs b ${FEW} 0.5`],
  ['poisson(1e9, algorithm = "arrivals")', 'the "arrivals" algorithm needs rate to be at most 10000'],
  ['bernoulli(1.5)', 'p must be between 0 and 1, but it is 1.5'],
  ['bernoulli(logit = 0 / 0)', 'logit must be a number, but it is NaN'],
  ['binomial(2.5, 0.5)', `n ${COUNT} 2.5`],
  ['binomial(2, -0.1)', 'p must be between 0 and 1, but it is -0.1'],
  ['binomial(-1, logit = 0)', `n ${COUNT} -1`],
  ['binomial(1, logit = 0 / 0)', 'logit must be a number, but it is NaN'],
  ['poisson(-1)', 'rate must be finite and 0 or more, but it is -1'],
  ['poisson(log_rate = 800)', 'log_rate must be at most 709, but it is 800'],
  ['geometric(0)', 'p must be above 0 and at most 1, but it is 0'],
  ['neg_binomial(0, 0.5)', `n ${POSITIVE} 0`],
  ['neg_binomial(1, 2)', 'p must be above 0 and at most 1, but it is 2'],
  ['beta_binomial(1e16, 1, 1)', `n ${COUNT}`],
  ['beta_binomial(3, 0, 1)', `a ${POSITIVE} 0`],
  ['beta_binomial(3, 1, 0)', `b ${POSITIVE} 0`],
  ['hypergeometric(-1, 5, 2)', `good ${COUNT} -1`],
  ['hypergeometric(5, 0.5, 2)', `bad ${COUNT} 0.5`],
  ['hypergeometric(5, 5, 1.5)', `draws ${COUNT} 1.5`],
  ['hypergeometric(8e15, 8e15, 1)', `good + bad ${COUNT}`],
  ['hypergeometric(2, 3, 6)', 'draws must be no more than good + bad, but they are 6 and 5'],
  ['discrete_uniform(0.5, 2)', 'min must be a whole number from -2^53 to 2^53, but it is 0.5'],
  ['discrete_uniform(0, 1e16)', 'max must be a whole number from -2^53 to 2^53'],
  ['discrete_uniform(3, 2)', 'min must be no more than max, but they are 3 and 2'],
];

test.each(REFUSED)('%s is refused', (d, message) => {
  expect(refusalOf(`x ~ ${d}`)).toContain(message);
});

test('there is a case above for each requirement', () => {
  for (const family of [...CONTINUOUS, ...DISCRETE]) {
    const owners = [family, ...(family.alternatives ?? []), ...Object.values(family.algorithms ?? {})];
    const requirements = owners.flatMap((owner) => owner.requirements ?? []);
    expect(
      REFUSED.filter(([d]) => familyOf(d) === family),
      family.name,
    ).toHaveLength(requirements.length);
  }
});

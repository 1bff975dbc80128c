import { describe, expect, test } from 'vitest';
import { CONTINUOUS } from '../../src/core/distributions/continuous';
import { DISCRETE } from '../../src/core/distributions/discrete';
import { expectClose, range } from '../kernels/support';
import { draws, evaluate } from '../support/model';
import { SCIPY } from './scipy';
import { familyOf, functionsAt, isDiscrete, quantilesAt } from './support';

test('the SciPy table covers every family', () => {
  expect(new Set(SCIPY.map(([d]) => familyOf(d)))).toEqual(new Set([...CONTINUOUS, ...DISCRETE]));
});

describe.each(SCIPY)('%s', (d, scipy, points, pdf, cdf, quantiles) => {
  test(`agrees with ${scipy}`, () => {
    const actual = functionsAt(d, points);
    for (const i of points.keys()) {
      expectClose(actual.pdf[i], pdf[i], 1e-11, 'pdf');
      expectClose(Math.exp(actual.logpdf[i]), pdf[i], 1e-11, 'logpdf');
      expectClose(actual.cdf[i], cdf[i], 1e-11, 'cdf');
      expectClose(1 - actual.sf[i], cdf[i], 1e-11, 'sf');
    }
    for (const [i, x] of quantilesAt(d, [0.03, 0.5, 0.9]).entries()) expectClose(x, quantiles[i], 1e-11, 'quantile');
  });

  test('is right outside its support, at infinity and at NaN', () => {
    const [low, high] = quantilesAt(d, [0, 1]);
    const actual = functionsAt(d, [-Infinity, low - 1, high + 1, Infinity, NaN]);
    expect(actual.pdf).toEqual([0, 0, 0, 0, NaN]);
    expect(actual.logpdf).toEqual([-Infinity, -Infinity, -Infinity, -Infinity, NaN]);
    expect(actual.cdf).toEqual([0, 0, 1, 1, NaN]);
    expect(actual.sf).toEqual([1, 1, 0, 0, NaN]);
  });

  const levels = [1e-9, 1e-4, ...range(49, (i) => (i + 1) / 50), 1 - 1e-4, 1 - 1e-9];

  if (isDiscrete(d)) {
    test('has a step at each whole number, and a quantile that finds it even from a tie', () => {
      const counts = quantilesAt(d, levels);
      const at = functionsAt(d, counts);
      const before = functionsAt(
        d,
        counts.map((k) => k - 0.5),
      );
      expect(quantilesAt(d, at.cdf)).toEqual(counts);
      for (const [i, p] of levels.entries()) {
        expect([before.cdf[i] < p, at.cdf[i] >= p * (1 - 1e-13), before.pdf[i]], `${p}`).toEqual([true, true, 0]);
        expectClose(p < 0.5 ? at.cdf[i] - before.cdf[i] : before.sf[i] - at.sf[i], at.pdf[i], 1e-9, `${p}`);
      }
    });
  } else {
    test('has a quantile that inverts its cdf', () => {
      const values = quantilesAt(d, levels);
      const [under, over] = [-1, 1].map((side) =>
        functionsAt(
          d,
          values.map((x) => x + side * (1e-12 * Math.abs(x) + (x === 0 ? 1e-15 : 0))),
        ),
      );
      for (const [i, p] of levels.entries()) {
        const [least, most] =
          p < 0.5 ? [under.cdf[i] / p, over.cdf[i] / p] : [over.sf[i] / (1 - p), under.sf[i] / (1 - p)];
        expect(least <= 1 + 1e-14 && most >= 1 - 1e-14, `${p}: ${least}, ${most}`).toBe(true);
      }
    });
  }
});

describe('far tails and huge parameters', () => {
  // From mpmath at 400 digits, by the textbook formula.
  test.each([
    ['sf(normal(0, 1), 37)', 5.725571222524577e-300],
    ['sf(lognormal(0, 1), 1e12)', 2.3594970888128972e-168],
    ['cdf(exponential(2), 1e-30)', 2e-30],
    ['sf(gamma(2.5, 1), 600)', 2.9375604806858986e-257],
    ['sf(inv_gamma(3, 2), 1e30)', 1.3333333333333333e-90],
    ['sf(beta(2, 50), 0.99)', 5.050000000000224e-99],
    ['sf(student_t(3), 1e60)', 1.1026577908435843e-180],
    ['sf(fisher_f(5, 9), 1e30)', 1.4573565027037686e-133],
    ['sf(cauchy(0, 1), 1e200)', 3.1830988618379067e-201],
    ['sf(laplace(0, 1), 600)', 1.3251982765021554e-261],
    ['sf(logistic(0, 1), 600)', 2.6503965530043108e-261],
    ['sf(gumbel(0, 1), 600)', 2.6503965530043108e-261],
    ['cdf(weibull(2, 1), 1e-100)', 1e-200],
    ['cdf(pareto(3, 2), 3 + 2^-40)', 6.063298011816765e-13],
    ['cdf(triangular(0, 0, 1), 1e-30)', 2e-30],
    ['sf(pert(-4, -3, 0), -1e-20)', 1.9531249999999997e-82],
    ['sf(poisson(3), 150)', 6.534491963506738e-195],
    ['sf(binomial(100, 0.01), 90)', 1.7394401749893084e-170],
    ['cdf(binomial(5, logit = 50), 3)', 3.720075976020836e-43],
    ['sf(neg_binomial(2.5, 0.5), 800)', 4.540135694905972e-238],
    ['cdf(geometric(1e-20), 9)', 1e-19],
    ['logpdf(gamma(1e12, 1), 1e12 + 1e6)', -15.234449757835447],
    ['logpdf(beta(1e12, 3e12), 0.2500001)', 14.32004050772887],
    ['logpdf(student_t(1e12), 2)', -2.918938533202923],
    ['logpdf(student_t(2), 1e200)', -1381.5510557964274],
    ['logpdf(cauchy(0, 1), 1e200)', -922.1787670834676],
    ['logpdf(fisher_f(1e12, 1e12), 1)', 12.203424844199406],
    ['logpdf(poisson(1e15), 1e15 + 5e7)', -19.43832673482668],
    ['logpdf(binomial(1e15, 0.25), 2.5e14)', -17.35133851387418],
    ['logpdf(neg_binomial(1e12, 0.5), 1e12)', -15.081022681449044],
    ['logpdf(beta_binomial(1e12, 2, 3), 4e11)', -27.084056445549184],
    ['logpdf(hypergeometric(1e12, 3e12, 1e12), 2.5e11)', -13.753619838157611],
    ['logpdf(bernoulli(logit = 800), 0)', -800.0],
    ['logpdf(bernoulli(logit = 50), 1)', -1.9287498479639178e-22],
    ['logpdf(binomial(5, logit = 50), 5)', -9.643749239819588e-22],
    ['logpdf(binomial(1000, logit = -800), 2)', -1586.8786371229291],
    ['logpdf(poisson(log_rate = -800), 2)', -1600.69314718056],
  ])('%s', (code, expected) => expectClose(evaluate(code), expected, 2e-13));
});

describe('edges', () => {
  test.each([
    ['pdf(beta(1, 6), 0)', 6],
    ['pdf(beta(1, 6000), 0)', 6000],
    ['pdf(beta(6, 1), 1)', 6],
    ['pdf(beta(300, 2700), 0.1)', 72.8161077369941],
    ['sf(normal(0, 1), 10)', 7.61985302416053e-24],
    ['pdf(gamma(1, 3), 0)', 3],
    ['pdf(exponential(3), 0)', 3],
    ['pdf(chi_square(2), 0)', 0.5],
    ['pdf(weibull(1, 4), 0)', 0.25],
    ['pdf(fisher_f(2, 7), 0)', 1],
    ['pdf(fisher_f(2, 7000), 0)', 1],
    ['pdf(pareto(2, 3), 2)', 1.5],
    ['pdf(pert(0, 0, 2), 0)', 2.5],
    ['quantile(triangular(0, 0, 1), 1e-30)', 5e-31],
    ['quantile(cauchy(0, 1), 1e-100)', -1e100 / Math.PI],
  ])('%s is %d', (code, expected) => expectClose(evaluate(code), expected, 1e-13));

  test.each([
    ['pdf(beta(0.5, 2), 0)', Infinity],
    ['pdf(gamma(0.5, 1), 0)', Infinity],
    ['pdf(weibull(0.5, 1), 0)', Infinity],
    ['pdf(beta(2, 2), 1)', 0],
    ['pdf(gamma(900, 1), 0)', 0],
    ['pdf(inv_gamma(2, 1), 0)', 0],
    ['pdf(lognormal(0, 1), 0)', 0],
    ['pdf(triangular(0, 0, 1), 0)', 2],
    ['pdf(triangular(0, 1, 1), 1)', 2],
    ['pdf(uniform(0, 4), 4)', 0.25],
    ['cdf(uniform(0, 1), 0.3)', 0.3],
    ['quantile(uniform(0, 1), 0.7)', 0.7],
    ['cdf(normal(0, 1), 0)', 0.5],
    ['cdf(student_t(3), 0)', 0.5],
    ['quantile(binomial(6, 0.5), 0.34375)', 2],
    ['quantile(binomial(6, 0.5), 0.343750001)', 3],
    ['quantile(bernoulli(0.1), 0.9)', 0],
    ['quantile(bernoulli(1), 1e-30)', 1],
    ['quantile(geometric(0.5), 0.875)', 2],
    ['quantile(discrete_uniform(1, 100), 0.07)', 7],
    ['quantile(poisson(1e15), 0.5)', 1e15],
    ['quantile(binomial(1e15, 0.25), 0.5)', 2.5e14],
    ['quantile(hypergeometric(1e15, 1e15, 1e15), 0.5)', 5e14],
  ])('%s is exactly %d', (code, expected) => expect(evaluate(code)).toBe(expected));

  test.each([
    ['poisson(0)', 0],
    ['poisson(log_rate = -inf)', 0],
    ['bernoulli(0)', 0],
    ['bernoulli(1)', 1],
    ['bernoulli(logit = inf)', 1],
    ['binomial(0, 0.3)', 0],
    ['binomial(5, 0)', 0],
    ['binomial(5, 1)', 5],
    ['binomial(5000, 1)', 5000],
    ['geometric(1)', 0],
    ['neg_binomial(2.5, 1)', 0],
    ['beta_binomial(0, 2, 3)', 0],
    ['hypergeometric(4, 5, 0)', 0],
    ['hypergeometric(4, 5, 9)', 4],
    ['hypergeometric(0, 5, 3)', 0],
    ['hypergeometric(5, 0, 3)', 3],
    ['hypergeometric(0, 0, 0)', 0],
    ['discrete_uniform(3, 3)', 3],
  ])('%s is always %d', (d, value) => {
    const { pdf, cdf, sf } = functionsAt(d, [value - 1, value, value + 1]);
    expect([pdf, cdf, sf].map((values) => values.map((x) => Number(x.toPrecision(14))))).toEqual([
      [0, 1, 0],
      [0, 1, 1],
      [1, 0, 0],
    ]);
    expect(quantilesAt(d, [1e-20, 0.3, 0.5, 0.999]).map(Math.abs)).toEqual([value, value, value, value]);
    expect(new Set(draws(`x ~ ${d}`, 'x', 600))).toEqual(new Set([value]));
  });
});

import type { Family } from '../family';
import { logPower, PLAIN_LIMIT } from '../formula-parts';
import { positive } from '../requirements';
import { HALF_LINE } from './shared';

// X df1 / df2 is the odds of a beta(a, b) variable.
const shares = 'odds = max(x, 0) * (a / b); above = 1 / (1 + odds); below = ifelse(odds < 1, odds * above, 1 - above)';
const powers = `a * log(a / b) + ${logPower('a - 1', 'log(x)')} - (a + b) * log1p(odds)`;

export const fisherF: Family = {
  name: 'fisher_f',
  summary: 'The ratio of two chi-square values, each divided by its degrees of freedom.',
  equivalents: { r: 'rf(1, df1, df2)', scipy: 'f(df1, df2)' },
  values: 'continuous',
  parameters: [
    { name: 'df1', doc: 'The degrees of freedom of the numerator.' },
    { name: 'df2', doc: 'The degrees of freedom of the denominator.' },
  ],
  requirements: [positive('df1'), positive('df2')],
  setup: 'a = df1 / 2; b = df2 / 2',
  support: HALF_LINE,
  mean: 'df2 / (df2 - 2)',
  tailPower: 'df2 / 2',
  formulas: {
    draw: 'drawGammaRatio(a, b) * (b / a)',
    logPdf: `${shares}
      ifelse(x < 0 or x == inf, -inf, ifelse(a + b > ${PLAIN_LIMIT},
        ifelse(x > 0, betaLogWeight(below, above, a, b) - log(x), ${powers} - logBeta(a, b)),
        ${powers} + (lgamma(a + b) - lgamma(a) - lgamma(b))))`,
    logCdf: `${shares}; betaLogCdf(below, above, a, b)`,
    logSf: `${shares}; betaLogCdf(above, below, b, a)`,
    quantile: 'betaOddsLogQuantile(logP, logQ, a, b) * (b / a)',
  },
};

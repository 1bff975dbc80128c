import type { Family } from '../family';
import { locationAndScale, WHOLE_LINE } from './shared';

export const logistic: Family = {
  name: 'logistic',
  summary: 'A bell with exponential tails, whose cdf is inv_logit((x − location) / scale).',
  equivalents: { r: 'rlogis(1, location, scale)', scipy: 'logistic(location, scale)' },
  values: 'continuous',
  ...locationAndScale('The centre.', 'The spread; the standard deviation is scale × π / √3.'),
  support: WHOLE_LINE,
  mean: 'location',
  formulas: {
    draw: 'u = drawUniform(); location + scale * log(u / (1 - u))',
    logPdf: 'z = abs(x - location) / scale; -z - 2 * log1p(exp(-z)) - log(scale)',
    logCdf: '-log_sum_exp(0, (location - x) / scale)',
    logSf: '-log_sum_exp(0, (x - location) / scale)',
    quantile: 'location + scale * (logP - logQ)',
  },
};

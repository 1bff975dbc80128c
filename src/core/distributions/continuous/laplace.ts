import type { Family } from '../family';
import { locationAndScale, WHOLE_LINE } from './shared';

const logBelow = (z: string): string => `z = ${z}; ifelse(z < 0, z - log(2), log1p(-0.5 * exp(-z)))`;

export const laplace: Family = {
  name: 'laplace',
  summary: 'The double exponential, whose density falls as exp(−|x − location| / scale).',
  equivalents: { scipy: 'laplace(location, scale)' },
  values: 'continuous',
  ...locationAndScale('The centre.', 'The mean distance from the centre.'),
  support: WHOLE_LINE,
  mean: 'location',
  formulas: {
    draw: 'u = drawUniform(); location + ifelse(u < 0.5, scale, -scale) * log(2 * min(u, 1 - u))',
    logPdf: '-abs(x - location) / scale - log(2 * scale)',
    logCdf: logBelow('(x - location) / scale'),
    logSf: logBelow('(location - x) / scale'),
    quantile: 'location + scale * ifelse(p < q, logP + log(2), -log(2) - logQ)',
  },
};

import type { Family } from '../family';
import { PLAIN_LIMIT } from '../formula-parts';
import { positive } from '../requirements';
import { HALF_LINE } from './shared';

export const invGamma: Family = {
  name: 'inv_gamma',
  summary: 'The reciprocal of gamma(shape, rate = scale); the mean is scale / (shape − 1).',
  equivalents: { r: '1 / rgamma(1, shape, rate = scale)', scipy: 'invgamma(shape, scale=scale)' },
  values: 'continuous',
  parameters: [
    { name: 'shape', doc: 'The power of the upper tail: the smaller, the heavier.' },
    { name: 'scale', doc: 'What every value is multiplied by.' },
  ],
  requirements: [positive('shape'), positive('scale')],
  support: HALF_LINE,
  mean: 'scale / (shape - 1)',
  tailPower: 'shape',
  formulas: {
    draw: 'scale / drawGamma(shape)',
    logPdf: `ifelse(x <= 0, -inf, ifelse(shape > ${PLAIN_LIMIT},
      gammaLogWeight(scale / x, shape) - log(x),
      (shape * log(scale) - lgamma(shape)) - (shape + 1) * log(x) - scale / x))`,
    logCdf: 'ifelse(x <= 0, -inf, gammaLogSf(scale / x, shape))',
    logSf: 'ifelse(x <= 0, 0, gammaLogCdf(scale / x, shape))',
    quantile: 'scale / gammaLogQuantile(logQ, logP, shape)',
  },
};

import type { Family } from '../family';
import { logPower } from '../formula-parts';
import { positive } from '../requirements';
import { HALF_LINE, logChanceOf, logHazardOf } from './shared';

export const weibull: Family = {
  name: 'weibull',
  summary: 'A lifetime that outlasts x with probability exp(−(x / scale)^shape).',
  equivalents: { r: 'rweibull(1, shape, scale)', scipy: 'weibull_min(shape, scale=scale)' },
  values: 'continuous',
  parameters: [
    { name: 'shape', doc: 'Above 1 the risk of failure grows with age; below 1 it falls.' },
    { name: 'scale', doc: 'The age by which 63% have failed.' },
  ],
  requirements: [positive('shape'), positive('scale')],
  support: HALF_LINE,
  mean: 'exp(log(scale) + lgamma(1 + 1 / shape))',
  formulas: {
    draw: 'scale * exp(log(drawExponential()) / shape)',
    logPdf: `logAge = log(x / scale)
      ifelse(x < 0 or logAge == inf, -inf, log(shape / scale) + ${logPower('shape - 1', 'logAge')} - exp(shape * logAge))`,
    logCdf: `logHazard = shape * log(max(x, 0) / scale); ${logChanceOf('logHazard')}`,
    logSf: '-((max(x, 0) / scale) ^ shape)',
    quantile: `scale * exp(${logHazardOf('logP', 'logQ')} / shape)`,
  },
};

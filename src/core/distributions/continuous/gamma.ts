import type { Family, Formula, Formulas } from '../family';
import { logPower, PLAIN_LIMIT } from '../formula-parts';
import { positive, positiveOrPoint } from '../requirements';
import { fewExponentials, HALF_LINE, sumOfExponentials } from './shared';

export const gammaFormulas = (shape: Formula, rate: Formula): Formulas => ({
  draw: `drawGamma(${shape}) / ${rate}`,
  logPdf: `ifelse(x < 0 or x == inf, -inf, ifelse(${shape} > ${PLAIN_LIMIT} and x > 0,
    gammaLogWeight(${rate} * x, ${shape}) - log(x),
    ${logPower(`${shape} - 1`, 'log(x)')} - ${rate} * x + (${shape} * log(${rate}) - lgamma(${shape}))))`,
  logCdf: `gammaLogCdf(${rate} * x, ${shape})`,
  logSf: `gammaLogSf(${rate} * x, ${shape})`,
  quantile: `gammaLogQuantile(logP, logQ, ${shape}) / ${rate}`,
});

const shape = { name: 'shape', doc: 'The number of waits that are added up; it need not be whole.' };

export const gamma: Family = {
  name: 'gamma',
  summary: 'A positive, right-skewed value with mean shape / rate, or shape × scale when scale is named.',
  equivalents: { r: 'rgamma(1, shape, rate)', scipy: 'gamma(shape, scale=1 / rate)' },
  values: 'continuous',
  parameters: [shape, { name: 'rate', doc: 'The reciprocal of the scale.' }],
  requirements: [positiveOrPoint('shape'), positive('rate')],
  alternatives: [
    {
      parameters: [shape, { name: 'scale', doc: 'The reciprocal of the rate.' }],
      requirements: [positiveOrPoint('shape'), positive('scale')],
      converts: { rate: '1 / scale' },
      formulas: { draw: 'drawGamma(shape) * scale' },
    },
  ],
  support: HALF_LINE,
  mean: 'shape / rate',
  formulas: gammaFormulas('shape', 'rate'),
  algorithms: {
    exponentials: {
      draw: `${sumOfExponentials('total', 'shape')}; total / rate`,
      requirements: [fewExponentials('shape')],
    },
  },
};

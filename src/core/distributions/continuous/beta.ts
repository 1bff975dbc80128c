import type { Family } from '../family';
import { DRAW_SHARE, logPower, PLAIN_LIMIT } from '../formula-parts';
import { positive } from '../requirements';
import { fewExponentials, sumOfExponentials } from './shared';

const powers = `${logPower('a - 1', 'log(x)')} + ${logPower('b - 1', 'log1p(-x)')}`;

export const beta: Family = {
  name: 'beta',
  summary: 'A value between 0 and 1 with mean a / (a + b).',
  equivalents: { r: 'rbeta(1, a, b)', scipy: 'beta(a, b)' },
  values: 'continuous',
  parameters: [
    { name: 'a', doc: 'The shape that pulls toward 1.' },
    { name: 'b', doc: 'The shape that pulls toward 0.' },
  ],
  requirements: [positive('a'), positive('b')],
  support: ['0', '1'],
  mean: '1 / (1 + b / a)',
  formulas: {
    draw: `${DRAW_SHARE}; share`,
    logPdf: `ifelse(x < 0 or x > 1, -inf, ifelse(a + b > ${PLAIN_LIMIT},
      ifelse(0 < x < 1, betaLogWeight(x, 1 - x, a, b) - log(x) - log1p(-x), ${powers} - logBeta(a, b)),
      ${powers} + (lgamma(a + b) - lgamma(a) - lgamma(b))))`,
    logCdf: 'betaLogCdf(x, 1 - x, a, b)',
    logSf: 'betaLogCdf(1 - x, x, b, a)',
    quantile: 'betaLogQuantile(logP, logQ, a, b)',
  },
  algorithms: {
    exponentials: {
      draw: `${sumOfExponentials('first', 'a')}; ${sumOfExponentials('second', 'b')}; first / (first + second)`,
      requirements: [fewExponentials('a'), fewExponentials('b')],
    },
  },
};

import type { Family } from '../family';
import { positive } from '../requirements';
import { HALF_LINE } from './shared';

export const exponential: Family = {
  name: 'exponential',
  summary: 'The wait for an event that comes at a constant rate; the mean is 1 / rate.',
  equivalents: { r: 'rexp(1, rate)', scipy: 'expon(scale=1 / rate)' },
  values: 'continuous',
  parameters: [{ name: 'rate', doc: 'Events per unit of time.' }],
  requirements: [positive('rate')],
  support: HALF_LINE,
  mean: '1 / rate',
  formulas: {
    draw: 'drawExponential() / rate',
    logPdf: 'ifelse(x < 0, -inf, log(rate) - rate * x)',
    logCdf: 'log1mExp(-rate * max(x, 0))',
    logSf: '-rate * max(x, 0)',
    quantile: '-logQ / rate',
  },
};

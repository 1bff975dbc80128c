import type { Family } from '../family';
import { positive } from '../requirements';

const logSf = '-shape * log1p(max(x - minimum, 0) / minimum)';

export const pareto: Family = {
  name: 'pareto',
  summary: 'A power law from minimum upward, which exceeds x with probability (minimum / x)^shape.',
  equivalents: { scipy: 'pareto(shape, scale=minimum)' },
  values: 'continuous',
  parameters: [
    { name: 'minimum', doc: 'The least value.' },
    { name: 'shape', doc: 'The power of the tail. The mean is finite above 1, and the variance above 2.' },
  ],
  requirements: [positive('minimum'), positive('shape')],
  support: ['minimum', 'inf'],
  mean: 'minimum * shape / (shape - 1)',
  tailPower: 'shape',
  formulas: {
    draw: 'minimum * exp(drawExponential() / shape)',
    logPdf: 'ifelse(x < minimum, -inf, log(shape / minimum) - (shape + 1) * log1p((x - minimum) / minimum))',
    logCdf: `log1mExp(${logSf})`,
    logSf,
    quantile: 'minimum * exp(-logQ / shape)',
  },
};

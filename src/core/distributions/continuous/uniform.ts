import type { Family } from '../family';
import { exactTails } from '../formula-parts';
import { interval } from '../requirements';

export const uniform: Family = {
  name: 'uniform',
  summary: 'Every value between min and max is equally likely.',
  equivalents: { r: 'runif(1, min, max)', scipy: 'uniform(min, max - min)' },
  values: 'continuous',
  parameters: [
    { name: 'min', doc: 'The least value.' },
    { name: 'max', doc: 'The greatest value.' },
  ],
  requirements: interval,
  support: ['min', 'max'],
  mean: 'min / 2 + max / 2',
  formulas: {
    draw: 'min + (max - min) * drawUniform()',
    logPdf: 'ifelse(x < min or x > max, -inf, ifelse(x == x, -log(max - min), x))',
    pdf: 'ifelse(x == x, (min <= x <= max) / (max - min), x)',
    ...exactTails('clamp((x - min) / (max - min), 0, 1)', 'clamp((max - x) / (max - min), 0, 1)'),
    quantile: 'ifelse(q < 0.01, max - (max - min) * q, min + (max - min) * p)',
  },
};

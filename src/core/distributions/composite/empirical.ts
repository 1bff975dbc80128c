import type { Family } from '../family';

export const empirical: Family = {
  name: 'empirical',
  summary: 'One of the elements of x, each as likely as any other.',
  equivalents: { r: 'sample(x, 1)' },
  values: 'listed',
  parameters: [{ name: 'x', doc: 'The values.', shape: 'vector' }],
  requirements: [
    { holds: 'length(x) > 0', otherwise: 'x must not be empty' },
    { holds: 'all(x == x)', otherwise: 'x must hold no NaN' },
  ],
  // In the formulas below, x is the point at which they are evaluated.
  setup: 'values = x; n = length(x)',
  support: ['min(values)', 'max(values)'],
  mean: 'mean(x)',
  formulas: {
    draw: 'values[ceil(n * drawUniform())]',
    pdf: 'mean(values == x)',
    logPdf: 'log(mean(values == x))',
    cdf: 'mean(values <= x)',
    sf: 'mean(values > x)',
    quantile: 'sort(values)[max(ceil(n * p * (1 - 1e-15)), 1)]',
  },
};

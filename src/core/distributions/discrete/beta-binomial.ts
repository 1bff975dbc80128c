import type { Family } from '../family';
import { DRAW_SHARE, PLAIN_LIMIT } from '../formula-parts';
import { count, positive } from '../requirements';
import { TRIALS } from './chance';
import { onWholes, urnFormulas } from './shared';

export const betaBinomial: Family = {
  name: 'beta_binomial',
  summary: 'The number of successes in n trials that share one probability, drawn from beta(a, b).',
  equivalents: { r: 'rbinom(1, n, rbeta(1, a, b))', scipy: 'betabinom(n, a, b)' },
  values: 'whole',
  parameters: [
    TRIALS,
    { name: 'a', doc: 'The shape that pulls toward n.' },
    { name: 'b', doc: 'The shape that pulls toward 0.' },
  ],
  requirements: [count('n'), positive('a'), positive('b')],
  support: ['0', 'n'],
  mean: 'n / (1 + b / a)',
  formulas: {
    draw: `${DRAW_SHARE}; drawBinomial(n, share)`,
    logPdf: onWholes(
      '0',
      'n',
      `ifelse(n + a + b > ${PLAIN_LIMIT}, urnLogMass(x, n, a, b, 1),
        logChoose(n, x) + (lgamma(a + x) - lgamma(a)) + (lgamma(b + (n - x)) - lgamma(b)) - (lgamma(a + b + n) - lgamma(a + b)))`,
    ),
    ...urnFormulas('n', 'a', 'b', 1),
  },
};

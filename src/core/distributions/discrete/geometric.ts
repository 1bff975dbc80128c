import type { Family } from '../family';
import { logPower } from '../formula-parts';
import { positiveProbability } from '../requirements';
import { P } from './chance';
import { countTails, onWholes, TIED_LOG_Q } from './shared';

export const geometric: Family = {
  name: 'geometric',
  summary: 'The number of failures before the first success, so it starts at 0.',
  equivalents: { r: 'rgeom(1, p)', scipy: 'geom(p, loc=-1)' },
  values: 'whole',
  parameters: [P],
  requirements: [positiveProbability('p')],
  setup: 'logMiss = log1p(-p)',
  support: ['0', 'ifelse(logMiss == -inf, 0, inf)'],
  mean: '(1 - p) / p',
  formulas: {
    draw: 'floor(log(drawUniform()) / logMiss)',
    logPdf: onWholes('0', 'inf', `log(p) + ${logPower('x', 'logMiss')}`),
    ...countTails('inf', 'log1mExp((k + 1) * logMiss)', '(k + 1) * logMiss'),
    // The last factor keeps rounding from stepping past a tie.
    quantile: `max(ceil(${TIED_LOG_Q} / logMiss * (1 - 1e-14)) - 1, 0)`,
  },
};

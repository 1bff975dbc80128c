import type { Family, Formula } from '../family';
import { logPower, PLAIN_LIMIT } from '../formula-parts';
import { atMost, nonNegative, withinReach } from '../requirements';
import { countTails, onWholes, TIED_LOG_Q } from './shared';

const logPdf = (logRate: Formula): Formula =>
  onWholes(
    '0',
    'inf',
    `ifelse(x > ${PLAIN_LIMIT} and rate > 1, poissonLogMass(x, rate), ${logPower('x', logRate)} - rate - lgamma(x + 1))`,
  );

export const poisson: Family = {
  name: 'poisson',
  summary: 'The number of events that come independently, with mean rate.',
  equivalents: { r: 'rpois(1, rate)', scipy: 'poisson(rate)' },
  values: 'whole',
  parameters: [{ name: 'rate', doc: 'The mean count.' }],
  requirements: [nonNegative('rate')],
  alternatives: [
    {
      parameters: [{ name: 'log_rate', doc: 'The logarithm of the mean count.' }],
      requirements: [atMost('log_rate', 709)],
      converts: { rate: 'exp(log_rate)' },
      formulas: { logPdf: logPdf('log_rate') },
    },
  ],
  support: ['0', 'ifelse(rate == 0, 0, inf)'],
  mean: 'rate',
  formulas: {
    draw: 'drawPoisson(rate)',
    logPdf: logPdf('log(rate)'),
    ...countTails('inf', 'gammaLogSf(rate, k + 1)', 'gammaLogCdf(rate, k + 1)'),
    quantile: `poissonLogQuantile(logP, ${TIED_LOG_Q}, rate)`,
  },
  algorithms: {
    // The waits are added up, since the textbook's product of uniforms underflows from a rate of 745.
    arrivals: {
      draw: `arrivals = -1; time = 0
        while time <= rate { arrivals = arrivals + 1; time = time - log(drawUniform()) }
        arrivals`,
      requirements: [withinReach('arrivals', 'rate', 'rate <= 10000', 'at most 10000')],
    },
  },
};

import type { Family } from '../family';
import { logPower, PLAIN_LIMIT } from '../formula-parts';
import { positive, positiveProbability } from '../requirements';
import { NAME_CHANCE, P } from './chance';
import { countTails, onWholes, TIED_LOG_Q } from './shared';

export const negBinomial: Family = {
  name: 'neg_binomial',
  summary: 'The number of failures before the nth success; the mean is n (1 − p) / p.',
  equivalents: { r: 'rnbinom(1, n, p)', scipy: 'nbinom(n, p)' },
  values: 'whole',
  parameters: [{ name: 'n', doc: 'The number of successes to wait for; it need not be whole.' }, P],
  requirements: [positive('n'), positiveProbability('p')],
  setup: NAME_CHANCE,
  support: ['0', 'ifelse(chance == 1, 0, inf)'],
  mean: 'n * (1 - p) / p',
  formulas: {
    draw: 'drawPoisson(drawGamma(n) * (1 - p) / p)',
    logPdf: onWholes(
      '0',
      'inf',
      `ifelse(n + x > ${PLAIN_LIMIT}, ifelse(x == 0, n * log(p), betaLogWeight(p, 1 - p, n, x) - log(x)),
        lgamma(n + x) - lgamma(n) - lgamma(x + 1) + n * log(p) + ${logPower('x', 'log1p(-p)')})`,
    ),
    ...countTails('inf', 'betaLogCdf(p, 1 - p, n, k + 1)', 'betaLogCdf(1 - p, p, k + 1, n)'),
    quantile: `negBinomialLogQuantile(logP, ${TIED_LOG_Q}, n, chance)`,
  },
};

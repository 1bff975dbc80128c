import type { Family, Formulas } from '../family';
import { logPower, PLAIN_LIMIT } from '../formula-parts';
import { count, notNaN, probability } from '../requirements';
import { type Chance, FROM_LOGIT, FROM_P, LOGIT, NAME_CHANCE, P, TRIALS } from './chance';
import { countTails, onWholes, TIED_LOG_Q } from './shared';

const probabilities = ({ hit, miss, logHit, logMiss }: Chance): Omit<Formulas, 'draw'> => ({
  logPdf: onWholes(
    '0',
    'n',
    `ifelse(n > ${PLAIN_LIMIT} and min(${hit}, ${miss}) > 1e-300, binomialLogMass(x, n, ${hit}, ${miss}),
      logChoose(n, x) + ${logPower('x', logHit)} + ${logPower('n - x', logMiss)})`,
  ),
  ...countTails('n', `betaLogCdf(${miss}, ${hit}, n - k, k + 1)`, `betaLogCdf(${hit}, ${miss}, k + 1, n - k)`),
  quantile: `binomialLogQuantile(logP, ${TIED_LOG_Q}, n, ${hit}, ${miss})`,
});

export const binomial: Family = {
  name: 'binomial',
  summary: 'The number of successes in n trials, each with probability p.',
  equivalents: { r: 'rbinom(1, n, p)', scipy: 'binom(n, p)' },
  values: 'whole',
  parameters: [TRIALS, P],
  requirements: [count('n'), probability('p')],
  alternatives: [
    {
      parameters: [TRIALS, LOGIT],
      requirements: [count('n'), notNaN('logit')],
      converts: { p: FROM_LOGIT.hit },
      formulas: {
        draw: 'rarer = drawBinomial(n, inv_logit(-abs(logit))); ifelse(logit > 0, n - rarer, rarer)',
        ...probabilities(FROM_LOGIT),
      },
    },
  ],
  setup: NAME_CHANCE,
  support: ['0', 'n'],
  mean: 'n * p',
  formulas: { draw: 'drawBinomial(n, p)', ...probabilities(FROM_P) },
};

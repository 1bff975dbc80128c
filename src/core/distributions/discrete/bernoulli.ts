import type { Family, Formulas } from '../family';
import { notNaN, probability } from '../requirements';
import { type Chance, FROM_LOGIT, FROM_P, LOGIT, NAME_CHANCE, P } from './chance';
import { countTails, onWholes, TIED_LOG_Q } from './shared';

const formulas = ({ hit, miss, logHit, logMiss }: Chance): Formulas => ({
  draw: `drawTrial(${hit}) != 0`,
  logPdf: onWholes('0', '1', `ifelse(x == 1, ${logHit}, ${logMiss})`),
  pdf: `ifelse(x == 1, ${hit}, ifelse(x == 0, ${miss}, ifelse(x == x, 0, x)))`,
  cdf: `ifelse(x < 0, 0, ifelse(x >= 1, 1, ${miss} + 0 * x))`,
  sf: `ifelse(x < 0, 1, ifelse(x >= 1, 0, ${hit} + 0 * x))`,
  ...countTails('1', `${logMiss} + k`, `${logHit} + k`),
  quantile: `ifelse(logP < logQ, logP - 1e-14 > ${logMiss}, ${TIED_LOG_Q} + 1e-14 < ${logHit})`,
});

export const bernoulli: Family = {
  name: 'bernoulli',
  summary: '1 with probability p, and otherwise 0.',
  equivalents: { r: 'rbinom(1, 1, p)', scipy: 'bernoulli(p)' },
  values: 'whole',
  parameters: [P],
  requirements: [probability('p')],
  alternatives: [
    {
      parameters: [LOGIT],
      requirements: [notNaN('logit')],
      converts: { p: FROM_LOGIT.hit },
      formulas: {
        ...formulas(FROM_LOGIT),
        logPdf: `odds = (2 * x - 1) * logit; ${onWholes('0', '1', 'min(odds, 0) - log1p(exp(-abs(odds)))')}`,
      },
    },
  ],
  setup: NAME_CHANCE,
  support: ['0', '1'],
  mean: 'p',
  formulas: formulas(FROM_P),
};

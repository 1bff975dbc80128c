import type { Family } from '../family';
import { DRAW_SHARE, logPower } from '../formula-parts';
import { peakedInterval } from '../requirements';
import { THREE_POINTS } from './shared';

const below = '((x - min) / width)';
const above = '((max - x) / width)';

export const pert: Family = {
  name: 'pert',
  summary: 'A smooth three-point estimate: a beta stretched from min to max, with mean (min + 4 mode + max) / 6.',
  equivalents: {
    scipy: 'beta(1 + 4 * (mode - min) / (max - min), 1 + 4 * (max - mode) / (max - min), min, max - min)',
  },
  values: 'continuous',
  parameters: THREE_POINTS,
  requirements: peakedInterval,
  setup: 'width = max - min; a = 1 + 4 * ((mode - min) / width); b = 1 + 4 * ((max - mode) / width)',
  support: ['min', 'max'],
  mean: '(min + 4 * mode + max) / 6',
  formulas: {
    draw: `${DRAW_SHARE}; min + width * share`,
    logPdf: `ifelse(x < min or x > max, -inf,
      ${logPower('a - 1', `log${below}`)} + ${logPower('b - 1', `log${above}`)} +
      (lgamma(6) - lgamma(a) - lgamma(b) - log(width)))`,
    logCdf: `betaLogCdf(${below}, ${above}, a, b)`,
    logSf: `betaLogCdf(${above}, ${below}, b, a)`,
    quantile: `odds = betaOddsLogQuantile(logP, logQ, a, b)
      ifelse(odds < 1, min + width * odds / (1 + odds), max - width / (1 + odds))`,
  },
};

import type { Family } from '../family';
import { finite, lessThan, positive, positiveOrPoint } from '../requirements';
import { HALF_LINE, NORMAL_QUANTILE, PERCENTILES, Z_95 } from './shared';

const z = '(log(max(x, 0)) - meanlog) / sdlog';

export const lognormal: Family = {
  name: 'lognormal',
  summary: 'A positive value whose logarithm is normal, with mean meanlog and standard deviation sdlog.',
  equivalents: { r: 'rlnorm(1, meanlog, sdlog)', scipy: 'lognorm(sdlog, scale=exp(meanlog))' },
  values: 'continuous',
  parameters: [
    { name: 'meanlog', doc: 'The mean of the logarithm.' },
    { name: 'sdlog', doc: 'The standard deviation of the logarithm.' },
  ],
  requirements: [finite('meanlog'), positiveOrPoint('sdlog')],
  alternatives: [
    {
      parameters: PERCENTILES,
      requirements: [positive('p5'), positive('p95'), lessThan('p5', 'p95')],
      converts: { meanlog: '(log(p5) + log(p95)) / 2', sdlog: `(log(p95) - log(p5)) / (2 * ${Z_95})` },
    },
  ],
  support: HALF_LINE,
  mean: 'exp(meanlog + sdlog^2 / 2)',
  formulas: {
    draw: 'exp(meanlog + sdlog * drawNormal())',
    logPdf: `z = (log(x) - meanlog) / sdlog
      ifelse(x <= 0, -inf, -0.5 * z * z - log(x) - (log(sdlog) + 0.5 * log(2 * pi)))`,
    cdf: `normalCdf(${z})`,
    sf: `normalCdf(-${z})`,
    logCdf: `normalLogCdf(${z})`,
    logSf: `normalLogCdf(-${z})`,
    quantile: `exp(meanlog + sdlog * ${NORMAL_QUANTILE})`,
  },
};

import type { Family } from '../family';
import { finite, lessThan, positiveOrPoint } from '../requirements';
import { NORMAL_QUANTILE, PERCENTILES, WHOLE_LINE, Z_95 } from './shared';

const draw = 'mean + sd * drawNormal()';

export const normal: Family = {
  name: 'normal',
  summary: 'The bell curve, given by its mean and its standard deviation (not its variance).',
  equivalents: { r: 'rnorm(1, mean, sd)', scipy: 'norm(mean, sd)' },
  values: 'continuous',
  parameters: [
    { name: 'mean', doc: 'The centre.' },
    { name: 'sd', doc: 'The standard deviation.' },
  ],
  requirements: [finite('mean'), positiveOrPoint('sd')],
  alternatives: [
    {
      parameters: PERCENTILES,
      requirements: [finite('p5'), finite('p95'), lessThan('p5', 'p95')],
      converts: { mean: 'p5 / 2 + p95 / 2', sd: `(p95 / 2 - p5 / 2) / ${Z_95}` },
    },
  ],
  support: WHOLE_LINE,
  mean: 'mean',
  formulas: {
    draw,
    logPdf: 'z = (x - mean) / sd; -0.5 * z * z - (log(sd) + 0.5 * log(2 * pi))',
    cdf: 'normalCdf((x - mean) / sd)',
    sf: 'normalCdf((mean - x) / sd)',
    logCdf: 'normalLogCdf((x - mean) / sd)',
    logSf: 'normalLogCdf((mean - x) / sd)',
    quantile: `mean + sd * ${NORMAL_QUANTILE}`,
  },
  algorithms: {
    ziggurat: { draw },
    'box-muller': { draw: 'mean + sd * sqrt(-2 * log(drawUniform())) * cos(2 * pi * drawUniform())' },
    polar: {
      draw: `u = 0; s = 1
        while s >= 1 { u = 2 * drawUniform() - 1; v = 2 * drawUniform() - 1; s = u * u + v * v }
        mean + sd * u * sqrt(-2 * log(s) / s)`,
    },
  },
};

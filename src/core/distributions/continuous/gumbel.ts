import type { Family } from '../family';
import { locationAndScale, logChanceOf, logHazardOf, WHOLE_LINE } from './shared';

export const gumbel: Family = {
  name: 'gumbel',
  summary: 'The limit of the largest of many values, skewed to the right.',
  equivalents: { scipy: 'gumbel_r(location, scale)' },
  values: 'continuous',
  ...locationAndScale('The mode.', 'The spread; the standard deviation is scale × π / √6.'),
  support: WHOLE_LINE,
  mean: 'location + 0.5772156649015329 * scale',
  formulas: {
    draw: 'location - scale * log(drawExponential())',
    logPdf: 'z = (location - x) / scale; ifelse(z == inf, -inf, z - exp(z) - log(scale))',
    logCdf: '-exp((location - x) / scale)',
    logSf: `z = (location - x) / scale; ${logChanceOf('z')}`,
    quantile: `location - scale * ${logHazardOf('logQ', 'logP')}`,
  },
};

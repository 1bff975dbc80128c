import type { Family } from '../family';
import { exactTails } from '../formula-parts';
import { locationAndScale, WHOLE_LINE } from './shared';

export const cauchy: Family = {
  name: 'cauchy',
  summary: 'A bell with tails so heavy that it has no mean; half of it lies within scale of location.',
  equivalents: { r: 'rcauchy(1, location, scale)', scipy: 'cauchy(location, scale)' },
  values: 'continuous',
  ...locationAndScale('The median.', 'Half the distance between the quartiles.'),
  support: WHOLE_LINE,
  tailPower: '1',
  formulas: {
    // A normal variate is exactly 0 once in 2^52 draws.
    draw: 'z = drawNormal(); location + scale * (drawNormal() / max(abs(z), 1e-16))',
    logPdf: 'z = abs(x - location) / scale; -log(pi * scale) - ifelse(z > 1e150, 2 * log(z), log1p(z * z))',
    ...exactTails('atan2(scale, location - x) / pi', 'atan2(scale, x - location) / pi'),
    quantile: `tail = min(p, q)
      location + scale * ifelse(tail < 0.25, ifelse(p < q, -1, 1) / tan(pi * tail), tan(pi * (p - 0.5)))`,
  },
};

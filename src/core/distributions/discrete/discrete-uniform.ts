import type { Family } from '../family';
import { exactTails } from '../formula-parts';
import { noMoreThan, whole } from '../requirements';
import { onWholes } from './shared';

export const discreteUniform: Family = {
  name: 'discrete_uniform',
  summary: 'Every whole number from min to max, both included, is equally likely.',
  equivalents: { r: 'min - 1 + sample.int(max - min + 1, 1)', scipy: 'randint(min, max + 1)' },
  values: 'whole',
  parameters: [
    { name: 'min', doc: 'The least value.' },
    { name: 'max', doc: 'The greatest value.' },
  ],
  requirements: [whole('min'), whole('max'), noMoreThan('min', 'max')],
  setup: 'choices = max - min + 1',
  support: ['min', 'max'],
  mean: 'min / 2 + max / 2',
  formulas: {
    draw: 'drawWhole(min, max)',
    logPdf: onWholes('min', 'max', '-log(choices)'),
    pdf: 'ifelse(x == x, (min <= x <= max and x == floor(x)) / choices, x)',
    ...exactTails('clamp((floor(x) - min + 1) / choices, 0, 1)', 'clamp((max - floor(x)) / choices, 0, 1)'),
    // A product within rounding of a whole number is a tie.
    quantile: `steps = p * choices
      min + clamp(ceil(steps - min(steps * 1e-15, 0.25)) - 1, 0, max - min)`,
  },
};

import type { Family } from '../family';
import { count, noMoreThan } from '../requirements';
import { onWholes, urnFormulas } from './shared';

const support: [string, string] = ['max(draws - bad, 0)', 'min(draws, good)'];

export const hypergeometric: Family = {
  name: 'hypergeometric',
  summary: 'The number of good items among draws items taken without replacement from good + bad.',
  equivalents: { r: 'rhyper(1, good, bad, draws)', scipy: 'hypergeom(good + bad, good, draws)' },
  values: 'whole',
  parameters: [
    { name: 'good', doc: 'The number of items of the kind that is counted.' },
    { name: 'bad', doc: 'The number of other items.' },
    { name: 'draws', doc: 'The number of items taken.' },
  ],
  requirements: [count('good'), count('bad'), count('draws'), count('good + bad'), noMoreThan('draws', 'good + bad')],
  support,
  mean: 'draws * good / max(good + bad, 1)',
  formulas: {
    draw: 'drawHypergeometric(good, bad, draws)',
    logPdf: onWholes(...support, 'urnLogMass(x, draws, good, bad, -1)'),
    ...urnFormulas('draws', 'good', 'bad', -1),
  },
};

import type { Family } from '../family';
import { weights } from '../requirements';

// Inversion with a guide table (Chen and Asau 1974): constant expected time, however many categories there are.
export const categorical: Family = {
  name: 'categorical',
  summary: 'One of 1, 2, …, k, with probabilities in proportion to the weights.',
  equivalents: { r: 'sample(k, 1, prob = weights)' },
  values: 'whole',
  parameters: [{ name: 'weights', doc: 'One for each choice; they need not sum to 1.', shape: 'vector' }],
  requirements: weights('weights'),
  setup: `
    k = length(weights)
    running = cumsum(weights)
    total = running[k]
    cumulative = running / total
    guide = guide_table(cumulative)`,
  forDensity: {
    setup: 'k = length(weights); total = sum(weights)',
    support: ['1', 'k'],
    shared: {
      setup: 'logShares = log(weights / total)',
      logPdf: 'ifelse(1 <= x <= k and x == floor(x), logShares[x], -inf)',
    },
  },
  forOneDraw: {
    setup: 'k = length(weights); total = 0; for i in 1:k { total = total + weights[i] }',
    support: ['1', 'k'],
    draw: `mark = max(drawUniform() * total, 5e-324); running = 0; chosen = 1
      for i in 1:k - 1 { running = running + weights[i]; chosen = chosen + (running < mark) }
      chosen`,
  },
  support: ['guided_search(cumulative, guide, 5e-324)', 'guided_search(cumulative, guide, 1)'],
  mean: 'dot(1:length(weights), weights) / sum(weights)',
  formulas: {
    draw: 'guided_search(cumulative, guide, drawUniform())',
    pdf: 'ifelse(1 <= x <= k and x == floor(x), weights[x] / total, 0)',
    logPdf: 'ifelse(1 <= x <= k and x == floor(x), log(weights[x] / total), -inf)',
    cdf: 'ifelse(x >= 1, cumulative[min(floor(x), k)], 0)',
    sf: 'ifelse(x >= 1, sum(weights[min(floor(x), k) + 1:k]) / total, 1)',
    // p is eased down a little, so that rounding in the running sum cannot carry it past a step.
    quantile: 'guided_search(cumulative, guide, max(p * (1 - 1e-15), 5e-324))',
  },
};

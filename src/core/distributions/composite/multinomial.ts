import type { Family } from '../family';
import { count, weights } from '../requirements';

export const multinomial: Family = {
  name: 'multinomial',
  summary: 'How n independent trials fall into categories with probabilities in proportion to p.',
  equivalents: { r: 'rmultinom(1, n, p)', scipy: 'multinomial(n, p / sum(p))' },
  values: 'vector',
  elements: 'counts',
  parameters: [
    { name: 'n', doc: 'The number of trials.' },
    { name: 'p', doc: 'Weights, which need not sum to 1.', shape: 'vector' },
  ],
  requirements: [count('n'), ...weights('p')],
  formulas: {
    // One binomial for each category. The remaining weight is summed from the end, so the last share is exactly 1.
    draw: `
      k = length(p)
      remaining = p
      for i in 1:k - 1 { remaining[k - i] = remaining[k - i] + remaining[k - i + 1] }
      counts = zeros(k)
      left = n
      for i in 1:k {
        if left > 0 {
          counts[i] = drawBinomial(left, p[i] / remaining[i])
          left = left - counts[i]
        }
      }
      counts`,
    logPdf: `
      kernel = sum(ifelse(x == 0, 0, x * log(p / sum(p))) - lgamma(x + 1))
      ifelse(all(x >= 0 and x == floor(x)) and sum(x) == n, lgamma(n + 1) + kernel, -inf)`,
  },
};

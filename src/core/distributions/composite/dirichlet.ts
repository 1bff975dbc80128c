import type { Family } from '../family';

export const dirichlet: Family = {
  name: 'dirichlet',
  summary: 'Shares that sum to 1, with means in proportion to alpha.',
  equivalents: { scipy: 'dirichlet(alpha)' },
  values: 'vector',
  elements: 'simplex',
  parameters: [{ name: 'alpha', doc: 'The concentrations.', shape: 'vector' }],
  requirements: [
    { holds: 'length(alpha) > 0', otherwise: 'alpha must not be empty' },
    { holds: 'min(alpha) > 0', otherwise: 'alpha must all be positive, but one is {min(alpha)}' },
    { holds: 'max(alpha) < inf', otherwise: 'alpha must all be finite, but one is {max(alpha)}' },
  ],
  formulas: {
    // On the log scale, since gamma variates of tiny shape underflow and would give 0 / 0.
    draw: 'logs = drawLogGamma(alpha); parts = exp(logs - max(logs)); parts / sum(parts)',
    logPdf: `
      kernel = sum(ifelse(alpha == 1, 0, (alpha - 1) * log(x)))
      isOnSimplex = min(x) >= 0 and abs(sum(x) - 1) < 1e-8
      ifelse(isOnSimplex, kernel + lgamma(sum(alpha)) - sum(lgamma(alpha)), -inf)`,
    logPdfOfLogs: 'sum((alpha - 1) * logX) + lgamma(sum(alpha)) - sum(lgamma(alpha))',
  },
};

import type { Family } from '../family';

export const mvNormal: Family = {
  name: 'mv_normal',
  summary: 'A Gaussian vector. A singular covariance can be drawn from, but has no density.',
  equivalents: { r: 'MASS::mvrnorm(1, mean, cov)', scipy: 'multivariate_normal(mean, cov)' },
  values: 'vector',
  parameters: [
    { name: 'mean', doc: 'The means.', shape: 'vector' },
    { name: 'cov', doc: 'The covariance matrix.', shape: 'matrix' },
  ],
  requirements: [
    { holds: 'all(abs(mean) < inf)', otherwise: 'mean must be finite, but it holds {sum(mean[not abs(mean) < inf])}' },
    {
      holds: 'nrow(cov) == length(mean) and ncol(cov) == length(mean)',
      otherwise:
        'cov must be square with a row for each of the {length(mean)} means, but it is {nrow(cov)} by {ncol(cov)}',
    },
  ],
  formulas: {
    draw: 'z ~ normal(0, 1, size = length(mean)); mean + semidefinite_factor(cov) @ z',
    logPdf: `
      factor = cholesky(cov)
      -0.5 * (sum(solve_triangular(factor, x - mean)^2) + length(mean) * log(2 * pi)) - sum(log(diag(factor)))`,
  },
};

import type { Requirement } from '../../distributions/family';
import type { BuiltIn } from './built-in';

const SAME_LENGTH: Requirement[] = [
  {
    holds: 'length(x) == length(y)',
    otherwise: 'the two vectors must have the same length, but they have {length(x)} and {length(y)} elements',
  },
];

export const SUMMARIES: BuiltIn[] = [
  { signature: 'length(x: array): number', doc: 'The number of elements.', isTotal: true, takesText: true },
  { signature: 'nrow(x: matrix): number', doc: 'The number of rows.', isTotal: true },
  { signature: 'ncol(x: matrix): number', doc: 'The number of columns.', isTotal: true },
  { signature: 'sum(x: array): number', doc: 'The sum; 0 for an empty vector.', isTotal: true },
  { signature: 'prod(x: array): number', doc: 'The product; 1 for an empty vector.', isTotal: true },
  { signature: 'min(x: array): number', doc: 'The smallest element; inf for an empty vector.', isTotal: true },
  { signature: 'max(x: array): number', doc: 'The largest element; −inf for an empty vector.', isTotal: true },
  { signature: 'mean(x: array): number', doc: 'The arithmetic mean.' },
  {
    signature: 'var(x: vector): number',
    doc: 'The variance, dividing by n − 1.',
    // The second sum takes out the mean's rounding error (Chan, Golub and LeVeque 1983).
    formula: 'n = length(x); m = mean(x); max(sum((x - m)^2) - sum(x - m)^2 / n, 0) / (n - 1)',
  },
  { signature: 'sd(x: vector): number', doc: 'The standard deviation, dividing by n − 1.', formula: 'sqrt(var(x))' },
  { signature: 'median(x: vector): number', doc: 'The middle value.', formula: 'quantile(x, 0.5)' },
  {
    signature: 'mad(x: vector): number',
    doc: 'The median absolute deviation, times 1.4826.',
    formula: '1.4826 * median(abs(x - median(x)))',
  },
  {
    signature: 'iqr(x: vector): number',
    doc: 'The distance between the quartiles.',
    formula: 'quantile(x, 0.75) - quantile(x, 0.25)',
  },
  {
    signature: 'skewness(x: vector): number',
    doc: 'm₃ / m₂^1.5, from central moments that divide by n.',
    formula: 'd = x - mean(x); d = d - mean(d); mean(d^3) / mean(d^2)^1.5',
  },
  {
    signature: 'kurtosis(x: vector): number',
    doc: 'The excess kurtosis m₄ / m₂² − 3, which is 0 for a normal distribution.',
    formula: 'd = x - mean(x); d = d - mean(d); mean(d^4) / mean(d^2)^2 - 3',
  },
  {
    signature: 'any(x: array): number',
    doc: 'Whether some element is true.',
    formula: 'sum(x != 0) > 0',
    gives: 'logical',
  },
  {
    signature: 'all(x: array): number',
    doc: 'Whether every element is true.',
    formula: 'sum(x == 0) == 0',
    gives: 'logical',
  },
  {
    signature: 'log_sum_exp(x: array): number',
    doc: 'log(sum(exp(x))), without overflow.',
    formula: 'top = max(x); ifelse(abs(top) < inf, top + log(sum(exp(x - top))), top)',
    isTotal: true,
  },
  {
    signature: 'quantile(x: vector, p: number): number',
    doc: 'The sample quantile, by R’s default rule (type 7).',
    requirements: [{ holds: '0 <= p <= 1', otherwise: 'p must be between 0 and 1, but it is {p}' }],
  },
  {
    signature: 'quantile(x: vector, p: vector): vector',
    doc: 'Several sample quantiles.',
    formula: 'result = zeros(length(p)); for i in 1:length(p) { result[i] = quantile(x, p[i]) }; result',
  },
  {
    signature: 'trimmed_mean(x: vector, trim: number): number',
    doc: 'The mean without the share `trim` of the values at each end.',
    requirements: [{ holds: '0 <= trim <= 0.5', otherwise: 'trim must be between 0 and 0.5, but it is {trim}' }],
    formula: `
      n = length(x)
      cut = floor(n * trim)
      ifelse(trim == 0.5 or any(x != x), median(x), mean(sort(x)[cut + 1:n - cut]))`,
  },
  {
    signature: 'dot(x: vector, y: vector): number',
    doc: 'The sum of the products.',
    isTotal: true,
  },
  {
    signature: 'cov(x: vector, y: vector): number',
    doc: 'The covariance, dividing by n − 1.',
    requirements: SAME_LENGTH,
    formula: `
      n = length(x); a = mean(x); b = mean(y)
      (sum((x - a) * (y - b)) - sum(x - a) * sum(y - b) / n) / (n - 1)`,
  },
  {
    signature: 'cor(x: vector, y: vector): number',
    doc: 'Pearson’s correlation.',
    requirements: SAME_LENGTH,
    formula: 'spread = sd(x) * sd(y); ifelse(spread > 0, min(max(cov(x, y) / spread, -1), 1), 0 / 0)',
  },
  {
    signature: 'spearman(x: vector, y: vector): number',
    doc: 'The correlation of the mid-ranks.',
    requirements: SAME_LENGTH,
    formula: 'cor(rank(x), rank(y))',
  },
  {
    signature: 't_test(x: vector, y: vector): number',
    doc: 'The two-sided p-value of Welch’s test for equal means.',
    formula: `
      a = var(x) / length(x); b = var(y) / length(y)
      df = 1 / ((a / (a + b))^2 / (length(x) - 1) + (b / (a + b))^2 / (length(y) - 1))
      2 * studentTSf(abs(mean(x) - mean(y)) / sqrt(a + b), df)`,
  },
];

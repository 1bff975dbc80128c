import type { Requirement } from '../../distributions/family';
import type { BuiltIn } from './built-in';

const SQUARE: Requirement = {
  holds: 'nrow(m) == ncol(m)',
  otherwise: 'the matrix must be square, but it is {nrow(m)} by {ncol(m)}',
};
const asManyRows = (count: string): Requirement => ({
  holds: `${count} == nrow(m)`,
  otherwise: `the right side must have as many rows as the matrix, which has {nrow(m)}, but it has {${count}}`,
});

export const VECTORS: BuiltIn[] = [
  { signature: 'zeros(n: number): vector', doc: 'n zeros.', formula: 'rep(0, n)', isTotal: true },
  {
    signature: 'rep(value: column, n: number): vector',
    doc: 'A number, or a whole vector, n times over.',
    gives: [0],
    isTotal: true,
    takesText: true,
  },
  { signature: 'sort(x: vector): vector', doc: 'In rising order.', gives: [0], isTotal: true, takesText: true },
  {
    signature: 'concat(x: column, y: column): vector',
    doc: 'One after the other. [x, y] would make them the rows of a matrix.',
    formula: 'joined = [0, x, y]; joined[2:length(joined)]',
    gives: [0, 1],
    isTotal: true,
  },
  {
    signature: 'reverse(x: vector): vector',
    doc: 'Last first.',
    formula: 'n = length(x); x[n + 1 - (1:n)]',
    gives: [0],
    isTotal: true,
  },
  { signature: 'rank(x: vector): vector', doc: 'Ranks from 1; ties share their mean rank.', isTotal: true },
  { signature: 'cumsum(x: vector): vector', doc: 'The running sum.', isTotal: true },
  { signature: 'cumprod(x: vector): vector', doc: 'The running product.', isTotal: true },
  {
    signature: 'diff(x: vector): vector',
    doc: 'Each element less the one before.',
    formula: 'n = length(x); x[2:n] - x[1:n - 1]',
    isTotal: true,
  },
  {
    signature: 'shuffle(x: vector): vector',
    doc: 'In a random order.',
    gives: [0],
    isTotal: true,
    takesText: true,
    isRandom: true,
  },
  {
    signature: 'index(x: vector): vector',
    doc: 'Numbers the distinct values of a column from 1, in sorted order.',
    isTotal: true,
    takesText: true,
  },
  {
    signature: 'fit_linear(y: vector, x: array, ...): vector',
    doc: 'Least-squares coefficients, intercept first. NaN where the predictors are collinear.',
  },
  {
    signature: 'fit_logistic(y: vector, x: array, ...): vector',
    doc: 'Logistic regression coefficients, intercept first. NaN where the likelihood has no maximum.',
  },
  { signature: 'guide_table(cumulative: vector): vector', doc: 'Where to start a search.', isInternal: true },
  {
    signature: 'guided_search(cumulative: vector, guide: vector, p: number): number',
    doc: 'The first position at which the cumulative probability reaches p.',
    isInternal: true,
  },
];

export const MATRICES: BuiltIn[] = [
  { signature: 'zeros(n: number, m: number): matrix', doc: 'n rows and m columns of zeros.', isTotal: true },
  {
    signature: 'identity(n: number): matrix',
    doc: 'The identity matrix.',
    formula: 'diag(rep(1, n))',
    isTotal: true,
  },
  {
    signature: 'diag(x: vector): matrix',
    doc: 'The matrix with this diagonal.',
    formula: 'n = length(x); m = zeros(n, n); for i in 1:n { m[i, i] = x[i] }; m',
    isTotal: true,
  },
  {
    signature: 'diag(m: matrix): vector',
    doc: 'The diagonal.',
    formula: 'x = zeros(min(nrow(m), ncol(m))); for i in 1:length(x) { x[i] = m[i, i] }; x',
    isTotal: true,
  },
  {
    signature: 'transpose(m: array): matrix',
    doc: 'Rows become columns. A vector becomes one row.',
    gives: [0],
    isTotal: true,
  },
  {
    signature: 'cbind(x, ...): matrix',
    doc: 'Vectors and matrices side by side. A number fills a column.',
    isTotal: true,
  },
  {
    signature: 'cholesky(m: matrix): matrix',
    doc: 'The lower triangular L with L @ transpose(L) equal to m.',
    requirements: [SQUARE],
    isTotal: true,
  },
  {
    signature: 'semidefinite_factor(m: matrix): matrix',
    doc: 'A matrix F with F @ transpose(F) equal to m, which may be singular.',
    isInternal: true,
  },
  {
    signature: 'solve_triangular(m: matrix, b: vector): vector',
    doc: 'Forward substitution, for a lower triangular m.',
    formula: 'x = b; for i in 1:length(b) { x[i] = (b[i] - dot(m[i, 1:i - 1], x[1:i - 1])) / m[i, i] }; x',
    isInternal: true,
  },
  {
    signature: 'solve(m: matrix): matrix',
    doc: 'The inverse.',
    requirements: [SQUARE],
    formula: 'solve(m, identity(nrow(m)))',
  },
  {
    signature: 'solve(m: matrix, b: vector): vector',
    doc: 'The x with m @ x equal to b.',
    requirements: [SQUARE, asManyRows('length(b)')],
  },
  {
    signature: 'solve(m: matrix, b: matrix): matrix',
    doc: 'The same for each column of b.',
    requirements: [SQUARE, asManyRows('nrow(b)')],
  },
];

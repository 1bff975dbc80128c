// What people who come from R, NumPy, Stan or a spreadsheet type, where spelling alone would not find our name.
import { nearest } from './nearest';

const OURS = new Map(
  Object.entries({
    normal: 'rnorm gaussian gauss randn n std_normal',
    uniform: 'dunif runif rand random u',
    exponential: 'dexp rexp exp',
    binomial: 'dbinom rbinom',
    neg_binomial: 'rnbinom negative_binomial',
    poisson: 'dpois rpois',
    bernoulli: 'dbern',
    categorical: 'dcat',
    dirichlet: 'ddirch ddirich',
    lognormal: 'rlnorm',
    student_t: 't rt standard_t',
    fisher_f: 'f rf',
    chi_square: 'rchisq chisq chi2',
    mv_normal: 'mvrnorm multi_normal multivariate_normal',
    discrete_uniform: 'randint integers randbetween',
    empirical: 'sample choice',
    concat: 'append concatenate',
    reverse: 'rev flip',
    length: 'len size count',
    sd: 'std stdev',
    mean: 'average avg',
    log: 'ln',
    max: 'pmax maximum',
    min: 'pmin minimum',
    ifelse: 'where',
    inv_logit: 'plogis expit sigmoid',
    cholesky: 'chol',
    transpose: 't',
    identity: 'eye',
    solve: 'inv inverse',
    quantile: 'percentile qnorm',
    cdf: 'pnorm',
    pdf: 'dnorm',
  }).map(([ours, theirs]) => [ours, theirs.split(' ')]),
);

const TO_SAMPLE = 'Without replacement, write shuffle(x)[1:k]; with it, y ~ empirical(x, size = k).';

/** Functions of other languages for which ours has a different way. */
export const IDIOMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    c: 'Write a vector as [1, 2, 3], and join two with concat(x, y).',
    sample: TO_SAMPLE,
    choice: TO_SAMPLE,
    range: 'Write 1:n for the whole numbers from 1 to n.',
    seq: 'Write 1:n, and scale it for other steps, as in (0:10) / 10.',
    which: 'Write (1:length(x))[x > 0] for the positions where a test holds.',
  }),
);

const inPrecision = (ours: string): string =>
  `Write ${ours}. It takes a standard deviation, where BUGS takes a precision: 1 / sqrt(tau).`;

/** Distributions of BUGS, Stan and PyMC whose arguments are not ours. */
export const DISTRIBUTION_IDIOMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    dnorm: inPrecision('normal(mean, sd)'),
    dlnorm: inPrecision('lognormal(meanlog, sdlog)'),
    dbin: 'Write binomial(n, p), with n first.',
    half_normal: 'Write normal(0, sd, lower = 0).',
    half_cauchy: 'Write cauchy(0, scale, lower = 0).',
    bernoulli_logit: 'Write bernoulli(logit = x).',
    binomial_logit: 'Write binomial(n, logit = x).',
    poisson_log: 'Write poisson(log_rate = x).',
  }),
);

export function nearestOrTranslated(word: string, candidates: string[]): string | undefined {
  const translated = candidates.find((name) => OURS.get(name)?.includes(word.toLowerCase()));
  return translated ?? nearest(word, candidates);
}

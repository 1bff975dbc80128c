// What people who come from R, NumPy, Stan or a spreadsheet type, where spelling alone would not find our name.
import { nearest } from './nearest';

const OURS = new Map(
  Object.entries({
    normal: 'gaussian gauss randn n std_normal',
    uniform: 'dunif rand random u',
    exponential: 'dexp exp',
    binomial: 'dbinom',
    neg_binomial: 'negative_binomial',
    poisson: 'dpois',
    bernoulli: 'dbern',
    categorical: 'dcat',
    dirichlet: 'ddirch ddirich',
    student_t: 't standard_t',
    fisher_f: 'f',
    chi_square: 'chisq chi2',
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

export const ourNameFor = (theirs: string): string =>
  [...OURS].find(([, names]) => theirs !== 'exp' && names.includes(theirs))?.[0] ?? theirs;

/** R's samplers take the count first, so changing the name alone would change the meaning. */
const R_SAMPLERS = Object.entries({
  rnorm: 'normal(mean, sd',
  runif: 'uniform(min, max',
  rexp: 'exponential(rate',
  rgamma: 'gamma(shape, rate',
  rbeta: 'beta(a, b',
  rweibull: 'weibull(shape, scale',
  rcauchy: 'cauchy(location, scale',
  rlnorm: 'lognormal(meanlog, sdlog',
  rt: 'student_t(df',
  rf: 'fisher_f(df1, df2',
  rchisq: 'chi_square(df',
  rbinom: 'binomial(n, p',
  rnbinom: 'neg_binomial(n, p',
  rpois: 'poisson(rate',
}).map(([theirs, ours]): [string, string] => [
  theirs,
  `Write x ~ ${ours}). R's first argument is the count, which here is size = 10 at the end, or absent for one draw.`,
]);

const TO_SAMPLE = 'Without replacement, write shuffle(x)[1:k]; with it, y ~ empirical(x, size = k).';

/** Functions of other languages for which ours has a different way. */
export const IDIOMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...Object.fromEntries(R_SAMPLERS),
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
    ...Object.fromEntries(R_SAMPLERS),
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

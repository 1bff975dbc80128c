// What people who come from R, NumPy, Stan or a spreadsheet type, where spelling alone would not find our name.
import { suggest } from './nearest';

const OURS = new Map(
  Object.entries({
    normal: 'rnorm gaussian gauss randn n',
    uniform: 'runif rand random u',
    exponential: 'rexp exp',
    binomial: 'rbinom',
    neg_binomial: 'rnbinom negative_binomial',
    poisson: 'rpois',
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

export function suggestForeign(word: string, candidates: string[], fallback: string): string {
  const translated = candidates.find((name) => OURS.get(name)?.includes(word.toLowerCase()));
  return suggest(translated ?? word, candidates, fallback);
}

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

export function suggestForeign(word: string, candidates: string[], fallback: string): string {
  const translated = candidates.find((name) => OURS.get(name)?.includes(word.toLowerCase()));
  return suggest(translated ?? word, candidates, fallback);
}

// The chance of success in a trial, in each way that it can be given. Quantile formulas are given a `p` of their own,
// so they read the parameter as `chance`.
import type { Formula, Parameter } from '../family';

export interface Chance {
  hit: Formula;
  miss: Formula;
  logHit: Formula;
  logMiss: Formula;
}

export const P: Parameter = { name: 'p', doc: 'The probability of success in one trial.' };
export const LOGIT: Parameter = { name: 'logit', doc: 'The log odds of success, log(p / (1 − p)).' };
export const TRIALS: Parameter = { name: 'n', doc: 'The number of trials.' };

export const NAME_CHANCE: Formula = 'chance = p';

export const FROM_P: Chance = { hit: 'chance', miss: '(1 - chance)', logHit: 'log(chance)', logMiss: 'log1p(-chance)' };

export const FROM_LOGIT: Chance = {
  hit: 'inv_logit(logit)',
  miss: 'inv_logit(-logit)',
  // Written so that the two share their exp and their log1p, which both have a SIMD form.
  logHit: '(min(logit, 0) - log1p(exp(-abs(logit))))',
  logMiss: '(-max(logit, 0) - log1p(exp(-abs(logit))))',
};

// Pieces of formulas that several discrete families share.
import type { Formula, Formulas } from '../family';

/** `logMass` at the whole numbers from `low` to `high`, NaN at NaN, and −inf elsewhere. */
export const onWholes = (low: Formula, high: Formula, logMass: Formula): Formula =>
  `ifelse(x < ${low} or x > ${high} or x == inf or x > floor(x), -inf, ifelse(x == x, ${logMass}, x))`;

/** Both log tails, from formulas in k = floor(x) that hold from 0 to just under `high`. */
export const countTails = (high: Formula, logCdf: Formula, logSf: Formula): Pick<Formulas, 'logCdf' | 'logSf'> => ({
  logCdf: `k = floor(x); ifelse(k < 0, -inf, ifelse(k >= ${high}, 0, ${logCdf}))`,
  logSf: `k = floor(x); ifelse(k < 0, 0, ifelse(k >= ${high}, -inf, ${logSf}))`,
});

/**
 * `logQ` for telling ties. A q that came from 1 − p is only as good as the last bit of p, so that bit is allowed for:
 * quantile(d, cdf(d, k)) is then k even where the cdf is close to 1.
 */
export const TIED_LOG_Q: Formula = 'ifelse(0 < q < 0.25 and 1 - (1 - q) == q, log(q + 2^-54), logQ)';

/** The formulas of a count of good balls in `n` draws, each of which changes the number of its kind by `change`. */
export function urnFormulas(
  n: string,
  good: string,
  bad: string,
  change: 1 | -1,
): Pick<Formulas, 'logCdf' | 'logSf' | 'quantile'> {
  return {
    logCdf: `urnLogCdf(floor(x), ${n}, ${good}, ${bad}, ${change})`,
    logSf: `urnLogCdf(${n} - floor(x) - 1, ${n}, ${bad}, ${good}, ${change})`,
    quantile: `urnLogQuantile(logP, ${TIED_LOG_Q}, ${n}, ${good}, ${bad}, ${change})`,
  };
}

// Pieces of formulas that continuous and discrete families share.
import type { Formula, Formulas } from './family';

/**
 * Up to this shape or count a log density is written in plain arithmetic, which keeps about 12 digits of the density.
 * Beyond it the terms cancel too much, and the saddle-point kernels take over.
 */
export const PLAIN_LIMIT = 500;

/** power × logBase, where 0 to the power 0 is 1. */
export const logPower = (power: Formula, logBase: Formula): Formula =>
  `ifelse(${power} == 0 and ${logBase} == -inf, 0, (${power}) * ${logBase})`;

/** Exact tails, with logarithms that take whichever of the two is the smaller. */
export const exactTails = (cdf: Formula, sf: Formula): Pick<Formulas, 'cdf' | 'sf' | 'logCdf' | 'logSf'> => ({
  cdf,
  sf,
  logCdf: `tail = ${cdf}; ifelse(tail < 0.5, log(tail), log1p(-(${sf})))`,
  logSf: `tail = ${sf}; ifelse(tail < 0.5, log(tail), log1p(-(${cdf})))`,
});

/** Statements that set `share` to a draw from beta(a, b). */
export const DRAW_SHARE: Formula = 'odds = min(drawGammaRatio(a, b), 1e300); share = odds / (1 + odds)';

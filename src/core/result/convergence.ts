// Where the diagnostics of chains stop being good enough (Vehtari and others 2021), and how they are written.
import { formatCount, formatNumber, UNDEFINED } from './format';
import type { Figure } from './result';

export const MOST_RHAT = 1.01;
export const LEAST_ESS_PER_CHAIN = 100;

/** The code of the finding that says that unfinished chains do not meet these yet. */
export const UNFINISHED = 'chains-unfinished';

export const isRhatHigh = (rhat: Figure = null): boolean => rhat !== null && rhat > MOST_RHAT;

export const isEssLow = (ess: Figure | undefined, chains: number): boolean =>
  typeof ess === 'number' && ess < LEAST_ESS_PER_CHAIN * chains;

/** One just over the limit is never rounded down to it. */
export function formatRhat(rhat: Figure = null): string {
  if (rhat === null) return UNDEFINED;
  return rhat < 10 ? (isRhatHigh(rhat) ? Math.max(rhat, MOST_RHAT + 0.001) : rhat).toFixed(3) : formatNumber(rhat, 3);
}

/** Rounded down, so that one just under the limit never reads as meeting it. */
export const formatEss = (ess: Figure = null): string => (ess === null ? UNDEFINED : formatCount(Math.floor(ess)));

/** A share, to two digits, or three near 100%. */
export const formatRate = (share: number): string => `${formatNumber(100 * share, share > 0.99 ? 3 : 2)}%`;

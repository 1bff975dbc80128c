// The shares of time along the path, with their errors.
import { maths } from '../../kernels/kernels';
import type { MeanEstimate } from '../../stats/mean';
import type { Exact, MarkovPlan, Tally } from './plan';

const FEW_CYCLES = 30;
/** Fewer independent visits than this make a count too skewed for its error to be estimated. */
const FEW_VISITS = 25;
/** An error from the cycles that is below this share of the exact one has missed some long excursions. */
const LEAST_SHARE_OF_EXACT = 0.7;

export interface Share extends MeanEstimate {
  /** The cycles could not be trusted for its error, so the exact one stands in. */
  isRough: boolean;
}

/** For each state of a closed class: the variance of its share of n steps, times n (Aldous and Fill 2002, §2.3). */
export function exactVariances({ size, classes, shares }: MarkovPlan, { hitting }: Exact): Float64Array {
  const variances = new Float64Array(size);
  for (const { states } of classes.filter(({ isClosed }) => isClosed)) {
    for (const to of states) {
      const share = shares[to];
      const wait = states.reduce((sum, from) => sum + (shares[from] && shares[from] * hitting[from * size + to]), 0);
      const variance = share && share * (2 * share * wait - 1 + share);
      variances[to] = variance < 1e-14 * share ? 0 : variance;
    }
  }
  return variances;
}

/** How many steps would give the state enough independent visits. */
export const stepsNeeded = (share: number, variance: number): number =>
  share && (FEW_VISITS * variance) / share / share;

/** `share` and `variance` are the state's exact ones. Only whole cycles count, once there is one. */
export function shareOf(tally: Tally, state: number, share: number, variance: number, level: number): Share {
  const { cycles, length, squaredLengths, steps } = tally;
  const estimate =
    cycles > 0 ? tally.visits[state] / length : tally.recent[state] / tally.recent.reduce((a, b) => a + b);
  const squares = tally.squares[state] + estimate * estimate * squaredLengths;
  const scatter = squares - 2 * estimate * tally.products[state];
  const fromCycles =
    cycles > 1 && scatter > 1e-14 * squares ? Math.sqrt((scatter * cycles) / (cycles - 1)) / length : 0;
  // No share of time varies more than one independent step would.
  const exact = Math.sqrt(Math.min(variance / (length || steps), share * (1 - share)));
  const isRough =
    cycles === 0 ||
    (variance > 0 &&
      (cycles < FEW_CYCLES || length < stepsNeeded(share, variance) || fromCycles < LEAST_SHARE_OF_EXACT * exact));
  const mcse = cycles === 0 ? NaN : isRough ? Math.max(fromCycles, exact) : fromCycles;
  const margin = mcse * maths().studentTQuantile((1 + level) / 2, Math.max(cycles - 1, FEW_CYCLES));
  return { estimate, mcse, interval: [Math.max(estimate - margin, 0), Math.min(estimate + margin, 1)], isRough };
}

// Compares the draws with the target, at the target's own quantiles.
import { kolmogorovTail } from '../../stats/kolmogorov';
import { countBelow, countUpTo } from '../../stats/sorted';
import type { Curve } from '../curves/curve';

const STEPS = 4096;
/** A Brownian path that is seen every h overshoots by this times √h between sightings (Siegmund 1979). */
const OVERSHOOT = 0.5826;

const shareAt = (step: number): number => (step + 0.5) / STEPS;

export class Reference {
  private readonly values: Float64Array;

  constructor(readonly quantile: Curve) {
    this.values = quantile(Float64Array.from({ length: STEPS }, (_, step) => shareAt(step)));
  }

  /** Close enough for a plot. */
  cdf(x: number): number {
    const { values } = this;
    const count = countUpTo(values, x);
    if (count === 0 || count === STEPS) return count / STEPS;
    return shareAt(count - 1 + (x - values[count - 1]) / (values[count] - values[count - 1]));
  }

  /** Kolmogorov and Smirnov's, with Stephens's correction for small samples. With atoms it errs on the high side. */
  pValue(sorted: Float64Array): number {
    const count = sorted.length;
    let gap = 0;
    this.values.forEach((x, step) => {
      // Draws that differ from a quantile only by rounding may count on either side.
      const blur = 4 * Number.EPSILON * Math.abs(x) + 1e-300;
      const [below, upTo] = [countBelow(sorted, x - blur) / count, countUpTo(sorted, x + blur) / count];
      gap = Math.max(gap, shareAt(step) - upTo, below - shareAt(step));
    });
    const root = Math.sqrt(count);
    return kolmogorovTail(gap * (root + 0.12 + 0.11 / root) + OVERSHOOT / Math.sqrt(STEPS));
  }
}

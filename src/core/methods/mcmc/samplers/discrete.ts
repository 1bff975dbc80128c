// Gibbs steps for whole numbers: an exact draw where there are few enough values to try them all, and else a slice.
import { maths } from '../../../kernels/kernels';
import type { ColourConditionals } from '../chain/conditional';
import type { Random } from '../../draws/random';
import type { Sampler } from './sampler';
import { SliceSampler } from './slice';

const MOST_VALUES_TRIED = 128;

export class DiscreteSampler implements Sampler {
  readonly slice: SliceSampler;
  private readonly trials: Float64Array;
  private readonly logDensities: Float64Array;
  private readonly chosen: Float64Array;
  /** For each, the greatest log density so far, and the sum of the densities in units of that. */
  private readonly peaks: Float64Array;
  private readonly totals: Float64Array;

  constructor(
    private readonly conditionals: ColourConditionals,
    private readonly random: Random,
  ) {
    const size = conditionals.current.length;
    this.slice = new SliceSampler(conditionals, random, conditionals);
    [this.trials, this.logDensities, this.chosen, this.peaks, this.totals] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(size),
    );
  }

  step(): void {
    const { conditionals, trials, logDensities, chosen, peaks, totals, random } = this;
    const { lower, upper, current } = conditionals;
    const { exp } = maths();
    conditionals.begin();
    let count = 0;
    for (let i = 0; i < lower.length; i++) count = Math.max(count, upper[i] - lower[i] + 1);
    if (!(count <= MOST_VALUES_TRIED)) return this.slice.move();

    chosen.set(current);
    peaks.set(conditionals.here);
    totals.fill(1);
    for (let k = 1; k < count; k++) {
      // The others, from the next one up and round to the one below.
      for (let i = 0; i < trials.length; i++) {
        const size = upper[i] - lower[i] + 1;
        trials[i] = k >= size ? NaN : current[i] + k > upper[i] ? current[i] + k - size : current[i] + k;
      }
      conditionals.evaluate(trials, logDensities);
      // Each value replaces the choice so far with its share of the total so far.
      for (let i = 0; i < trials.length; i++) {
        const logDensity = logDensities[i];
        if (Number.isNaN(trials[i]) || logDensity === -Infinity) continue;
        const ratio = exp(-Math.abs(logDensity - peaks[i]));
        const isPeak = logDensity > peaks[i];
        totals[i] = isPeak ? totals[i] * ratio + 1 : totals[i] + ratio;
        if (isPeak) peaks[i] = logDensity;
        if (random.uniform() * totals[i] < (isPeak ? 1 : ratio)) chosen[i] = trials[i];
      }
    }
    conditionals.moveTo(chosen);
  }
}

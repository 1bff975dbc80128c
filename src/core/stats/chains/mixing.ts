// R-hat and the effective sample size of several equally long series, as in Vehtari and others (2021).
import { maths } from '../../kernels/kernels';
import { averageOf } from '../vectors';

export interface Series {
  length: number;
  means: number[];
  /** The mean over the series, each about its own mean and divided by `length`. */
  autocovariance(lag: number): number;
}

const FEWEST_FOR_ESS = 3;

/** The variance within a series, and that of all of them together, which is greater if they have not mixed. */
function variancesOf({ length, means, autocovariance }: Series): { within: number; pooled: number } {
  const offsets = means.map((mean) => mean - means[0]);
  const centre = offsets.reduce((sum, offset) => sum + offset) / means.length;
  const between = offsets.reduce((sum, offset) => sum + (offset - centre) * (offset - centre), 0) / (means.length - 1);
  return { within: (autocovariance(0) * length) / (length - 1), pooled: autocovariance(0) + between };
}

/** NaN if all the values are equal, and infinite if only those within each series are. */
export function scaleReduction(series: Series): number {
  const { within, pooled } = variancesOf(series);
  return Math.sqrt(pooled / within);
}

/**
 * Geyer's (1992) initial monotone sequence: autocorrelations are summed in pairs, each held to no more than the one
 * before, until a pair is not positive. The ends and the cap for antithetic series are those of R's `posterior`.
 */
export function effectiveSize(series: Series): number {
  const { length, means, autocovariance } = series;
  const { within, pooled } = variancesOf(series);
  if (length < FEWEST_FOR_ESS || !(pooled > 0)) return NaN;
  const correlation = (lag: number): number => (lag === 0 ? 1 : 1 - (within - autocovariance(lag)) / pooled);
  let [lag, sum, ceiling] = [0, 0, Infinity];
  let pair = 1 + correlation(1);
  while (lag < length - 5 && pair > 0) {
    ceiling = Math.min(ceiling, pair);
    sum += ceiling;
    lag += 2;
    pair = correlation(lag) + correlation(lag + 1);
  }
  const last = pair >= 0 ? correlation(lag) : Math.max(correlation(lag), 0);
  const time = lag === 0 ? 2 : 2 * sum - 1 + last;
  const count = length * means.length;
  return count / Math.max(time, 1 / maths().log10(count));
}

/** E-BFMI (Betancourt 2016): how far the energy moves in one transition, against how far it ranges. */
export function energyFraction(energy: Float64Array): number {
  const mean = averageOf(energy);
  let [steps, squares] = [0, 0];
  for (let i = 0; i < energy.length; i++) {
    const step = i > 0 ? energy[i] - energy[i - 1] : 0;
    steps += step * step;
    squares += (energy[i] - mean) * (energy[i] - mean);
  }
  return steps / squares;
}

// The jackknife and the bootstrap's intervals, as in Davison and Hinkley (1997) and R's boot.ci.
import { maths } from '../../kernels/kernels';
import type { OrderFinder } from '../../stats/order';
import { countAround, tieTolerance } from '../../stats/ties';

type Ends = [number, number];

export interface JackknifeFigures {
  bias: number;
  se: number;
  /** NaN where leaving rows out changes nothing. */
  acceleration: number;
}

/** `values` holds the statistic with each group left out; `strata` counts the groups of each stratum. */
export function summariseJackknife(observed: number, values: Float64Array, strata: number[]): JackknifeFigures {
  // Working in units of the largest change keeps the cubes from overflowing.
  const unit =
    values.reduce((largest, value) => Math.max(largest, Number.isFinite(value) ? Math.abs(value - observed) : 0), 0) ||
    1;
  let [first, bias, variance, squares, cubes] = [0, 0, 0, 0, 0];
  for (const count of strata) {
    const changes = values.subarray(first, (first += count)).map((value) => (value - observed) / unit);
    if (count === 1) continue;
    const mean = changes.reduce((sum, change) => sum + change, 0) / count;
    const weight = (count - 1) / count;
    bias += (count - 1) * mean;
    for (const change of changes) {
      const influence = weight * (mean - change);
      variance += influence * (mean - change);
      squares += influence * influence;
      cubes += influence * influence * influence;
    }
  }
  const isRounding = unit * Math.sqrt(squares) <= 1e-14 * Math.abs(observed);
  return {
    bias: unit * bias,
    se: unit * Math.sqrt(variance),
    acceleration: isRounding ? NaN : cubes / (6 * squares * Math.sqrt(squares)),
  };
}

/** The (R + 1)p-th order statistic of the loaded sample, interpolated on the normal scale. */
export function orderAt(sample: OrderFinder, p: number): number {
  const { normalQuantile } = maths();
  const count = sample.values.length;
  const exact = (count + 1) * p;
  const isWhole = Math.abs(exact - Math.round(exact)) < 1e-9;
  const rank = isWhole ? Math.round(exact) : Math.floor(exact);
  if (isWhole || rank < 1 || rank >= count) return sample.atPositions([Math.min(Math.max(rank, 1), count) - 1])[0];
  const [low, high] = sample.atPositions([rank - 1, rank]);
  const [from, to] = [rank, rank + 1].map((k) => normalQuantile(k / (count + 1)));
  return low === high ? low : low + ((normalQuantile(p) - from) / (to - from)) * (high - low);
}

export const tailsOf = (level: number): Ends => [(1 - level) / 2, (1 + level) / 2];

/** The probabilities at which BCa reads the replicates (Efron 1987), unless its corrections are undefined. */
function bcaProbabilities(
  replicates: Float64Array,
  observed: number,
  acceleration: number,
  level: number,
): Ends | undefined {
  const { normalCdf, normalQuantile } = maths();
  const { below, tied } = countAround(replicates, observed, tieTolerance(observed, replicates));
  const bias = normalQuantile((below + tied / 2) / replicates.length);
  const [low, high] = tailsOf(level).map((p) => {
    const z = bias + normalQuantile(p);
    return acceleration * z < 1 ? normalCdf(bias + z / (1 - acceleration * z)) : NaN;
  });
  return Number.isFinite(bias) && low < high ? [low, high] : undefined;
}

export interface MainInterval {
  method: 'bca' | 'percentile';
  ends: Ends;
  /** Roughly how far another seed would move each end. */
  errors: Ends;
  /** How many replicates lie beyond the nearer end. */
  beyond: number;
}

/** BCa where it can be had, and otherwise the percentile interval, from the loaded replicates. */
export function mainInterval(sample: OrderFinder, observed: number, acceleration: number, level: number): MainInterval {
  const { exp, normalQuantile } = maths();
  const count = sample.values.length;
  const adjusted = bcaProbabilities(sample.values, observed, acceleration, level);
  const probabilities = adjusted ?? tailsOf(level);
  const errorAt = (p: number): number => {
    // BCa's bias correction is itself estimated, with variance π / 2R, and counts twice in p.
    const z = normalQuantile(p);
    const noise = Math.sqrt((p * (1 - p) + (adjusted ? exp(-z * z) : 0)) / count);
    // An end that is the most extreme replicate is at least as unsure as the gap to the next few.
    const reach = Math.min(Math.max(noise, 1.5 / count), 0.5);
    const centre = Math.min(Math.max(p, reach), 1 - reach);
    return (orderAt(sample, centre + reach) - orderAt(sample, centre - reach)) / 2;
  };
  return {
    method: adjusted ? 'bca' : 'percentile',
    ends: [orderAt(sample, probabilities[0]), orderAt(sample, probabilities[1])],
    errors: [errorAt(probabilities[0]), errorAt(probabilities[1])],
    beyond: (count + 1) * Math.min(probabilities[0], 1 - probabilities[1]),
  };
}

/** It loads the t statistics into `sample`. Nothing where a variance is negative or NaN. */
export function studentizedInterval(
  sample: OrderFinder,
  observed: { value: number; variance: number },
  replicates: Float64Array,
  variances: Float64Array,
  level: number,
): Ends | undefined {
  if (!(observed.variance > 0) || !variances.every((variance) => variance >= 0)) return undefined;
  sample.load([replicates.map((value, i) => (value - observed.value) / Math.sqrt(variances[i]) || 0)]);
  const [high, low] = tailsOf(level).map((p) => observed.value - Math.sqrt(observed.variance) * orderAt(sample, p));
  return [low, high];
}

/** The value that over a third of the loaded replicates take, if there is one. It must be one of the two tertiles. */
export function findPile(sample: OrderFinder): { value: number; share: number } | undefined {
  const count = sample.values.length;
  const piles = sample.atPositions([Math.floor(count / 3), Math.floor((2 * count) / 3)]).map((value) => {
    const { tied } = countAround(sample.values, value, tieTolerance(value, sample.values));
    return { value, share: tied / count };
  });
  return piles.filter(({ share }) => share > 1 / 3).sort((a, b) => b.share - a.share)[0];
}

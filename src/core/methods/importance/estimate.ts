// The figures of one output under uneven weights.
import { maths } from '../../kernels/kernels';
import { QUANTILE_PROBABILITIES } from '../../result/result';
import type { MeanEstimate } from '../../stats/mean';
import { mergeMoments, noMoments, standardDeviation, type Moments } from '../../stats/moments';
import { norm, selfNormalisedError, type WeightSums } from '../../stats/weighted-moments';
import { weightedQuantiles } from '../../stats/weighted-sample';
import type { ElementTally } from './tally';
import type { Weights } from './weights';

/** A perfect proposal leaves only the rounding of the log weights, which does not average away. */
const LEAST_RELATIVE_ERROR = { plain: 1e-13, normalised: 1e-15 };
/** A variance that is less sure than this has not been estimated. */
const MOST_ERROR_OF_VARIANCE = 0.15;
const FEWEST_BEYOND_A_QUANTILE = 10;

/** Of weight × value, with a 0 for each draw that has no weight. */
export function allProducts(products: Moments, draws: number): Moments {
  const all = { ...products };
  const count = draws - products.count;
  mergeMoments(all, { ...noMoments(), count, zeros: count, min: 0, max: 0 });
  return all;
}

export function weightedMean(tally: ElementTally, sums: WeightSums, draws: number): Omit<MeanEstimate, 'interval'> {
  const products = tally.products && allProducts(tally.products, draws);
  const estimate = products ? products.mean : tally.byWeight.mean;
  const error = products ? standardDeviation(products) / Math.sqrt(draws) : selfNormalisedError(sums, tally);
  return {
    estimate,
    mcse: Math.max(error, Math.abs(estimate) * LEAST_RELATIVE_ERROR[products ? 'plain' : 'normalised']),
  };
}

export function withInterval(
  { estimate, mcse }: Omit<MeanEstimate, 'interval'>,
  level: number,
  df: number,
): MeanEstimate {
  const halfWidth = mcse * maths().studentTQuantile((1 + level) / 2, df);
  return { estimate, mcse, interval: [estimate - halfWidth, estimate + halfWidth] };
}

/** The relative error of the mean of weight × (value − centre)², where `unit` is about the root of that mean. */
function errorOfMeanSquare(
  values: Float64Array,
  { retained, kept, draws }: Weights,
  centre: number,
  unit: number,
): number {
  let [sum, squares] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const deviation = (values[i] - centre) / unit;
    const term = retained[i] * deviation * deviation;
    sum += term;
    squares += term * term;
  }
  return Math.sqrt(Math.max(squares / (sum * sum) - kept / draws / values.length, 0));
}

/** The sd under the target, or NaN where the draws cannot tell it. */
export function weightedSd(
  values: Float64Array,
  { byWeight }: ElementTally,
  estimate: number,
  weights: Weights,
): number {
  const { isPlain, areFaithful, logMean } = weights;
  const allowed = Math.max(MOST_ERROR_OF_VARIANCE, 3 / Math.sqrt(weights.draws));
  const { mean, sd } = byWeight;
  if (areFaithful && (!isPlain || Math.abs(mean) > sd))
    return sd === 0 || errorOfMeanSquare(values, weights, mean, sd) < allowed ? sd : NaN;
  if (!isPlain) return NaN;
  // The mean square is a plain estimate too, and needs draws only where the output is not 0.
  const rootMeanSquare = norm(mean, sd) * maths().exp(logMean / 2);
  const ratio = estimate / rootMeanSquare;
  const left = 1 - ratio * ratio;
  const isKnown = errorOfMeanSquare(values, weights, 0, norm(mean, sd)) < allowed * left;
  return isKnown ? rootMeanSquare * Math.sqrt(left) : NaN;
}

/** The probability under the target of a value with this sign, as a plain estimate. */
function shareOfSign(values: Float64Array, { retained, sums, kept, draws }: Weights, sign: number): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += +(sign * values[i] > 0) * retained[i];
  return (maths().exp(sums.logUnit) * sum * kept) / draws / values.length;
}

/** At `QUANTILE_PROBABILITIES`, with NaN for those that the draws cannot tell. `isSound` is said of the mean. */
export function targetQuantiles(
  values: Float64Array,
  weights: Weights,
  isSound: boolean,
  plainDraws?: number[],
): number[] {
  if (values.length === 0) return [];
  if (weights.areFaithful) {
    return weightedQuantiles(values, weights.retained, QUANTILE_PROBABILITIES).map(({ value, support }, i) => {
      const tail = Math.min(QUANTILE_PROBABILITIES[i], 1 - QUANTILE_PROBABILITIES[i]);
      return support >= Math.min(FEWEST_BEYOND_A_QUANTILE, (tail * weights.draws) / 5) ? value : NaN;
    });
  }
  if (!weights.isPlain || !isSound || !(plainDraws || values.every((x) => x === 0 || x === 1))) return [];
  // Only a 0 can be told, where both the weighted and the plain draws leave little else. The margin is for chance.
  const [below, above] = [-1, 1].map((sign) => {
    const ofPlain = plainDraws ? plainDraws.filter((x) => sign * x > 0).length / plainDraws.length : 0;
    return Math.max(shareOfSign(values, weights, sign), ofPlain);
  });
  return QUANTILE_PROBABILITIES.map((p) => (2 * below < p && 2 * above < 1 - p ? 0 : NaN));
}

// The mean of independent draws, with its error.
import { maths } from '../kernels/kernels';
import { isZeroOrOne, standardDeviation, type Moments } from './moments';

/** With fewer hits, or misses, than this the normal approximation to a proportion covers too seldom. */
export const FEW_HITS = 20;

export interface MeanEstimate {
  estimate: number;
  mcse: number;
  interval: [number, number];
}

export const isRareEvent = (moments: Moments): boolean =>
  isZeroOrOne(moments) && Math.min(moments.zeros, moments.ones) < FEW_HITS;

/** Clopper and Pearson (1934): it covers at least as often as it says, however few the hits. */
export function exactBinomialInterval(hits: number, count: number, level: number): [number, number] {
  const lowerEnd = (k: number): number => (k === 0 ? 0 : maths().betaQuantile((1 - level) / 2, k, count - k + 1));
  return [lowerEnd(hits), hits === count ? 1 : maths().betaQuantile((1 + level) / 2, hits + 1, count - hits)];
}

/** Wilson (1927). Unlike the estimate ± z errors, it keeps its level when the hits are some dozens. */
function scoreInterval(share: number, count: number, level: number): [number, number] {
  const z = maths().normalQuantile((1 + level) / 2);
  const pull = (z * z) / count;
  const halfWidth = Math.sqrt(pull * (share * (1 - share) + pull / 4));
  return [(share + pull / 2 - halfWidth) / (1 + pull), (share + pull / 2 + halfWidth) / (1 + pull)];
}

function estimateProportion(moments: Moments, level: number): MeanEstimate {
  const { ones, count } = moments;
  const estimate = ones / count;
  // No hits are no proof of none. The error is then that of half a hit, as under Jeffreys' prior.
  const mcse =
    ones === 0 || ones === count ? Math.sqrt(0.5) / (count + 1) : standardDeviation(moments) / Math.sqrt(count);
  const interval = isRareEvent(moments)
    ? exactBinomialInterval(ones, count, level)
    : scoreInterval(estimate, count, level);
  return { estimate, mcse, interval };
}

export function estimateMean(moments: Moments, level: number): MeanEstimate {
  if (isZeroOrOne(moments)) return estimateProportion(moments, level);
  const { mean, count } = moments;
  const mcse = standardDeviation(moments) / Math.sqrt(count);
  const halfWidth = count > 1 ? mcse * maths().studentTQuantile((1 + level) / 2, count - 1) : NaN;
  return { estimate: mean, mcse, interval: [mean - halfWidth, mean + halfWidth] };
}

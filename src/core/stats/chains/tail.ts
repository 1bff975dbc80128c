// Whether the draws of chains have an infinite variance. They say less about a tail than as many independent ones would.
import { maths } from '../../kernels/kernels';
import { drawsBehindVariance, type Moments } from '../moments';
import { heavierTail, MOST_DRAWS_BEHIND_A_HEAVY_TAIL, suggestsInfiniteVariance, type Tail } from '../tail';
import type { Diagnostics } from './sample';

/** Below this the tail is not worth fitting, which takes longer than all the other diagnostics. */
const LEAST_KURTOSIS = 10;

/** The more `outputs` are examined, the clearer the case must be, or one of them would raise the alarm by chance. */
export function infiniteVarianceTail(
  sorted: Float64Array,
  moments: Moments,
  { essTail }: Diagnostics,
  outputs: number,
): Tail | undefined {
  const { count } = moments;
  const length = Math.floor(Math.min(essTail, count));
  const kurtosis = count / drawsBehindVariance(moments);
  if (!(kurtosis > LEAST_KURTOSIS && length > 0 && length / kurtosis < MOST_DRAWS_BEHIND_A_HEAVY_TAIL))
    return undefined;
  // The very largest draws all come from one excursion. As many quantiles as the tails are worth draws do not.
  const values = Float64Array.from({ length }, (_, i) => sorted[Math.floor(((i + 0.5) * count) / length)]);
  const tail = heavierTail({ values, tails: (size) => [values.subarray(0, size), values.subarray(-size)] });
  const caution = 1.5 + maths().log10(outputs);
  return tail && suggestsInfiniteVariance({ ...tail, size: tail.size / caution }) ? tail : undefined;
}

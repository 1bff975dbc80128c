// Whether the draws of chains have an infinite variance. They say less about a tail than as many independent ones would.
import { drawsBehindVariance, type Moments } from '../moments';
import { heavierTail, MOST_DRAWS_BEHIND_A_HEAVY_TAIL, suggestsInfiniteVariance, type Tail } from '../tail';
import type { Diagnostics } from './sample';

/** Below this the tail is not worth fitting, which takes longer than all the other diagnostics. */
const LEAST_KURTOSIS = 10;

export function infiniteVarianceTail(
  sorted: Float64Array,
  moments: Moments,
  { essTail }: Diagnostics,
  outputs: number,
): Tail | undefined {
  const efficiency = Math.min(essTail / moments.count, 1);
  const behind = drawsBehindVariance(moments);
  if (!(behind * efficiency < MOST_DRAWS_BEHIND_A_HEAVY_TAIL && behind * LEAST_KURTOSIS < moments.count))
    return undefined;
  const tails = (size: number): [Float64Array, Float64Array] => [sorted.subarray(0, size), sorted.subarray(-size)];
  const tail = heavierTail({ values: sorted, tails }, efficiency);
  return tail && suggestsInfiniteVariance({ ...tail, size: (tail.size * efficiency) / (outputs > 20 ? 3 : 2) })
    ? tail
    : undefined;
}

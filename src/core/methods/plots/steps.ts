import type { Layer } from '../../result/plot';
import { countBelow, countUpTo } from '../../stats/sorted';

/** The exact ECDF at some rising points. The first lies before the steps that are shown. */
export function ecdfSteps(sorted: Float64Array, x: number[]): Layer & { x: number[]; y: number[] } {
  const y = x.map((at, i) => (i === 0 ? countBelow : countUpTo)(sorted, at) / (sorted.length || 1));
  return { kind: 'steps', role: 'primary', label: 'share at or below', x, y };
}

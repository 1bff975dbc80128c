import type { Plot } from '../../result/plot';
import { spread } from './spread';

const MOST_POINTS = 300;
/** The extremes of a heavy tail would squeeze all the rest into a point. */
const TRIM = 0.002;

/** Sorted values against the quantiles that are expected of them. The caller names the axes. */
export function qqPlot(
  sorted: Float64Array,
  quantile: (shares: Float64Array) => Float64Array,
  label: string,
): Omit<Plot, 'x' | 'y'> {
  const skipped = Math.floor(TRIM * sorted.length);
  const ranks = spread(sorted.length - 2 * skipped, MOST_POINTS).map((rank) => rank + skipped);
  const expected = quantile(Float64Array.from(ranks, (rank) => (rank + 0.5) / sorted.length));
  const pairs = ranks.map((rank, i) => [expected[i], sorted[rank]]).filter((pair) => pair.every(Number.isFinite));
  const [x, y] = [0, 1].map((axis) => pairs.map((pair) => pair[axis]));
  const ends = [...x.slice(0, 1), ...x.slice(-1)];
  return {
    title: 'QQ',
    layers: [
      { kind: 'line', role: 'reference', label: 'equal', x: ends, y: ends },
      { kind: 'points', role: 'primary', label, x, y },
    ],
  };
}

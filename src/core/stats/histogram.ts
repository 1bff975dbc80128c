// Bins and density curves for plots.
import { maths } from '../kernels/kernels';

/** Equal bins from `low`, each `width` wide. */
export interface Bins {
  low: number;
  width: number;
  counts: number[];
}

/** Values beyond the bins are not counted. The last bin includes its upper edge. */
export function countInBins(values: Float64Array, low: number, high: number, size: number): Bins {
  const counts = new Uint32Array(size);
  const width = (high - low) / size;
  for (let i = 0; i < values.length; i++) {
    const x = values[i];
    if (x >= low && x <= high) counts[Math.min(Math.floor((x - low) / width), size - 1)]++;
  }
  return { low, width, counts: Array.from(counts) };
}

/** Joins every `factor` neighbouring bins. */
export function coarsen({ low, width, counts }: Bins, factor: number): Bins {
  const joined = Array.from({ length: Math.ceil(counts.length / factor) }, () => 0);
  counts.forEach((count, i) => (joined[Math.floor(i / factor)] += count));
  return { low, width: width * factor, counts: joined };
}

/**
 * The counts under a Gaussian kernel whose standard deviation is `bandwidth`. They are mirrored at both ends, so the
 * curve does not sag where a support ends.
 */
export function smooth({ width, counts }: Bins, bandwidth: number): number[] {
  const size = counts.length;
  const spread = Math.max(bandwidth / width, 0.5);
  const reach = Math.min(Math.ceil(4 * spread), size);
  const kernel = Array.from({ length: 2 * reach + 1 }, (_, j) => Math.exp(-0.5 * ((j - reach) / spread) ** 2));
  const total = kernel.reduce((sum, weight) => sum + weight);
  const mirrored = (i: number): number => counts[i < 0 ? -1 - i : i >= size ? 2 * size - 1 - i : i];
  return counts.map((_, i) => kernel.reduce((sum, weight, j) => sum + weight * mirrored(i + j - reach), 0) / total);
}

/** Silverman's rule, as R's bw.nrd0 has it for data with some spread. */
export function silvermanBandwidth(count: number, sd: number, iqr: number): number {
  return 0.9 * (Math.min(sd, iqr / 1.34) || sd) * maths().pow(count, -0.2);
}

/** How often each value occurs, in rising order, unless there are more than `limit` different ones. */
export function tally(values: Float64Array, limit: number): [value: number, count: number][] | undefined {
  const counts = new Map<number, number>();
  for (let i = 0; i < values.length && counts.size <= limit; i++)
    counts.set(values[i], (counts.get(values[i]) ?? 0) + 1);
  return counts.size > limit ? undefined : [...counts].sort(([a], [b]) => a - b);
}

// Kernel density estimates.
import { maths } from '../kernels/kernels';
import { between } from './sorted';

export const KERNEL_NAMES = ['gaussian', 'epanechnikov', 'biweight', 'triangular', 'rectangular'] as const;
export type DensityKernel = (typeof KERNEL_NAMES)[number];

/** A kernel on −1 to 1 by its cdf, with how many of its standard deviations make that 1. */
const KERNELS: Record<DensityKernel, { reach: number; cdf(u: number): number }> = {
  gaussian: { reach: 6, cdf: (u) => maths().normalCdf(6 * u) },
  epanechnikov: { reach: Math.sqrt(5), cdf: (u) => 0.5 + (u * (3 - u * u)) / 4 },
  biweight: { reach: Math.sqrt(7), cdf: (u) => 0.5 + (u * (15 - u * u * (10 - 3 * u * u))) / 16 },
  triangular: { reach: Math.sqrt(6), cdf: (u) => 0.5 + u - (u * Math.abs(u)) / 2 },
  rectangular: { reach: Math.sqrt(3), cdf: (u) => 0.5 + u / 2 },
};

/** Values closer than the bandwidth over this are taken together, at their mean. */
const CLUMPS_PER_BANDWIDTH = 16;

/**
 * How many of the sorted values the estimate puts between each two of the evenly spaced `edges`. Unlike heights at
 * points, these cannot miss a spike that is narrower than the spacing.
 */
export function smoothedCounts(
  sorted: Float64Array,
  edges: number[],
  kernel: DensityKernel,
  bandwidth: number,
): number[] {
  const { reach, cdf } = KERNELS[kernel];
  const radius = reach * bandwidth;
  const clumpWidth = Math.max(bandwidth, edges[1] - edges[0]) / CLUMPS_PER_BANDWIDTH;
  const values = between(sorted, edges[0] - radius, edges[edges.length - 1] + radius);
  const counts = edges.slice(1).map(() => 0);
  let firstCell = 0;
  for (let start = 0, end = 0; start < values.length; start = end) {
    let offsets = 0;
    for (end++; end < values.length && values[end] - values[start] <= clumpWidth; end++)
      offsets += (values[end] - values[start]) / clumpWidth || 0;
    const centre = values[start] + (offsets / (end - start)) * clumpWidth;
    const shareBelow = (edge: number): number => cdf(Math.min(Math.max((edge - centre) / radius, -1), 1));
    while (edges[firstCell + 1] < centre - radius) firstCell++;
    let below = shareBelow(edges[firstCell]);
    for (let cell = firstCell; cell < counts.length && edges[cell] <= centre + radius; cell++) {
      const next = shareBelow(edges[cell + 1]);
      counts[cell] += (end - start) * (next - below);
      below = next;
    }
  }
  return counts;
}

import type { Kernels } from '../kernels/kernels';

/**
 * What a stream of values leaves behind, in constant memory. `m2`, `m3` and `m4` are sums of powers of deviations
 * from the mean, in units of the range: neither 1e9 + u nor values near 1e-200 lose their spread.
 */
export interface Moments {
  count: number;
  mean: number;
  min: number;
  max: number;
  zeros: number;
  ones: number;
  m2: number;
  m3: number;
  m4: number;
  /** Once either of these is positive, the figures above mean nothing. */
  nans: number;
  infinities: number;
}

export const noMoments = (): Moments => ({
  count: 0,
  mean: 0,
  min: Infinity,
  max: -Infinity,
  zeros: 0,
  ones: 0,
  m2: 0,
  m3: 0,
  m4: 0,
  nans: 0,
  infinities: 0,
});

interface KernelMemory {
  kernels: Kernels;
  readDouble(address: number): number;
  doubles(address: number, count: number): Float64Array;
}

/** Of one or more values at an address. `scratch` has room for eight numbers, and `block` is overwritten. */
export function measureValues(
  memory: KernelMemory,
  scratch: number,
  values: number,
  count: number,
  block = noMoments(),
): Moments {
  memory.kernels.measureBlock(scratch, values, count);
  block.count = count;
  block.mean = memory.readDouble(scratch);
  block.min = memory.readDouble(scratch + 8);
  block.max = memory.readDouble(scratch + 16);
  block.zeros = memory.readDouble(scratch + 24);
  block.ones = memory.readDouble(scratch + 32);
  block.m2 = memory.readDouble(scratch + 40);
  block.m3 = memory.readDouble(scratch + 48);
  block.m4 = memory.readDouble(scratch + 56);
  block.nans = block.infinities = 0;
  if (Number.isFinite(block.mean)) return block;
  const draws = memory.doubles(values, count);
  for (const x of draws) {
    if (Number.isNaN(x)) block.nans++;
    else if (!Number.isFinite(x)) block.infinities++;
  }
  // All may be finite, and only their sum have overflowed.
  block.mean = draws.reduce((mean, x) => mean + x / count, 0);
  return block;
}

const SMALLEST_NORMAL = 2.2250738585072014e-308;
const unitOf = ({ min, max }: Moments): number => Math.max(max - min, SMALLEST_NORMAL);

/** Adds `part` to `total` (Pébay 2008). The order of merging affects the rounding, so it must be fixed. */
export function mergeMoments(total: Moments, part: Moments): void {
  if (part.count === 0) return;
  if (total.count === 0) return void Object.assign(total, part);
  const oldUnit = unitOf(total);
  total.min = Math.min(total.min, part.min);
  total.max = Math.max(total.max, part.max);
  const unit = unitOf(total);
  const ra = oldUnit / unit;
  const rb = unitOf(part) / unit;
  const a2 = total.m2 * ra * ra;
  const b2 = part.m2 * rb * rb;
  const a3 = total.m3 * ra * ra * ra;
  const b3 = part.m3 * rb * rb * rb;
  const count = total.count + part.count;
  const wa = total.count / count;
  const wb = part.count / count;
  const gap = (part.mean - total.mean) / unit;
  const between = gap * gap * total.count * wb;

  total.m4 =
    total.m4 * ra * ra * ra * ra +
    part.m4 * rb * rb * rb * rb +
    gap * gap * (between * (wa * wa - wa * wb + wb * wb) + 6 * (wa * wa * b2 + wb * wb * a2)) +
    4 * gap * (wa * b3 - wb * a3);
  total.m3 = a3 + b3 + gap * (between * (wa - wb) + 3 * (wa * b2 - wb * a2));
  total.m2 = a2 + b2 + between;
  total.mean += (part.mean - total.mean) * wb;
  total.count = count;
  total.zeros += part.zeros;
  total.ones += part.ones;
  total.nans += part.nans;
  total.infinities += part.infinities;
}

export const countNonFinite = ({ nans, infinities }: Moments): number => nans + infinities;

export const isZeroOrOne = ({ zeros, ones, count }: Moments): boolean => zeros + ones === count;

export const standardDeviation = (moments: Moments): number =>
  unitOf(moments) * Math.sqrt(moments.m2 / (moments.count - 1));

/** How many draws the variance in effect rests on: the count over the kurtosis. */
export const drawsBehindVariance = ({ m2, m4 }: Moments): number => (m2 * m2) / m4;

/** The skewness of the mean itself, which the normal interval takes to be 0. */
export const skewnessOfMean = ({ m2, m3 }: Moments): number => m3 / (m2 * Math.sqrt(m2));

// A column in rising order, from which quantiles, bins and densities all follow without searching it again.
import { createKernels, growTo } from '../kernels/kernels';

/** What the sorter gives leaves out NaN, and holds until its next call. */
export function createSorter(): (values: Float64Array) => Float64Array {
  const { memory, heapBase, sortValues } = createKernels();
  const address = Math.ceil((heapBase.value as number) / 16) * 16;
  return (values) => {
    growTo(memory, address + values.byteLength);
    const sorted = new Float64Array(memory.buffer, address, values.length);
    sorted.set(values);
    sortValues(address, values.length);
    return sorted.subarray(0, countUpTo(sorted, Infinity));
  };
}

function countLeading(sorted: Float64Array, holds: (x: number) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const countBelow = (sorted: Float64Array, limit: number): number => countLeading(sorted, (x) => x < limit);
export const countUpTo = (sorted: Float64Array, limit: number): number => countLeading(sorted, (x) => x <= limit);

/** The values from `low` to `high`, both included. */
export const between = (sorted: Float64Array, low: number, high: number): Float64Array =>
  sorted.subarray(countBelow(sorted, low), countUpTo(sorted, high));

/** R's type 7. */
export function quantileOf(sorted: Float64Array, p: number): number {
  const position = (sorted.length - 1) * p;
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  const share = position - Math.floor(position);
  return above === below ? below : (1 - share) * below + share * above;
}

/** One or more finite values in rising order, with what the rules for bins and bandwidths ask of them. */
export interface SortedSample {
  values: Float64Array;
  min: number;
  max: number;
  mean: number;
  /** NaN for one value. */
  sd: number;
  iqr: number;
  /** All are whole numbers, small enough for the halves between them to exist. */
  isWhole: boolean;
}

/** Neumaier's sum, which carries what each addition rounds away. */
function scaledSum(values: Float64Array, scale: number): number {
  let [sum, lost] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const x = values[i] * scale;
    const next = sum + x;
    lost += Math.abs(sum) >= Math.abs(x) ? sum - next + x : x - next + sum;
    sum = next;
  }
  return sum + lost;
}

/** The sum of the deviations makes up for the rounding of the mean (Chan, Golub and LeVeque 1983). */
function scaledVariance(values: Float64Array, scale: number, mean: number): number {
  let [sum, squares] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const deviation = values[i] * scale - mean;
    sum += deviation;
    squares += deviation * deviation;
  }
  return (squares - (sum * sum) / values.length) / (values.length - 1);
}

function areWhole(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== Math.floor(values[i])) return false;
  return true;
}

/** Scaling by a power of two is exact, and keeps the squares of extreme values in range. */
const RESCALE = Number(1n << 600n);

export function measureSorted(values: Float64Array): SortedSample {
  const [min, max] = [values[0], values[values.length - 1]];
  const size = Math.max(-min, max);
  const scale = size > 1e130 ? 1 / RESCALE : size < 1e-130 ? RESCALE : 1;
  const mean = min === max ? min * scale : scaledSum(values, scale) / values.length;
  return {
    values,
    min,
    max,
    mean: mean / scale,
    sd: Math.sqrt(scaledVariance(values, scale, mean)) / scale,
    iqr: quantileOf(values, 0.75) - quantileOf(values, 0.25),
    isWhole: size < 1e15 && areWhole(values),
  };
}

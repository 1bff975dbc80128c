// A sample that is held with its weights: its quantiles, and an unweighted sample like it.
import { createKernels, growTo, type Kernels } from '../kernels/kernels';

/** How many values go through the kernels' memory at a time. */
const BLOCK = 2048;
let workspace: { kernels: Kernels; from: number; to: number } | undefined;

function createWorkspace(): NonNullable<typeof workspace> {
  const kernels = createKernels();
  const from = Math.ceil((kernels.heapBase.value as number) / 16) * 16;
  growTo(kernels.memory, from + 16 * BLOCK);
  return { kernels, from, to: from + 8 * BLOCK };
}

/** In units of exp(`logUnit`), by default the largest. */
export function weightsFromLogs(
  logs: Float64Array,
  logUnit = logs.reduce((a, b) => Math.max(a, b), -Infinity),
): Float64Array {
  const { kernels, from, to } = (workspace ??= createWorkspace());
  const [shifted, results] = [from, to].map((address) => new Float64Array(kernels.memory.buffer, address, BLOCK));
  const weights = new Float64Array(logs.length);
  for (let start = 0; start < logs.length; start += BLOCK) {
    const count = Math.min(BLOCK, logs.length - start);
    for (let i = 0; i < count; i++) shifted[i] = logs[start + i] - logUnit;
    kernels.expBlock(to, from, count);
    weights.set(results.subarray(0, count), start);
  }
  return weights;
}

export function sumAndSquares(weights: Float64Array, from = 0, to = weights.length): { sum: number; squares: number } {
  let sum = 0;
  let squares = 0;
  for (let i = from; i < to; i++) {
    sum += weights[i];
    squares += weights[i] * weights[i];
  }
  return { sum, squares };
}

/** Systematic resampling (Kitagawa 1996): rising positions, each as often as its weight earns, to within one. */
export function resample(weights: Float64Array, size: number): Int32Array {
  const step = sumAndSquares(weights).sum / size;
  const positions = new Int32Array(step > 0 ? size : 0);
  for (let i = 0, next = 0, reached = weights[0]; i < positions.length; i++) {
    while (reached < (i + 0.5) * step && next < weights.length - 1) reached += weights[++next];
    positions[i] = next;
  }
  return positions;
}

export function pick(values: Float64Array, positions: Int32Array): Float64Array {
  const picked = new Float64Array(positions.length);
  for (let i = 0; i < positions.length; i++) picked[i] = values[positions[i]];
  return picked;
}

export interface WeightedQuantile {
  value: number;
  /** The effective number of draws at it and beyond it, on the side of the nearer tail. */
  support: number;
}

/** For each rising probability, the least value with that share of the weight at or below it. By selection. */
export function weightedQuantiles(
  sample: Float64Array,
  given: Float64Array,
  probabilities: readonly number[],
): WeightedQuantile[] {
  const [values, weights] = [sample.slice(), given.slice()];
  const total = sumAndSquares(weights).sum;
  const runs: [number, number][] = [];
  const settle = (wanted: number[], from: number, to: number, before: number): void => {
    if (wanted.length === 0) return;
    const [low, high] = partition(values, weights, from, to);
    const below = before + sumAndSquares(weights, from, low).sum;
    const through = below + sumAndSquares(weights, low, high).sum;
    const left = low > from ? wanted.filter((weight) => weight <= below) : [];
    const right = high < to ? wanted.filter((weight) => weight > through) : [];
    settle(left, from, low, before);
    for (let i = left.length + right.length; i < wanted.length; i++) runs.push([low, high]);
    settle(right, high, to, through);
  };
  settle(
    probabilities.map((p) => p * total),
    0,
    values.length,
    0,
  );
  return runs.map(([low, high], i) => {
    const { sum, squares } = probabilities[i] <= 0.5 ? sumAndSquares(weights, 0, high) : sumAndSquares(weights, low);
    return { value: values[low], support: (sum * sum) / squares };
  });
}

/** Around the median of three. Gives where the run of values equal to it starts and ends. */
function partition(values: Float64Array, weights: Float64Array, from: number, to: number): [number, number] {
  const [a, b, c] = [values[from], values[(from + to) >> 1], values[to - 1]];
  const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  const low = gatherBelow(values, weights, from, to, pivot, 0);
  return [low, gatherBelow(values, weights, low, to, pivot, 1)];
}

/** Lomuto's pass, which swaps always and so has no branch to mispredict. `orEqual` is 0 or 1. */
function gatherBelow(
  values: Float64Array,
  weights: Float64Array,
  from: number,
  to: number,
  pivot: number,
  orEqual: number,
): number {
  let end = from;
  for (let i = from; i < to; i++) {
    const value = values[i];
    const weight = weights[i];
    values[i] = values[end];
    weights[i] = weights[end];
    values[end] = value;
    weights[end] = weight;
    end += +(value < pivot) | (+(value === pivot) & orEqual);
  }
  return end;
}

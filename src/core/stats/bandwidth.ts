// Rules for the bandwidth of a kernel density, which is the kernel's standard deviation.
import { maths } from '../kernels/kernels';
import { silvermanBandwidth } from './histogram';
import { quantileOf, type SortedSample } from './sorted';

export const BANDWIDTH_RULES = ['silverman', 'scott', 'sheather-jones'] as const;
export type BandwidthChoice = (typeof BANDWIDTH_RULES)[number] | number;

/** R's bw.nrd0, which has an answer even for a constant. */
const silverman = ({ values, sd, iqr, min }: SortedSample): number =>
  silvermanBandwidth(values.length, sd || Math.abs(min) || 1, iqr);

/** R's bw.nrd. */
const scott = ({ values, sd, iqr }: SortedSample): number =>
  1.06 * Math.min(sd, iqr / 1.34) * maths().pow(values.length, -0.2);

/** A pilot bandwidth spans from this many cells to four times as many. */
const FEWEST_CELLS = 32;
/** At least eight pilot bandwidths, beyond which a pair adds nothing. */
const LAGS = 32 * FEWEST_CELLS;
const FURTHEST_CELL = 1e15;

/** How many ordered pairs lie each number of cells apart. Only cells that hold a value exist, so outliers cost nothing. */
function countPairs(values: Float64Array, cellWidth: number): Float64Array {
  const centre = quantileOf(values, 0.5);
  const cells: number[] = [];
  const counts: number[] = [];
  for (let i = 0; i < values.length; i++) {
    // A value is shared between the two cells around it.
    const position = Math.min(Math.max((values[i] - centre) / cellWidth, -FURTHEST_CELL), FURTHEST_CELL);
    const cell = Math.floor(position);
    for (let next = Math.max(cell, (cells.at(-1) ?? -Infinity) + 1); next <= cell + 1; next++) {
      cells.push(next);
      counts.push(0);
    }
    counts[counts.length - 2] += cell + 1 - position;
    counts[counts.length - 1] += position - cell;
  }
  const pairs = new Float64Array(LAGS);
  for (let i = 0; i < cells.length; i++) {
    pairs[0] += counts[i] * counts[i];
    for (let j = i + 1; j < cells.length && cells[j] - cells[i] < LAGS; j++)
      pairs[cells[j] - cells[i]] += 2 * counts[i] * counts[j];
  }
  return pairs;
}

/** The Hermite polynomials in the normal density's fourth and sixth derivatives, by the square of their argument. */
const HERMITE = { 4: (s: number) => (s - 6) * s + 3, 6: (s: number) => ((s - 15) * s + 45) * s - 15 };

/** Estimates ∫ f⁽ʳ⁾ f at a pilot bandwidth, all in units of `scale`. */
function createFunctional(values: Float64Array, scale: number): (order: 4 | 6, pilot: number) => number {
  const { exp, pow } = maths();
  const n = values.length;
  const tables = new Map<number, Float64Array>();
  return (order, pilot) => {
    let cell = 1 / 64;
    while (pilot < FEWEST_CELLS * cell) cell /= 4;
    while (pilot >= 4 * FEWEST_CELLS * cell) cell *= 4;
    const pairs = tables.get(cell) ?? countPairs(values, cell * scale);
    tables.set(cell, pairs);
    let sum = 0;
    for (let lag = 0; lag < LAGS; lag++) {
      const distance = (lag * cell) / pilot;
      if (pairs[lag] > 0) sum += pairs[lag] * HERMITE[order](distance * distance) * exp((-distance * distance) / 2);
    }
    return sum / (n * (n - 1) * pow(pilot, order + 1) * Math.sqrt(2 * Math.PI));
  };
}

const MOST_WIDENINGS = 100;
const BISECTIONS = 24;

/** Sheather and Jones (1991), solving the equation, with the constants and the search range of R's bw.SJ. NaN if it fails. */
function sheatherJones({ values, sd, iqr }: SortedSample): number {
  const { pow } = maths();
  const n = values.length;
  const scale = Math.min(sd, iqr / 1.349);
  if (!(scale > 1e-290 && scale < 1e290)) return NaN;
  const functional = createFunctional(values, scale);
  const ratio = functional(4, 1.24 * pow(n, -1 / 7)) / -functional(6, 1.23 * pow(n, -1 / 9));
  if (!(ratio > 0 && ratio < Infinity)) return NaN;
  const pilotFor = (h: number): number => 1.357 * pow(ratio, 1 / 7) * pow(h, 5 / 7);
  const isTooSmall = (h: number): boolean => pow(2 * Math.sqrt(Math.PI) * n * functional(4, pilotFor(h)), -0.2) > h;

  let high = 1.144 * pow(n, -0.2);
  let low = high / 10;
  for (let tries = 0; !isTooSmall(low) || isTooSmall(high); tries++) {
    if (tries === MOST_WIDENINGS) return NaN;
    if (tries % 2 === 0) high *= 1.2;
    else low /= 1.2;
  }
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = Math.sqrt(low * high);
    if (isTooSmall(middle)) low = middle;
    else high = middle;
  }
  return scale * Math.sqrt(low * high);
}

const RULES = { silverman, scott, 'sheather-jones': sheatherJones };

export interface Bandwidth {
  /** NaN where a rule has only one value to go on. */
  value: number;
  /** The rule had no positive answer, so this is Silverman's. */
  fellBack: boolean;
}

export function bandwidthOf(sample: SortedSample, choice: BandwidthChoice): Bandwidth {
  if (typeof choice === 'number') return { value: choice, fellBack: false };
  if (sample.values.length < 2) return { value: NaN, fellBack: false };
  const value = RULES[choice](sample);
  return value > 0 ? { value, fellBack: false } : { value: silverman(sample), fellBack: choice !== 'silverman' };
}

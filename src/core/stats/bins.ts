// The bins of a histogram, by the rules as NumPy has them.
import { maths } from '../kernels/kernels';
import { countBelow, type SortedSample } from './sorted';

export const BIN_RULES = ['auto', 'scott', 'freedman-diaconis', 'sturges'] as const;
export type BinChoice = (typeof BIN_RULES)[number] | number;

export const MOST_BINS = 1000;
/** Under `auto`, a run of whole numbers no longer than this gets a bin for each. */
const FEW_WHOLE_NUMBERS = 20;

/** A bin holds its lower edge, and the last one its upper edge too. */
export interface Histogram {
  edges: number[];
  counts: number[];
  /** The rule asked for more than `MOST_BINS`. */
  isCapped: boolean;
}

/** The range over the rule's width, which need not be whole. */
function binsWanted({ values: { length: n }, min, max, sd, iqr }: SortedSample, rule: BinChoice & string): number {
  const { log2, pow } = maths();
  // Halving keeps a range between the largest numbers finite.
  const rangeIn = (unit: number): number => (Number.isFinite(max - min) ? (max - min) / unit : max / unit - min / unit);
  const sturges = log2(n) + 1;
  const freedmanDiaconis = (rangeIn(iqr) * pow(n, 1 / 3)) / 2;
  switch (rule) {
    case 'sturges':
      return sturges;
    case 'scott':
      return rangeIn(sd * Math.sqrt((n - 1) / n)) / pow((24 * Math.sqrt(Math.PI)) / n, 1 / 3);
    case 'freedman-diaconis':
      return iqr > 0 ? freedmanDiaconis : sturges;
    case 'auto':
      return Math.max(Math.min(freedmanDiaconis, 2 * Math.sqrt(n)), sturges);
  }
}

/** Edges that rounding makes equal are given once. */
export function evenEdges(low: number, high: number, size: number): number[] {
  const shrink = Number.isFinite(high - low) ? 1 : 0.5;
  const step = (high * shrink - low * shrink) / size;
  const lower = Array.from({ length: size }, (_, i) => Math.min((low * shrink + i * step) / shrink, high));
  return [...new Set([...lower, high])];
}

/** Every bin spans equally many whole numbers, or the bars would rise and fall with how many they happen to span. */
function wholeEdges({ min, max }: SortedSample, idealWidth: number): number[] {
  const span = max - min + 1;
  const width = Math.max(Math.round(idealWidth), Math.ceil(span / MOST_BINS));
  return Array.from({ length: Math.ceil(span / width) + 1 }, (_, i) => min - 0.5 + i * width);
}

function chooseEdges(sample: SortedSample, choice: BinChoice): Omit<Histogram, 'counts'> {
  const { min, max, isWhole } = sample;
  if (min === max) {
    const half = isWhole ? 0.5 : Math.max(Math.abs(min) / 100, Number.MIN_VALUE);
    const edges = [Math.max(min - half, -Number.MAX_VALUE), Math.min(max + half, Number.MAX_VALUE)];
    return { edges, isCapped: false };
  }
  if (typeof choice === 'number') return { edges: evenEdges(min, max, choice), isCapped: false };
  const wanted = binsWanted(sample, choice);
  if (!isWhole) {
    return { edges: evenEdges(min, max, Math.min(Math.ceil(wanted) || 1, MOST_BINS)), isCapped: wanted > MOST_BINS };
  }
  const width = choice === 'auto' && max - min < FEW_WHOLE_NUMBERS ? 1 : (max - min) / wanted;
  return { edges: wholeEdges(sample, width), isCapped: Math.max(Math.round(width), 1) * MOST_BINS < max - min + 1 };
}

export function histogramOf(sample: SortedSample, choice: BinChoice): Histogram {
  const { edges, isCapped } = chooseEdges(sample, choice);
  const before = [...edges.slice(0, -1).map((edge) => countBelow(sample.values, edge)), sample.values.length];
  return { edges, counts: before.slice(1).map((count, i) => count - before[i]), isCapped };
}

// The histogram and the ECDF of a sample, in the form that suits its values.
import { formatNumber } from '../../result/format';
import type { Axis, Layer, Plot } from '../../result/plot';
import { coarsen, countInBins, silvermanBandwidth, smooth, tally, type Bins } from '../../stats/histogram';
import type { OrderFinder } from '../../stats/order';
import { sumOf } from '../../stats/vectors';

const MOST_SPIKES = 40;
const MOST_WHOLE_BARS = 150;
/** Histograms join these narrow bins in groups; the density curve and the ECDF use them as they are. */
const FINE_BINS = 480;
const BAR_COUNTS = [8, 12, 16, 20, 24, 30, 40, 48];

interface Shape {
  histogram: { y: string; layers: Layer[] };
  ecdf: Layer;
  x: Partial<Axis>;
  notes: string[];
}

const share = (count: number, total: number): string => `${formatNumber((100 * count) / total, 2)}%`;

function countWhere(values: Float64Array, holds: (x: number) => boolean): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (holds(values[i])) count++;
  return count;
}

function runningShares(counts: number[], before: number, total: number): number[] {
  return counts.map((count) => (before += count) / total);
}

/** The range worth showing: all of it, unless a few far values would squeeze the rest into one bar. */
export function windowOf(sample: OrderFinder): { low: number; high: number; iqr: number; spread: number } {
  const [min, veryLow, low, q1, q3, high, veryHigh, max] = sample.quantiles([
    0, 0.0005, 0.02, 0.25, 0.75, 0.98, 0.9995, 1,
  ]);
  const reach = high > low ? Math.max(6 * (q3 - q1), (high - low) / 2) : Infinity;
  const from = Math.max(veryLow, Math.min(low, q1 - reach));
  const to = Math.min(veryHigh, Math.max(high, q3 + reach));
  const slack = to > from ? (to - from) / 4 : Infinity;
  return {
    low: min >= from - slack ? min : from,
    high: max <= to + slack ? max : to,
    iqr: q3 - q1,
    spread: (high - low) / 4,
  };
}

function bars({ low, width, counts }: Bins, scale: number, label: string): Layer {
  const edge = (i: number): number => low + i * width;
  const [left, right] = [0, 1].map((side) => counts.map((_, i) => edge(i + side)));
  return { kind: 'bars', role: 'secondary', label, left, right, height: counts.map((count) => count / scale) };
}

const beyond = (hidden: number, total: number): string[] =>
  hidden > 0 ? [`${share(hidden, total)} of the draws lie beyond the axis.`] : [];

function wholeShape(values: Float64Array, low: number, high: number): Shape {
  const total = values.length;
  const step = high - low < MOST_WHOLE_BARS ? 1 : Math.ceil((high - low + 1) / Math.min(48, 3 + Math.sqrt(total)));
  const size = Math.ceil((high - low + 1) / step);
  const bins = countInBins(values, low - 0.5, low - 0.5 + size * step, size);
  const below = countWhere(values, (x) => x < low);
  const x = [low - 0.5, ...bins.counts.map((_, i) => low + (i + 1) * step - 1), low + size * step - 0.5];
  const y = runningShares([0, ...bins.counts, 0], below, total);
  const barNote = step === 1 ? 'A bar for each whole number.' : `A bar for every ${step} whole numbers.`;
  return {
    histogram: { y: 'probability', layers: [bars(bins, total, 'share of draws')] },
    ecdf: { kind: step === 1 ? 'steps' : 'line', role: 'primary', label: 'share at or below', x, y },
    x: { whole: true, ...(size === 1 && { domain: [low - 2, low + 2] }) },
    notes: [barNote, ...beyond(total - sumOf(bins.counts), total)],
  };
}

function spikeShape(spikes: [number, number][], total: number): Shape {
  const values = spikes.map(([value]) => value);
  const counts = spikes.map(([, count]) => count);
  const [first, last] = [values[0], values[values.length - 1]];
  const half = (last - first || Math.abs(first) || 1) / 120;
  const [left, right] = [-half, half].map((offset) => values.map((value) => value + offset));
  const height = counts.map((count) => count / total);
  const domain: [number, number] = [first - (last > first ? 4 : 30) * half, last + (last > first ? 4 : 30) * half];
  const y = runningShares([0, ...counts, 0], 0, total);
  return {
    histogram: {
      y: 'probability',
      layers: [{ kind: 'bars', role: 'secondary', label: 'share of draws', left, right, height }],
    },
    ecdf: { kind: 'steps', role: 'primary', label: 'share at or below', x: [domain[0], ...values, domain[1]], y },
    x: { domain },
    notes: [values.length === 1 ? 'Every draw has the same value.' : `The draws take only ${values.length} values.`],
  };
}

/** A value that many draws take exactly, such as the 0 of an option's payoff. It has no density. */
function findAtom(sample: OrderFinder): { value: number; count: number } | undefined {
  const probes = sample.quantiles([0, 0.02, 0.25, 0.27, 0.5, 0.52, 0.75, 0.77, 0.98, 1]);
  const value = probes.find((probe, i) => probe === probes[i + 1]);
  return value === undefined ? undefined : { value, count: countWhere(sample.values, (x) => x === value) };
}

type Point = { x: number; y: number };

/** The rising curve with a vertical step added at `x`. */
function withJump(points: Point[], x: number, height: number): Point[] {
  const before = points.filter((point) => point.x < x);
  const after = points.filter((point) => point.x > x).map((point) => ({ x: point.x, y: point.y + height }));
  if (x < points[0].x || x > points[points.length - 1].x) return [...before, ...after];
  const { y } = before.at(-1) ?? points[0];
  return [...before, { x, y }, { x, y: y + height }, ...after];
}

function continuousShape(sample: OrderFinder): Shape {
  const total = sample.values.length;
  const atom = findAtom(sample);
  if (atom) sample.load([sample.values.filter((x) => x !== atom.value)]);
  const { values } = sample;
  const { iqr, spread, ...window } = windowOf(sample);
  const isNear = atom && Math.max(window.low - atom.value, atom.value - window.high) < (window.high - window.low) / 4;
  const [low, high] = isNear
    ? [Math.min(window.low, atom.value), Math.max(window.high, atom.value)]
    : [window.low, window.high];
  const fine = countInBins(values, low, high, FINE_BINS);
  // Freedman and Diaconis's rule, rounded to a number of bars that divides the fine bins.
  const ideal = ((high - low) * Math.cbrt(values.length)) / (2 * iqr);
  const barCount = BAR_COUNTS.findLast((count) => count <= ideal) ?? BAR_COUNTS[0];
  const coarse = coarsen(fine, FINE_BINS / barCount);
  const curve = smooth(fine, silvermanBandwidth(values.length, spread, iqr));
  const everyFourth = <T>(items: T[]): T[] => items.filter((_, i) => i % 4 === 0 || i === items.length - 1);
  const edges = Array.from({ length: FINE_BINS + 1 }, (_, i) => low + i * fine.width);
  const density: Layer = {
    kind: 'line',
    role: 'primary',
    label: 'density',
    x: everyFourth(edges.slice(1).map((edge) => edge - fine.width / 2)),
    y: everyFourth(curve.map((count) => count / (total * fine.width))),
  };
  const shares = runningShares(
    [0, ...fine.counts],
    countWhere(values, (x) => x < low),
    total,
  );
  const points = everyFourth(edges.map((x, i) => ({ x, y: shares[i] })));
  const ecdf = atom ? withJump(points, atom.value, atom.count / total) : points;
  const atomNote = atom
    ? [`${share(atom.count, total)} of the draws are exactly ${formatNumber(atom.value)}, and have no bar.`]
    : [];
  return {
    histogram: { y: 'density', layers: [bars(coarse, total * coarse.width, 'draws'), density] },
    ecdf: {
      kind: 'line',
      role: 'primary',
      label: 'share at or below',
      x: ecdf.map(({ x }) => x),
      y: ecdf.map(({ y }) => y),
    },
    x: {},
    notes: [...atomNote, ...beyond(values.length - sumOf(fine.counts), total)],
  };
}

/** Positive draws that span orders of magnitude would all share the first bar of a linear axis. */
function logarithmicShape(sample: OrderFinder): Shape | undefined {
  const [least, median, high] = sample.quantiles([0, 0.5, 0.98]);
  if (!(least > 0 && high > 40 * median) || findAtom(sample)) return undefined;
  sample.load([sample.values.map(Math.log10)]);
  const { histogram, ecdf, notes } = continuousShape(sample);
  const raise = (exponents: number[]): number[] =>
    exponents.map((exponent) => Math.max(10 ** exponent, Number.MIN_VALUE));
  const restore = (layer: Layer): Layer => {
    if (layer.kind === 'bars') return { ...layer, left: raise(layer.left), right: raise(layer.right) };
    return 'x' in layer ? { ...layer, x: raise(layer.x) } : layer;
  };
  return {
    histogram: { y: 'density per factor of 10', layers: histogram.layers.map(restore) },
    ecdf: restore(ecdf),
    x: { scale: 'log' },
    notes: ['The axis is logarithmic.', ...notes],
  };
}

function shapeOf(sample: OrderFinder): Shape {
  const { values } = sample;
  if (values.every(Number.isSafeInteger)) {
    const { low, high } = windowOf(sample);
    const spikes = high - low >= MOST_WHOLE_BARS && tally(values, MOST_SPIKES);
    if (spikes) return spikeShape(spikes, values.length);
    if (high - low < 100 * MOST_WHOLE_BARS) return wholeShape(values, Math.floor(low), Math.ceil(high));
  }
  // In a small sample every value may be distinct without being a spike of the distribution.
  const spikes = tally(values, Math.min(MOST_SPIKES, Math.max(values.length / 2, 3)));
  return spikes ? spikeShape(spikes, values.length) : (logarithmicShape(sample) ?? continuousShape(sample));
}

/** For a distribution that is known to be discrete, however many values it has: no density, and no value set apart. */
export function probabilityHistogram(name: string, sample: OrderFinder): Plot {
  const { values } = sample;
  const spikes = tally(values, MOST_SPIKES);
  const { low, high } = windowOf(sample);
  const bins = countInBins(values, low, high, 30);
  const { histogram, x } = spikes
    ? spikeShape(spikes, values.length)
    : { histogram: { layers: [bars(bins, values.length, '')] }, x: {} };
  const hidden = spikes ? 0 : values.length - sumOf(bins.counts);
  return {
    title: 'Histogram',
    caption: hidden > 0 ? `${share(hidden, values.length)} of the probability lies beyond the axis.` : '',
    x: { label: name, ...x },
    y: { label: 'probability' },
    layers: histogram.layers.map((layer) => ({ ...layer, label: 'probability' })),
  };
}

/** Takes over the loaded sample, which it may change. `noun` is what one of its values is called. */
export function distributionPlots(name: string, sample: OrderFinder, noun = 'draw'): { histogram: Plot; ecdf: Plot } {
  const reword = (text: string): string => text.replace(/\bdraw(?=s?\b)/g, noun);
  const { histogram, ecdf, x, notes } = shapeOf(sample);
  return {
    histogram: {
      title: 'Histogram',
      caption: reword(notes.join(' ') || 'The draws, with a smoothed density.'),
      x: { label: name, ...x },
      y: { label: histogram.y },
      layers: histogram.layers.map((layer) => ({ ...layer, label: layer.label && reword(layer.label) })),
    },
    ecdf: {
      title: 'ECDF',
      caption: 'The share of draws at or below each value.',
      x: { label: name, ...x },
      y: { label: 'cumulative probability', domain: [0, 1] },
      layers: [ecdf],
    },
  };
}

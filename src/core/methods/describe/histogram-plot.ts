import { formatCount, formatNumber, pluralise } from '../../result/format';
import type { Axis, Layer, Plot } from '../../result/plot';
import type { Bandwidth } from '../../stats/bandwidth';
import { evenEdges, histogramOf, MOST_BINS, type Histogram } from '../../stats/bins';
import { smoothedCounts } from '../../stats/density';
import { between, measureSorted, type SortedSample } from '../../stats/sorted';
import type { PlannedColumn, Style } from './plan';

export interface Described {
  sample: SortedSample;
  histogram: Histogram;
  bandwidth: Bandwidth;
}

/** The sample without the few values, if any, that lie so far out that they would squeeze the rest into one bar. */
export function bulkOf(sample: SortedSample): SortedSample {
  const { values } = sample;
  const n = values.length;
  // The middle of a small sample may be narrow by chance.
  const widths = n < 20 ? 30 : 6;
  const trim = [Math.ceil(n / 10), 1].find((count) => values[n - 1 - count] > values[count]);
  if (trim === undefined) return sample;
  const [low, high] = [values[trim], values[n - 1 - trim]];
  const bulk = between(values, low - widths * (high - low), high + widths * (high - low));
  return bulk.length < n ? measureSorted(bulk) : sample;
}

/** Owns up to what `bulkOf` left out. */
export function noteBeyond(sample: SortedSample, bulk: SortedSample): string[] {
  const hidden = sample.values.length - bulk.values.length;
  if (hidden === 0) return [];
  const ends = [...(sample.min < bulk.min ? [sample.min] : []), ...(sample.max > bulk.max ? [sample.max] : [])];
  const where = `${hidden === 1 ? 'lies beyond the axis, at' : 'lie beyond the axis, as far as'}`;
  return [`${pluralise(hidden, 'far value')} ${where} ${ends.map((end) => formatNumber(end)).join(' and ')}.`];
}

export function axisOf({ name, kind }: PlannedColumn, { isWhole }: SortedSample): Axis {
  return { label: kind === 'logical' ? `${name} (1 is true)` : name, whole: isWhole };
}

/** A rule's bandwidth under this would draw whole numbers as a comb. */
const LEAST_WHOLE_BANDWIDTH = 0.5;

/** The density, scaled to the bars: the count that it expects in one bin's width. */
function densityCurve({ sample, bandwidth }: Described, edges: number[], style: Style): [Layer[], note: string] {
  const shown = formatNumber(bandwidth.value, 3);
  if (sample.min === sample.max) return [[], 'Every value is the same.'];
  if (sample.isWhole && typeof style.bandwidth === 'string' && bandwidth.value < LEAST_WHOLE_BANDWIDTH)
    return [[], `These whole numbers are too coarse for a density of bandwidth ${shown}.`];
  const [low, high] = [edges[0], edges[edges.length - 1]];
  const margin = Math.min(3 * bandwidth.value, (high - low) / 8);
  if (!Number.isFinite(high + margin - (low - margin))) return [[], 'The values are too extreme for a density.'];
  const cells = evenEdges(low - margin, high + margin, Math.min(style.points, 400));
  const counts = smoothedCounts(sample.values, cells, style.kernel, bandwidth.value);
  const x = counts.map((_, i) => cells[i] / 2 + cells[i + 1] / 2);
  const y = counts.map((count, i) => count * ((edges[1] - low) / (cells[i + 1] - cells[i])));
  return [
    [{ kind: 'line', role: 'primary', label: 'kernel density', x, y }],
    `The density, scaled to the counts, has the ${style.kernel} kernel and bandwidth ${shown}.`,
  ];
}

export function histogramPlot(column: PlannedColumn, described: Described, bulk: SortedSample, style: Style): Plot {
  const { sample, histogram } = described;
  const { edges, counts, isCapped } = bulk === sample ? histogram : histogramOf(bulk, style.bins);
  const [curve, curveNote] = densityCurve(described, edges, style);
  const width = edges[1] - edges[0];
  const cap = `capped at ${formatCount(MOST_BINS)}`;
  const notes = [
    `${pluralise(counts.length, 'bin')} of width ${formatNumber(width, 3)}${isCapped ? `: the rule is ${cap}` : ''}.`,
    curveNote,
    ...noteBeyond(sample, bulk),
    ...(histogram.isCapped && !isCapped ? [`The result's own bins span every value, and are ${cap}.`] : []),
  ];
  const axis = axisOf(column, sample);
  const around: [number, number] = [edges[0] - 2 * width, edges[1] + 2 * width];
  return {
    title: 'Histogram',
    caption: notes.join(' '),
    x: {
      ...axis,
      // A number of bins that was asked for puts edges anywhere, so its bars do not stand for whole numbers.
      whole: axis.whole && typeof style.bins === 'string',
      ...(sample.min === sample.max && around.every(Number.isFinite) && { domain: around }),
    },
    y: { label: 'count', whole: true },
    layers: [
      {
        kind: 'bars',
        role: 'secondary',
        label: 'count',
        left: edges.slice(0, -1),
        right: edges.slice(1),
        height: counts,
      },
      ...curve,
    ],
  };
}

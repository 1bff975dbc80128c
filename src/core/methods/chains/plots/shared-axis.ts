import type { Plot } from '../../../result/plot';
import { countInBins, silvermanBandwidth, smooth } from '../../../stats/histogram';
import { measureSorted, quantileOf } from '../../../stats/sorted';
import { rounderFor } from './thinning';

const CURVE_BINS = 120;
const MOST_WHOLE_BARS = 60;

type Bars = Record<'left' | 'right' | 'height', number[]>;

interface SharedAxis {
  axes: Pick<Plot, 'x' | 'y'>;
  /** Each whole number has a bar, or a corner of the curve, and nothing is smoothed. */
  isWhole: boolean;
  bars(values: Float64Array): Bars;
  /** Takes sorted values. */
  curve(values: Float64Array): { x: number[]; y: number[] };
}

/** Draws samples on one axis, which takes in all the data and nearly all of the predictions. Both are sorted. */
export function sharedAxis(name: string, data: Float64Array, predicted: Float64Array): SharedAxis {
  const [seen, made] = [measureSorted(data), measureSorted(predicted)];
  const from = Math.min(seen.min, quantileOf(predicted, 0.005));
  const to = Math.max(seen.max, quantileOf(predicted, 0.995));
  const isWhole = seen.isWhole && made.isWhole && to - from < MOST_WHOLE_BARS;
  // The curves are mirrored at the ends, so the axis stops where the predictions do, as at the edge of a support.
  const margin = (to - from) / 10 || 1;
  const low = isWhole ? Math.floor(from) - 0.5 : Math.max(from - margin, Math.min(made.min, from));
  const high = isWhole ? Math.ceil(to) + 0.5 : Math.min(to + margin, to > from ? Math.max(made.max, to) : Infinity);
  const heights = (values: Float64Array, size: number, bandwidth?: number): Bars => {
    const bins = countInBins(values, low, high, isWhole ? high - low : size);
    const counts = bandwidth && !isWhole ? smooth(bins, bandwidth) : bins.counts;
    const [left, right] = [0, 1].map((side) => counts.map((_, i) => low + (i + side) * bins.width));
    return {
      left,
      right,
      height: counts.map((count) => count / (values.length * bins.width)).map(rounderFor(1 / (high - low))),
    };
  };
  return {
    axes: { x: { label: name, whole: isWhole }, y: { label: isWhole ? 'probability' : 'density' } },
    isWhole,
    bars: (values) => heights(values, Math.min(Math.ceil(2 * Math.cbrt(values.length)) + 4, 40)),
    curve(values) {
      const { sd, iqr } = measureSorted(values);
      const bandwidth = silvermanBandwidth(values.length, sd, iqr);
      const { left, right, height } = heights(values, CURVE_BINS, bandwidth);
      return { x: left.map((edge, i) => edge / 2 + right[i] / 2).map(rounderFor(high - low)), y: height };
    },
  };
}

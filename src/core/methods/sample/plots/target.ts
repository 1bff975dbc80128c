// The draws beside the target.
import { formatCount } from '../../../result/format';
import type { Layer, Plot } from '../../../result/plot';
import { qqPlot } from '../../plots/qq';
import type { Reference } from '../comparison';

const SLICES_A_BAR = 4;

/** A histogram with the target in place of its smoothed density. */
export function withTarget(plot: Plot, reference: Reference): Plot {
  const bars = plot.layers.find((layer) => layer.kind === 'bars');
  if (bars?.kind !== 'bars') return plot;
  const chance = (from: number, to: number): number => reference.cdf(to) - reference.cdf(from);
  const { left, right } = bars;
  if (plot.y.label === 'probability') {
    const x = left.map((from, i) => from / 2 + right[i] / 2);
    const y = left.map((from, i) => chance(from, right[i]));
    return { ...plot, layers: [bars, { kind: 'points', role: 'primary', label: 'target', x, y }] };
  }
  const isLog = plot.x.scale === 'log';
  const [forth, back] = isLog ? [Math.log10, (at: number): number => 10 ** at] : [Number, Number];
  const [start, end] = [forth(left[0]), forth(right[right.length - 1])];
  const count = SLICES_A_BAR * left.length;
  const step = (end - start) / count;
  const at = (slice: number): number => Math.max(back(start + slice * step), isLog ? Number.MIN_VALUE : -Infinity);
  const x = Array.from({ length: count }, (_, i) => at(i + 0.5));
  const y = x.map((_, i) => chance(at(i), at(i + 1)) / step);
  // An atom that has no bar, or a pole, would tower over them.
  const top = 1.5 * Math.max(...bars.height);
  const target: Layer = {
    kind: 'line',
    role: 'primary',
    label: 'target',
    x,
    y: y.map((height) => Math.min(height, 2 * top)),
  };
  return {
    ...plot,
    caption:
      `The draws under the target’s density. ${plot.caption?.replace(/The draws, with a smoothed density\./, '')}`.trim(),
    y: { ...plot.y, ...(y.some((height) => height > top) && { domain: [0, top] }) },
    layers: [bars, target],
  };
}

export const targetQq = (sorted: Float64Array, reference: Reference): Plot => ({
  ...qqPlot(sorted, (shares) => reference.quantile(shares), 'draws'),
  caption: `Quantiles of the first ${formatCount(sorted.length)} draws against the target’s. They should follow the line.`,
  x: { label: 'quantile of the target' },
  y: { label: 'quantile of x' },
});

// Two histograms on one pair of axes. Each run chose its own bins and its own kind of height, so both are rescaled.
import { both, SIDES, type Pair } from '../../result/comparison';
import type { Layer, Plot } from '../../result/plot';
import { sketchedPlots } from '../../result/sketch';
import type { Side } from './difference';

interface Bin {
  left: number;
  right: number;
  /** Of all the draws. */
  share: number;
}

interface Histogram {
  plot: Plot;
  bins: Bin[];
  /** Each bin stands for a single value, at its middle. */
  isDiscrete: boolean;
  /** Its bins' widths mean nothing. */
  isSpiky: boolean;
}

export const styleOf = (side: number): Pick<Layer, 'role' | 'series' | 'label'> => ({
  role: 'primary',
  series: side,
  label: SIDES[side],
});

const widthOf = ({ left, right }: Omit<Bin, 'share'>, isLog: boolean): number =>
  isLog ? Math.log10(right) - Math.log10(left) : right - left;

function histogramOf({ output, plots }: Side): Histogram | undefined {
  const all = plots?.sketch ? sketchedPlots(plots.output, plots.sketch) : plots?.plots;
  const plot = all?.find(({ title }) => title === 'Histogram' || title === 'Null distribution');
  const bars = plot?.layers.find(({ kind }) => kind === 'bars');
  if (!plot || bars?.kind !== 'bars' || bars.height.length === 0) return undefined;
  const bins = bars.height.map((height, i): Bin => {
    const edges = { left: bars.left[i], right: bars.right[i] };
    if (plot.y.label === 'count') return { ...edges, share: height / (output.n ?? NaN) };
    const isDensity = plot.y.label.startsWith('density');
    return { ...edges, share: isDensity ? height * widthOf(edges, plot.x.scale === 'log') : height };
  });
  const hasGaps = bins.some((bin, i) => i > 0 && bin.left - bins[i - 1].right > widthOf(bin, false) / 1e6);
  const isSpiky = plot.y.label === 'probability' && !plot.x.whole && (hasGaps || bins.length === 1);
  const isDiscrete = isSpiky || (Boolean(plot.x.whole) && bins.every((bin) => widthOf(bin, false) === 1));
  return { plot, bins, isDiscrete, isSpiky };
}

/** A's bar to the left of each value, and B's to the right. */
function barsSideBySide(histograms: Pair<Histogram>): Layer[] {
  const values = both(histograms, ({ bins }) => bins.map(({ left, right }) => left / 2 + right / 2));
  const all = values.flat();
  const span = Math.max(...all) - Math.min(...all) || Math.abs(all[0]) || 1;
  const width = histograms.some(({ isSpiky }) => isSpiky) ? span / 80 : 0.4;
  return histograms.map(({ bins }, side) => ({
    kind: 'bars',
    ...styleOf(side),
    left: values[side].map((value) => value + (side - 1) * width),
    right: values[side].map((value) => value + side * width),
    height: bins.map(({ share }) => share),
  }));
}

/** Outlines over a faint fill, so that neither hides the other. */
function densityOutlines(histograms: Pair<Histogram>, isLog: boolean): Layer[] {
  const layers = histograms.map(({ bins }, side): Pair<Layer> => {
    const heights = bins.map((bin) => bin.share / widthOf(bin, isLog));
    const corners = bins.flatMap(({ left, right }) => [left, right]);
    const high = heights.flatMap((height) => [height, height]);
    const x = [corners[0], ...bins.map(({ left }) => left), corners[corners.length - 1]];
    return [
      { kind: 'band', role: 'faint', series: side, x: corners, low: high.map(() => 0), high },
      { kind: 'steps', ...styleOf(side), x, y: [0, ...heights, 0] },
    ];
  });
  return [...layers.map(([fill]) => fill), ...layers.map(([, outline]) => outline)];
}

/** What the runs' own captions own up to leaving out. */
function omissions(histograms: Pair<Histogram>): string[] {
  const [a, b] = both(histograms, ({ plot }) =>
    (plot.caption ?? '')
      .split(/(?<=\.) /)
      .filter((sentence) => /beyond the axis|have no bar/.test(sentence))
      .join(' ')
      .replace('beyond the axis', 'beyond the bins'),
  );
  return a && a === b ? [`Both: ${a}`] : [a, b].flatMap((text, side) => (text ? `${SIDES[side]}: ${text}` : []));
}

/** Undefined where either has none, or where one has a density and the other only single values. */
export function overlaidHistograms(sides: Pair<Side>): Plot | undefined {
  const [a, b] = both(sides, histogramOf);
  if (!a || !b || a.plot.title !== b.plot.title) return undefined;
  const isDiscrete = a.isDiscrete && b.isDiscrete;
  if (!isDiscrete && (a.isSpiky || b.isSpiky)) return undefined;
  const isLog = [a, b].some(({ plot }) => plot.x.scale === 'log') && [a, b].every(({ bins }) => bins[0].left > 0);
  const layers = isDiscrete ? barsSideBySide([a, b]) : densityOutlines([a, b], isLog);
  const meaning = isDiscrete ? 'The share at each value.' : 'Each keeps its own bins, scaled to a density.';
  return {
    title: a.plot.title,
    caption: [meaning, ...omissions([a, b])].join(' '),
    x: {
      label: [...new Set([a.plot.x.label, b.plot.x.label])].join(', '),
      whole: a.plot.x.whole && b.plot.x.whole,
      ...(isLog && { scale: 'log' }),
    },
    y: { label: isDiscrete ? 'probability' : isLog ? 'density per factor of 10' : 'density' },
    layers,
  };
}

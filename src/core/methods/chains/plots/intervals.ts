// Many outputs side by side, each as its median within two intervals.
import { formatPercent } from '../../../result/format';
import type { Layer, Plot } from '../../../result/plot';
import type { Figure } from '../../../result/result';
import type { Examined } from '../examine';
import { rounderFor } from './thinning';

/** More than this stand upright, with a name for only some. */
const MOST_ROWS = 30;

interface Spreads {
  median: number[];
  /** The wide interval and then the narrow one. */
  intervals: { role: 'secondary' | 'primary'; label: string; low: number[]; high: number[] }[];
}

export const hasFigures = ({ output }: Examined): boolean => output.estimate !== null;

function spreadsOf(examined: Examined[], level: number): Spreads {
  const rounders = examined.map(({ output }) => rounderFor(output.sd ?? 0));
  const along = (pick: (output: Examined['output']) => Figure): number[] =>
    examined.map(({ output }, i) => rounders[i](pick(output) ?? 0));
  const quantile = (p: string): number[] => along(({ quantiles }) => quantiles[p]);
  const [low, high] = [0, 1].map((end) => along(({ interval }) => interval[end]));
  return {
    median: quantile('0.5'),
    intervals: [
      { role: 'secondary', label: formatPercent(level), low, high },
      ...(level > 0.5
        ? [{ role: 'primary' as const, label: '50%', low: quantile('0.25'), high: quantile('0.75') }]
        : []),
    ],
  };
}

/** The intervals as upright lines at `x`. */
export const uprightIntervals = (examined: Examined[], x: number[], level: number): Layer[] =>
  spreadsOf(examined, level).intervals.map((interval) => ({ kind: 'band', isApart: true, x, ...interval }));

/** Outputs without figures are left out, and there is no plot of fewer than two. */
export function intervalPlot(title: string, all: Examined[], level: number): Plot | undefined {
  const examined = all.filter(hasFigures);
  if (examined.length < 2) return undefined;
  const caption = 'Medians, within their credible intervals.';
  const names = examined.map(({ name }) => name);
  const places = names.map((_, i) => i + 1);
  const { median, intervals } = spreadsOf(examined, level);
  if (examined.length > MOST_ROWS) {
    const medians: Layer = { kind: 'points', role: 'reference', label: 'median', x: places, y: median };
    const layers = [...uprightIntervals(examined, places, level), medians];
    return { title, caption, x: { label: '', categories: names }, y: { label: 'value' }, layers };
  }
  const y = places.toReversed();
  return {
    title,
    caption,
    x: { label: 'value' },
    y: { label: '', categories: names.toReversed() },
    layers: intervals.map((interval) => ({ kind: 'intervals', y, centre: median, ...interval })),
  };
}

import { formatCount, pluralise } from '../result/format';
import type { Gallery, Layer, OutputPlots, Plot } from '../result/plot';

export const SCATTER_TITLE = 'Scatter';

/** How many values a sample takes, counted up to three. */
function varietyOf({ sample }: OutputPlots): number {
  const seen = new Set<number>();
  for (const value of sample) if (value !== null && seen.add(value).size === 3) break;
  return seen.size;
}

/** The outputs that would give `own` only one or two stripes, where another would give it more. */
export function dullOutputs(outputs: OutputPlots[], own: OutputPlots): Set<string> {
  const others = outputs.filter((output) => output !== own);
  const varieties = others.map(varietyOf);
  const most = varieties.reduce((a, b) => Math.max(a, b), 0);
  return new Set(others.filter((_, i) => varieties[i] < most).map(({ output }) => output));
}

/** One output's sample against another's. `unit` is what was sampled: the first draws or resamples, or rows from all over. */
export function scatterOf(
  vertical: OutputPlots,
  horizontal: OutputPlots,
  unit = 'draw',
  sampling?: Gallery['sampling'],
): Plot {
  const count = Math.min(vertical.sample.length, horizontal.sample.length);
  const x: number[] = [];
  const y: number[] = [];
  let plain = 0;
  for (let i = 0; i < count; i++) {
    const [across, up] = [horizontal.sample[i], vertical.sample[i]];
    if (across === null || up === null) continue;
    x.push(across);
    y.push(up);
    if (i < count - (sampling?.divergent ?? 0)) plain++;
  }
  const [shown, absent] =
    unit === 'row'
      ? [`columns in ${pluralise(count, unit)} from first to last`, 'missing']
      : [`outputs in ${sampling?.description ?? `the first ${pluralise(count, unit)}`}`, 'not finite'];
  const omitted = x.length < count ? `, less ${formatCount(count - x.length)} in which either is ${absent}` : '';
  const divergent: Layer = { kind: 'points', role: 'alert', label: 'divergent', x: x.slice(plain), y: y.slice(plain) };
  return {
    title: SCATTER_TITLE,
    caption: `Both ${shown}${omitted}.`,
    x: { label: horizontal.output, whole: x.every(Number.isInteger) },
    y: { label: vertical.output, whole: y.every(Number.isInteger) },
    layers: [
      { kind: 'points', role: 'primary', label: vertical.output, x: x.slice(0, plain), y: y.slice(0, plain) },
      ...(plain < x.length ? [divergent] : []),
    ],
  };
}

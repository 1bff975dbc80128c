// Plots of single draws.
import { formatCount } from '../../result/format';
import type { Layer, Plot } from '../../result/plot';
import type { Output } from '../../result/result';

const counting = (length: number): number[] => Array.from({ length }, (_, i) => i + 1);

export function tracePlot(name: string, draws: number[], noun = 'draw'): Plot {
  const x = counting(draws.length).filter((i) => Number.isFinite(draws[i - 1]));
  const y = draws.filter(Number.isFinite);
  return {
    title: 'Trace',
    caption: `The first ${formatCount(draws.length)} ${noun}s, in order. Independent ${noun}s show no pattern.`,
    x: { label: noun, whole: true },
    y: { label: name, whole: y.every(Number.isInteger) },
    layers: [{ kind: 'points', role: 'primary', label: name, x, y }],
  };
}

const SAMPLE_PATHS = 5;

/** `firstDraws` holds some draws of each element. There is no chart if any element is undefined. */
export function fanChart(name: string, elements: Output[], firstDraws: number[][]): Plot | undefined {
  if (elements.length < 2 || elements.some(({ estimate }) => estimate === null)) return undefined;
  const x = counting(elements.length);
  const along = (p: string): number[] => elements.map(({ quantiles }) => quantiles[p] ?? 0);
  const paths = firstDraws[0]
    .slice(0, SAMPLE_PATHS)
    .map((_, draw): Layer => ({ kind: 'line', role: 'faint', x, y: firstDraws.map((values) => values[draw]) }));
  return {
    title: 'Fan chart',
    caption: `The spread of each element of ${name}, with the first ${paths.length} draws as thin lines.`,
    x: { label: 'index', whole: true },
    y: { label: name },
    layers: [
      { kind: 'band', role: 'faint', label: '5% to 95%', x, low: along('0.05'), high: along('0.95') },
      { kind: 'band', role: 'secondary', label: '25% to 75%', x, low: along('0.25'), high: along('0.75') },
      ...paths,
      { kind: 'line', role: 'primary', label: 'median', x, y: along('0.5') },
    ],
  };
}

/** How many draws the trace and the scatter show: fewer where there are many outputs to send. */
export const sampleSize = (width: number): number => (width > 100 ? 200 : width > 20 ? 500 : 1000);

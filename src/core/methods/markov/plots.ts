import type { Axis, Diagram, Layer, Plot } from '../../result/plot';
import { formatCount, formatNumber, formatPercent } from '../../result/format';
import { distanceBetween } from './exact/evolution';
import { counting } from './exact/workspace';
import type { Exact, MarkovPlan } from './plan';
import type { Share } from './shares';

const MOST_NODES = 16;
const MOST_ARROWS = 80;
const MOST_NAMED = 24;
const MOST_CURVES = 6;

/** The states with most weight, in their own order. */
export const heaviest = (weights: ArrayLike<number>, most: number): number[] =>
  counting(weights.length)
    .sort((a, b) => weights[b] - weights[a])
    .slice(0, most)
    .sort((a, b) => a - b);

const stateAxis = (names: string[]): Axis =>
  names.length <= MOST_NAMED ? { label: 'state', categories: names } : { label: 'state, by its position', whole: true };

export function graphPlot({ size, matrix, classes }: MarkovPlan, names: string[], { limit }: Exact): Plot {
  const shown = heaviest(limit, MOST_NODES);
  const all = shown.flatMap((from, i) =>
    shown.map((to, j): [number, number, number] => [i, j, matrix[from * size + to]]),
  );
  const possible = all.filter(([, , chance]) => chance > 0).sort((a, b) => b[2] - a[2]);
  const closed = classes.filter(({ isClosed }) => isClosed);
  const nodes = shown.map((state) => ({
    name: names[state],
    series: closed.findIndex(({ states }) => states.includes(state)),
    note: `long-run share ${formatNumber(limit[state])}`,
  }));
  const diagram: Diagram = { kind: 'graph', nodes, arrows: possible.slice(0, MOST_ARROWS) };
  const notes = [
    'A thicker arrow is a likelier step.',
    classes.length > 1 && 'Each closed class has a colour, and transient states have none.',
    size > shown.length && `Only the ${shown.length} likeliest of ${formatCount(size)} states are drawn.`,
    possible.length > MOST_ARROWS && `So are only the ${MOST_ARROWS} likeliest steps.`,
  ];
  return {
    title: 'State graph',
    caption: notes.filter(Boolean).join(' '),
    x: { label: '' },
    y: { label: '' },
    layers: [],
    diagram,
  };
}

export function sharesPlot(shares: Share[], names: string[], { limit }: Exact, level: number): Plot {
  const x = names.map((_, i) => i + 1);
  const [low, high] = [0, 1].map((end) => shares.map(({ interval }) => interval[end]));
  const isNamed = names.length <= MOST_NAMED;
  const half = isNamed ? 0.35 : 0.5;
  const bars = {
    left: x.map((at) => at - half),
    right: x.map((at) => at + half),
    height: shares.map(({ estimate }) => estimate),
  };
  const hasErrors = isNamed && low.every(Number.isFinite);
  const errors: Layer = {
    kind: 'band',
    role: 'primary',
    label: `${formatPercent(level)} interval`,
    x,
    low,
    high,
    isApart: true,
  };
  return {
    title: 'Shares of time',
    caption: 'Where the path spent its time, against the exact long-run shares.',
    x: stateAxis(names),
    y: { label: 'share of time' },
    layers: [
      { kind: 'bars', role: 'secondary', label: 'path', ...bars },
      ...(hasErrors ? [errors] : []),
      { kind: isNamed ? 'points' : 'line', role: 'data', label: 'exact', x, y: Array.from(limit) },
    ],
  };
}

export function approachPlots(names: string[], { approach, limit }: Exact): Plot[] {
  const isLong = (approach.steps.at(-1) ?? 0) > 300;
  const [steps, shares] = [approach.steps.slice(Number(isLong)), approach.shares.slice(Number(isLong))];
  const x: Axis = { label: 'step', whole: true, ...(isLong && { scale: 'log' }) };
  const peaks = limit.map((share, state) => share + Math.max(...shares.map((all) => all[state])));
  const curves = heaviest(peaks, MOST_CURVES).flatMap((state, series): Layer[] => [
    { kind: 'rule', role: 'reference', series, axis: 'y', at: limit[state] },
    { kind: 'line', role: 'primary', series, label: names[state], x: steps, y: shares.map((all) => all[state]) },
  ]);
  const distances = shares.map((all) => Math.max(distanceBetween(all, limit), 1e-16));
  const isFalling = Math.min(...distances) < Math.max(...distances) / 20;
  const which = names.length > MOST_CURVES ? `The ${MOST_CURVES} states that matter most` : 'Each state';
  return [
    {
      title: 'Approach',
      caption: `${which}: the exact probability after each step from the start, with the long-run share dashed.`,
      x,
      y: { label: 'probability' },
      layers: curves,
    },
    {
      title: 'Distance from the long run',
      caption: 'The most by which the probability of any set of states differs from its long-run share.',
      x,
      y: { label: 'total variation distance', ...(isFalling ? { scale: 'log' } : { domain: [0, 1] }) },
      layers: [{ kind: 'line', role: 'primary', label: 'distance', x: steps, y: distances }],
    },
  ];
}

export const pathPlot = (trace: number[], names: string[]): Plot => ({
  title: 'Trace',
  caption: `The first ${trace.length} steps of the path.`,
  x: { label: 'step', whole: true },
  y: stateAxis(names),
  layers: [
    { kind: 'steps', role: 'primary', label: 'state', x: counting(trace.length), y: trace.map((state) => state + 1) },
  ],
});

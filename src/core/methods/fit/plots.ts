import type { Layer, Plot } from '../../result/plot';
import { OrderFinder } from '../../stats/order';
import { countBelow, countUpTo } from '../../stats/sorted';
import { distributionPlots } from '../plots/distribution';
import { qqPlot } from '../plots/qq';
import { ecdfSteps } from '../plots/steps';
import type { Data } from './candidates';
import type { FittedLaw } from './fitted-law';

const CURVE_POINTS = 300;

/** `parts` are a mixture's components, each with its weight. */
function withFit(histogram: Plot, law: FittedLaw, parts: [FittedLaw, number][]): Plot {
  const bars = histogram.layers.find((layer) => layer.kind === 'bars');
  if (bars?.kind !== 'bars') return histogram;
  const { left, right, height } = bars;
  const caption =
    `The data under the fit. ${histogram.caption?.replace('The values, with a smoothed density.', '')}`.trim();
  const isLog = histogram.x.scale === 'log';
  const isChance = histogram.y.label === 'probability';
  if (isChance && law.isDiscrete) {
    const [below, upTo] = [left, right].map((edges) => law.at('cdf', edges));
    const [x, y] = [left.map((edge, i) => edge / 2 + right[i] / 2), left.map((_, i) => upTo[i] - below[i])];
    return { ...histogram, caption, layers: [bars, { kind: 'points', role: 'data', label: 'fit', x, y }] };
  }
  const [from, to] = [left[0], right[right.length - 1]].map((edge) => (isLog ? Math.log10(edge) : edge));
  const x = Array.from({ length: CURVE_POINTS }, (_, i) => from + ((i + 0.5) * (to - from)) / CURVE_POINTS).map((at) =>
    isLog ? 10 ** at : at,
  );
  // A bar of probability stands for the gap to the next value.
  const step = isChance ? Math.min(...left.slice(1).map((edge, i) => edge - left[i])) : 1;
  const top = 1.6 * Math.max(...height);
  const curve = (of: FittedLaw, weight: number): number[] =>
    Array.from(of.at('pdf', law.isDiscrete ? x.map(Math.round) : x), (density, i) =>
      Math.min(weight * density * (isLog ? x[i] * Math.LN10 : step), 2 * top),
    );
  const y = curve(law, 1);
  const components = parts.map(([part, weight]): Layer => ({
    kind: 'line',
    role: 'reference',
    label: 'components',
    x,
    y: curve(part, weight),
  }));
  return {
    ...histogram,
    caption,
    y: { ...histogram.y, ...(y.some((value) => value > top) && { domain: [0, top] }) },
    layers: [bars, ...components, { kind: 'line', role: 'primary', label: 'fit', x, y }],
  };
}

/** Up to this many values, each step of the ECDF can be seen. */
const MOST_STEPS = 500;

/** Over the range of the rising points `across`. */
function stepsOf(values: Float64Array, across: number[]): Layer {
  const [low, high] = [across[0], across[across.length - 1]];
  const sorted = values.toSorted();
  return ecdfSteps(sorted, [low, ...sorted.subarray(countBelow(sorted, low), countUpTo(sorted, high)), high]);
}

export function fitPlots({ plain: { values }, label }: Data, law: FittedLaw, parts: [FittedLaw, number][]): Plot[] {
  const sample = new OrderFinder();
  sample.load([values]);
  const { histogram, ecdf } = distributionPlots(label, sample, 'value');
  const x = ecdf.layers.flatMap((layer) => ('x' in layer ? layer.x : []));
  const fitted: Layer = {
    kind: law.isDiscrete ? 'steps' : 'line',
    role: 'secondary',
    label: 'fit',
    x,
    y: Array.from(law.at('cdf', x)),
  };
  return [
    withFit(histogram, law, parts),
    {
      ...qqPlot(values, (shares) => law.at('quantile', shares), 'values'),
      caption: 'Quantiles of the data against the fit’s. They should follow the line, in the tails too.',
      x: { label: 'quantile of the fit' },
      y: { label: `quantile of ${label}` },
    },
    {
      ...ecdf,
      caption: 'The share of values at or below each, and the fit’s.',
      layers: [...(values.length <= MOST_STEPS && !ecdf.x.scale ? [stepsOf(values, x)] : ecdf.layers), fitted],
    },
  ];
}

export function trailPlot(best: number[], others: number[][]): Plot[] {
  if (best.length < 2) return [];
  const line = (trail: number[]) => ({ x: trail.map((_, i) => i), y: trail });
  const [top, bottom] = [best[best.length - 1], Math.min(best[0], ...others.map((trail) => trail[trail.length - 1]))];
  const margin = (top - bottom) / 20;
  return [
    {
      title: 'Log-likelihood',
      caption:
        others.length > 0
          ? 'Each start climbs at every step. Those that end lower found other optima.'
          : 'It levels off at the fit.',
      x: { label: 'iteration', whole: true },
      y: {
        label: 'log-likelihood',
        ...(others.length > 0 && margin > 0 && { domain: [bottom - margin, top + margin] }),
      },
      layers: [
        ...others.map((trail): Layer => ({ kind: 'line', role: 'faint', label: 'other starts', ...line(trail) })),
        { kind: 'line', role: 'primary', label: others.length > 0 ? 'best start' : 'log-likelihood', ...line(best) },
      ],
    },
  ];
}

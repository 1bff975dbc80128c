// The plots of one output of two runs, on common axes.
import { both, SIDES, type ComparedOutput, type Pair } from '../../result/comparison';
import { formatCount, formatPercent } from '../../result/format';
import type { Axis, Layer, Plot } from '../../result/plot';
import type { Side } from './difference';
import { overlaidHistograms, styleOf } from './histograms';

const MOST_STEPS = 200;

const plotOf = ({ plots }: Side, title: string): Plot | undefined => plots?.plots.find((plot) => plot.title === title);

/** A run's own ECDF, or else one of the draws that it kept for the scatter, whose number is then `sampled`. */
function ecdfOf(side: Side, index: number): { layer: Layer; axis?: Axis; sampled?: number } | undefined {
  const own = plotOf(side, 'ECDF');
  const curve = own?.layers.find(({ kind }) => kind === 'line' || kind === 'steps');
  if (curve && side.result.method !== 'test') return { layer: { ...curve, ...styleOf(index) }, axis: own?.x };
  const draws = (side.plots?.sample ?? []).filter((draw) => draw !== null).sort((left, right) => left - right);
  if (draws.length === 0 || side.plots?.sketch || side.output.estimate === null) return undefined;
  const stride = Math.ceil(draws.length / MOST_STEPS);
  const x = [...new Set(draws.filter((_, i) => i % stride === 0 || i === draws.length - 1))];
  const y = x.map((value) => (draws.lastIndexOf(value) + 1) / draws.length);
  return { layer: { kind: 'steps', ...styleOf(index), x: [x[0], ...x], y: [0, ...y] }, sampled: draws.length };
}

/** A curve that has reached 0 or 1 goes on to the ends of the other. */
function spanning(layers: Layer[]): Layer[] {
  const all = layers.flatMap((layer) => ('x' in layer ? layer.x : []));
  return layers.map((layer) => {
    if (layer.kind !== 'line' && layer.kind !== 'steps') return layer;
    const before = layer.y[0] === 0 ? [Math.min(...all)] : [];
    const after = layer.y.at(-1) === 1 ? [Math.max(...all)] : [];
    return {
      ...layer,
      x: [...before, ...layer.x, ...after],
      y: [...before.map(() => 0), ...layer.y, ...after.map(() => 1)],
    };
  });
}

function overlaidEcdfs(name: string, sides: Pair<Side>): Plot | undefined {
  const [a, b] = both(sides, ecdfOf);
  if (!a || !b) return undefined;
  const isPositive = [a, b].every(({ layer }) => 'x' in layer && layer.x[0] > 0);
  const isLog = isPositive && [a, b].some(({ axis }) => axis?.scale === 'log');
  const sampled = Math.min(a.sampled ?? Infinity, b.sampled ?? Infinity);
  const caveat = sampled < Infinity ? ` It rests on only ${formatCount(sampled)} draws, so small gaps are noise.` : '';
  return {
    title: 'ECDF',
    caption: `The share at or below each value.${caveat}`,
    x: { label: name, whole: a.axis?.whole && b.axis?.whole, ...(isLog && { scale: 'log' }) },
    y: { label: 'cumulative probability', domain: [0, 1] },
    layers: spanning([a.layer, b.layer]),
  };
}

/** The chains' running means, pooled. */
function pooledMean(plot: Plot, side: number): Layer[] {
  const lines = plot.layers.flatMap((layer) => (layer.kind === 'line' ? layer : []));
  if (lines.length === 0) return [];
  const y = lines[0].y.map((_, i) => lines.reduce((mean, line) => mean + line.y[i] / lines.length, 0));
  return [{ kind: 'line', ...styleOf(side), x: lines[0].x.map((count) => count * lines.length), y }];
}

function convergenceOf(side: Side, index: number): Plot | undefined {
  const ofChains = plotOf(side, 'Running mean');
  if (ofChains) return { ...ofChains, layers: pooledMean(ofChains, index) };
  const own = plotOf(side, 'Convergence');
  const layers = own?.layers.flatMap((layer): Layer[] => {
    if (layer.kind === 'band') return [{ ...layer, role: 'faint', series: index, label: undefined }];
    return layer.kind === 'line' ? [{ ...layer, ...styleOf(index) }] : [];
  });
  return own && layers && { ...own, layers };
}

function overlaidConvergence(sides: Pair<Side>): Plot | undefined {
  const [a, b] = both(sides, convergenceOf);
  if (!a || !b || a.y.label !== b.y.label) return undefined;
  const ends = a.y.domain && b.y.domain && [...a.y.domain, ...b.y.domain];
  const layers = [...a.layers, ...b.layers];
  const bands = layers.filter(({ kind }) => kind === 'band');
  const subject = sides[0].result.method === 'bootstrap' ? 'The ends of each interval' : 'Each estimate';
  return {
    title: 'Convergence',
    caption: `${subject} as the draws came in.${bands.length > 0 ? " The bands are each run's own: judge the difference by the table, not by their overlap." : ''}`,
    x: { label: b.x.label, scale: bands.length > 0 ? 'log' : 'linear' },
    y: { label: b.y.label, domain: ends && [Math.min(...ends), Math.max(...ends)] },
    layers: [...bands, ...layers.filter(({ kind }) => kind !== 'band')],
  };
}

/** For an output that has no other plots. */
function quantileRanges(name: string, sides: Pair<Side>): Plot | undefined {
  const layers = sides.flatMap(({ output: { quantiles } }, side): Layer[] => {
    const [low, centre, high] = ['0.05', '0.5', '0.95'].map((p) => quantiles[p] ?? NaN);
    if (Number.isNaN(low + centre + high)) return [];
    return [
      { kind: 'intervals', role: 'primary', series: side, y: [2 - side], low: [low], centre: [centre], high: [high] },
    ];
  });
  const [x, y] = [{ label: name }, { label: 'run', categories: SIDES.toReversed() }];
  return layers.length < 2 ? undefined : { title: 'Quantiles', caption: '5%, median and 95%.', x, y, layers };
}

export function overlaysOf(name: string, sides: Pair<Side>): Plot[] {
  const spreads = [overlaidHistograms(sides), overlaidEcdfs(name, sides)].filter((plot) => plot !== undefined);
  const plots = [...(spreads.length > 0 ? spreads : [quantileRanges(name, sides)]), overlaidConvergence(sides)];
  return plots.filter((plot) => plot !== undefined);
}

/** `elements` are those of one vector, from its first. Undefined unless each has an interval that can be trusted. */
export function differenceByElement(vector: string, elements: ComparedOutput[], level: number): Plot | undefined {
  if (elements.length < 2 || elements.some(({ interval, doubts }) => interval.includes(null) || doubts.length > 0))
    return undefined;
  const x = elements.map((_, i) => i + 1);
  const [low, high] = [0, 1].map((end) => elements.map(({ interval }) => interval[end] ?? 0));
  return {
    title: 'Difference by element',
    caption: `Each element of ${vector} has an interval of its own, so some miss 0 by chance.`,
    x: { label: 'index', whole: true },
    y: { label: 'B − A' },
    layers: [
      { kind: 'band', role: 'secondary', series: 2, label: `${formatPercent(level)} interval`, x, low, high },
      { kind: 'rule', role: 'reference', axis: 'y', at: 0 },
      { kind: 'line', role: 'primary', series: 2, label: 'B − A', x, y: elements.map(({ estimate }) => estimate ?? 0) },
    ],
  };
}

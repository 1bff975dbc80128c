// The plots that only weighted draws have.
import { formatCount } from '../../result/format';
import type { Layer, Plot } from '../../result/plot';
import { countInBins } from '../../stats/histogram';
import type { OrderFinder } from '../../stats/order';
import { windowOf } from '../plots/distribution';
import type { Weights } from './weights';

const BARS = 40;
/** Weights that are this many factors of 10 below the largest all share the first bar. */
const MOST_DECADES = 16;

function barsOf(low: number, width: number, height: number[], role: Layer['role'], label: string): Layer {
  const [left, right] = [0, 1].map((side) => height.map((_, i) => low + (i + side) * width));
  return { kind: 'bars', role, label, left, right, height };
}

function outlineOf(low: number, width: number, heights: number[], label: string): Layer {
  const x = [low, ...heights.map((_, i) => low + i * width), low + heights.length * width];
  return { kind: 'steps', role: 'primary', label, x, y: [0, ...heights, 0] };
}

/** `source` says in words what `target` is. */
export function proposalPlot(
  name: string,
  target: Float64Array,
  proposal: Float64Array,
  source: string,
  finder: OrderFinder,
): Plot | undefined {
  const samples = [target, proposal].map((values) => values.filter(Number.isFinite));
  const windows = samples.filter(({ length }) => length > 0).map((values) => (finder.load([values]), windowOf(finder)));
  if (windows.length === 0) return undefined;
  const whole = samples.every((values) => values.every(Number.isSafeInteger));
  const [least, greatest] = [Math.min(...windows.map(({ low }) => low)), Math.max(...windows.map(({ high }) => high))];
  const span = whole ? Math.ceil(greatest) - Math.floor(least) + 1 : greatest - least;
  const [low, width] = whole ? [Math.floor(least) - 0.5, Math.ceil(span / (2 * BARS))] : [least, span / (2 * BARS)];
  if (!(width > 0 && span < Infinity)) return undefined;
  const size = Math.min(Math.ceil(span / width), 2 * BARS);
  const [ofTarget, ofProposal] = samples.map((values) =>
    countInBins(values, low, low + size * width, size).counts.map((count) => count / (values.length * width)),
  );
  return {
    title: `Target against proposal: ${name}`,
    caption: `${source} The proposal should cover whatever part of the target bears on the outputs.`,
    x: { label: name, whole },
    y: { label: 'density' },
    layers: [
      ...(samples[0].length > 0 ? [barsOf(low, width, ofTarget, 'secondary', 'target')] : []),
      ...(samples[1].length > 0 ? [outlineOf(low, width, ofProposal, 'proposal')] : []),
    ],
  };
}

/** Where the draws are, and where their weight is. `logs` are those of the retained weights. */
export function weightsPlot(logs: Float64Array, { retained, logMean, isPlain, kept, draws }: Weights): Plot {
  const decades = logs.map((log) => (log - (isPlain ? 0 : logMean)) / Math.LN10);
  const largest = decades.reduce((a, b) => Math.max(a, b), -Infinity);
  const least = Math.max(
    decades.reduce((a, b) => Math.min(a, b)),
    largest - MOST_DECADES,
  );
  const margin = largest - least < 1e-6 ? 1 : 0;
  const [low, width] = [least - margin, (largest - least + 2 * margin) / BARS];
  const [ofDraws, ofWeight] = [new Float64Array(BARS), new Float64Array(BARS)];
  decades.forEach((decade, i) => {
    const bar = Math.min(Math.max(Math.floor((decade - low) / width), 0), BARS - 1);
    ofDraws[bar]++;
    ofWeight[bar] += retained[i];
  });
  const shares = (counts: Float64Array): number[] => {
    const total = counts.reduce((a, b) => a + b) || 1;
    return Array.from(counts, (count) => count / total);
  };
  const notes = [
    isPlain
      ? 'A large weight does harm only where the output is not 0.'
      : 'The weight should lie where there are many draws.',
    least === largest - MOST_DECADES && 'The first bar holds all smaller weights too.',
    kept < draws && `${formatCount(draws - kept)} draws have weight 0.`,
  ];
  return {
    title: 'Weights',
    caption: notes.filter(Boolean).join(' '),
    x: { label: isPlain ? 'log10 of the weight' : 'log10 of the weight over its mean' },
    y: { label: 'share' },
    layers: [
      barsOf(low, width, shares(ofDraws), 'secondary', 'of the draws'),
      outlineOf(low, width, shares(ofWeight), 'of the weight'),
    ],
  };
}

/** The draws as they were proposed, with those marked that add the most to the estimate. */
export function proposedTrace(name: string, values: Float64Array, { retained, isPlain }: Weights): Plot {
  const turns = Array.from(values.keys()).filter((i) => Number.isFinite(values[i]));
  const sizeAt = (i: number): number => retained[i] * (isPlain ? Math.abs(values[i]) : 1);
  const mean = turns.reduce((sum, i) => sum + sizeAt(i), 0) / turns.length;
  const points = (chosen: number[], role: Layer['role'], label: string): Layer => ({
    kind: 'points',
    role,
    label,
    x: chosen.map((i) => i + 1),
    y: chosen.map((i) => values[i]),
  });
  return {
    title: 'Trace',
    caption: `The first ${formatCount(values.length)} draws as they were proposed. They follow the model only once they are weighted.`,
    x: { label: 'draw', whole: true },
    y: { label: `${name}, as proposed`, whole: values.every(Number.isInteger) },
    layers: [
      points(
        turns.filter((i) => !(sizeAt(i) > mean)),
        'secondary',
        'counts less',
      ),
      points(
        turns.filter((i) => sizeAt(i) > mean),
        'primary',
        'counts more than average',
      ),
    ],
  };
}

/** Adds the running mean of draws that were made without the proposal. `turns` count those of weight 0 too. */
export function besidePlain(plot: Plot, values: number[], weights: Float64Array, turns: number[], label: string): Plot {
  const first = plot.layers.find((layer) => layer.kind === 'line')?.x[0] ?? 1;
  const [x, y]: number[][] = [[], []];
  let [sum, total] = [0, 0];
  values.forEach((value, i) => {
    sum += weights[i] * value;
    total += weights[i];
    const isDue = turns[i] >= Math.max(first, 1.03 * (x.at(-1) ?? 0)) || i === values.length - 1;
    if (!isDue || !Number.isFinite(sum / total)) return;
    x.push(turns[i]);
    y.push(sum / total);
  });
  if (x.length < 2) return plot;
  const later = y.slice(y.length >> 1);
  const { domain } = plot.y;
  return {
    ...plot,
    caption: `The estimate so far, beside ${formatCount(x[x.length - 1])} draws without the proposal. It should settle as the band narrows; late jumps mean that it has not.`,
    y: { ...plot.y, domain: domain && [Math.min(domain[0], ...later), Math.max(domain[1], ...later)] },
    layers: [...plot.layers, { kind: 'line', role: 'data', label, x, y }],
  };
}

/** Of an output that is 0 or 1, which its mean describes in full. */
export const chancePlot = (name: string, chance: number): Plot => ({
  title: 'Histogram',
  caption: 'The weighted probability of each value.',
  x: { label: name, whole: true },
  y: { label: 'probability' },
  layers: [barsOf(-0.5, 1, [Math.max(1 - chance, 0), Math.min(chance, 1)], 'secondary', 'probability')],
});

import { formatCount } from '../../result/format';
import type { Axis, Plot } from '../../result/plot';
import { tracePlot } from '../plots/draws';
import type { Examined } from './tasks';

const MOST_PAIRS = 3000;
/** Planes whose normal has larger numbers than this lie too close to be seen. */
const FINEST = 16;
const TRIED_ON = 24;

const unitAxis = (label: string): Axis => ({ label, domain: [0, 1] });
const rounded = (values: Float64Array): number[] => Array.from(values, (value) => Math.round(value * 1e4) / 1e4);

/** The shortest whole vector whose product with every triple has the same fractional part (Marsaglia 1968). */
function planesOf(values: Float64Array): number[] | undefined {
  const range = Array.from({ length: 2 * FINEST + 1 }, (_, i) => i - FINEST);
  const length = ([a, b, c]: number[]): number => a * a + b * b + c * c;
  const phase = ([a, b, c]: number[], at: number): number => a * values[at] + b * values[at + 1] + c * values[at + 2];
  const holds = (normal: number[]): boolean => {
    for (let at = 1; at < TRIED_ON; at++) {
      const shift = phase(normal, at) - phase(normal, 0);
      if (Math.abs(shift - Math.round(shift)) > 1e-6) return false;
    }
    return length(normal) > 0;
  };
  const normals = range
    .filter((c) => c >= 0)
    .flatMap((c) => range.flatMap((a) => range.map((b) => [a, b, c]).filter(holds)));
  return normals.sort((a, b) => length(a) - length(b)).at(0);
}

function cloudPlot(first: Float64Array): Plot {
  const points = rounded(first.subarray(0, first.length - (first.length % 3)));
  const normal = planesOf(first);
  const seen = normal
    ? `These lie in planes at right angles to (${normal.join(', ')}).`
    : 'They should fill the cube from every side.';
  return {
    title: 'Triples',
    caption: `The first ${formatCount(points.length / 3)} triples. ${seen} In the panel, drag or use the arrow keys to turn them.`,
    x: { label: '' },
    y: { label: '' },
    layers: [],
    diagram: { kind: 'cloud', points, ...(normal && { normal }) },
  };
}

export function generatorPlots({ count, histogram, correlations, first }: Examined): Plot[] {
  const bins = histogram.length;
  const edges = (offset: number): number[] => histogram.map((_, i) => (i + offset) / bins);
  const pairs = rounded(first.subarray(0, MOST_PAIRS + 1));
  const [lags, noise] = [correlations.map((_, i) => i + 1), 1.96 / Math.sqrt(count)];
  return [
    cloudPlot(first),
    {
      title: 'Lag pairs',
      caption: `Each of the first ${formatCount(pairs.length - 1)} numbers against the next. They should show no pattern.`,
      x: unitAxis('number'),
      y: unitAxis('next number'),
      layers: [{ kind: 'points', role: 'primary', label: 'next number', x: pairs.slice(0, -1), y: pairs.slice(1) }],
    },
    {
      title: 'Histogram',
      caption: 'It should be level, but for noise.',
      x: unitAxis('number'),
      y: { label: 'density' },
      layers: [
        {
          kind: 'bars',
          role: 'secondary',
          label: 'numbers',
          left: edges(0),
          right: edges(1),
          height: histogram.map((held) => (held * bins) / count),
        },
        { kind: 'rule', role: 'reference', label: 'uniform', axis: 'y', at: 1 },
      ],
    },
    {
      title: 'Autocorrelation',
      caption: 'One bar in twenty may leave the band by chance.',
      x: { label: 'lag', whole: true },
      y: { label: 'correlation' },
      layers: [
        {
          kind: 'band',
          role: 'faint',
          label: '95% of chance',
          x: [0.5, lags.length + 0.5],
          low: [-noise, -noise],
          high: [noise, noise],
        },
        {
          kind: 'bars',
          role: 'secondary',
          label: 'correlation',
          left: lags.map((lag) => lag - 0.2),
          right: lags.map((lag) => lag + 0.2),
          height: correlations,
        },
      ],
    },
    tracePlot('number', pairs.slice(0, 1000)),
  ];
}

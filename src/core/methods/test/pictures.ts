// Each test's own view of the data.
import { formatCount } from '../../result/format';
import type { Layer, Plot } from '../../result/plot';
import { spread } from '../plots/spread';
import { ecdfSteps } from '../plots/steps';

const MOST_POINTS = 1000;
const MOST_STEPS = 400;
const MOST_CELLS = 30;

export interface Named {
  label: string;
  values: Float64Array;
}

/** Each runs across the whole range, so that the gaps between them show. */
export function ecdfLayers(samples: Named[]): Layer[] {
  const sorted = samples.map(({ values }) => values.filter(Number.isFinite).sort());
  const ends = sorted.flatMap((values) => (values.length > 0 ? [values[0], values[values.length - 1]] : []));
  const [least, greatest] = [Math.min(...ends), Math.max(...ends)];
  const margin = (greatest - least) / 30 || 1;
  return sorted.map((values, series) => {
    const shown = spread(values.length, MOST_STEPS);
    const x = [least - margin, ...shown.map((i) => values[i]), greatest + margin];
    return { ...ecdfSteps(values, x), series, label: samples[series].label };
  });
}

export const ecdfPicture = (axis: string, caption: string, layers: Layer[]): Plot => ({
  title: layers.filter(({ kind }) => kind === 'steps').length > 1 ? 'ECDFs' : 'ECDF',
  caption,
  x: { label: axis },
  y: { label: 'cumulative probability', domain: [0, 1] },
  layers,
});

export function pairsPicture(title: string, caption: string, x: Named, y: Named): Plot {
  const shown = spread(x.values.length, MOST_POINTS).filter((i) => Number.isFinite(x.values[i] + y.values[i]));
  const note = x.values.length > MOST_POINTS ? ` ${formatCount(MOST_POINTS)} of the pairs are shown.` : '';
  return {
    title,
    caption: caption + note,
    x: { label: x.label },
    y: { label: y.label },
    layers: [
      {
        kind: 'points',
        role: 'primary',
        label: 'pairs',
        x: shown.map((i) => x.values[i]),
        y: shown.map((i) => y.values[i]),
      },
    ],
  };
}

export function countsPicture(axis: string, names: string[], observed: number[], expected: number[]): Plot {
  const misfit = (i: number): number => (observed[i] - expected[i]) ** 2 / expected[i];
  const cells = [...names.keys()]
    .sort((a, b) => misfit(b) - misfit(a))
    .slice(0, MOST_CELLS)
    .sort((a, b) => a - b);
  const x = cells.map((_, i) => i + 1);
  const [left, right] = [-0.35, 0.35].map((offset) => x.map((centre) => centre + offset));
  const which =
    cells.length < names.length
      ? `The ${MOST_CELLS} cells of ${formatCount(names.length)} that fit worst`
      : 'Each count';
  return {
    title: 'Observed and expected',
    caption: `${which}, beside what the null hypothesis expects.`,
    x: { label: axis, categories: cells.map((i) => names[i]) },
    y: { label: 'count' },
    layers: [
      { kind: 'bars', role: 'secondary', label: 'observed', left, right, height: cells.map((i) => observed[i]) },
      { kind: 'points', role: 'primary', series: 1, label: 'expected', x, y: cells.map((i) => expected[i]) },
    ],
  };
}

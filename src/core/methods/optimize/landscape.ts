// The objective over one or two variables, with a search's path across it.
import { contours } from 'd3-contour';
import type { Layer, Plot } from '../../result/plot';
import { quantileOf } from '../../stats/sorted';
import type { Surface } from '../search/surface';
import type { Region } from './plan';
import type { Restart } from './restarts';

type Span = [number, number];

/** Each contour encloses this share of the map, so that it has some however wide the values range. */
const ENCLOSED = [0.85, 0.7, 0.55, 0.4, 0.27, 0.16, 0.08, 0.03, 0.008];

/** The limits; where one is infinite, the first region and the answer. */
export function viewOf({ from, width, low, high }: Region, x: Float64Array): Span[] {
  return Array.from(x, (value, i): Span => {
    const margin = Math.abs(value - from[i] - width[i] / 2) / 2;
    return [
      Math.max(Math.min(from[i], value - margin), low[i]),
      Math.min(Math.max(from[i] + width[i], value + margin), high[i]),
    ];
  });
}

const place = ([low, high]: Span, share: number): number => low + share * (high - low);

function contourLayers(surface: Surface, view: Span[], size: number): Layer[] {
  const at = (cell: number): Float64Array =>
    Float64Array.of(
      place(view[0], ((cell % size) + 0.5) / size),
      place(view[1], (Math.floor(cell / size) + 0.5) / size),
    );
  const heights = Array.from({ length: size * size }, (_, cell) => -surface(at(cell)));
  const sorted = Float64Array.from(heights).filter(Number.isFinite).sort();
  if (sorted.length === 0) return [];
  const levels = [...new Set([sorted[0], ...ENCLOSED.map((share) => quantileOf(sorted, 1 - share))])];
  const outline = contours().size([size, size]);
  const finite = heights.map((height) => Math.min(Math.max(height, -1e300), 1e300));
  return levels.map((level) => ({
    kind: 'region',
    role: 'faint',
    rings: outline
      .contour(finite, level)
      .coordinates.flat()
      .map((ring) =>
        ring.flatMap((corner) =>
          corner.map((value, axis) => place(view[axis], Math.round((1e4 * value) / size) / 1e4)),
        ),
      ),
  }));
}

/** `sign` turns a loss into the objective. */
export function backdropOf(surface: Surface, view: Span[], sign: number, isNoisy: boolean): Layer[] {
  if (view.length === 2) return contourLayers(surface, view, isNoisy ? 40 : 80);
  const points = Array.from({ length: 401 }, (_, i) => place(view[0], i / 400))
    .map((x) => [x, sign * surface(Float64Array.of(x))])
    .filter(([, y]) => Number.isFinite(y));
  return [
    { kind: 'line', role: 'primary', label: 'objective', x: points.map(([x]) => x), y: points.map(([, y]) => y) },
  ];
}

export function landscapePlot(
  backdrop: Layer[],
  view: Span[],
  names: string[],
  best: Float64Array,
  leader: Restart,
  all: Restart[],
): Plot {
  const x = { label: names[0], domain: view[0] };
  if (view.length === 1) {
    const rule: Layer = { kind: 'rule', role: 'reference', label: 'best', axis: 'x', at: best[0] };
    return {
      title: 'Objective',
      caption: 'The objective over the whole range.',
      x,
      y: { label: 'objective' },
      layers: [...backdrop, rule],
    };
  }
  const through = (points: ArrayLike<number>[]) => ({
    x: points.map((point) => point[0]),
    y: points.map((point) => point[1]),
  });
  return {
    title: 'Path',
    caption: 'The deeper the colour, the better. The line joins some points of the best restart, from first to last.',
    x,
    y: { label: names[1], domain: view[1] },
    layers: [
      ...backdrop,
      { kind: 'line', role: 'secondary', label: 'path', ...through(leader.checkpoints.map(({ at }) => at)) },
      { kind: 'points', role: 'alert', label: 'ends of restarts', ...through(all.map((restart) => restart.best.x)) },
      { kind: 'points', role: 'data', label: 'best', ...through([best]) },
    ],
  };
}

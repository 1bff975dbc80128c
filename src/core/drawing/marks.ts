// Layers as paths. Colour and weight come from the classes, in marks.css.
import type { Layer } from '../result/plot';
import type { Frame } from './frame';
import { round, type Shape, shape } from './shape';

/** Dots in one path do not darken where they overlap, and an element a dot is slow, so they are dealt into a few. */
const DOT_PATHS = 8;
/** Bars at least this wide get a gap between them. */
const WIDE_BAR = 4;

const corners = ({ x, y }: Frame, xs: number[], ys: number[]): string[] =>
  xs.map((value, i) => `${round(x.scale(value))},${round(y.scale(ys[i]))}`);

/** A line of one point is drawn as a dot, by its round cap. */
const through = (points: string[]): string => (points.length ? `M${points.join('L')}h0` : '');

function stepsPath({ x, y }: Frame, xs: number[], ys: number[]): string {
  const step = (value: number, i: number): string =>
    `${i ? 'H' : 'M'}${round(x.scale(value))}${i ? 'V' : ','}${round(y.scale(ys[i]))}`;
  return xs.map(step).join('');
}

function barsPath({ x, y }: Frame, { left, right, height }: Layer & { kind: 'bars' }): string {
  const base = round(y.scale(0));
  const bar = (value: number, i: number): string => {
    if (value === 0) return '';
    const [from, to] = [x.scale(left[i]), x.scale(right[i])];
    const width = Math.max(to - from >= WIDE_BAR ? to - from - 1 : to - from, 1);
    // A bar that holds any draw is never too low to see.
    const top = value > 0 ? Math.min(y.scale(value), base - 1) : y.scale(value);
    return `M${round((from + to - width) / 2)},${base}V${round(top)}h${round(width)}V${base}z`;
  };
  return height.map(bar).join('');
}

/** In pixels, on each side of an interval's line. */
const END_CAP = 4;

function intervalsPath({ x, y }: Frame, layer: Layer & { kind: 'intervals' }): string {
  const interval = (height: number, i: number): string => {
    const [from, to, at] = [x.scale(layer.low[i]), x.scale(layer.high[i]), y.scale(height)].map(round);
    const cap = (end: number): string => `M${end},${round(at - END_CAP)}v${2 * END_CAP}`;
    return `${cap(from)}${cap(to)}M${from},${at}H${to}`;
  };
  return layer.y.map(interval).join('');
}

/** As shares of the distance between rows, and in pixels. */
const ROW_HEIGHT = { usual: 0.62, narrow: 0.26, most: 44 };

function rowsPath({ x, y }: Frame, layer: Layer & { kind: 'rows' }): string {
  const pitch = Math.min(Math.abs(y.scale(2) - y.scale(1)), ROW_HEIGHT.most);
  const height = round(pitch * ROW_HEIGHT[layer.isNarrow ? 'narrow' : 'usual']);
  const bar = (at: number, i: number): string => {
    const [from, to] = [layer.from[i], layer.to[i]].map((end) => round(x.scale(end)));
    return `M${from},${round(y.scale(at) - height / 2)}H${to}v${height}H${from}z`;
  };
  return layer.y.map(bar).join('');
}

const dot = (point: string): string => `M${point}h0`;

function pathsOf(layer: Layer, frame: Frame): string[] {
  switch (layer.kind) {
    case 'line':
      return [through(corners(frame, layer.x, layer.y))];
    case 'steps':
      return [stepsPath(frame, layer.x, layer.y)];
    case 'bars':
      return [barsPath(frame, layer)];
    case 'band': {
      const [low, high] = [corners(frame, layer.x, layer.low), corners(frame, layer.x, layer.high)];
      return [
        layer.isApart ? low.map((end, i) => `M${end}L${high[i]}`).join('') : through([...high, ...low.reverse()]),
      ];
    }
    case 'shade':
      return [
        `M${round(frame.x.scale(layer.from))},${frame.top}H${round(frame.x.scale(layer.to))}V${frame.bottom}H${round(frame.x.scale(layer.from))}z`,
      ];
    case 'points': {
      const paths = new Array<string>(DOT_PATHS).fill('');
      corners(frame, layer.x, layer.y).forEach((point, i) => (paths[i % DOT_PATHS] += dot(point)));
      return paths;
    }
    case 'intervals':
      return [intervalsPath(frame, layer), corners(frame, layer.centre, layer.y).map(dot).join('')];
    case 'rows':
      return [rowsPath(frame, layer)];
    case 'region': {
      const every = (ring: number[], parity: number): number[] => ring.filter((_, i) => i % 2 === parity);
      return [layer.rings.map((ring) => `M${corners(frame, every(ring, 0), every(ring, 1)).join('L')}z`).join('')];
    }
    case 'rule':
      return layer.axis === 'x'
        ? [`M${round(frame.x.scale(layer.at))},${frame.top}V${frame.bottom}`]
        : [`M${frame.left},${round(frame.y.scale(layer.at))}H${frame.right}`];
  }
}

export function drawLayer(layer: Layer, frame: Frame, classes: string): Shape[] {
  // The second path of intervals holds their dots.
  const extra = (path: number): string => (layer.kind === 'intervals' && path > 0 ? ' centres' : '');
  return pathsOf(layer, frame).flatMap((d, i) => (d ? shape('path', { class: classes + extra(i), d }) : []));
}

// The values under the pointer or the keyboard's cursor.
import { formatCount, formatNumber, formatToError } from '../result/format';
import type { Layer, Plot } from '../result/plot';
import { contains, type Frame, type PlacedAxis } from './frame';

/** A place where the cursor can rest: one datum of the plot's leading layers, in pixels. */
export interface Stop {
  layer: Series;
  index: number;
  x: number;
  y: number;
  /** The stretch of x that it covers: a bar's width, or a step up to the next. */
  from: number;
  to: number;
}

export type Reading = [label: string, value: string];

type Series = Exclude<Layer, { kind: 'rule' | 'shade' | 'region' }>;

const LEADING_KINDS = ['intervals', 'rows', 'bars', 'points', 'steps', 'line', 'band'] as const;

const middle = (low: number, high: number): number => low / 2 + high / 2;

/** Its data stand one above another. */
export const isStacked = ({ kind }: Layer): boolean => kind === 'intervals' || kind === 'rows';

function datumOf(layer: Series, i: number): [x: number, y: number] {
  if (layer.kind === 'bars') return [middle(layer.left[i], layer.right[i]), layer.height[i]];
  if (layer.kind === 'intervals') return [layer.centre[i], layer.y[i]];
  if (layer.kind === 'rows') return [layer.to[i], layer.y[i]];
  return [layer.x[i], layer.kind === 'band' ? middle(layer.low[i], layer.high[i]) : layer.y[i]];
}

function stretchOf(layer: Series, i: number): [from: number, to: number] {
  if (layer.kind === 'bars') return [layer.left[i], layer.right[i]];
  if (layer.kind === 'intervals') return [layer.low[i], layer.high[i]];
  if (layer.kind === 'rows') return [layer.from[i], layer.to[i]];
  return [layer.x[i], layer.kind === 'steps' ? (layer.x[i + 1] ?? layer.x[i]) : layer.x[i]];
}

/** The first labelled layer of the leading kind, with those of equal standing. Intervals are named by their axis. */
function leadingLayers({ layers }: Plot): Series[] {
  const candidates = LEADING_KINDS.flatMap((kind) =>
    layers.filter((layer): layer is Series => layer.kind === kind && (kind === 'intervals' || Boolean(layer.label))),
  );
  // Marks on a few draws do not take the cursor from the rest.
  const leader = candidates.find(({ role }) => role !== 'alert');
  return candidates.filter(
    (layer) =>
      layer === leader ||
      (layer.kind === leader?.kind &&
        (layer.kind === 'intervals' || layer.series !== undefined || layer.role === 'alert')),
  );
}

/** From left to right, or intervals from the top down, leaving out what is clipped away. */
export function stopsOf(plot: Plot, frame: Frame): Stop[] {
  const stopsIn = (layer: Series): Stop[] =>
    ('low' in layer ? layer.low : layer.kind === 'bars' ? layer.height : layer.y).map((_, index) => {
      const [x, y] = datumOf(layer, index);
      const [from, to] = stretchOf(layer, index).map(frame.x.scale);
      return { layer, index, x: frame.x.scale(x), y: frame.y.scale(y), from, to };
    });
  return leadingLayers(plot)
    .flatMap(stopsIn)
    .filter(({ layer, x, y }) => contains(frame, x, layer.kind === 'points' ? y : frame.top))
    .sort((a, b) => (isStacked(a.layer) ? a.y - b.y : a.x - b.x));
}

/** The index of the nearest stop: by distance among points, along y among intervals, and along x elsewhere. It is −1 if there is none. */
export function nearestStop(stops: Stop[], x: number, y: number): number {
  let [nearest, least] = [-1, Infinity];
  stops.forEach((stop, i) => {
    const { kind } = stop.layer;
    const across = isStacked(stop.layer) ? 0 : Math.max(stop.from - x, x - stop.to, 0);
    const distance = Math.hypot(across, kind === 'points' || isStacked(stop.layer) ? stop.y - y : 0);
    if (distance <= least) [nearest, least] = [i, distance];
  });
  return nearest;
}

/** To about a thousandth of the axis, which is finer than a pixel, and never fewer than two digits. */
function formatOn({ axis, range }: PlacedAxis, value: number): string {
  const category = axis.categories?.[Math.round(value) - 1];
  if (category !== undefined) return category;
  if (Number.isInteger(value) && Math.abs(value) < 1e15) return formatCount(value);
  if (axis.scale === 'log') return formatNumber(value);
  return formatToError(value, Math.min(range[1] / 100 - range[0] / 100, Math.abs(value)));
}

/** The height at which a line is drawn over `x`; undefined beyond its ends. */
function heightAt(xs: number[], ys: number[], x: number, { x: { scale } }: Frame): number | undefined {
  const i = xs.findLastIndex((value) => value <= x);
  if (xs[i] === x) return ys[i];
  if (i < 0 || i === xs.length - 1) return undefined;
  const share = (scale(x) - scale(xs[i])) / (scale(xs[i + 1]) - scale(xs[i]));
  return ys[i] * (1 - share) + ys[i + 1] * share;
}

function valuesAt(layer: Layer, x: number, frame: Frame): (number | undefined)[] {
  switch (layer.kind) {
    case 'line':
      return [heightAt(layer.x, layer.y, x, frame)];
    case 'band':
      return [heightAt(layer.x, layer.low, x, frame), heightAt(layer.x, layer.high, x, frame)];
    case 'steps':
      return [layer.y[layer.x.findLastIndex((value) => value <= x)]];
    case 'bars':
      return [layer.height[layer.left.findIndex((left, i) => left <= x && x < layer.right[i])]];
    case 'points':
      return [layer.y[layer.x.indexOf(x)]];
    case 'intervals':
    case 'rows':
    case 'shade':
    case 'region':
      return [undefined];
    case 'rule':
      return [layer.at];
  }
}

function placeOf({ layer, index }: Stop, axis: PlacedAxis): string {
  const [x] = datumOf(layer, index);
  if (layer.kind !== 'bars' || axis.axis.categories) return formatOn(axis, x);
  const [left, right] = [layer.left[index], layer.right[index]];
  // A bar that touches no other marks a single value, and its width means nothing.
  if (!axis.axis.whole && left !== layer.right[index - 1] && right !== layer.left[index + 1]) return formatOn(axis, x);
  const ends = axis.axis.whole ? [Math.ceil(left), Math.ceil(right) - 1] : [left, right];
  return [...new Set(ends.map((end) => formatOn(axis, end)))].join(' to ');
}

/** A rule without a label, just after one of its role, is the other end of a range. */
function partnersOf(rule: Layer, { layers }: Plot): number[] {
  const next = layers[layers.indexOf(rule) + 1];
  return next?.kind === 'rule' && next.role === rule.role && !next.label ? [next.at] : [];
}

/** The stop's place on the x axis, or an interval's name and ends; then the value there of each labelled layer. */
export function readingsAt(plot: Plot, frame: Frame, stop: Stop): Reading[] {
  const [x, y] = datumOf(stop.layer, stop.index);
  if (stop.layer.kind === 'rows') {
    const ends = plot.layers.flatMap((layer): Reading[] =>
      layer.kind === 'rows' ? [[layer.label ?? '', formatOn(frame.x, layer.to[stop.index])]] : [],
    );
    return [[formatOn(frame.y, y), ''], ...ends];
  }
  const ends = stretchOf(stop.layer, stop.index).map((end) => formatOn(frame.x, end));
  const place: Reading =
    stop.layer.kind === 'intervals'
      ? [formatOn(frame.y, y), ends.join(' to ')]
      : [plot.x.label, placeOf(stop, frame.x)];
  const readings = [place];
  for (const layer of new Set([stop.layer, ...plot.layers])) {
    const values = layer === stop.layer && !('low' in layer) ? [y] : valuesAt(layer, x, frame);
    if (!layer.label || !values.every((value) => value !== undefined)) continue;
    const axis = layer.kind === 'rule' ? frame[layer.axis] : frame.y;
    const all = layer.kind === 'rule' ? [layer.at, ...partnersOf(layer, plot)] : values;
    readings.push([layer.label, all.map((value) => formatOn(axis, value)).join(' to ')]);
  }
  return readings;
}

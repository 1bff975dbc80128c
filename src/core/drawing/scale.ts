// From an axis and its marks to a range, and from values to pixels.
import type { Layer, Plot } from '../result/plot';
import type { Range } from './ticks';

export type Direction = 'x' | 'y';
export type Scale = (value: number) => number;

/** The share of the range left clear beyond the marks. */
const PADDING = 0.04;
/** Below this share of its size, a range holds nothing but rounding error. */
const NARROWEST = 1e-13;
/** A mark further off than this many plot lengths is drawn at this distance, where coordinates still work. */
const FURTHEST = 1000;

const clamp = (value: number, limit: number): number => Math.min(Math.max(value, -limit), limit);

function valuesOf(layer: Layer, direction: Direction): number[][] {
  switch (layer.kind) {
    case 'rule':
      return layer.axis === direction ? [[layer.at]] : [];
    case 'region':
      return [];
    case 'shade':
      return direction === 'x' ? [[layer.from, layer.to]] : [];
    case 'bars':
      return direction === 'x' ? [layer.left, layer.right] : [[0], layer.height];
    case 'band':
      return direction === 'x' ? [layer.x] : [layer.low, layer.high];
    case 'intervals':
      return direction === 'x' ? [layer.low, layer.centre, layer.high] : [layer.y];
    case 'rows':
      return direction === 'x' ? [layer.from, layer.to] : [layer.y];
    default:
      return [layer[direction]];
  }
}

function extentOf(layers: Layer[], direction: Direction, log: boolean): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const values of layers.flatMap((layer) => valuesOf(layer, direction))) {
    for (const value of values) {
      if (log && value <= 0) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? [low, high] : log ? [1, 10] : [0, 1];
}

function widen(value: number, log: boolean, whole: boolean): Range {
  if (log) return [value / 2 || value, value * 2];
  const size = Math.abs(value);
  const reach = size === 0 || (whole && size < 1e12) ? 1 : Math.max(size / 10, 1e-320);
  return [value - reach, value + reach];
}

const finite = ([low, high]: Range): Range => [clamp(low, Number.MAX_VALUE), clamp(high, Number.MAX_VALUE)];

/** Wider at each end by a share of its width. */
export function pad([low, high]: Range, share: number, log: boolean): Range {
  if (!log) return finite([low - (high * share - low * share), high + (high * share - low * share)]);
  const factor = high ** share / low ** share;
  return finite([low / factor || low, high * factor]);
}

/** The range to show: finite, and never of zero width. */
export function rangeOf(plot: Plot, direction: Direction): Range {
  const { domain, scale, whole = false, categories } = plot[direction];
  if (categories?.length) return [0.5, categories.length + 0.5];
  const log = scale === 'log';
  const given = domain && (!log || domain[0] > 0) ? domain : undefined;
  const has = (kind: Layer['kind']): boolean => plot.layers.some((layer) => layer.kind === kind);
  const hasUprightRule = plot.layers.some((layer) => layer.kind === 'rule' && layer.axis === 'x');
  const [low, high] = given ?? extentOf(plot.layers, direction, log);
  let range: Range = [low, high];
  if (high - low <= Math.max(Math.abs(high) * NARROWEST, 1e-321)) range = widen(low, log, whole);
  else if (!given && (direction === 'y' || has('points') || has('bars') || has('intervals') || hasUprightRule))
    range = pad(range, PADDING, log);
  // Bars stand on the axis.
  if (direction === 'y' && has('bars') && low === 0) range[0] = 0;
  return finite(range);
}

export function scaleOf(range: Range, [from, to]: Range, log = false): Scale {
  // Halving keeps the width of a range near the largest numbers finite.
  const shrink = Number.isFinite(range[1] - range[0]) ? 1 : 0.5;
  // Over a narrow range a log scale is straight, and logarithms could not tell the ends apart.
  const curved = log && range[1] / range[0] > 1 + 1e-6;
  const transform = (value: number): number => (curved ? Math.log(Math.max(value, 0)) : value * shrink);
  const [low, high] = range.map(transform);
  return (value) => from + (to - from) * clamp((transform(value) - low) / (high - low), FURTHEST);
}

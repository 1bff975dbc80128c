// Where everything in a plot goes.
import type { Axis, Plot } from '../result/plot';
import { categoriesAcross, categoriesDown } from './categories';
import { type Legend, layOutLegend } from './legend';
import { pad, rangeOf, type Scale, scaleOf } from './scale';
import { textWidth } from './text';
import { linearTicks, logTicks, type Range, type Tick, type Ticks } from './ticks';

const MARGIN = { top: 6, right: 14, bottom: 38 };
/** Beside the widest label of the y axis: its title and its tick marks. */
const Y_AXIS_ROOM = 28;
/** Keeps the frame still while labels change during a run. */
const LEAST_LABEL_WIDTH = 26;
/** About where the frame starts, for what must be laid out before that is known. */
const USUAL_LEFT = 64;
const TICK_SPACING = { x: 58, y: 36 };
const LABEL_GAP = 12;
/** An axis grows by up to this share to end on a tick. */
const TICK_REACH = 0.02;

export interface Size {
  width: number;
  height: number;
}

export interface PlacedAxis extends Ticks {
  axis: Axis;
  range: Range;
  scale: Scale;
}

export interface Frame extends Size {
  left: number;
  right: number;
  top: number;
  bottom: number;
  x: PlacedAxis;
  y: PlacedAxis;
  legend: Legend;
}

export const tickWidth = ({ label, power = '' }: Tick): number => textWidth(label + power);

const crowded = ({ ticks, scale }: PlacedAxis): boolean =>
  ticks.some((tick, i) => {
    const next = ticks[i + 1];
    return next && scale(next.value) - scale(tick.value) < (tickWidth(tick) + tickWidth(next)) / 2 + LABEL_GAP;
  });

function placeAxis(plot: Plot, direction: 'x' | 'y', pixels: Range): PlacedAxis {
  const axis = plot[direction];
  const log = axis.scale === 'log';
  const least = rangeOf(plot, direction);
  const reach = axis.domain ? least : pad(least, TICK_REACH, log);
  const withTicks = (count: number): PlacedAxis => {
    const found = (log ? logTicks : linearTicks)(reach, count, axis.whole);
    const values = [...least, ...found.ticks.map(({ value }) => value)];
    const range: Range = [Math.min(...values), Math.max(...values)];
    return { ...found, axis, range, scale: scaleOf(range, pixels, log) };
  };
  let count = Math.max(Math.round(Math.abs(pixels[1] - pixels[0]) / TICK_SPACING[direction]), 4);
  let placed = withTicks(count);
  if (placed.ticks.length < 3) placed = withTicks((count *= 2));
  if (direction === 'y') return placed;
  while (crowded(placed) && placed.ticks.length > 2) {
    // A longer step is tidier, but can leave too few ticks to show the scale.
    const coarser = count > 2 ? withTicks(--count) : undefined;
    placed =
      coarser && coarser.ticks.length > 2 ? coarser : { ...placed, ticks: placed.ticks.filter((_, i) => i % 2 === 0) };
  }
  return placed;
}

function placeCategories(plot: Plot, direction: 'x' | 'y', pixels: Range, ticks: Ticks): PlacedAxis {
  const range = rangeOf(plot, direction);
  return { ...ticks, axis: plot[direction], range, scale: scaleOf(range, pixels) };
}

/** Widens one axis until a unit is as long on it as on the other. */
function toScale(plot: Plot, { x, y, left, right, top, bottom }: Frame): Plot {
  const lengths = [right - left, bottom - top];
  const unit = Math.max(...[x, y].map(({ range }, i) => (range[1] - range[0]) / lengths[i]));
  const [across, up] = [x, y].map(({ axis, range }, i): Axis => {
    const [middle, half] = [range[0] / 2 + range[1] / 2, (unit * lengths[i]) / 2];
    return { ...axis, domain: [middle - half, middle + half] };
  });
  return { ...plot, x: across, y: up };
}

export const frameOf = (plot: Plot, size: Size): Frame =>
  placeFrame(plot.isToScale ? toScale(plot, placeFrame(plot, size)) : plot, size);

function placeFrame(plot: Plot, { width, height }: Size): Frame {
  const right = width - MARGIN.right;
  const legend = layOutLegend(
    plot.layers.some(({ label }) => label && label !== plot.y.label) ? plot.layers : [],
    right - Y_AXIS_ROOM,
  );
  const top = MARGIN.top + legend.height;
  const across = plot.x.categories?.length
    ? categoriesAcross(plot.x.categories, right - USUAL_LEFT, height)
    : undefined;
  const bottom = height - MARGIN.bottom - (across?.depth ?? 0);
  const y = plot.y.categories?.length
    ? placeCategories(plot, 'y', [bottom, top], categoriesDown(plot.y.categories, width, bottom - top))
    : placeAxis(plot, 'y', [bottom, top]);
  const left = Math.ceil(Y_AXIS_ROOM + Math.max(LEAST_LABEL_WIDTH, ...y.ticks.map(tickWidth)));
  const x = across ? placeCategories(plot, 'x', [left, right], across) : placeAxis(plot, 'x', [left, right]);
  return { width, height, left, right, top, bottom, x, y, legend };
}

export const contains = ({ left, right, top, bottom }: Frame, x: number, y: number): boolean =>
  x >= left - 0.5 && x <= right + 0.5 && y >= top - 0.5 && y <= bottom + 0.5;

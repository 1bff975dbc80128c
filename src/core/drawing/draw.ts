// A plot as a static picture. Nothing in this folder touches the DOM.
import type { Plot } from '../result/plot';
import { SLANT_DEGREES } from './categories';
import { type Frame, type PlacedAxis, tickWidth } from './frame';
import { drawLegend } from './legend';
import { drawLayer } from './marks';
import { markClasses } from './mark-classes';
import { round, type Shape, shape } from './shape';
import { shorten, textWidth } from './text';
import type { Tick } from './ticks';

const TICK_LENGTH = 4;
/** Lets a line along the frame's edge keep its full width. */
const CLIP_SLACK = 1;

/** The middle of a pixel, where a thin line is sharp. */
const crisp = (pixels: number): number => Math.round(pixels - 0.5) + 0.5;

const tickLabel = ({ label, power }: Tick, place: Shape['attributes']): Shape =>
  shape('text', place, label, ...(power ? [shape('tspan', { class: 'power', dy: -4 }, power)] : []));

function titleOf({ axis, shift }: PlacedAxis, room: number): string {
  const suffix = shift ? ` ${shift}` : '';
  return shorten(axis.label, room - textWidth(suffix)) + suffix;
}

function drawXAxis({ x, left, right, bottom, width, height }: Frame): Shape {
  const marks = x.ticks.map(({ value }) => `M${crisp(x.scale(value))},${bottom}v${TICK_LENGTH + 1}`);
  const level = (tick: Tick): Shape =>
    tickLabel(tick, { x: round(Math.min(x.scale(tick.value), width - tickWidth(tick) / 2)), y: bottom + 18 });
  const slanted = (tick: Tick): Shape => {
    const transform = `translate(${round(x.scale(tick.value) + 3)},${bottom + 13}) rotate(${-SLANT_DEGREES})`;
    return tickLabel(tick, { 'text-anchor': 'end', transform });
  };
  return shape(
    'g',
    { class: 'axis x', 'text-anchor': 'middle' },
    shape('path', { d: `M${left - 1},${bottom + 0.5}H${right}${marks.join('')}` }),
    ...x.ticks.map(x.isSlanted ? slanted : level),
    shape('text', { class: 'axis-title', x: (left + right) / 2, y: height - 4 }, titleOf(x, right - left)),
  );
}

function drawYAxis({ y, left, top, bottom }: Frame): Shape {
  const marks = y.ticks.map(({ value }) => `M${left},${crisp(y.scale(value))}h${-TICK_LENGTH - 1}`);
  const label = (tick: Tick): Shape => tickLabel(tick, { x: left - 8, y: round(y.scale(tick.value) + 4) });
  const transform = `translate(11,${(top + bottom) / 2}) rotate(-90)`;
  return shape(
    'g',
    { class: 'axis y', 'text-anchor': 'end' },
    shape('path', { d: `M${left - 0.5},${top}V${bottom}${marks.join('')}` }),
    ...y.ticks.map(label),
    shape('text', { class: 'axis-title', 'text-anchor': 'middle', transform }, titleOf(y, bottom + top)),
  );
}

export function drawPlot(plot: Plot, frame: Frame): Shape {
  const { width, height, left, right, top, bottom, y } = frame;
  // Ids are shared by a whole page. Plots that get the same one have the same frame, so they can share it.
  const clip = `frame-${left}-${right}-${top}-${bottom}`;
  const window = {
    x: left,
    y: top - CLIP_SLACK,
    width: right - left + CLIP_SLACK,
    height: bottom - top + 2 * CLIP_SLACK,
  };
  const description = `${plot.title}: ${plot.y.label} against ${plot.x.label}`;
  return shape(
    'svg',
    { class: 'chart', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': description },
    shape('clipPath', { id: clip }, shape('rect', window)),
    shape('path', {
      class: 'grid',
      d: y.ticks.map(({ value }) => `M${left},${crisp(y.scale(value))}H${right}`).join(''),
    }),
    drawXAxis(frame),
    drawYAxis(frame),
    shape(
      'g',
      { 'clip-path': `url(#${clip})` },
      ...plot.layers.flatMap((layer) => drawLayer(layer, frame, markClasses(layer, plot.layers))),
    ),
    drawLegend(frame.legend, left, right),
  );
}

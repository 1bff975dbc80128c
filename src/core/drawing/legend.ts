// The legend, in rows above the frame.
import type { Layer } from '../result/plot';
import { markClasses } from './mark-classes';
import { round, type Shape, shape } from './shape';
import { shorten, textWidth } from './text';

const ROW_HEIGHT = 16;
const SWATCH_WIDTH = 16;
const TEXT_INDENT = SWATCH_WIDTH + 5;
const GAP = 12;

interface Entry {
  layer: Layer;
  classes: string;
  text: string;
  x: number;
  row: number;
}

export interface Legend {
  entries: Entry[];
  width: number;
  height: number;
}

/** A lone layer needs no legend. One row is kept clear even so, which lines up the frames of neighbouring plots. */
export function layOutLegend(layers: Layer[], room: number): Legend {
  const entries: Entry[] = [];
  let [x, row, width] = [0, 0, 0];
  for (const layer of layers.length > 1 ? layers : []) {
    // Layers that share a label, such as the two ends of an interval, share an entry.
    if (!layer.label || entries.some((entry) => entry.layer.label === layer.label)) continue;
    const text = shorten(layer.label, room - TEXT_INDENT);
    const length = TEXT_INDENT + textWidth(text);
    if (x > 0 && x + length > room) [x, row] = [0, row + 1];
    entries.push({ layer, classes: markClasses(layer, layers), text, x, row });
    width = Math.max(width, x + length);
    x += length + GAP;
  }
  return { entries, width, height: (row + 1) * ROW_HEIGHT };
}

function swatchPath(layer: Layer): string {
  const { kind } = layer;
  if (kind === 'shade' || kind === 'bars' || kind === 'rows' || (kind === 'band' && !layer.isApart))
    return `M0,-4.5h${SWATCH_WIDTH}v9H0z`;
  return kind === 'points' ? `M${SWATCH_WIDTH / 2},0h0` : `M0,0h${SWATCH_WIDTH}`;
}

/** It starts over the frame's left edge, or further left where it would otherwise pass the right one. */
export function drawLegend({ entries, width }: Legend, left: number, right: number): Shape {
  const start = Math.min(left, right - width);
  const drawEntry = ({ layer, classes, text, x, row }: Entry): Shape =>
    shape(
      'g',
      { transform: `translate(${round(start + x)},${(row + 0.5) * ROW_HEIGHT})` },
      shape('path', { class: classes, d: swatchPath(layer) }),
      shape('text', { x: TEXT_INDENT, dy: '0.35em' }, text),
    );
  return shape('g', { class: 'legend' }, ...entries.map(drawEntry));
}

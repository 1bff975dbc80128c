// A chain's states and steps. States that only step to their neighbours stand in a row, and others in a ring.
import { formatNumber } from '../result/format';
import type { Diagram } from '../result/plot';
import type { Size } from './frame';
import { round, type Shape, shape } from './shape';
import { shorten, textWidth } from './text';

type Graph = Diagram & { kind: 'graph' };
type Point = [x: number, y: number];

const MOST_IN_ROW = 7;
const MOST_LABELLED = 20;
/** In pixels. */
const [LOOP, HEAD, MARGIN] = [34, 7, 34];

const along = ([x, y]: Point, [dx, dy]: Point, by: number): Point => [x + dx * by, y + dy * by];
const towards = ([x, y]: Point, [u, v]: Point): Point => [
  (u - x) / Math.hypot(u - x, v - y),
  (v - y) / Math.hypot(u - x, v - y),
];
const across = ([dx, dy]: Point): Point => [dy, -dx];
const write = (...points: Point[]): string => points.map((point) => point.map(round).join()).join(' ');

function layOut(
  { nodes, arrows }: Graph,
  { width, height }: Size,
): { centres: Point[]; outwards: Point[]; radius: number } {
  const count = nodes.length;
  const isRow = count <= MOST_IN_ROW && arrows.every(([from, to]) => Math.abs(from - to) <= 1);
  const wanted = Math.max(13, ...nodes.map(({ name }) => textWidth(name) / 2 + 4));
  const radius = Math.min(wanted, 28, isRow ? width / count / 3.4 : (0.8 * height) / count);
  const outwards = nodes.map((_, i): Point =>
    isRow ? [0, -1] : [Math.sin((2 * Math.PI * i) / count), -Math.cos((2 * Math.PI * i) / count)],
  );
  const [top, bottom] = [-1, Math.max(...outwards.map(([, y]) => y))];
  const tall = (height - 2 * (radius + MARGIN)) / (bottom - top);
  const wide = Math.min(width / 2 - radius - MARGIN - 12, 1.6 * tall);
  const centres = outwards.map(([x, y], i): Point =>
    isRow ? [((i + 0.5) * width) / count, height / 2 + 10] : [width / 2 + x * wide, radius + MARGIN + (y - top) * tall],
  );
  return { centres, outwards, radius };
}

export function drawGraph(graph: Graph, size: Size): Shape[] {
  const { nodes, arrows } = graph;
  const { centres, outwards, radius } = layOut(graph, size);
  const loop = (at: number) => {
    const [centre, out] = [centres[at], outwards[at]];
    const controls = [1, -1].map((side) =>
      along(along(centre, out, radius + LOOP * 0.8), across(out), side * LOOP * 0.6),
    );
    return { controls, label: along(centre, out, radius + LOOP * 0.6 + 6 + 8 * Math.abs(out[0])) };
  };
  // An arrow that has one coming back, or no room for its label, bends to its own side.
  const bend = (from: number, to: number) => {
    const [start, end] = [centres[from], centres[to]];
    const side = across(towards(start, end));
    const isShort = Math.hypot(end[0] - start[0], end[1] - start[1]) < 5 * radius;
    const depth = isShort || arrows.some(([a, b]) => a === to && b === from) ? 17 : 0;
    const controls = [1 / 3, 2 / 3].map((share) =>
      along(along(start, [end[0] - start[0], end[1] - start[1]], share), side, depth),
    );
    return {
      controls,
      label: along(
        along(controls[0], [controls[1][0] - controls[0][0], controls[1][1] - controls[0][1]], 0.4),
        side,
        6 + 8 * Math.abs(side[0]),
      ),
    };
  };
  const arrow = ([from, to, chance]: Graph['arrows'][number]): Shape => {
    const { controls, label } = from === to ? loop(from) : bend(from, to);
    const back = towards(centres[to], controls[1]);
    const [start, tip] = [
      along(centres[from], towards(centres[from], controls[0]), radius),
      along(centres[to], back, radius + 1),
    ];
    const base = along(tip, back, HEAD);
    return shape(
      'g',
      { class: 'arrow' },
      shape('title', {}, `${nodes[from].name} → ${nodes[to].name}: ${formatNumber(chance)}`),
      shape('path', { d: `M${write(start)}C${write(...controls, base)}`, 'stroke-width': round(0.6 + 2.2 * chance) }),
      shape('polygon', {
        points: write(tip, along(base, across(back), HEAD / 2), along(base, across(back), -HEAD / 2)),
      }),
      ...(arrows.length <= MOST_LABELLED
        ? [shape('text', { x: round(label[0]), y: round(label[1]) }, formatNumber(chance, chance > 0.99 ? 4 : 2))]
        : []),
    );
  };
  const node = ({ name, series, note }: Graph['nodes'][number], i: number): Shape => {
    const [x, y] = centres[i].map(round);
    return shape(
      'g',
      { class: series < 0 ? 'node' : `node series-${series % 6}` },
      shape('title', {}, `${name}: ${note}`),
      shape('circle', { cx: x, cy: y, r: round(radius) }),
      shape('text', { x, y }, shorten(name, Math.max(2 * radius + 2, 24))),
    );
  };
  return [...arrows.map(arrow), ...nodes.map(node)];
}

// Points in a cube, seen from any side. There is no perspective, so that parallel planes all turn edge-on together.
import type { Size } from './frame';
import { round, type Shape, shape } from './shape';

/** In radians: about the upright axis, and then towards the viewer. */
export interface Turn {
  around: number;
  tilt: number;
}

export const FIRST_TURN: Turn = { around: 0.45, tilt: 0.3 };
const AXIS_NAMES = ['1st', '2nd', '3rd'];

/** The turn nearest to this one from which the planes at right angles to `normal` are seen edge-on. */
export function edgeOn([a, b, c]: number[], { around, tilt }: Turn): Turn {
  const level = Math.hypot(a, b);
  const upright = Math.abs(c * Math.tan(tilt)) < level ? tilt : 0;
  const [phase, offset] = [Math.atan2(a, b), Math.acos((c * Math.tan(upright)) / (level || 1))];
  const away = (angle: number): number => Math.abs(Math.atan2(Math.sin(angle - around), Math.cos(angle - around)));
  return { around: [phase + offset, phase - offset].sort((x, y) => away(x) - away(y))[0], tilt: upright };
}

export function drawCloud(points: number[], { width, height }: Size, { around, tilt }: Turn): Shape[] {
  const scale = Math.min(width, height) / 1.78;
  const [cos, sin] = [Math.cos(around), Math.sin(around)];
  const project = (x: number, y: number, z: number): number[] => {
    const [right, away] = [(x - 0.5) * cos - (y - 0.5) * sin, (x - 0.5) * sin + (y - 0.5) * cos];
    return [width / 2 + scale * right, height / 2 - scale * ((z - 0.5) * Math.cos(tilt) + away * Math.sin(tilt))].map(
      round,
    );
  };
  const corner = (bits: number): number[] => project(bits & 1, (bits >> 1) & 1, bits >> 2);
  const edges = [0, 1, 2, 3, 4, 5, 6].flatMap((from) =>
    [1, 2, 4].flatMap((bit) => (from & bit ? [] : `M${corner(from)}L${corner(from | bit)}`)),
  );
  let dots = '';
  for (let i = 0; i < points.length; i += 3) dots += `M${project(points[i], points[i + 1], points[i + 2])}h0`;
  const names = AXIS_NAMES.map((name, axis) => {
    // Beside the one of its four edges that is furthest out.
    const places = [0, 1, 2, 3].map((edge) => {
      const [a, b, c] = [edge & 1, edge >> 1].map((end): number => (end ? 1.08 : -0.08)).toSpliced(axis, 0, 0.5);
      return project(a, b, c);
    });
    const [x, y] = places.sort((a, b) => (axis === 2 ? a[0] - b[0] : b[1] - a[1]))[0];
    return shape('text', { x, y }, name);
  });
  return [
    shape('path', { class: 'cube', d: edges.join('') }),
    shape('path', { class: 'mark cloud', d: dots }),
    ...names,
  ];
}

// Axes whose positions 1, 2, … have names.
import type { Plot } from '../result/plot';
import { shorten, textWidth } from './text';
import type { Tick, Ticks } from './ticks';

export const SLANT_DEGREES = 45;
const LINE_HEIGHT = 13;
const GAP = 6;
/** The share of the plot's height or width that labels may take. */
const MOST_ROOM = 0.36;
/** How far a slanted label may reach to the left of the frame. */
const OVERHANG = 52;
/** The narrowest cell of the grid shows this many slanted labels. */
const MOST_IN_ONE_CELL = 12;
/** For the legend and the x axis. */
const FRAME_HEIGHT = 76;

export const categoryRoom = ({ x, y }: Plot): { isWide: boolean; height: number } => ({
  isWide: (x.categories?.length ?? 0) > MOST_IN_ONE_CELL,
  height: FRAME_HEIGHT + LINE_HEIGHT * (y.categories?.length ?? 0),
});

/** Where labels would overlap, only some are shown. The cursor still names every one. */
function ticksOf(names: string[], spacing: number, needed: number, roomAt: (index: number) => number): Tick[] {
  const stride = spacing > 0 ? Math.ceil(needed / spacing) : names.length;
  return names.flatMap((name, i) => (i % stride === 0 ? { value: i + 1, label: shorten(name, roomAt(i)) } : []));
}

/** `depth` is how much more room the labels need below the frame than numbers would. */
export function categoriesAcross(names: string[], length: number, height: number): Ticks & { depth: number } {
  const spacing = length / names.length;
  if (names.every((name) => textWidth(name) + GAP <= spacing))
    return { ticks: names.map((label, i) => ({ value: i + 1, label })), depth: 0 };
  const slope = Math.sin((SLANT_DEGREES * Math.PI) / 180);
  const roomAt = (i: number): number => Math.min(MOST_ROOM * height, OVERHANG + (i + 0.5) * spacing) / slope;
  const ticks = ticksOf(names, spacing, (LINE_HEIGHT - 2) / slope, roomAt);
  const longest = Math.max(...ticks.map(({ label }) => textWidth(label)));
  return { ticks, isSlanted: true, depth: Math.max(Math.round(longest * slope) - GAP, 0) };
}

export const categoriesDown = (names: string[], width: number, length: number): Ticks => ({
  ticks: ticksOf(names, length / names.length, LINE_HEIGHT - 2, () => MOST_ROOM * width),
});

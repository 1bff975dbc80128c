// Where to look at a function of which nothing is known: at every scale, from 0 and from each finite end.

/** An open interval, whose ends may be infinite. */
export type Support = readonly [low: number, high: number];

export interface Region {
  support: Support;
  /** Points that deserve a look. Those outside the support are ignored. */
  landmarks?: ArrayLike<number>;
}

/** 2^−1000, and 2^500, whose square is still finite. */
export const [NEAREST, FARTHEST] = [9.332636185032189e-302, 3.273390607896142e150];
/** Between these distances lie most of the things that people write, so the grid is finer there. */
const [FINE_FROM, FINE_TO] = [1 / 256, 2 ** 32];
const FINE_STEPS = 32;
const EVEN_STEPS = 1024;

/** One or two steps between doubles. */
export const resolutionAt = (x: number): number => Math.max(Math.abs(x) * Number.EPSILON, NEAREST);

/** In rising order, each once, and only those inside the support. */
export function arrange(points: ArrayLike<number>, [low, high]: Support): Float64Array {
  const sorted = Float64Array.from(points).sort();
  let count = 0;
  for (let i = 0; i < sorted.length; i++) {
    const x = sorted[i] + 0;
    if (x > low && x < high && (count === 0 || x > sorted[count - 1])) sorted[count++] = x;
  }
  return sorted.slice(0, count);
}

export function gridOver({ support, landmarks = [] }: Region): Float64Array {
  const [low, high] = support;
  const points = [0, ...Array.from(landmarks).filter((x) => Math.abs(x) < FARTHEST)];
  for (const anchor of new Set([0, ...support.filter(Number.isFinite)])) {
    for (let distance = NEAREST; distance <= FARTHEST; distance *= 2) {
      if (anchor !== 0 && (4 * distance < resolutionAt(anchor) || distance > FINE_TO + Math.abs(anchor))) continue;
      const steps = distance >= FINE_FROM && distance < FINE_TO ? FINE_STEPS : 1;
      for (let step = 0; step < steps; step++) {
        const offset = distance * (1 + step / steps);
        if (anchor !== low) points.push(anchor - offset);
        if (anchor !== high) points.push(anchor + offset);
      }
    }
  }
  if (high - low < Infinity) for (let i = 1; i < EVEN_STEPS; i++) points.push(low + (high - low) * (i / EVEN_STEPS));
  return arrange(points, support);
}

/** Of the points that show a fault, the one that is easiest to try by hand: short to write, and near 1 in size. */
export function plainestOf(points: ArrayLike<number>): number {
  const awkwardness = (x: number): number => String(Math.abs(x)).length + 1 - 1 / (1 + Math.abs(Math.abs(x) - 1));
  return Array.from(points).reduce((best, x) => (awkwardness(x) < awkwardness(best) ? x : best));
}

// L-BFGS (Nocedal 1980), in which a coordinate that presses on a limit is held there.
import { dot } from '../../stats/vectors';
import { clampInto, type Box, type Point, type Surface } from './surface';

const MEMORY = 10;
const MOST_HALVINGS = 40;

interface Pair {
  step: Float64Array;
  change: Float64Array;
}

const addTo = (target: Float64Array, source: Float64Array, factor: number): void =>
  source.forEach((value, i) => (target[i] += factor * value));

/** The two-loop recursion. With nothing remembered, the step is a thousandth of the box. */
function directionOf(slope: Float64Array, pairs: Pair[], { width }: Box): Float64Array {
  const direction = slope.map((value) => -value);
  const weights = pairs.toReversed().map(({ step, change }) => {
    const weight = dot(step, direction) / dot(step, change);
    addTo(direction, change, -weight);
    return weight;
  });
  const squared = (v: Float64Array): number =>
    v.reduce((sum, value, i) => sum + value * width[i] * value * width[i], 0);
  const last = pairs.at(-1);
  const scale = last ? dot(last.step, last.change) / squared(last.change) : 1e-3 / Math.sqrt(squared(slope));
  direction.forEach((value, i) => (direction[i] = value * width[i] * scale * width[i]));
  for (const { step, change } of pairs)
    addTo(direction, step, (weights.pop() ?? 0) - dot(change, direction) / dot(step, change));
  return direction;
}

export function searchByGradient(surface: Surface, start: Float64Array, box: Box, budget: number): Point {
  let [x, slope] = [start, new Float64Array(start.length)];
  let loss = surface(x, slope);
  let pairs: Pair[] = [];
  while (budget > 0 && Number.isFinite(loss)) {
    const isHeld = (i: number): boolean => x[i] === (slope[i] > 0 ? box.low[i] : box.high[i]);
    const free = (v: Float64Array): Float64Array => v.map((value, i) => (isHeld(i) ? 0 : value));
    const direction = free(directionOf(free(slope), pairs, box));
    const nextSlope = new Float64Array(x.length);
    let next: Point | undefined;
    for (let halvings = 0, share = 1; !next && halvings < MOST_HALVINGS && dot(direction, slope) < 0; halvings++) {
      const tried = x.map((value, i) => clampInto(box, i, value + share * direction[i]));
      const value = surface(tried, nextSlope);
      if (value < loss) next = { x: tried, loss: value };
      [share, budget] = [share / 2, budget - 1];
    }
    if (!next && pairs.length === 0) break;
    const pair = next && {
      step: next.x.map((value, i) => value - x[i]),
      change: free(nextSlope.map((value, i) => value - slope[i])),
    };
    pairs = !pair ? [] : dot(pair.step, pair.change) > 0 ? [...pairs.slice(1 - MEMORY), pair] : pairs;
    if (next) [x, loss, slope] = [next.x, next.loss, nextSlope];
  }
  return { x, loss };
}

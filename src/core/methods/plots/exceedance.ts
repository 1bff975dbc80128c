// How many draws lie beyond each round number of a histogram's axis, for the threshold that the user drags over it.
import type { Exceedance, Plot } from '../../result/plot';

const MOST_STEPS = 240;
const DECADE = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

const tidy = (value: number): number => Number(value.toPrecision(15));

function linearSteps(low: number, high: number, isWhole: boolean): number[] {
  const least = (high - low) / MOST_STEPS;
  const power = Number(`1e${least.toExponential().split('e')[1]}`);
  const step = Math.max(
    [1, 2, 5, 10].map((factor) => factor * power).find((size) => size >= least) ?? NaN,
    Number(isWhole),
  );
  const first = Math.ceil(low / step);
  return [
    ...new Set(Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => tidy((first + i) * step) + 0)),
  ];
}

function logarithmicSteps(low: number, high: number): number[] {
  const [from, to] = [low, high].map((end) => Number(end.toExponential().split('e')[1]));
  const factors = to - from < MOST_STEPS / DECADE.length ? DECADE : [1];
  return Array.from({ length: to - from + 1 }, (_, i) => factors.map((factor) => Number(`${factor}e${from + i}`)))
    .flat()
    .filter((value) => low <= value && value <= high);
}

/** `worth` is given where the draws are not independent: as many independent ones would do no better. */
export function exceedanceOf({ x, layers }: Plot, pieces: Float64Array[], worth?: number): Exceedance | undefined {
  const bars = layers.find((layer) => layer.kind === 'bars');
  if (!bars || bars.left.length < 3) return undefined;
  const [low, high] = [bars.left[0], bars.right[bars.right.length - 1]];
  const at = x.scale === 'log' ? logarithmicSteps(low, high) : linearSteps(low, high, Boolean(x.whole));
  if (at.length < 2) return undefined;
  // Each draw is counted at the first threshold that it does not exceed. A guess from an even grid is then put right.
  const counts = new Float64Array(at.length + 1);
  const [grid, perUnit] = [Float64Array.from(at), (at.length - 1) / (at[at.length - 1] - at[0])];
  let draws = 0;
  for (const values of pieces) {
    draws += values.length;
    for (let k = 0; k < values.length; k++) {
      const value = values[k];
      let i = Math.min(Math.max(Math.ceil((value - grid[0]) * perUnit), 0), grid.length) | 0;
      while (i < grid.length && grid[i] < value) i++;
      while (i > 0 && grid[i - 1] >= value) i--;
      counts[i]++;
    }
  }
  let left = draws;
  return {
    at,
    beyond: at.map((_, i) => (left -= counts[i])),
    draws,
    ...(worth !== undefined && { worth: worth * draws }),
  };
}

// The two estimates of a gradient.
import type { Random } from '../draws/random';
import { clampInto, type Objective } from '../search/surface';
import type { SlopeFinder } from './descent';
import { streamOf, type SearchPlan } from './plan';

/** Starting the streams afresh costs as much as several draws. */
const DRAWS_A_DIFFERENCE = 8;
const FEW_SIGNALS = 10;

/** The compiler's, of one draw. Checkpoints use other streams, so these run on undisturbed. */
export function exactSlopes(objective: Objective, { seed }: SearchPlan, restart: number): SlopeFinder {
  objective.machine.seed(seed, streamOf(restart, 2));
  return { find: (x, slope) => objective.loss(x, slope) < Infinity };
}

/** The difference between two points, on the same draws, along a direction of random signs (Spall 1992). */
export function randomDirections(objective: Objective, plan: SearchPlan, restart: number, random: Random): SlopeFinder {
  const { region, seed, isNoisy } = plan;
  const reach = region.width.map((width) => 0.02 * width);
  const [ahead, behind] = [reach.slice(), reach.slice()];
  let signals = 0;
  return {
    find(x, slope, iteration) {
      for (let i = 0; i < x.length; i++) {
        const move = random.uniform() < 0.5 ? reach[i] : -reach[i];
        [ahead[i], behind[i]] = [clampInto(region, i, x[i] + move), clampInto(region, i, x[i] - move)];
      }
      const surface = objective.onDraws(seed, streamOf(restart, 2 + iteration), isNoisy ? DRAWS_A_DIFFERENCE : 1);
      const rise = surface(ahead) - surface(behind);
      for (let i = 0; i < x.length; i++) slope[i] = rise && rise / (ahead[i] - behind[i]);
      if (rise !== 0) signals++;
      return Number.isFinite(rise);
    },
    // Points within the iterates' scatter bias the answer less than that scatter does. Across a jump, points
    // that are too near would never differ.
    tune(spreads) {
      reach.forEach((old, i) => {
        const wanted = signals < FEW_SIGNALS ? 2 * old : Math.min(Math.max(spreads[i] / 3, old / 1.5), 1.5 * old);
        reach[i] = Math.min(Math.max(wanted, 1e-9 * region.width[i]), 0.25 * region.width[i]);
      });
      signals = 0;
    },
  };
}

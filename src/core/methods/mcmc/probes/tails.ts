// A chain seldom gets far enough into a tail to show that it is heavy. But the density can be asked: each parameter is
// moved far out, with the others held, to see whether it falls as a power that leaves no variance.
import { ModelFailure } from '../../../compiler/program';
import { maths } from '../../../kernels/kernels';
import type { Closing } from '../plan';
import type { Setting } from '../chain/updates';

const MOST_PROBED = 200;
/** In units of the spread of the draws; on the log scale, as multiples of a value at their edge. */
const [NEAR, MIDDLE, FAR] = [1e3, 1e6, 1e9];
/** The variance is infinite up to a power of 2. */
const GREATEST_POWER = 2.01;
/** The mass itself is infinite at a power of 0. Even gamma(0.001, 0.001) has more. */
export const IMPROPER_BELOW = 1e-5;
/** A tail that has fallen by more than this at the first distance is too faint to matter. */
const FAINTEST = -30;

export function findHeavyTails(
  { plan, target }: Setting,
  { means, variances }: Closing['halves'][number],
): Closing['heavyTails'] {
  const { log } = maths();
  const logDensity = (): number => {
    try {
      return target.logDensity();
    } catch (error) {
      // No chain would come out here, so the model need not work here.
      if (error instanceof ModelFailure) return -Infinity;
      throw error;
    }
  };
  const here = logDensity();
  /** P(|X| > x) falls as x to the minus this. On the log scale, a coordinate's density has the Jacobian in it already. */
  const powerOf = (coordinate: number, isLog: boolean, side: number): number => {
    const start = target.state[coordinate];
    const at = (distance: number): number => {
      const spread = Math.sqrt(variances[coordinate]);
      target.state[coordinate] = means[coordinate] + side * (isLog ? 2 * spread + log(distance) : distance * spread);
      return logDensity() - here + (isLog ? 0 : log(distance));
    };
    const power = at(NEAR) > FAINTEST ? (at(MIDDLE) - at(FAR)) / log(FAR / MIDDLE) : Infinity;
    target.state[coordinate] = start;
    return Number.isNaN(power) ? Infinity : power;
  };
  const { sites, ends } = plan.layout;
  const reported = sites.filter(({ name, values }) => values === 'continuous' && plan.reported.includes(name));
  return reported.flatMap(({ offset, length, isFree }) => {
    for (let coordinate = offset; coordinate < offset + Math.min(length, MOST_PROBED / reported.length); coordinate++) {
      const isLog = isFree && ends[coordinate] > 0;
      for (const side of variances[coordinate] > 0 ? [1, -1] : []) {
        const power = powerOf(coordinate, isLog, side);
        const isTowardBound = ends[coordinate] === 2 || (isLog && side < 0);
        if (power <= (isTowardBound ? IMPROPER_BELOW : GREATEST_POWER)) return [{ coordinate, power }];
      }
    }
    return [];
  });
}

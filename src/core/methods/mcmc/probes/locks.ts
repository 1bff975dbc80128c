// Whole numbers are updated one at a time. If one can change only together with another, as under a + b == 10, it
// never does, and looks like a constant. So other states are drawn from the priors, to see whether it is one.
import { coordinatesOf } from '../../../compiler/density/state';
import type { Suggester, Survey, Surveyor } from '../../../compiler/density/surveyor';
import type { Setting } from '../chain/updates';
import type { Closing } from '../plan';

const TRIES = 300;
/** Among more coordinates than this, a draw from the priors would hardly ever suit them all. */
const MOST_COORDINATES = 100;
/** Far from the number of any chain or start. */
const FIRST_TASK = 2 ** 50;

/** `isStill` says whether a coordinate kept one value throughout the chain. */
export function findLocks(
  { plan, target, random }: Setting,
  surveyor: Surveyor,
  isStill: (coordinate: number) => boolean,
): Closing['locks'] {
  const { layout, seed } = plan;
  if (layout.count > MOST_COORDINATES) return [];
  const here = target.state.slice();
  const neighboursOf = (coordinate: number): (Survey & { value: number })[] =>
    [here[coordinate] - 1, here[coordinate] + 1].map((value) => ({
      value,
      ...surveyor.replay(layout, here.with(coordinate, value)),
    }));
  const hemmedIn = layout.sites
    .filter(({ name, values }) => values === 'whole' && !plan.moved.includes(name))
    .flatMap(coordinatesOf)
    .filter((coordinate) => isStill(coordinate) && neighboursOf(coordinate).every(({ fault }) => fault));

  // A value that its own prior allows may be lost to an argument that it makes invalid, as an sd of 0.
  const locks: Closing['locks'] = hemmedIn.flatMap((coordinate) =>
    neighboursOf(coordinate).flatMap(({ value, fault, stop }) =>
      stop === fault && stop?.failure.kind === 'domain' ? { coordinate, value, reason: stop.problems[0] } : [],
    ),
  );
  const fromPriors: Suggester = () => ({
    given: NaN,
    suggested: 4 * random.uniform() - 2,
    trust: -Infinity,
    turn: NaN,
  });
  for (let task = 0; task < TRIES && hemmedIn.length > 0 && locks.length === 0; task++) {
    const { found, fault } = surveyor.run(fromPriors, seed, FIRST_TASK + task);
    if (!found || fault) continue;
    for (const coordinate of hemmedIn)
      if (found.state[coordinate] !== here[coordinate]) locks.push({ coordinate, value: found.state[coordinate] });
  }
  return locks;
}

// One restart on an objective: its start, its algorithm, and its polish.
import { Random } from '../draws/random';
import { searchByGradient } from '../search/quasi-newton';
import { searchBySimplex } from '../search/simplex';
import { Objective, type Point, type Surface } from '../search/surface';
import { Annealer } from './annealing';
import { Descent } from './descent';
import { MOST_TRACED, polishDraws, randomPoint, SEARCH_DRAWS, streamOf, type SearchPlan, type Searcher } from './plan';
import { exactSlopes, randomDirections } from './slopes';

const MOST_TRIES = 1000;
/** A simplex is of little use in more dimensions. */
const MOST_FOR_SIMPLEX = { exact: 30, noisy: 6 };

function startFor({ region, fallback }: SearchPlan, surface: Surface, random: Random): Float64Array {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const x = randomPoint(region, random).map((value, i) => (Number.isNaN(region.start[i]) ? value : region.start[i]));
    if (surface(x) < Infinity) return x;
  }
  return fallback;
}

function polishExact({ region, iterations }: SearchPlan, objective: Objective, found: Point): Point {
  const surface: Surface = (x, slope) => objective.loss(x, slope);
  const size = found.x.length;
  const budget = Math.max(iterations / 4, 500);
  const { x } = objective.hasGradient ? searchByGradient(surface, found.x, region, budget) : found;
  const point = { x, loss: surface(x) };
  const best = point.loss <= found.loss ? point : found;
  return size > MOST_FOR_SIMPLEX.exact
    ? best
    : searchBySimplex(surface, best, region, { budget, tolerance: 1e-9, reach: 1e-3 });
}

/** On a larger sample, whose optimum is then this restart's estimate (sample average approximation). */
function polishNoisy(plan: SearchPlan, objective: Objective, { x }: Point, restart: number): Point {
  const { region, seed } = plan;
  const surface = objective.onDraws(seed, streamOf(restart, 1), polishDraws(plan));
  const budget = 50 + 50 * x.length;
  return x.length > MOST_FOR_SIMPLEX.noisy && objective.hasGradient
    ? searchByGradient(surface, x, region, 100)
    : searchBySimplex(surface, { x, loss: surface(x) }, region, { budget, tolerance: 1e-4, reach: 0.03 });
}

export function searcherFor(plan: SearchPlan, restart: number): Searcher {
  const { program, seed, isNoisy, algorithm } = plan;
  const [objective, random] = [new Objective(program), new Random(seed, restart)];
  const surface: Surface = isNoisy
    ? objective.onDraws(seed, streamOf(restart, 0), SEARCH_DRAWS)
    : (x) => objective.loss(x);
  const start = startFor(plan, surface, random);
  const slopes = () =>
    algorithm === 'random-direction'
      ? randomDirections(objective, plan, restart, random)
      : exactSlopes(new Objective(program), plan, restart);
  const walker =
    algorithm === 'annealing' ? new Annealer(plan, surface, random, start) : new Descent(plan, slopes(), start);
  let best: Point = walker instanceof Annealer ? walker.best : { x: start, loss: surface(start) };
  return {
    advance: (iteration) => walker.advance(iteration),
    checkpoint() {
      const loss = walker instanceof Descent ? surface(walker.x) : Infinity;
      if (loss < best.loss) best = { x: walker.x.slice(), loss };
      return { best: best.loss, control: walker.control, at: Array.from(walker.x.subarray(0, MOST_TRACED)) };
    },
    best: () => ({ x: best.x.slice(), loss: best.loss }),
    finish() {
      if (!isNoisy) return polishExact(plan, objective, best);
      return walker instanceof Descent
        ? { ...walker.average(), loss: best.loss }
        : polishNoisy(plan, objective, best, restart);
    },
  };
}

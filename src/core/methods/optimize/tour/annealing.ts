// The travelling salesman by annealing. A move brings a place next to a near one: by turning a stretch round (2-opt),
// or by carrying up to three places there (Or-opt).
import { Random } from '../../draws/random';
import { accepts, temperatureAt } from '../cooling';
import type { Searcher, TourPlan } from '../plan';
import { nearestPlaces, RoundTrip } from './round-trip';

const NEIGHBOURS = 8;
/** Clusters hold all of each other's neighbours, so some moves must reach further. */
const FAR_MOVES = 0.05;

/** `takes` is asked whether to make a move that lengthens the trip by so much. Gives the change that was made. */
function tryMove(
  trip: RoundTrip,
  a: number,
  c: number,
  side: number,
  carried: number,
  takes: (rise: number) => boolean,
): number {
  const d = trip.beside(c, side);
  let end = a;
  for (let k = 1; k < carried && end !== c; k++) end = trip.beside(end, side);
  const [before, after] = [trip.beside(a, -side), trip.beside(end, side)];
  if (carried === 0) {
    if (c === a || c === after || d === a) return 0;
    const rise = trip.distance(a, c) + trip.distance(after, d) - trip.distance(a, after) - trip.distance(c, d);
    if (!takes(rise)) return 0;
    trip.exchange(a, after, c, d);
    return rise;
  }
  if (end === c || c === before || d === before || after === before) return 0;
  const added = trip.distance(before, after) + trip.distance(c, a) + trip.distance(end, d);
  const rise = added - trip.distance(before, a) - trip.distance(end, after) - trip.distance(c, d);
  if (!takes(rise)) return 0;
  trip.exchange(before, a, c, d);
  trip.exchange(before, c, after, end);
  trip.exchange(c, end, a, d);
  return rise;
}

/** Makes every move that helps, until none does. */
function polish(trip: RoundTrip, nearest: Int32Array, neighbours: number): void {
  const least = 1e-12 * trip.length();
  const helps = (rise: number): boolean => rise < -least;
  for (let change = -1; change < 0;) {
    change = 0;
    for (let k = 0; k < nearest.length; k++)
      for (let kind = 0; kind < 8; kind++)
        change += tryMove(trip, Math.floor(k / neighbours), nearest[k], kind & 1 ? 1 : -1, kind >> 1, helps);
  }
}

export function tourSearchers(plan: TourPlan): (restart: number) => Searcher {
  const { x, y, seed } = plan;
  const neighbours = Math.min(NEIGHBOURS, x.length - 1);
  const nearest = nearestPlaces(x, y, neighbours);
  return (restart) => {
    const random = new Random(seed, restart);
    const keys = x.map(() => random.uniform());
    const trip = new RoundTrip(
      x,
      y,
      Array.from(x, (_, i) => i).sort((a, b) => keys[a] - keys[b]),
    );
    // Cooling a tangle takes long reversals, and teaches nothing.
    polish(trip, nearest, neighbours);
    let best = { x: Float64Array.from(trip.order), loss: trip.length() };
    let [done, temperature] = [0, plan.temperatures[0]];
    const cooling = temperatureAt(plan, 1) / temperature;
    const takes = (rise: number): boolean => accepts(rise, temperature, random);
    const keep = (candidate: RoundTrip): void => {
      const loss = candidate.length();
      if (loss < best.loss) best = { x: Float64Array.from(candidate.order), loss };
    };
    return {
      advance(iteration) {
        for (; done < iteration; done++, temperature *= cooling) {
          const choice = Math.floor(random.uniform() * 12 * nearest.length);
          const k = Math.floor(choice / 12);
          const far = random.uniform() / FAR_MOVES;
          const carried = Math.max(((choice % 12) >> 1) - 2, 0);
          tryMove(
            trip,
            Math.floor(k / neighbours),
            far < 1 ? Math.floor(far * x.length) : nearest[k],
            choice & 1 ? 1 : -1,
            carried,
            takes,
          );
        }
      },
      checkpoint() {
        keep(trip);
        return { best: best.loss, control: temperature, at: [trip.length()] };
      },
      best: () => best,
      finish() {
        for (const candidate of [trip, new RoundTrip(x, y, best.x)]) {
          polish(candidate, nearest, neighbours);
          keep(candidate);
        }
        return best;
      },
    };
  };
}

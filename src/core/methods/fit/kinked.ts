// Families whose ends are fitted. Their likelihood has kinks and walls, so neither gradient nor curvature is a guide.
import { maths } from '../../kernels/kernels';
import { searchBySimplex } from '../search/simplex';
import type { Objective, Point } from '../search/surface';
import { valuesOf, type Estimate, type Fitted, type Parameter } from './plan';

const BUDGET = 600;

/** Over all parameters but the one that is `held`. A mode beyond an end is taken to be at it. */
function climb(objective: Objective, start: Float64Array, unit: number, held?: number, trail?: number[]): Point {
  const whole = (free: Float64Array): Float64Array => {
    const x = held === undefined ? free.slice() : Float64Array.from([...free].toSpliced(held, 0, start[held]));
    return held === 1
      ? Float64Array.of(Math.min(x[0], x[1]), x[1], Math.max(x[1], x[2]))
      : x.with(1, Math.min(Math.max(x[1], x[0]), x[2]));
  };
  const surface = (free: Float64Array): number => {
    const loss = objective.loss(whole(free));
    if (trail && -loss > (trail.at(-1) ?? -Infinity)) trail.push(-loss);
    return loss;
  };
  const x = start.filter((_, i) => i !== held);
  const box = { low: x.map(() => -Infinity), high: x.map(() => Infinity), width: x.map(() => unit) };
  const effort = trail
    ? { budget: BUDGET, tolerance: 1e-6, reach: 0.1 }
    : { budget: BUDGET / 5, tolerance: 1e-3, reach: 0.03 };
  const best = searchBySimplex(surface, { x, loss: surface(x) }, box, effort);
  return { x: whole(best.x), loss: best.loss };
}

export function fitBySimplex(objective: Objective, start: Parameter[]): Fitted {
  const trail: number[] = [];
  const { x, loss } = climb(objective, valuesOf(start), start[0].unit ?? 1, undefined, trail);
  const parameters = start.map((parameter, i) => ({ ...parameter, value: x[i] }));
  return { parameters, logLikelihood: -loss, trail, ending: Number.isFinite(loss) ? 'converged' : 'failed' };
}

/** Each interval holds the values at which the best likelihood is within z² / 2 of the greatest. */
export function profileEstimates(
  objective: Objective,
  { parameters, logLikelihood }: Fitted,
  count: number,
  level: number,
): Estimate[] {
  const [best, unit] = [valuesOf(parameters), parameters[0].unit ?? 1];
  const z = maths().studentTQuantile((1 + level) / 2, count - parameters.length);
  const endOf = (i: number, side: number): number => {
    const isInside = (distance: number): boolean =>
      2 * (logLikelihood + climb(objective, best.with(i, best[i] + side * distance), unit, i).loss) < z * z;
    let [near, far] = [0, unit / Math.sqrt(count)];
    for (; isInside(far); [near, far] = [far, 2 * far]) if (far > 100 * unit) return side * Infinity;
    for (let halvings = 0; halvings < 20 && far - near > 0.03 * far; halvings++)
      [near, far] = isInside((near + far) / 2) ? [(near + far) / 2, far] : [near, (near + far) / 2];
    return best[i] + side * far;
  };
  return Array.from(best, (value, i) => {
    const [low, high] = [endOf(i, -1), endOf(i, 1)];
    return { value, error: (high - low) / (2 * z), interval: [low, high] };
  });
}

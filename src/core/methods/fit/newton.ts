// Newton's method, in coordinates that range over the whole line. The Hessian is the difference of exact gradients.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { maths } from '../../kernels/kernels';
import { dot } from '../../stats/vectors';
import { type Objective } from '../search/surface';
import { valuesOf, type Fitted, type Parameter } from './plan';

const DIFFERENCE = 1e-5;
const MOST_STEPS = 200;
const LONGEST_STEP = 2;
/** A positive parameter that has grown, or shrunk, by e to this power is going all the way. */
const FURTHEST = 10;
/** Half of this is how much more the log-likelihood could rise. */
const [SETTLED, NEARLY_SETTLED] = [1e-14, 1e-5];

export const isSearched = ({ link }: Parameter): boolean => link !== 'fixed' && link !== 'trials';

export function moved(parameter: Parameter, by: number): Parameter {
  const { link, value, unit = 1 } = parameter;
  const grown = value * maths().exp(by);
  return {
    ...parameter,
    value: link === 'positive' ? grown : link === 'share' ? grown / (grown + (1 - value)) : value + unit * by,
  };
}

/** The derivative of a parameter with respect to its coordinate. */
export const stretchOf = ({ link, value, unit = 1 }: Parameter): number =>
  link === 'positive' ? value : link === 'share' ? value * (1 - value) : unit;

/** Of the loss, with respect to the parameters at the positions `free`. */
function slopeAt(objective: Objective, parameters: Parameter[], free: number[]): Float64Array {
  const slope = new Float64Array(parameters.length);
  objective.loss(valuesOf(parameters), slope);
  return Float64Array.from(free, (i) => slope[i] * stretchOf(parameters[i]));
}

export interface Curvature {
  /** Along each of its axes. */
  bends: number[];
  axes: Float64Array[];
}

export function curvatureAt(objective: Objective, parameters: Parameter[], free: number[]): Curvature | undefined {
  const rows = free.map((i) => {
    const [ahead, behind] = [DIFFERENCE, -DIFFERENCE].map((by) =>
      slopeAt(objective, parameters.with(i, moved(parameters[i], by)), free),
    );
    return Array.from(ahead, (value, j) => (value - behind[j]) / (2 * DIFFERENCE));
  });
  if (!rows.flat().every((value) => Math.abs(value) < 1e150)) return undefined;
  const symmetric = new Matrix(rows.map((row, i) => row.map((value, j) => (value + rows[j][i]) / 2)));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetric, { assumeSymmetric: true });
  return { bends: realEigenvalues, axes: free.map((_, k) => Float64Array.from(eigenvectorMatrix.getColumn(k))) };
}

/** Taking each bend as positive makes it lead uphill, even from a saddle. */
function stepFor(slope: Float64Array, { bends, axes }: Curvature): Float64Array {
  const least = 1e-14 * Math.max(...bends.map(Math.abs));
  const along = axes.map((axis, k) => -dot(axis, slope) / Math.max(Math.abs(bends[k]), least));
  return slope.map((_, i) => axes.reduce((sum, axis, k) => sum + along[k] * axis[i], 0));
}

export function fitByNewton(objective: Objective, start: Parameter[]): Fitted {
  let [parameters, loss] = [start, objective.loss(valuesOf(start))];
  const trail = [-loss];
  const growth = (i: number): number =>
    start[i].link === 'positive' ? maths().log(parameters[i].value / start[i].value) : 0;
  const all = start.map((_, i) => i).filter((i) => isSearched(start[i]));
  let promise = Infinity;
  while (trail.length < MOST_STEPS && Number.isFinite(loss)) {
    const free = all.filter((i) => Math.abs(growth(i)) < FURTHEST);
    if (free.length === 0) promise = 0;
    const curvature = free.length > 0 && curvatureAt(objective, parameters, free);
    if (!curvature) break;
    const slope = slopeAt(objective, parameters, free);
    const step = stepFor(slope, curvature);
    promise = -dot(step, slope);
    if (!(promise > SETTLED)) break;
    const before = loss;
    for (
      let share = Math.min(LONGEST_STEP / Math.max(...step.map(Math.abs)), 1);
      share > 1e-9 && loss === before;
      share /= 3
    ) {
      const tried = parameters.map((parameter, i) =>
        free.includes(i) ? moved(parameter, share * step[free.indexOf(i)]) : parameter,
      );
      const value = objective.loss(valuesOf(tried));
      if (value < loss) [parameters, loss] = [tried, value];
      if (promise < NEARLY_SETTLED) break;
    }
    if (loss === before) break;
    trail.push(-loss);
  }
  const isAtLimit = all.some((i) => growth(i) >= FURTHEST - 3);
  const isSettled = promise < (isAtLimit ? 0.01 : NEARLY_SETTLED + 1e-13 * Math.abs(loss));
  const hasFailed = !isSettled || !Number.isFinite(loss) || all.some((i) => growth(i) <= -FURTHEST);
  return {
    parameters,
    logLikelihood: -loss,
    trail,
    ending: hasFailed
      ? 'failed'
      : isAtLimit && all.some((i) => growth(i) >= FURTHEST || promise > 1e-10)
        ? 'limit'
        : 'converged',
  };
}

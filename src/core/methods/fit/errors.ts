// Standard errors from the observed information. Intervals are symmetric in the coordinates of the search, so that of a
// positive parameter stays positive.
import { maths } from '../../kernels/kernels';
import { dot } from '../../stats/vectors';
import { Objective } from '../search/surface';
import { RECIPES } from './families';
import { profileEstimates } from './kinked';
import { curvatureAt, isSearched, moved, stretchOf } from './newton';
import { valuesOf, type Candidate, type Estimate, type Fitted, type Parameter } from './plan';
import { TrialsProfile } from './trials';

/** Flatter than this share of the sharpest bend, a direction is flat for all that differences can tell. */
const FLAT = 1e-11;

const unknown = ({ value }: Parameter): Estimate => ({ value, error: NaN, interval: [NaN, NaN] });

/** Gives the estimate of a figure, from the derivatives of its coordinate with respect to those of the parameters. */
function waldFor(objective: Objective, { parameters, ending }: Fitted, count: number, level: number) {
  const free = parameters.map((_, i) => i).filter((i) => isSearched(parameters[i]));
  const curvature = ending === 'converged' && free.length > 0 ? curvatureAt(objective, parameters, free) : undefined;
  const { bends = [NaN], axes = [] } = curvature ?? {};
  const critical = maths().studentTQuantile((1 + level) / 2, Math.max(count - free.length, 1));
  return (figure: Parameter, derivative: (parameter: number) => number): Estimate => {
    if (!(Math.min(...bends) > FLAT * Math.max(...bends))) return unknown(figure);
    const direction = Float64Array.from(free, derivative);
    const error = Math.sqrt(
      axes.reduce((sum, axis, k) => sum + (dot(axis, direction) * dot(axis, direction)) / bends[k], 0),
    );
    const [low, high] = [-critical, critical].map(
      (by) => moved(figure, Math.min(by * error, figure.link === 'share' ? 700 : Infinity)).value,
    );
    return { value: figure.value, error: error * stretchOf(figure), interval: [low, high] };
  };
}

function waldEstimates(objective: Objective, fitted: Fitted, count: number, level: number): Estimate[] {
  const estimate = waldFor(objective, fitted, count, level);
  return fitted.parameters.map((parameter, i) => estimate(parameter, (other) => Number(other === i)));
}

/** The others' intervals take in every number of trials that the likelihood allows. */
function trialsEstimates(
  objective: Objective,
  start: Parameter[],
  fitted: Fitted,
  count: number,
  level: number,
): Estimate[] {
  const profile = new TrialsProfile(objective, start);
  const z = maths().normalQuantile((1 + level) / 2);
  const isAllowed = (trials: number): boolean => 2 * (fitted.logLikelihood - profile.at(trials).logLikelihood) < z * z;
  const best = fitted.parameters[0].value;
  const ends = [
    profile.first(profile.least, (trials) => trials >= best || isAllowed(trials)),
    profile.first(best, (trials) => !isAllowed(trials)) - 1,
  ];
  if (fitted.ending !== 'converged' || ends[1] >= profile.most - 1) return fitted.parameters.map(unknown);
  const atEnds = ends.map((trials) => waldEstimates(objective, profile.at(trials), count, level));
  return fitted.parameters.map(({ value }, i) => {
    const all = atEnds.flatMap((estimates) => estimates[i].interval);
    const [low, high] = [Math.min(...all), Math.max(...all)];
    return { value, error: (high - low) / (2 * z), interval: [low, high] };
  });
}

export function familyEstimates(
  { family, program, parameters, search }: Candidate,
  fitted: Fitted,
  count: number,
  level: number,
): Estimate[] {
  const own = RECIPES.get(family)?.estimates;
  if (own) return own(valuesOf(fitted.parameters), count, level);
  const objective = new Objective(program);
  if (search === 'simplex') return profileEstimates(objective, fitted, count, level);
  return parameters[0].link === 'trials'
    ? trialsEstimates(objective, parameters, fitted, count, level)
    : waldEstimates(objective, fitted, count, level);
}

/** A weight's coordinate is its log odds. */
export function mixtureEstimates(objective: Objective, fitted: Fitted, count: number, level: number): Estimate[] {
  const { parameters } = fitted;
  const estimate = waldFor(objective, fitted, count, level);
  return parameters.map((parameter, i) => {
    if (i % 3 > 0) return estimate(parameter, (other) => Number(other === i));
    const { value } = parameter;
    if (parameters.length === 3) return { value, error: 0, interval: [value, value] };
    return estimate({ link: 'share', value }, (other) =>
      other % 3 > 0 ? 0 : (Number(other === i) - parameters[other].value) / (1 - value),
    );
  });
}

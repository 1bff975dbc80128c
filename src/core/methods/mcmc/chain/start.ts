// Finds a chain's first state.
import type { Suggester, Survey, Surveyor, SurveyProgram } from '../../../compiler/density/surveyor';
import { coordinatesOf } from '../../../compiler/density/state';
import type { ModelFailure } from '../../../compiler/program';
import { maths } from '../../../kernels/kernels';
import { refuse } from '../../../result/problem';
import type { Start } from '../plan';
import { ColourConditionals } from './conditional';
import { Random } from '../../draws/random';
import { discreteUpdates, type Setting } from './updates';

const ATTEMPTS = 100;
const PLAIN_ATTEMPTS = 20;
/** How much likelier, on the log scale, a draw from the prior must be to replace a start near 0. */
const TRUST = 10;
/** Far from the number of any chain, and from the key of any other stream. */
const START_TASKS = 2 ** 40;

/** At first the free coordinates start between −2 and 2. If that fails: from the prior, nearer to 0, and ever further out. */
function suggesterFor(
  attempt: number,
  chain: number,
  { sites }: SurveyProgram,
  start: Start,
  random: Random,
): Suggester {
  const way = attempt < PLAIN_ATTEMPTS ? 'plain' : (['prior', 'near', 'far', 'far'] as const)[attempt % 4];
  const trust = { plain: TRUST, prior: -Infinity, near: Infinity, far: Infinity }[way];
  const radius = (): number =>
    way === 'far' ? 2 * maths().exp((random.uniform() * (attempt - PLAIN_ATTEMPTS)) / 5) : way === 'near' ? 0.1 : 2;
  return (site, _, position) => {
    const values = start.get(sites[site].name);
    return {
      given: values?.[values.length > 1 ? position : 0] ?? NaN,
      suggested: radius() * (2 * random.uniform() - 1),
      trust,
      turn: way === 'plain' ? chain + attempt : NaN,
    };
  };
}

/** Surveys the model at one start after another. It throws what is an error at any value. */
export function* surveyStarts(
  surveyor: Surveyor,
  program: SurveyProgram,
  start: Start,
  seed: number,
  chain: number,
): Generator<Survey> {
  const random = new Random(seed, START_TASKS + chain);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const survey = surveyor.run(
      suggesterFor(attempt, chain, program, start, random),
      seed,
      START_TASKS * (attempt + 1) + chain,
    );
    if (survey.fault && !survey.fault.failure.kind && attempt < PLAIN_ATTEMPTS) throw survey.fault;
    yield survey;
  }
}

/** Blames the fault of the attempt that got furthest, since the others might have been passed too. */
export function refuseStart(faults: ModelFailure[], start: Start): never {
  const lineOf = ({ failure }: ModelFailure): number => failure.span.start.line;
  const { message, failure } = faults.reduce((furthest, fault) =>
    lineOf(fault) > lineOf(furthest) ? fault : furthest,
  );
  const advice = start.size > 0 ? 'change init' : 'give init values at which it has one';
  return refuse(
    `No starting point was found at which the model has a density. ${message} Check the data and the distribution, or ${advice}.`,
    failure.span,
  );
}

/** Draws from the prior seldom suit all the data at once, so each whole number looks for a value that suits its own. */
function repair(conditionals: ColourConditionals): void {
  conditionals.begin();
  const { current, lower, upper } = conditionals;
  const best = current.slice();
  const faults = conditionals.countFaults(current);
  for (let distance = 1; distance < 2 ** 40 && faults.some(Boolean); distance = Math.ceil(distance * 1.1)) {
    for (const shift of [distance, -distance]) {
      const trials = current.map((value, i) =>
        faults[i] && lower[i] <= value + shift && value + shift <= upper[i] ? value + shift : NaN,
      );
      if (trials.every(Number.isNaN)) continue;
      conditionals
        .countFaults(trials)
        .forEach((count, i) => count < faults[i] && ([best[i], faults[i]] = [trials[i], count]));
    }
  }
  conditionals.moveTo(best);
}

const REPAIRS = 5;
/** A normal log density grows 16-fold when its distance is 4-fold. Far more than that is the work of an exponential. */
const CLIFF = 100;
const MOST_RETREATS = 20;

/** With a predictor in the thousands, a coefficient near 1 overflows. So the start moves toward 0 until it is off the cliff. */
function retreat({ plan, target }: Setting, start: Start, logDensity: () => number): void {
  const coordinates = plan.layout.sites.filter(({ name, isFree }) => isFree && !start.has(name)).flatMap(coordinatesOf);
  let [here, best] = [logDensity(), target.state.slice()];
  for (let step = 0; step < MOST_RETREATS && coordinates.length > 0 && here < -CLIFF; step++) {
    const { state } = target;
    for (const coordinate of coordinates) state[coordinate] /= 4;
    const there = logDensity();
    if (here > -Infinity && !(here < CLIFF * Math.min(there, -1))) break;
    if (there > -Infinity) best = target.state.slice();
    here = there;
  }
  target.state.set(best);
}

export function findStart(setting: Setting, surveyor: Surveyor): void {
  const { plan, target, chain } = setting;
  const start = plan.starts[chain];
  const free = plan.variables.filter(({ name, isDiscrete }) => isDiscrete && !start.has(name));
  const hasGradient = plan.sampler === 'nuts' && plan.layout.freeCount > 0;
  const logDensity = (): number => {
    if (!hasGradient) return plan.hasDensity ? target.logDensity() : 0;
    const value = target.logDensityAndGradient();
    return target.machine.doubles(plan.program.gradient, plan.layout.freeCount).every(Number.isFinite)
      ? value
      : -Infinity;
  };
  const isSound = (): boolean => logDensity() > -Infinity;
  const faults: ModelFailure[] = [];
  for (const { found, fault } of surveyStarts(surveyor, plan.survey, start, plan.seed, chain)) {
    if (found) target.state.set(found.state);
    // Repairs are costly, and so are tried on only some of the attempts.
    const isRepaired = found && fault && free.length > 0 && (faults.length < REPAIRS || faults.length % 10 === 0);
    for (let sweep = 0; isRepaired && sweep < 3 && !isSound(); sweep++)
      for (const colour of free.flatMap(({ colours }) => colours)) repair(new ColourConditionals(target, colour, true));
    if (found) retreat(setting, start, logDensity);
    if (found && isSound()) {
      const report = { acceptance: 0, energy: 0, divergences: 0, depthHits: 0 };
      for (const { sampler } of free.flatMap((variable) => discreteUpdates(setting, variable))) sampler.step(report);
      return;
    }
    const left = isRepaired ? surveyor.explain(plan.layout, target.state) : fault;
    if (left) faults.push(left);
  }
  if (faults.length > 0) refuseStart(faults, start);
  refuse(
    'The gradient of the log density is not finite at any starting point that was tried, so NUTS cannot start. Give other values in init, or use sampler: slice.',
  );
}

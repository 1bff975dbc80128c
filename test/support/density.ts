// Compiles a model to its density functions, with no sampler around them.
import { compileModel } from '../../src/core/compiler/density/compile-model';
import { compileSurvey } from '../../src/core/compiler/density/survey';
import { Surveyor } from '../../src/core/compiler/density/surveyor';
import { DEFAULT_LOOP_LIMIT } from '../../src/core/compiler/wasm/work';
import { readModel } from '../../src/core/language/model';
import { parse } from '../../src/core/language/parse';
import { plainCode } from '../../src/core/language/tokens';
import { Target } from '../../src/core/methods/mcmc/chain/target';
import { findLayout } from '../../src/core/methods/mcmc/layout';
import { toGiven } from './model';

/** `state` is one at which the model runs to its end. */
export function densityOf(code, data = {}, { seed = 1, wants = { gradient: true, density: true, terms: true } } = {}) {
  const givens = new Map(Object.entries(data).map(([name, value]) => [name, toGiven(value)]));
  const model = readModel(parse(plainCode(code)), givens);
  const survey = compileSurvey(model, givens, new Set(), DEFAULT_LOOP_LIMIT);
  const { layout, state } = findLayout(model, survey, new Map(), seed);
  const { span } = model.statements[0];
  const program = compileModel({ model, layout, givens, loopLimit: DEFAULT_LOOP_LIMIT, span, wants, recordings: {} });
  const target = new Target(program, layout.count, () => true);
  const at = (compute) => (point) => (target.state.set(point), compute());
  return {
    layout,
    state,
    program,
    target,
    logDensity: at(() => target.logDensity()),
    terms: at(() => target.terms()?.slice()),
    gradient: at(() => ({
      logDensity: target.logDensityAndGradient(),
      gradient: [...target.machine.doubles(program.gradient, layout.freeCount)],
    })),
    explain: (point) => new Surveyor(survey).explain(layout, Float64Array.from(point)),
  };
}

/** By five-point differences. Undefined where steps of two sizes disagree, as they do beside a kink or a jump. */
export function numericalSlope(logDensity, state, i) {
  const at = (shift) => logDensity(state.with(i, state[i] + shift));
  const slope = (h) => (8 * (at(h) - at(-h)) - (at(2 * h) - at(-2 * h))) / (12 * h);
  const [coarse, fine] = [slope(2e-4), slope(5e-5)];
  const centre = at(0);
  const error = 1e-6 * Math.abs(fine) + 1e-10 * Math.abs(centre) + 1e-8;
  const bend = Math.abs(at(1e-6) - 2 * centre + at(-1e-6)) / 1e-6;
  const isSmooth = Math.abs(coarse - fine) <= error && bend <= 1e-3 * (1 + Math.abs(fine));
  return isSmooth ? { slope: fine, tolerance: 10 * error } : undefined;
}

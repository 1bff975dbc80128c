// From a checked model to a plan for its chains. It runs the model a few times.
import { compileModel, type Sequel } from '../../compiler/density/compile-model';
import { coordinatesOf, type SiteLayout, type StateLayout } from '../../compiler/density/state';
import { compileSurvey } from '../../compiler/density/survey';
import type { SurveyProgram } from '../../compiler/density/surveyor';
import { hasMovingSupport } from '../../language/model';
import type { Statement, StatementOf } from '../../language/syntax';
import type { Given } from '../../language/types';
import { refuse } from '../../result/problem';
import type { Finding } from '../../result/result';
import { settersOf } from '../draws/outputs';
import { Target } from './chain/target';
import { colour } from './colouring';
import { findFunnel } from './funnel';
import { checkInitLengths, findLayout, startOf } from './layout';
import type { ColouredVariable, McmcPlan, SamplerName } from './plan';
import { DEFAULT_ACCEPTANCE, DEFAULT_DEPTH, samplerOf, type Init, type McmcSettings } from './settings';
import { slipsInRun } from './slips';
import { checkStudy, namesMovedBy, type Study } from './study';

type Givens = ReadonlyMap<string, Given>;

/** How many iterations of a chain's warm-up are traced: all of a usual one, unless the parameters are many. */
const warmupPoints = (coordinates: number): number => Math.max(Math.min(1000, 1e5 / coordinates), 100);

/**
 * The user's moves change values, and must leave the others as they are. So the state holds the values themselves of
 * what they move, and of any parameter that a free coordinate would carry along with its bounds.
 */
export function surveyOf(
  { model, move }: Study,
  givens: Givens,
  { loop_limit: loopLimit }: McmcSettings,
): SurveyProgram {
  const carried = model.sites.filter((site) => move && hasMovingSupport(site, model.checked)).map(({ name }) => name);
  return compileSurvey(model, givens, new Set([...namesMovedBy(move), ...carried]), loopLimit);
}

/** The sites that are updated by their full conditionals, if only to start them: those of each variable together. */
function conditionalGroups({ sites }: StateLayout, sampler: SamplerName, moved: string[]): SiteLayout[][] {
  const groups = new Map<string, SiteLayout[]>();
  for (const site of sites) {
    const { name, values, isFree, length } = site;
    const isConditional =
      values === 'whole' || (isFree ? sampler === 'slice' || sampler === 'gibbs' : !moved.includes(name));
    const key = `${values === 'whole'} ${name}`;
    if (isConditional && length > 0) groups.set(key, [...(groups.get(key) ?? []), site]);
  }
  return [...groups.values()];
}

/** Warm-up is traced without `derive`, which may fail on its wild values. */
function recordingsOf({ model, report }: Study): Record<string, Sequel & { recorded: Study['report']['recorded'] }> {
  if (report.statements.length === 0) return { kept: report };
  const derived = new Set(settersOf(report.statements, true).map(({ name }) => name));
  return {
    kept: report,
    warmup: {
      statements: [],
      checked: model.checked,
      recorded: report.recorded.filter(({ name }) => !derived.has(name)),
    },
  };
}

export interface Planned {
  study: Study;
  plan: McmcPlan;
  /** The names that are recorded in warm-up. */
  traced: string[];
  slips: Finding[];
}

/** Goes round until running the model shows no more of its presumed parameters to be observations. */
function settle(
  block: Statement[],
  settings: McmcSettings,
  givens: Givens,
  inits: Init[],
  first?: { study: Study; survey: SurveyProgram },
) {
  for (const observed: StatementOf<'draw'>[] = []; ; first = undefined) {
    const study = first?.study ?? checkStudy(block, settings, givens, inits, observed);
    const survey = first?.survey ?? surveyOf(study, givens, settings);
    const found = findLayout(study.model, survey, startOf(inits[0]), settings.seed);
    if (!('observed' in found)) return { study, survey, ...found };
    observed.push(...found.observed);
  }
}

export function planStudy(...request: Parameters<typeof settle>): Planned {
  const [[{ span }], settings, givens, inits] = request;
  const { seed, draws, warmup, thin, proposal, conditionals } = settings;
  const { study, survey, layout, state } = settle(...request);
  if (layout.count === 0) refuse('With this data the model draws no parameter. Check its sizes and its loops.', span);
  checkInitLengths(inits, study.model, layout);

  const sampler = samplerOf(settings);
  const hasDensity = settings.model !== undefined;
  const moved = namesMovedBy(study.move);
  const groups = hasDensity ? conditionalGroups(layout, sampler, moved) : [];
  const gradient = sampler === 'nuts' && layout.freeCount > 0;
  const recordings = recordingsOf(study);
  const program = compileModel({
    model: study.model,
    layout,
    givens,
    loopLimit: settings.loop_limit,
    span,
    wants: { gradient, density: hasDensity && (!gradient || groups.length > 0), terms: groups.length > 0 },
    recordings,
    [proposal ? 'proposal' : 'conditionals']: study.move,
  });

  const target = groups.length + program.audits.length > 0 ? new Target(program, layout.count, () => true) : undefined;
  target?.state.set(state);
  target?.machine.seed(seed, 0);
  const variables = groups.map((sites): ColouredVariable => ({
    name: sites[0].name,
    isDiscrete: sites[0].values === 'whole',
    colours: target ? colour(target, sites.flatMap(coordinatesOf)) : [],
  }));
  const plan: McmcPlan = {
    survey,
    program,
    layout,
    sampler,
    move: proposal ? 'proposal' : conditionals && 'conditionals',
    moved,
    hasDensity,
    variables,
    starts: inits.map(startOf),
    seed,
    draws,
    warmup,
    thin,
    warmupThin: Math.max(Math.ceil(warmup / warmupPoints(layout.count)), 1),
    targetAcceptance: settings.target_acceptance?.value ?? DEFAULT_ACCEPTANCE,
    maxDepth: settings.max_depth?.value ?? DEFAULT_DEPTH,
    // Half a leap gets little further into a funnel's neck, and would only hide the divergences that tell of it.
    splitsLeaps: !findFunnel(study.model),
    reported: study.report.recorded.map(({ name }) => name),
  };
  return {
    study,
    plan,
    traced: (recordings.warmup ?? recordings.kept).recorded.map(({ name }) => name),
    slips: target ? slipsInRun(target) : [],
  };
}

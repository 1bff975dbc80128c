// From the settings to a plan: first all that can be checked without running, and then the rest.
import { compileModel, type Sequel } from '../../compiler/density/compile-model';
import { coordinatesOf, type StateLayout } from '../../compiler/density/state';
import { compileSurvey } from '../../compiler/density/survey';
import type { SurveyProgram } from '../../compiler/density/surveyor';
import { readModel, type Model } from '../../language/model';
import { allStatements, placeOf, type Statement, type StatementOf } from '../../language/syntax';
import type { Given } from '../../language/types';
import { UseFinder } from '../../language/uses';
import { refuse } from '../../result/problem';
import { settersOf } from '../draws/outputs';
import { checkConditionals, checkProposal, checkReport, type Move } from './blocks';
import { Target } from './chain/target';
import { colour } from './colouring';
import { findFunnel } from './funnel';
import { checkInitLengths, checkInitNames, findLayout, startOf } from './layout';
import type { ColouredVariable, McmcPlan, SamplerName } from './plan';
import { samplerOf, type Init, type McmcSettings } from './settings';

type Givens = ReadonlyMap<string, Given>;

const DEFAULT_ACCEPTANCE = 0.8;
const DEFAULT_DEPTH = 10;
/** How many iterations of a chain's warm-up are traced: all of a usual one, unless the parameters are many. */
const warmupPoints = (coordinates: number): number => Math.max(Math.min(1000, 1e5 / coordinates), 100);

/** A model and the blocks around it, checked. */
export interface Study {
  model: Model;
  report: ReturnType<typeof checkReport>;
  move?: Move;
}

function refuseUnsampled({ statements, sites, checked }: Model, moved: string[]): void {
  const uses = new UseFinder(checked.functions);
  for (const statement of allStatements(statements)) {
    const name =
      statement.kind === 'draw' &&
      statement.role === 'observation' &&
      statement.left.kind === 'name' &&
      statement.left.name;
    if (
      !name ||
      !uses.of(statement.distribution).reads.has(name) ||
      !settersOf(statements, true).some((setter) => setter.name === name)
    )
      continue;
    refuse(
      `${name} has a value already, so ~ observes it and draws nothing. For one parameter after another, start with ${name} = zeros(n) and write ${name}[t] ~ d.`,
      statement.span,
    );
  }
  if (sites.length === 0) {
    const observed = allStatements(statements).flatMap(
      (statement) => (statement.kind === 'draw' && placeOf(statement.left)?.name) || [],
    );
    const reason = observed.length > 0 ? ` ${observed[0]} has a value already, so ~ observes it.` : '';
    refuse(
      `The model has no parameter to sample.${reason} Give a new name a prior, as in mu ~ normal(0, 1).`,
      statements[0].span,
    );
  }
  const counts = sites.find(({ name, values }) => values === 'counts' && !moved.includes(name));
  if (counts) {
    refuse(
      `The counts in ${counts.name} have a fixed sum, so none can change alone. Draw them as one binomial after another, or move them with a proposal.`,
      counts.statements[0].span,
    );
  }
}

export function checkStudy(
  block: Statement[],
  settings: McmcSettings,
  givens: Givens,
  inits: Init[],
  observed: StatementOf<'draw'>[] = [],
): Study {
  const { proposal, conditionals } = settings;
  const model = readModel(block, givens, observed);
  if (model.sites.length === 0) refuseUnsampled(model, []);
  const move = proposal
    ? checkProposal(model, proposal, givens)
    : conditionals && checkConditionals(model, conditionals, givens);
  refuseUnsampled(model, namesMovedBy(move));
  checkInitNames(inits, model);
  return { model, move, report: checkReport(model, settings, givens) };
}

const namesMovedBy = (move: Move | undefined): string[] => move?.moved.map(({ name }) => name) ?? [];

export const surveyOf = (
  { model, move }: Study,
  givens: Givens,
  { loop_limit: loopLimit }: McmcSettings,
): SurveyProgram => compileSurvey(model, givens, new Set(namesMovedBy(move)), loopLimit);

/** The variables that are updated by their full conditionals, if only to start them. */
function conditionalNames({ sites }: StateLayout, sampler: SamplerName): string[] {
  const isConditional = sampler === 'slice' || sampler === 'gibbs';
  return [
    ...new Set(
      sites
        .filter(({ values, isFree, length }) => length > 0 && (values === 'whole' || (isFree && isConditional)))
        .map(({ name }) => name),
    ),
  ];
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
}

export function planStudy(
  block: Statement[],
  settings: McmcSettings,
  givens: Givens,
  inits: Init[],
  first?: { study: Study; survey: SurveyProgram },
): Planned {
  const { seed, draws, warmup, thin, proposal, conditionals } = settings;
  const observed: StatementOf<'draw'>[] = [];
  let study = first?.study ?? checkStudy(block, settings, givens, inits);
  let survey = first?.survey ?? surveyOf(study, givens, settings);
  let found = findLayout(study.model, survey, startOf(inits[0]), seed);
  while ('observed' in found) {
    observed.push(...found.observed);
    study = checkStudy(block, settings, givens, inits, observed);
    survey = surveyOf(study, givens, settings);
    found = findLayout(study.model, survey, startOf(inits[0]), seed);
  }
  const { layout, state } = found;
  if (layout.count === 0)
    refuse('With this data the model draws no parameter. Check its sizes and its loops.', block[0].span);
  checkInitLengths(inits, study.model, layout);

  const sampler = samplerOf(settings);
  const hasDensity = settings.model !== undefined;
  const names = hasDensity ? conditionalNames(layout, sampler) : [];
  const sitesOf = (name: string): StateLayout['sites'] => layout.sites.filter((site) => site.name === name);
  const gradient = sampler === 'nuts' && layout.freeCount > 0;
  const recordings = recordingsOf(study);
  const program = compileModel({
    model: study.model,
    layout,
    givens,
    loopLimit: settings.loop_limit,
    span: block[0].span,
    wants: { gradient, density: hasDensity && (!gradient || names.length > 0), terms: names.length > 0 },
    recordings,
    [proposal ? 'proposal' : 'conditionals']: study.move,
  });

  const target = names.length > 0 ? new Target(program, layout.count, () => true) : undefined;
  target?.state.set(state);
  const variables = names.flatMap((name) =>
    [true, false].flatMap((isDiscrete): ColouredVariable[] => {
      const own = sitesOf(name).filter((site) =>
        isDiscrete ? site.values === 'whole' : site.isFree && (sampler === 'slice' || sampler === 'gibbs'),
      );
      return target && own.length > 0
        ? [{ name, isDiscrete, colours: colour(target, own.flatMap(coordinatesOf)) }]
        : [];
    }),
  );
  const plan: McmcPlan = {
    survey,
    program,
    layout,
    sampler,
    move: proposal ? 'proposal' : conditionals && 'conditionals',
    moved: namesMovedBy(study.move),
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
  return { study, plan, traced: (recordings.warmup ?? recordings.kept).recorded.map(({ name }) => name) };
}

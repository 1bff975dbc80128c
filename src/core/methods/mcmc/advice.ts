// What to change in this model, for each fault that the diagnostics can find.
import { readDistributionCall } from '../../language/distribution-call';
import type { Model } from '../../language/model';
import { allStatements, quoteName, type Expression } from '../../language/syntax';
import { formatCount } from '../../result/format';
import type { Adviser, Trouble } from '../chains/chains';
import type { Closing } from './plan';
import type { McmcSettings } from './settings';
import type { Planned } from './study';

type Advice = ReturnType<Adviser>;

const spell = (expression: Expression, otherwise: string): string =>
  expression.kind === 'name'
    ? quoteName(expression.name)
    : expression.kind === 'number'
      ? String(expression.value)
      : otherwise;

/** Effects whose scale is a parameter form a funnel with it, unless much data pins them down. */
function uncentre({ sites, checked }: Model): Advice | undefined {
  for (const { name, statements } of sites) {
    const { family, args, size, lower, upper, alternative } = readDistributionCall(statements[0].distribution);
    const at = family.parameters.findIndex((parameter) => parameter.name === 'sd' || parameter.name === 'scale');
    const isShifted =
      ['mean', 'location'].includes(family.parameters[at - 1]?.name) && !lower && !upper && !alternative;
    if (!isShifted || !checked.types.get(args[at])?.isRandom) continue;
    const raw = quoteName(`${name}_raw`);
    const standard = [
      ...args.slice(0, at - 1).map((shape) => spell(shape, 'df')),
      '0',
      '1',
      ...(size ? [`size = ${spell(size, 'n')}`] : []),
    ];
    const centre = spell(args[at - 1], 'centre');
    const { line } = statements[0].span.start;
    return {
      line,
      remedy:
        `The scale of ${name} on line ${line} is itself a parameter, which makes a funnel. Write it in non-centred form: ` +
        `${raw} ~ ${family.name}(${standard.join(', ')}); ${quoteName(name)} = ${centre === '0' ? '' : `${centre} + `}${spell(args[at], 'scale')} * ${raw}.`,
    };
  }
  return undefined;
}

/** The commonest reason why moves met no density. */
export function commonestRejection(closings: Closing[]): { message: string; line?: number } | undefined {
  const reasons = closings
    .flatMap(({ rejections }) => rejections.reasons)
    .map(({ message, span }) => ({ message, line: span?.start.line }));
  const countOf = (line: number | undefined): number => reasons.filter((reason) => reason.line === line).length;
  return reasons.toSorted((a, b) => countOf(b.line) - countOf(a.line))[0];
}

export function adviserFor({ study, plan }: Planned, { proposal }: McmcSettings, closings: Closing[]): Adviser {
  const { model } = study;
  const families = allStatements(model.statements).flatMap((statement) =>
    statement.kind === 'draw'
      ? [{ ...readDistributionCall(statement.distribution), line: statement.span.start.line }]
      : [],
  );
  const funnel = uncentre(model);
  const proposalLine = proposal?.[0].span.start.line;
  const couldUseNuts = plan.sampler !== 'nuts' && !plan.move && plan.layout.freeCount > 1;
  const moreDraws = (factor: number): string =>
    `draws: ${formatCount(Number((plan.draws * factor).toPrecision(1))).replaceAll(',', '_')}`;
  const smallerSteps = `target_acceptance: ${plan.targetAcceptance < 0.95 ? 0.95 : plan.targetAcceptance < 0.99 ? 0.99 : 0.999}`;
  const slowMixing = (): Advice =>
    proposal
      ? {
          remedy: 'Change the size of the proposal’s steps, or remove proposal to have them tuned.',
          line: proposalLine,
        }
      : couldUseNuts
        ? { remedy: `Use sampler: nuts, which follows correlated parameters far better than ${plan.sampler}.` }
        : (funnel ?? {
            remedy:
              'Look in the scatter for parameters that only their sum or product pins down, and give them firmer priors.',
          });

  const apart = (): Advice => {
    const mixture = families.find(({ family }) => family.name === 'mixture' || family.name === 'categorical');
    const flat = plan.hasDensity
      ? families.find(({ family, lower, upper }) => family.isImproper && !(lower && upper))
      : undefined;
    const drifting = flat
      ? `If they drift without end, the flat prior on line ${flat.line} leaves the posterior improper: give it a proper one.`
      : `If they drift, raise warmup to ${Math.max(4 * plan.warmup, 1000)}.`;
    const modes =
      mixture && plan.layout.count > 1
        ? `the components on line ${mixture.line} may have swapped labels: order them, as in mu2 ~ normal(0, 5, lower = mu1).`
        : `the posterior has modes that the ${proposal ? 'proposal' : 'sampler'} does not cross: ${proposal ? 'let it take a long step now and then' : 'add a constraint or a firmer prior'}.`;
    return {
      remedy: `Look at the trace. If the chains sit apart, ${modes} ${drifting} If they creep: ${slowMixing().remedy}`,
    };
  };

  const diverging = (share: number): Advice => {
    const wall = commonestRejection(closings);
    const rejected = closings.reduce((sum, { rejections }) => sum + rejections.count, 0);
    if (wall && rejected >= 0.5 * share * plan.draws * plan.thin * closings.length) {
      return {
        line: wall.line,
        remedy: `Most ran into values that have no density, on line ${wall.line}: ${wall.message} Declare that limit in the prior, with lower = or upper =, or use sampler: slice.`,
      };
    }
    if (funnel) return { ...funnel, remedy: `${funnel.remedy} Failing that, take smaller steps with ${smallerSteps}.` };
    return {
      remedy: `Take smaller steps with ${smallerSteps}. If they remain, see in the scatter where they gather, and give those parameters firmer priors.`,
    };
  };

  return (trouble: Trouble): Advice => {
    switch (trouble.code) {
      case 'rhat-high':
        return trouble.rhat < 1.1 ? { remedy: `Run the chains for longer, with ${moreDraws(4)}.` } : apart();
      case 'ess-low':
        return trouble.shortfall < 20
          ? { remedy: `Run the chains for longer, with ${moreDraws(2 * trouble.shortfall + 1)}.` }
          : slowMixing();
      case 'divergences':
        return diverging(trouble.share);
      case 'tree-depth':
        return (
          funnel ?? {
            remedy: `Allow longer trajectories with max_depth: ${plan.maxDepth + 2}, or give firmer priors to parameters that the data barely pin down.`,
          }
        );
      case 'bfmi-low':
        return (
          funnel ?? {
            remedy: 'Give the parameters with the longest tails, scales above all, priors with lighter ones.',
          }
        );
      case 'acceptance-rate':
        return proposal
          ? {
              remedy: `Make the steps of the proposal ${trouble.rate > 0.5 ? 'larger' : 'smaller, or an independent proposal more like the posterior'}, until a quarter to a half are taken.`,
              line: proposalLine,
            }
          : { remedy: `Raise warmup to ${Math.max(4 * plan.warmup, 1000)}, so that the steps have time to be tuned.` };
      case 'duplicate-chains':
        return { remedy: 'No chance enters the moves. Draw each parameter with ~, and start the chains apart.' };
    }
  };
}

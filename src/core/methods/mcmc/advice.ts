// What to change in this model, for each fault that the diagnostics can find.
import { readDistributionCall } from '../../language/distribution-call';
import { allStatements } from '../../language/syntax';
import { formatCount } from '../../result/format';
import type { Adviser, Trouble } from '../chains/chains';
import { findFunnel } from './funnel';
import type { Closing } from './plan';
import type { McmcSettings } from './settings';
import type { Planned } from './planning';

type Advice = ReturnType<Adviser>;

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
  const funnel = findFunnel(model);
  const proposalLine = proposal?.[0].span.start.line;
  const couldUseNuts = plan.sampler !== 'nuts' && !plan.move && plan.layout.freeCount > 1;
  const longer = (factor: number): Advice => {
    const draws = formatCount(Number((plan.draws * factor).toPrecision(1))).replaceAll(',', '_');
    const better =
      funnel && plan.sampler === 'nuts'
        ? `, or better, write ${funnel.name} on line ${funnel.line} in non-centred form`
        : '';
    return { remedy: `Run the chains for longer, with draws: ${draws}${better}.`, moreDraws: factor };
  };
  const smallerSteps = `target_acceptance: ${plan.targetAcceptance < 0.95 ? 0.95 : plan.targetAcceptance < 0.99 ? 0.99 : 0.999}`;
  const slowMixing = (): Advice =>
    plan.draws < 200 || (plan.warmup < 100 && !plan.move)
      ? { remedy: 'These chains are very short. Give them draws: 1000 and warmup: 1000, or more.' }
      : proposal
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
      remedy: `Look at the trace. If the chains sit apart, ${modes} ${drifting} Otherwise they mix slowly. ${slowMixing().remedy}`,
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
        return trouble.rhat < 1.1 ? longer(4) : apart();
      case 'ess-low':
        return trouble.shortfall < 20 ? longer(2 * trouble.shortfall + 1) : slowMixing();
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

// Findings that take a chain's whole state, or its probes of the density, and not only the draws that are reported.
import { coordinatesOf, type SiteLayout } from '../../compiler/density/state';
import { formatNumber, listWords, pluralise } from '../../result/format';
import type { Finding } from '../../result/result';
import { averageOf } from '../../stats/vectors';
import type { Summary } from '../method';
import { commonestRejection } from './advice';
import { staysStill, type Closing, type McmcPlan } from './plan';
import type { Planned } from './planning';
import { IMPROPER_BELOW } from './probes/tails';

/** Looser than for an output, since there may be thousands of them and none is reported. */
const HIDDEN_RHAT_LIMIT = 1.05;
const FEWEST_DRAWS_JUDGED = 100;

const siteOf = ({ layout }: McmcPlan, coordinate: number): SiteLayout | undefined =>
  layout.sites.find(({ offset, length }) => offset <= coordinate && coordinate < offset + length);

/** The plain split R-hat of a coordinate; NaN for a constant. */
function rhatOf(closings: Closing[], coordinate: number): number {
  const halves = closings.flatMap((closing) => closing.halves);
  const means = halves.map((half) => half.means[coordinate]);
  const centre = averageOf(means);
  const between =
    (averageOf(means.map((mean) => (mean - centre) * (mean - centre))) * means.length) / (means.length - 1);
  return Math.sqrt(1 + between / averageOf(halves.map((half) => half.variances[coordinate])));
}

function unreported({ study, plan }: Planned, closings: Closing[]): Finding | undefined {
  const hidden = plan.layout.sites.filter(({ name }) => !study.report.recorded.some((output) => output.name === name));
  let worst: { site?: SiteLayout; rhat: number } = { rhat: HIDDEN_RHAT_LIMIT };
  for (const site of hidden) {
    for (const coordinate of coordinatesOf(site)) {
      const rhat = rhatOf(closings, coordinate);
      if (rhat > worst.rhat) worst = { site, rhat };
    }
  }
  if (!worst.site || plan.draws < FEWEST_DRAWS_JUDGED) return undefined;
  const { name, span } = worst.site;
  const figure = Number.isFinite(worst.rhat) ? ` (R-hat ${worst.rhat.toFixed(2)})` : '';
  const message = `The chains disagree about ${name}${figure}, which is not among the outputs. Those that are may agree and still be wrong. Add ${name} to outputs, and look at its trace.`;
  return { code: 'rhat-high', severity: 'warning', message, line: span.start.line };
}

/** A continuous parameter that keeps one value would otherwise pass for a constant, with no error. */
function stuck({ plan }: Planned, closings: Closing[], { details }: Summary): Finding | undefined {
  const isStill = (coordinate: number): boolean => closings.every(({ halves }) => staysStill(halves, coordinate));
  const isContinuous = ({ values }: SiteLayout): boolean => values === 'continuous' || values === 'simplex';
  const site = plan.layout.sites.find(
    (candidate) => (isContinuous(candidate) || details.acceptance_rate === 0) && coordinatesOf(candidate).some(isStill),
  );
  if (!site || !plan.hasDensity) return undefined;
  const remedy = plan.moved.includes(site.name)
    ? `Make ${plan.move} move every element of it${plan.move === 'proposal' ? ', by steps that can be taken' : ''}.`
    : 'Check that the model allows it more than one value, or raise warmup.';
  const message = `${site.name}${site.length > 1 ? ', or an element of it,' : ''} never moved in any chain, so its draws show only where it started. ${remedy}`;
  return { code: 'parameter-stuck', severity: 'warning', message, line: site.span.start.line };
}

function locked({ plan }: Planned, closings: Closing[]): Finding | undefined {
  const lock = closings[0].locks.find(({ coordinate }) =>
    closings.every(({ halves }) => staysStill(halves, coordinate)),
  );
  const site = lock && siteOf(plan, lock.coordinate);
  if (!lock || !site) return undefined;
  const name = site.length > 1 ? `An element of ${site.name}` : site.name;
  const why = lock.reason
    ? `Its prior allows ${lock.value}, but then line ${lock.reason.span?.start.line} fails: ${lock.reason.message} To switch something off, draw it anyway and multiply it by the switch.`
    : `It could be ${lock.value}, but only if another parameter changed at the same time. Draw one of them and compute the other with =, or move both in a proposal.`;
  return {
    code: 'parameter-stuck',
    severity: 'warning',
    message: `${name} never moved in any chain. ${why}`,
    line: site.span.start.line,
  };
}

function unreachable({ study, plan }: Planned, closings: Closing[]): Finding | undefined {
  const { coordinate = -1, value = NaN } = closings.find((closing) => closing.unreachable)?.unreachable ?? {};
  const site = siteOf(plan, coordinate);
  if (!site) return undefined;
  const message =
    `The posterior reaches values that the proposal cannot, such as ${site.name} = ${formatNumber(value)}, so the chains sample only part of it. ` +
    'Widen the proposal until it covers every value that the model allows.';
  return {
    code: 'proposal-support',
    severity: 'warning',
    message,
    line: study.move?.moved.find(({ name }) => name === site.name)?.span.start.line,
  };
}

function heavyTails({ plan }: Planned, closings: Closing[], { outputs }: Summary): Finding | undefined {
  const [heaviest, ...others] = closings.flatMap((closing) => closing.heavyTails).sort((a, b) => a.power - b.power);
  if (!heaviest) return undefined;
  const [{ name, span }, ...rest] = [heaviest, ...others].flatMap(({ coordinate }) => siteOf(plan, coordinate) ?? []);
  const also = [...new Set(rest.map((site) => site.name))].filter((other) => other !== name);
  const seen =
    heaviest.power < IMPROPER_BELOW
      ? `The density does not fall away toward an end of the range of ${name}, so the posterior is improper and none of its figures means anything. Give ${name} a proper prior.`
      : `The posterior of ${name} has a tail that falls as the power ${formatNumber(heaviest.power, 2)}, so it has no ${heaviest.power < 1.01 ? 'mean' : 'variance'}, and its error bar cannot be trusted. Rely on its quantiles, or give it a prior with a lighter tail.`;
  const message = seen + (also.length > 0 ? ` The variance of ${listWords(also)} is infinite too.` : '');
  return {
    code: 'heavy-tail',
    severity: 'warning',
    message,
    line: span.start.line,
    ...(name in outputs && { output: name }),
  };
}

/** Moves that leave a prior's own support are routine. Those that make a later line undefined are worth knowing of. */
function rejections({ plan }: Planned, closings: Closing[], { details }: Summary): Finding | undefined {
  const reason = commonestRejection(closings);
  const isOwnSupport = plan.layout.sites.some(({ span }) => span.start.line === reason?.line);
  if (!reason || isOwnSupport || plan.sampler !== 'metropolis' || details.divergences) return undefined;
  const count = closings.reduce((sum, closing) => sum + closing.rejections.count, 0);
  const message = `${pluralise(count, 'move')} went where the density is 0 or undefined, and ${count > 1 ? 'were' : 'was'} rejected. In one: ${reason.message} If that is a limit of a parameter, declare it with lower = or upper =.`;
  return { code: 'moves-rejected', severity: 'info', message, line: reason.line };
}

/** For chains that have all ended. */
export function closingFindings(planned: Planned, closings: Closing[], summary: Summary): Finding[] {
  const has = (wanted: string): boolean => summary.findings.some(({ code }) => code === wanted);
  return [
    has('rhat-high') ? undefined : unreported(planned, closings),
    has('heavy-tail') ? undefined : heavyTails(planned, closings, summary),
    stuck(planned, closings, summary) ?? locked(planned, closings),
    unreachable(planned, closings),
    rejections(planned, closings, summary),
  ].filter((finding) => finding !== undefined);
}

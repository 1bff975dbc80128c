import { formatCount, formatNumber, listSome } from '../../result/format';
import type { Finding } from '../../result/result';
import { heavyTail } from '../draws/findings';
import type { Answer } from './answer';
import type { SearchPlan } from './plan';

const MORE = 10;
/** In widths of the region from which the search began. */
const RUNAWAY = 1e9;
const FAR_APART = 0.01;

/** A best value that several restarts found is likely the best there is. One that only a few found may not be. */
function disagreement({ losses, agreeing }: Answer, sign: number, { algorithm }: SearchPlan): Finding[] {
  if (losses.length === 1) {
    const message =
      'There was only one search, so nothing shows whether a better optimum lies elsewhere. Use several restarts, without init.';
    return [{ code: 'single-start', severity: 'info', message }];
  }
  if (agreeing === losses.length) return [];
  const isDoubtful = agreeing < 3 || agreeing < losses.length / 4;
  const [best, worst] = [Math.min(...losses), Math.max(...losses)].map((loss) => formatNumber(sign * loss, 6));
  const seen = `${formatCount(agreeing)} of ${formatCount(losses.length)} restarts ended at this optimum, and their values run from ${best} to ${worst}.`;
  const fix =
    algorithm === 'annealing'
      ? 'Raise draws or restarts, or narrow the limits.'
      : 'Use algorithm: annealing, which can leave a local optimum.';
  return [
    isDoubtful
      ? {
          code: 'restarts-disagree',
          severity: 'warning',
          message: `Only ${seen} A better one may have been missed. ${fix}`,
          moreDraws: MORE,
        }
      : {
          code: 'restarts-disagree',
          severity: 'info',
          message: `${seen} The others stopped short, or at local optima.`,
        },
  ];
}

function unfinished(
  { better, jump, hangsOnRare, drifting = [] }: Answer,
  names: string[],
  { algorithm }: SearchPlan,
): Finding[] {
  if (hangsOnRare) {
    const message =
      'A few rare draws decide the objective here, and each restart saw too few of them. So this point is likely to guard too little against them, whatever its error says. Raise draws a lot, or put in the rare event’s mean, as with sf(d, x).';
    return [{ code: 'rare-event', severity: 'warning', message, moreDraws: MORE }];
  }
  if (jump) {
    const place = listSome(names.map((name, i) => `${name} = ${formatNumber(jump[i])}`));
    const message = `In one draw the objective jumps at ${place}, as a comparison or a rounding makes it. A gradient cannot see jumps, so this is probably not the optimum, whatever its error says. Use algorithm: random-direction or annealing.`;
    return [{ code: 'gradient-misses-jump', severity: 'warning', message }];
  }
  if (!better && drifting.length === 0) return [];
  const seen = better
    ? `The objective is clearly better with ${names[better.coordinate]} at ${formatNumber(better.value)}`
    : `Every restart was still moving ${listSome(drifting.map((i) => names[i]))} the same way at its end`;
  const fixes = {
    annealing: 'Raise draws, or narrow the limits.',
    'random-direction': 'Raise draws, or use algorithm: annealing, which copes with narrow valleys.',
    'stochastic-gradient':
      'A gradient crawls along a narrow valley, and stops on a plateau. Use algorithm: annealing, or raise draws.',
  };
  const message = `${seen}, so this is not the optimum, and its error is too small. ${fixes[algorithm]}`;
  return [{ code: 'not-converged', severity: 'warning', message, moreDraws: MORE }];
}

/** `sign` turns a loss into the objective. */
export function searchFindings(answer: Answer, names: string[], sign: number, plan: SearchPlan): Finding[] {
  const { x, spreads, loss, tail } = answer;
  const { low, high, from, width } = plan.region;
  const where = (holds: (i: number) => boolean): string[] => names.filter((_, i) => holds(i));
  const runaway = where((i) => !(Math.abs(x[i] - from[i]) < RUNAWAY * width[i]));
  if (runaway.length > 0) {
    const message = `The objective goes on improving as ${listSome(runaway)} grows without end, so there is no optimum. Give it finite limits, or check the sign: maximize may be the wrong way round.`;
    return [{ code: 'no-optimum', severity: 'warning', message }];
  }
  if (!Number.isFinite(loss)) {
    const message = `The objective is ${plan.isNoisy ? 'NaN or infinite in some draws' : 'infinite'} at the best point. Look for a division by 0 or a log of 0, and keep the limits clear of it.`;
    return [{ code: 'non-finite', severity: 'error', message }];
  }
  if (plan.flatAt === loss) {
    const message = `The objective was ${formatNumber(sign * loss)} at every point that was tried, so this one is arbitrary. If it underflows, use its logarithm, as with logpdf; otherwise narrow the limits.`;
    return [{ code: 'objective-flat', severity: 'warning', message }];
  }
  const findings = [...disagreement(answer, sign, plan), ...unfinished(answer, names, plan)];
  const [held, loose] = [
    where((i) => x[i] === low[i] || x[i] === high[i]),
    where((i) => spreads[i] > FAR_APART * width[i]),
  ];
  if (held.length > 0) {
    const message = `The best point has ${listSome(held)} on a limit. If that limit is arbitrary, widen it: a better point may lie beyond.`;
    findings.push({ code: 'on-limit', severity: 'info', message });
  }
  if (loose.length > 0 && !plan.isNoisy) {
    const message = `Restarts reached this value at quite different values of ${listSome(loose)}, so the point given is one of several that are as good.`;
    findings.push({ code: 'several-optima', severity: 'info', message });
  }
  const side = (tail?.side === 'upper') === sign > 0 ? 'upper' : 'lower';
  return tail ? [...findings, heavyTail('The objective', { ...tail, side })] : findings;
}

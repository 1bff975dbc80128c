// Outputs whose mean cannot be trusted, however well the chains mix.
import { formatCount, formatNumber, pluralise } from '../../../result/format';
import type { Finding } from '../../../result/result';
import { FEW_HITS } from '../../../stats/mean';
import { countNonFinite, isZeroOrOne } from '../../../stats/moments';
import { gatherFindings, heavyTail, nonFinite, warning, type Verdict } from '../../draws/findings';
import type { CommonDraws } from '../common';
import { FEWEST_TO_COMPARE, type Examined } from '../examine';

const MEND_NON_FINITE = 'Guard the expression that gives it.';

/** Among the elements of a vector, such as latent indicators, some are bound to be rare, and none is the answer. */
function rareEvent(
  { name, variable, moments, essMean, varies }: Examined,
  { growth, length }: CommonDraws,
): Verdict | undefined {
  const { zeros, ones, count } = moments;
  if (variable.elements.length > 1 || !isZeroOrOne(moments) || growth > 1 || length < FEWEST_TO_COMPARE)
    return undefined;
  const [rare, hits] = ones <= zeros ? [1, ones] : [0, zeros];
  if (!varies) {
    const message =
      `${name} was ${1 - rare} in all ${pluralise(count, 'draw')}. Unless the model leaves it no choice, that is no proof: ` +
      `a chance of ${formatNumber(3 / count, 1)} could have been missed, or more where the chains mix slowly.`;
    return { code: 'never-varied', severity: 'info', message };
  }
  const effective = hits * Math.min(essMean / count, 1);
  // Where the hits are many and yet count for few, the fault is the ESS.
  if (!(effective < FEW_HITS) || hits > count / 20) return undefined;
  const worth = effective < 0.8 * hits ? `, worth about ${formatNumber(effective, 1)} independent ones` : '';
  return warning(
    'rare-event',
    `${name} was ${rare} in only ${formatCount(hits)} of ${pluralise(count, 'draw')}${worth}, too few to trust its error bar. ` +
      `Chains about ${formatCount(Number((100 / effective).toPrecision(1)))} times as long would give 100 such hits.`,
  );
}

/** With a weight by which the worst of its kind comes first. */
function judge(examined: Examined, common: CommonDraws): [Verdict | undefined, weight: number] {
  const { name, moments, variable } = examined;
  const undefinedDraws = countNonFinite(moments);
  if (undefinedDraws > 0) return [nonFinite(name, moments, variable.line, 'draw', MEND_NON_FINITE), undefinedDraws];
  if (examined.heavyTail) return [heavyTail(name, examined.heavyTail), examined.heavyTail.shape];
  return [rareEvent(examined, common), -Math.min(moments.zeros, moments.ones)];
}

/** Among the many elements of a working array, such as a kernel matrix, a few are bound to span many powers of ten. */
function isIncidental({ variable }: Examined, heavy: Examined[]): boolean {
  return (
    !variable.isParameter && 2 * heavy.filter((other) => other.variable === variable).length < variable.elements.length
  );
}

export function valueFindings(examined: Examined[], common: CommonDraws): Finding[] {
  const heavy = examined.filter((one) => one.heavyTail);
  const matters = heavy.some((one) => !isIncidental(one, heavy));
  const verdicts = examined.flatMap((one) => {
    const [verdict, weight] = judge(one, common);
    const severity = verdict?.code === 'heavy-tail' && !matters ? 'info' : (verdict?.severity ?? 'info');
    return verdict ? { name: one.name, weight, verdict: { ...verdict, severity, line: one.variable.line } } : [];
  });
  return gatherFindings(
    verdicts.sort((a, b) => b.weight - a.weight),
    undefined,
  );
}

// Whether the chains agree, and whether they are long enough.
import {
  formatEss,
  formatRhat,
  isEssLow,
  isRhatHigh,
  LEAST_ESS_PER_CHAIN,
  MOST_RHAT,
  UNFINISHED,
} from '../../../result/convergence';
import { formatCount, pluralise } from '../../../result/format';
import type { Finding } from '../../../result/result';
import type { Adviser } from '../chains';
import { lengthOf, type CommonDraws } from '../common';
import { FEWEST_TO_COMPARE, leastEss, type Examined } from '../examine';
import { advised, listFirst, nameChains } from './advised';

/** Unfinished chains are judged by where they are heading, once they are this long, and only if that is clearly bad. */
const EARLY = { fewestDraws: 100, rhat: 1.05, essShare: 0.5 };
const BY_CHANCE = { rhat: 1.02, share: 0.02 };

export const isTooEarly = ({ growth, length }: CommonDraws): boolean => growth > 1 && length < EARLY.fewestDraws;

/** In chains that mix, R-hat² − 1 falls in proportion to their length. */
const endsHigh = (rhat: number, { growth }: CommonDraws): boolean =>
  growth > 1 ? Math.sqrt(1 + (rhat * rhat - 1) / growth) > EARLY.rhat : isRhatHigh(rhat);

const endsLow = (ess: number, { growth, chains }: CommonDraws): boolean =>
  isEssLow(growth > 1 ? (ess * growth) / EARLY.essShare : ess, chains.length);

function describeStuck({ name, stuck }: Examined, { chains }: CommonDraws): string {
  return stuck.length === chains.length
    ? `No chain ever moves in ${name}, and they sit at different values.`
    : `${name} never moves in ${nameChains(stuck)}, though it does in the others.`;
}

export function rhatHigh(examined: Examined[], common: CommonDraws, advise: Adviser): Finding | undefined {
  const high = examined
    .filter(({ rhat, stuck }) => stuck.length > 0 || endsHigh(rhat, common))
    .sort((a, b) => b.rhat - a.rhat || 0);
  if (high.length === 0 || isTooEarly(common)) return undefined;
  const [worst] = high;
  const frozen = high.find(({ stuck }) => stuck.length > 0);
  const measured = high.filter(({ rhat }) => isRhatHigh(rhat));
  const describe = ({ name, rhat }: Examined): string => `${name} (${rhat < Infinity ? formatRhat(rhat) : 'infinite'})`;
  const mayBeChance = !frozen && worst.rhat < BY_CHANCE.rhat && high.length <= BY_CHANCE.share * examined.length;
  const seen = [
    measured.length > 0 && `R-hat is above ${MOST_RHAT} for ${listFirst(measured, describe)}.`,
    frozen && describeStuck(frozen, common),
    common.chains.length > 1 ? 'The chains do not agree,' : 'The halves of the chain do not agree,',
    'so the estimates may be further off than their errors say.',
    mayBeChance &&
      `Among ${pluralise(examined.length, 'output')}, though, a few can pass the limit by chance; another seed would then name others.`,
  ];
  const trouble = { code: 'rhat-high', output: worst.name, rhat: worst.rhat } as const;
  return advised(advise, trouble, seen.filter(Boolean).join(' '), worst);
}

export function essLow(examined: Examined[], common: CommonDraws, advise: Adviser): Finding | undefined {
  if (isTooEarly(common)) return undefined;
  const { chains, length, count, growth } = common;
  const wanted = LEAST_ESS_PER_CHAIN * chains.length;
  if (length < FEWEST_TO_COMPARE && examined.length > 0) {
    const worst = examined.find(({ varies }) => varies) ?? examined[0];
    const seen = `With only ${pluralise(length, 'draw')} a chain, there is no telling whether the chains have mixed, or how large the errors are.`;
    return advised(advise, { code: 'ess-low', output: worst.name, shortfall: wanted / count }, seen, worst);
  }
  const low = examined.filter((one) => endsLow(leastEss(one), common)).sort((a, b) => leastEss(a) - leastEss(b));
  if (low.length === 0) return undefined;
  const [worst] = low;
  const describe = (one: Examined): string =>
    `${one.name} (${leastEss(one) === one.essBulk ? 'bulk' : 'tail'} ${formatEss(leastEss(one))})`;
  const seen =
    `The effective sample size is under ${formatCount(wanted)} (${LEAST_ESS_PER_CHAIN} a chain) for ${listFirst(low, describe)}, ` +
    `from ${pluralise(count, 'draw')}. With so few, the intervals are rough, and R-hat and the errors are themselves unreliable.`;
  const shortfall = wanted / (leastEss(worst) * growth);
  return advised(advise, { code: 'ess-low', output: worst.name, shortfall }, seen, worst);
}

/** No alarm, but it keeps the figures of chains that were cut short from passing for sound. */
export function unfinished(examined: Examined[], common: CommonDraws): Finding | undefined {
  const { set, chains, length, isUnderWay } = common;
  if (!isUnderWay) return undefined;
  const note = (message: string): Finding => ({ code: UNFINISHED, severity: 'info', message });
  if (length === 0) return note('The chains have not got past their warm-up, so there are no estimates yet.');
  if (chains.length < set.chains.length)
    return note(
      `Only ${chains.length} of the ${set.chains.length} chains got past warm-up so far, so the figures are provisional.`,
    );
  const short = examined.filter((one) => isRhatHigh(one.rhat) || isEssLow(leastEss(one), chains.length));
  if (short.length === 0 && !isTooEarly(common)) return undefined;
  const which = short.length > 0 ? ` for ${listFirst(short, ({ name }) => name)}` : '';
  return note(
    `After ${pluralise(length, 'draw')} a chain, R-hat and ESS are not yet good enough${which}, so the figures are provisional.`,
  );
}

export function unequalLengths({ set, chains, length, isUnderWay }: CommonDraws): Finding | undefined {
  const longest = Math.max(...set.chains.map(lengthOf));
  if (isUnderWay || (longest === length && chains.length === set.chains.length)) return undefined;
  const empty = set.chains.flatMap((chain, i) => (lengthOf(chain) === 0 ? i + 1 : []));
  const message = [
    longest > length &&
      `The chains have from ${formatCount(length)} to ${pluralise(longest, 'draw')}. The figures rest on the first ${formatCount(length)} of each.`,
    empty.length > 0 && `There are no draws in ${nameChains(empty)}, so the figures rest on the others.`,
  ];
  return { code: 'chains-unequal', severity: 'info', message: message.filter(Boolean).join(' ') };
}

// When an output's figures cannot be trusted, and what to tell the user about it.
import { formatCount, formatNumber, formatPercent, pluralise } from '../../result/format';
import { exactBinomialInterval, FEW_HITS, isRareEvent } from '../../stats/mean';
import { countNonFinite, drawsBehindVariance, isZeroOrOne, skewnessOfMean, type Moments } from '../../stats/moments';
import { MOST_DRAWS_BEHIND_A_HEAVY_TAIL, suggestsInfiniteVariance, type Tail } from '../../stats/tail';
import { heavyTail, nonFinite, warning, type Verdict } from '../draws/findings';

/** Beyond this a 95% interval misses 6% of the time or more, and nearly always on one side. */
const MOST_SKEWNESS_OF_MEAN = 0.35;
const FEWEST_DRAWS = 30;

export interface Examined {
  name: string;
  moments: Moments;
  level: number;
  /** It depends on a draw. */
  isRandom: boolean;
  /** If it never varied, there is a likelier reason than a rare event. */
  mayBeByDesign: boolean;
  /** Fits the tail, which takes some work. */
  tail(): Tail | undefined;
  /** The line on which it went NaN or infinite. */
  origin(): number | undefined;
}

const MEND_NON_FINITE = 'Guard it with ifelse(...), or leave such draws out on purpose with condition(...).';

function rareEvent({ name, moments }: Examined): Verdict {
  const { zeros, ones, count } = moments;
  const [rare, hits] = ones <= zeros ? [1, ones] : [0, zeros];
  const draws = pluralise(count, 'draw');
  const enough = formatCount(Number(((100 * count) / hits).toPrecision(1)));
  const message =
    `${name} was ${rare} in only ${hits} of ${draws}, too few for the usual error bar, so the interval is an exact binomial one. ` +
    `About ${enough} draws would give 100 such hits.`;
  return { ...warning('rare-event', message), moreDraws: 100 / hits };
}

function neverVaried({ name, moments: { mean, count }, level, mayBeByDesign }: Examined): Verdict {
  const bound = formatNumber(exactBinomialInterval(0, count, level)[1], 2);
  const message =
    `${name} was ${formatNumber(mean)} in all ${pluralise(count, 'draw')}. Unless the model leaves it no choice, that is no proof: ` +
    `the chance of anything else is only below about ${bound} (exact ${formatPercent(level)} bound). Raise draws to see it happen.`;
  return mayBeByDesign ? { code: 'never-varied', severity: 'info', message } : warning('rare-event', message);
}

function dominatedByFew({ name, moments }: Examined): Verdict {
  const { count, zeros } = moments;
  if (count - zeros < FEW_HITS && zeros > count / 2) {
    const seen = `${name} differed from 0 in only ${count - zeros} of ${pluralise(count, 'draw')}`;
    return warning(
      'rare-event',
      `${seen}, too few to trust its error bar. Raise draws until there are a hundred or more.`,
    );
  }
  return warning(
    'few-draws',
    `The mean of ${name} hangs on a handful of extreme values among its ${pluralise(count, 'draw')}, ` +
      'so its interval will miss more often than it says. Raise draws at least tenfold.',
  );
}

/** The gravest thing that is wrong with one number's estimate, if anything is. */
export function examine(examined: Examined): Verdict | undefined {
  const { name, moments, isRandom } = examined;
  if (countNonFinite(moments) > 0) return nonFinite(name, moments, examined.origin(), 'draw', MEND_NON_FINITE);
  if (!isRandom) return undefined;
  if (moments.count > 1 && moments.min === moments.max) return neverVaried(examined);
  if (isZeroOrOne(moments) && moments.count > 1) return isRareEvent(moments) ? rareEvent(examined) : undefined;
  if (moments.count < FEWEST_DRAWS) {
    return warning(
      'few-draws',
      `${name} has only ${pluralise(moments.count, 'draw')}, too few to tell how far its error bar can be trusted. Raise draws.`,
    );
  }
  const tail = drawsBehindVariance(moments) < MOST_DRAWS_BEHIND_A_HEAVY_TAIL ? examined.tail() : undefined;
  if (tail && suggestsInfiniteVariance(tail)) return heavyTail(name, tail);
  const isLopsided = Math.abs(skewnessOfMean(moments)) > MOST_SKEWNESS_OF_MEAN;
  return isLopsided ? dominatedByFew(examined) : undefined;
}

// One number's figures, and the verdict on them.
import { figure, QUANTILE_PROBABILITIES, quantileFigures, type Output } from '../../result/result';
import { estimateMean, type MeanEstimate } from '../../stats/mean';
import { countNonFinite, isZeroOrOne, standardDeviation } from '../../stats/moments';
import type { OrderFinder } from '../../stats/order';
import { heavierTail } from '../../stats/tail';
import type { Verdict } from '../draws/findings';
import { firstDraws, type Series } from '../draws/ledger';
import { examine } from '../simulate/findings';
import { targetQuantiles, weightedMean, weightedSd, withInterval } from './estimate';
import { isHarmless, neverVaried, unended } from './findings';
import { judge, judgeReach } from './judge';
import type { ElementTally } from './tally';
import { Terms } from './terms';
import type { Weights } from './weights';

export interface Subject {
  name: string;
  /** Its place among the recordings. */
  variable: number;
  element: number;
  series: Series;
  tally: ElementTally;
  /** It depends on a draw. */
  isRandom: boolean;
  /** If it never varied, there is a likelier reason than a rare event. */
  mayBeByDesign: boolean;
  plainDraws?: number[];
  /** Part of the model's probability seems to lie in runs that never end. */
  mayNotEnd: boolean;
  /** The line on which it went NaN or infinite. */
  origin(): number | undefined;
}

export interface Assessment {
  output: Output;
  verdict?: Verdict;
}

const NO_MEAN: MeanEstimate = { estimate: NaN, mcse: NaN, interval: [NaN, NaN] };
const exactly = (value: number): MeanEstimate => ({ estimate: value, mcse: 0, interval: [value, value] });

function outputOf(
  { estimate, mcse, interval }: MeanEstimate,
  sd: number,
  quantiles: number[],
  weights: Weights,
): Output {
  const ratio = sd > 0 ? sd / mcse / Math.sqrt(weights.draws) : NaN;
  return {
    estimate: figure(estimate),
    mcse: figure(mcse),
    sd: figure(sd),
    interval: [figure(interval[0]), figure(interval[1])],
    interval_kind: 'monte-carlo',
    quantiles: quantileFigures(quantiles),
    ...(weights.isPlain && { variance_ratio: figure(weights.areEven && ratio > 0 ? 1 : ratio * ratio) }),
  };
}

export function assess(subject: Subject, weights: Weights, level: number, finder: OrderFinder): Assessment {
  const { name, variable, element, series, tally, isRandom, mayBeByDesign } = subject;
  const { moments } = series;
  const asUnderSimulate = (): Verdict | undefined =>
    examine({ ...subject, moments, level, tail: () => heavierTail(finder) });
  const missedAround = ({ estimate, mcse }: Omit<MeanEstimate, 'interval'>) =>
    weights.isPlain
      ? weights.reach.ofElement(variable, element, 0, weights.draws * mcse + 2 * Math.abs(estimate))
      : weights.reach.ofElement(variable, element, estimate, weights.draws * mcse);
  if (countNonFinite(moments) > 0) return { output: outputOf(NO_MEAN, NaN, [], weights), verdict: asUnderSimulate() };

  const { min, max } = moments;
  const constant = outputOf(
    exactly(min),
    0,
    QUANTILE_PROBABILITIES.map(() => min),
    weights,
  );
  if (!isRandom) return { output: constant };
  if (weights.areEven) {
    const mean = estimateMean(moments, level);
    finder.load(series.retained);
    const quantiles = finder.quantiles(QUANTILE_PROBABILITIES);
    const output =
      mayBeByDesign && min === max ? constant : outputOf(mean, standardDeviation(moments), quantiles, weights);
    return { output, verdict: judgeReach(name, missedAround(mean), mean.mcse) ?? asUnderSimulate() };
  }
  // A plain estimate of a constant is that of the mean weight, which is how the chance of ruin is found.
  if (min === max && (min === 0 || !weights.isPlain || (weights.areFaithful && mayBeByDesign))) {
    const ofReach = judgeReach(name, missedAround(exactly(min)), 0);
    const output = mayBeByDesign && !ofReach ? constant : outputOf({ ...NO_MEAN, estimate: min }, NaN, [], weights);
    return { output, verdict: ofReach ?? neverVaried(name, min, weights, mayBeByDesign) };
  }

  const values = firstDraws(series);
  const mean = weightedMean(tally, weights.sums, weights.draws);
  const terms = new Terms(values, weights, tally, finder);
  const verdict =
    judge({ ...subject, ...mean, moments, weights, terms, missed: missedAround(mean) }) ??
    (subject.mayNotEnd ? unended(name, isZeroOrOne(moments), weights) : undefined);
  const isSound = isHarmless(verdict);
  // Satterthwaite (1946): the variance is itself known only as well as this many degrees of freedom would give it.
  const df = Math.min(2 * terms.behindVariance || Infinity, weights.draws - 1);
  const sd = isSound ? weightedSd(values, tally, mean.estimate, weights) : NaN;
  const quantiles =
    verdict?.code === 'proposal-support' ? [] : targetQuantiles(values, weights, isSound, subject.plainDraws);
  return { output: outputOf(withInterval(mean, level, df), sd, quantiles, weights), verdict };
}

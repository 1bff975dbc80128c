// Whether one output's estimate can be trusted under uneven weights.
import { FEW_HITS, type MeanEstimate } from '../../stats/mean';
import type { Moments } from '../../stats/moments';
import { suggestsInfiniteVariance } from '../../stats/tail';
import { averageOf } from '../../stats/vectors';
import { norm } from '../../stats/weighted-moments';
import { heavyTail, type Verdict } from '../draws/findings';
import { contradicted, fewDraws, fewHits, fewTerms, gapInTarget, heavyTerms, outOfRange, unreached } from './findings';
import type { Missed } from './reach';
import type { Terms } from './terms';
import type { Weights } from './weights';

/** What is left out matters from this share of the error on. It is small, since the strays tell only a lower bound. */
export const NEGLIGIBLE = 1e-6;
const MOST_UNREACHED_ERRORS = 0.5;
const MOST_SKEWNESS_OF_MEAN = 0.35;
/** Weights often have lognormal tails, which look heavier than they are. The strays catch what these let through. */
const FROM_WEIGHTS = { mostShape: 0.65, mostSkewness: 0.6 };
const FEWEST_DRAWS = 30;
const LEAST_NORMAL = 1e-305;

export interface Case extends Omit<MeanEstimate, 'interval'> {
  name: string;
  /** Of its values, unweighted. */
  moments: Moments;
  weights: Weights;
  terms: Terms;
  missed: Missed;
  /** Its values in draws made without the proposal, where the estimate is plain and there are any. */
  plainDraws?: number[];
}

/** What the strays found. */
export function judgeReach(name: string, { outside, line, unreached: far }: Missed, mcse: number): Verdict | undefined {
  if (outside > NEGLIGIBLE * mcse) return gapInTarget(line, name);
  return far > MOST_UNREACHED_ERRORS * mcse ? unreached(name) : undefined;
}

/** Against draws made without the proposal. */
function compareWithPlain({ name, estimate, mcse, plainDraws: draws = [] }: Case): Verdict | undefined {
  const mean = averageOf(draws);
  const unit = draws.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const squares = draws.reduce((sum, x) => sum + ((x - mean) / unit) * ((x - mean) / unit), 0);
  // The second part allows for a few more draws as large as the largest.
  const error = (unit * norm(Math.sqrt(squares), 2)) / draws.length;
  // Plain draws of one sign that fall short prove nothing: what they miss is the reason for a proposal.
  const hasBothSigns = draws.some((x) => x < 0) && draws.some((x) => x > 0);
  const excess = hasBothSigns ? Math.abs(mean - estimate) : Math.abs(mean) - Math.abs(estimate);
  return unit > 0 && excess > 5 * norm(error, mcse) ? contradicted(name, { estimate: mean, mcse: error }) : undefined;
}

function judgeTerms({ name, moments, weights, terms }: Case): Verdict | undefined {
  const { count, zeros, ones } = moments;
  const hits = count - Math.max(zeros, weights.isPlain ? 0 : ones);
  if (hits < FEW_HITS && hits < weights.draws / 2) return fewHits(name, hits, weights);
  if (weights.draws < FEWEST_DRAWS) return fewDraws(name, weights);
  const tail = terms.tail();
  const isHeavy = tail !== undefined && suggestsInfiniteVariance(tail);
  const isLopsided = Math.abs(terms.skewnessOfMean) > MOST_SKEWNESS_OF_MEAN;
  if (!isHeavy && !isLopsided) return undefined;
  if (!terms.isDueToWeights()) return isHeavy ? heavyTail(name, tail) : fewDraws(name, weights);
  if (isHeavy && tail.shape > FROM_WEIGHTS.mostShape) return heavyTerms(name, tail);
  return Math.abs(terms.skewnessOfMean) > FROM_WEIGHTS.mostSkewness ? fewTerms(name, weights) : undefined;
}

/** The gravest thing that is wrong, if anything is. */
export function judge(subject: Case): Verdict | undefined {
  const { name, estimate, mcse, weights, missed } = subject;
  const size = Math.max(Math.abs(estimate), mcse);
  const ofReach = judgeReach(name, missed, mcse);
  if (ofReach?.code === 'proposal-support') return ofReach;
  if (weights.draws > 1 && !(size > LEAST_NORMAL && size < Infinity)) return ofReach ?? outOfRange(name);
  // Under a perfect proposal the terms differ only by rounding, whose shape means nothing.
  const isExact = mcse * Math.sqrt(weights.draws) < 1e-9 * size && weights.isPlain;
  const verdict = isExact ? undefined : judgeTerms(subject);
  if (verdict?.code === 'heavy-tail' || verdict?.code === 'weights-degenerate') return verdict;
  return ofReach ?? verdict ?? (weights.areFaithful ? undefined : compareWithPlain(subject));
}

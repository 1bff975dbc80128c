import { formatCount, formatNumber, formatPercent, listWords, pluralise } from '../../result/format';
import type { Finding, Output } from '../../result/result';
import { warning } from '../draws/findings';
import type { Fitted } from './plan';

/** Chance takes √n times the gap past these about once in 1,000 times, with 0, 1 or more smooth parameters fitted (Lilliefors). */
const POOR_FIT = [1.95, 1.6, 1.35];
const POOR_COUNTS = 5e-4;
/** A gap that is smaller than this is no matter, however sure. */
const NOTABLE_GAP = 0.01;
const VALUES_A_PARAMETER = 10;
const CLOSE_AIC = 2;
const MOST_INFLATION = 1.5;
/** How many values of known component the lesser one must be worth. */
const FEWEST_CLEAR = 30;

const LIMITS: Record<string, string> = {
  student_t: 'The tails are no heavier than a normal’s: fit normal.',
  neg_binomial: 'The counts vary no more than a Poisson’s: fit poisson.',
  binomial: 'If the number of trials is known, give it as trials; otherwise try poisson or neg_binomial.',
  beta_binomial: 'If the number of trials is known, give it as trials; if the counts vary little, fit binomial.',
  mixture: 'Two components may be alike: fit fewer.',
};

export interface Judged {
  family: string;
  ending: Fitted['ending'];
  count: number;
  parameters: number;
  /** It was fitted by its gradient. */
  isSmooth: boolean;
  distance: number;
  /** The p-value of a discrete fit's counts, and otherwise 1. */
  ofCounts: number;
  hasErrors: boolean;
}

export function fitFindings({
  family,
  ending,
  count,
  parameters,
  isSmooth,
  distance,
  ofCounts,
  hasErrors,
}: Judged): Finding[] {
  if (ending === 'collapsed') {
    const message =
      'From every start, a component shrank onto one value or a few, where the likelihood grows without limit. Its sd was held at a floor, so the log-likelihood means nothing and there are no errors. Fit fewer components, or set tied values and outliers aside.';
    return [warning('component-collapsed', message)];
  }
  const findings: Finding[] = [];
  if (!hasErrors) {
    const message = `The data does not settle the parameters of ${family}: quite different values fit as well, so these have no errors. ${LIMITS[family] ?? 'Try another family.'}`;
    findings.push(warning('fit-undetermined', message));
  }
  if (
    distance > NOTABLE_GAP &&
    (ofCounts < POOR_COUNTS || distance * Math.sqrt(count) > POOR_FIT[isSmooth ? Math.min(parameters, 2) : 0])
  ) {
    const message = `The fitted cdf misses the data's by up to ${formatPercent(Number(distance.toPrecision(2)))}, more than chance explains. The errors assume that the family is right, and its tails may be far off. See the QQ plot, and try another family or more components.`;
    findings.push(warning('poor-fit', message));
  }
  if (count < VALUES_A_PARAMETER * parameters) {
    const message = `${pluralise(count, 'value')} are few for ${pluralise(parameters, 'parameter')}, so the estimates may be biased and their intervals too narrow. Get more data, or use mcmc with a prior.`;
    findings.push(warning('small-sample', message));
  }
  return findings;
}

/**
 * `weights` are a mixture's. Were each value's component known, a weight's variance would be w(1 − w) / n. Overlap
 * multiplies that, and leaves the likelihood too flat and uneven for its curvature to measure.
 */
export function overlapFindings(weights: Pick<Output, 'estimate' | 'sd'>[], count: number): Finding[] {
  const isBlurred = weights.some(({ estimate: weight, sd }) => {
    const inflation = weight && sd ? (sd * sd * count) / (weight * (1 - weight)) : 0;
    return inflation > MOST_INFLATION && (count * Math.min(weight ?? 0, 1 - (weight ?? 0))) / inflation < FEWEST_CLEAR;
  });
  const message =
    'The components overlap, and there are too few values to tell them apart well. The intervals may be far too narrow: a quite different mixture may fit nearly as well. Fit fewer components, or use mcmc.';
  return isBlurred ? [warning('components-overlap', message)] : [];
}

export function rankingFindings(ranked: { distribution: string; aic: number }[], failed: string[]): Finding[] {
  const rivals = ranked.filter(({ aic }) => aic < ranked[0].aic + CLOSE_AIC).map(({ distribution }) => distribution);
  const close = `${listWords(rivals)} are within ${CLOSE_AIC} of each other in AIC, so the data does not choose between them. They may differ much in the tails.`;
  const left = `${listWords(failed)} could not be fitted, and ${failed.length > 1 ? 'are' : 'is'} left out of the ranking.`;
  return [
    ...(rivals.length > 1 ? [{ code: 'close-ranking', severity: 'info' as const, message: close }] : []),
    ...(failed.length > 0 ? [{ code: 'family-left-out', severity: 'info' as const, message: left }] : []),
  ];
}

export const unfairRanking = (family: string): Finding =>
  warning(
    'ranking-unfair',
    `${family} has a density, which on so few different whole numbers cannot be compared with a probability. Rank only discrete families.`,
  );

export function startFindings(all: Fitted[], best: Fitted): Finding[] {
  const collapsed = all.filter(({ ending }) => ending === 'collapsed').length;
  const agreeing = all.filter(
    ({ logLikelihood, ending }) => ending !== 'collapsed' && logLikelihood > best.logLikelihood - 0.01,
  ).length;
  if (best.ending === 'collapsed' || agreeing === all.length) return [];
  const others =
    collapsed > 0
      ? ` In ${formatCount(collapsed)}, a component collapsed onto a few values, and they were set aside.`
      : '';
  const seen = `${formatCount(agreeing)} of ${formatCount(all.length)} starts reached this log-likelihood, ${formatNumber(best.logLikelihood, 7)}.${others}`;
  return [
    agreeing < 2
      ? warning(
          'restarts-disagree',
          `Only ${seen} A better fit may have been missed. Raise restarts, or fit fewer components.`,
        )
      : { code: 'restarts-disagree', severity: 'info', message: seen },
  ];
}

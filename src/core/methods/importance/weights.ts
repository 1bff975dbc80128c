// What the weights say by themselves, whatever the outputs.
import { maths } from '../../kernels/kernels';
import type { Moments } from '../../stats/moments';
import type { OrderFinder } from '../../stats/order';
import { fitParetoShape, heavierTail } from '../../stats/tail';
import { effectiveSize, type WeightSums } from '../../stats/weighted-moments';
import { weightsFromLogs } from '../../stats/weighted-sample';
import { firstDraws, type Ledger } from '../draws/ledger';
import { Reach, type Missed } from './reach';
import type { Scout } from './scout';

/** Vehtari and others (2024): beyond this, no practical number of draws is enough. */
export const MOST_PARETO_K = 0.7;
export const FEWEST_EFFECTIVE = 100;
/** Weights that differ by less than this differ by rounding. */
const ROUNDING = 1e-9;
/** More of the target than this is more than a picture or a quantile can do without. */
const MOST_MISSED = 0.002;

export type WeightsFault = 'few' | 'tail' | 'unreached';

export interface Weights {
  isPlain: boolean;
  draws: number;
  kept: number;
  sums: WeightSums;
  /** Those of the first draws that have one, in the unit of the sums. */
  retained: Float64Array;
  ess: number;
  /** NaN where the largest weights are equal. */
  paretoK: number;
  logMean: number;
  logMeanError: number;
  /** They are all the same, and for a plain estimate 1, so the draws are those of the target. */
  areEven: boolean;
  reach: Reach;
  missed: Missed;
  fault?: WeightsFault;
  /** For a plain estimate: their mean is 1, as it is where the draws find the whole model. */
  hasFoundAll: boolean;
  /** They cover the whole target, so that its spread, quantiles and shape can be told. */
  areFaithful: boolean;
}

/** As in Vehtari and others (2024) and R's loo, with their weak pull towards 1/2. */
function fitWeightsTail(sample: OrderFinder): number {
  const count = sample.values.length;
  const [, top] = sample.tails(Math.min(Math.ceil(Math.min(count / 5, 3 * Math.sqrt(count))) + 1, count));
  const excesses = top.map((weight) => weight - top[0]).filter((excess) => excess > ROUNDING * top[0]);
  if (excesses.length < 5 || excesses[excesses.length - 1] - excesses[0] < ROUNDING * excesses[0]) return NaN;
  return (fitParetoShape(excesses) * excesses.length + 5) / (excesses.length + 10);
}

export function assessWeights(
  ledger: Ledger,
  sums: WeightSums,
  isPlain: boolean,
  strays: Scout | undefined,
  finder: OrderFinder,
): Weights {
  const { draws, kept, accounts } = ledger;
  const [series] = accounts[accounts.length - 1].elements;
  const { min, max }: Moments = series.moments;
  const retained = weightsFromLogs(firstDraws(series), sums.logUnit);
  const ess = Math.min(effectiveSize(sums), kept);
  const areEqual = max - min < ROUNDING;
  const areEven = areEqual && (!isPlain || (kept === draws && Math.abs(max) < ROUNDING));
  const logMean = sums.logUnit + maths().log(sums.sum / draws);
  const logMeanError = Math.sqrt(Math.max(draws / (areEqual ? kept : ess) - 1, 0) / (draws - 1));

  finder.load([retained]);
  const paretoK = areEqual || retained.length === 0 ? NaN : fitWeightsTail(finder);
  // Under a narrow likelihood the weights span many orders and yet have a ceiling, at which the largest crowd.
  const hasLongTail = paretoK > MOST_PARETO_K && heavierTail(finder)?.side === 'upper';
  const reach = new Reach(strays, isPlain ? 0 : logMean);
  const missed = reach.ofWeights(draws * logMeanError + 2);
  const faults: [WeightsFault, boolean][] = [
    ['few', !areEven && ess < Math.min(FEWEST_EFFECTIVE, draws / 5)],
    ['tail', hasLongTail],
    ['unreached', missed.unreached > Math.max(logMeanError, ROUNDING)],
  ];
  const fault = faults.find(([, holds]) => holds)?.[0];

  const hasFoundAll = !isPlain || Math.abs(logMean) < 5 * logMeanError + MOST_MISSED;
  const areFaithful = !fault && hasFoundAll && missed.outside < MOST_MISSED;
  return {
    isPlain,
    draws,
    kept,
    sums,
    retained,
    ess,
    paretoK,
    logMean,
    logMeanError,
    areEven,
    reach,
    missed,
    fault,
    hasFoundAll,
    areFaithful,
  };
}

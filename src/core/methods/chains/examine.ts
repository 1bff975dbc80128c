// Everything that is worked out from one element's draws while they are sorted.
import { figure, QUANTILE_PROBABILITIES, quantileFigures, type Output } from '../../result/result';
import { NO_DIAGNOSTICS, type ChainSample, type Diagnostics } from '../../stats/chains/sample';
import { infiniteVarianceTail } from '../../stats/chains/tail';
import { countNonFinite, noMoments, standardDeviation, type Moments } from '../../stats/moments';
import { between, quantileOf } from '../../stats/sorted';
import type { Tail } from '../../stats/tail';
import type { CommonDraws, Element } from './common';

export interface Examined extends Element, Diagnostics {
  output: Output;
  moments: Moments;
  /** It is finite, and takes more than one value. */
  varies: boolean;
  /** The numbers of the chains that never leave a value which the others seldom take. */
  stuck: number[];
  heavyTail?: Tail;
}

/** Fewer draws than this may well be equal by chance. */
export const FEWEST_TO_COMPARE = 20;

const isStill = (draws: Float64Array): boolean => draws.every((x) => x === draws[0]);

function stuckChains(chains: Float64Array[], sorted: Float64Array): number[] {
  const { length } = chains[0];
  if (length < FEWEST_TO_COMPARE) return [];
  const still = chains.flatMap((draws, i) => (isStill(draws) ? i : []));
  if (still.length === chains.length) return still;
  return still.filter((i) => {
    const [value] = chains[i];
    const alike = still.filter((other) => chains[other][0] === value).length;
    const visits = between(sorted, value, value).length - alike * length;
    return visits < ((chains.length - alike) * length) / 2;
  });
}

const UNDEFINED_OUTPUT: Output = {
  estimate: null,
  mcse: null,
  sd: null,
  interval: [null, null],
  interval_kind: 'credible',
  quantiles: quantileFigures([]),
  rhat: null,
  ess_bulk: null,
  ess_tail: null,
};

export function examine(element: Element, common: CommonDraws, sample: ChainSample, level: number): Examined {
  const chains = common.drawsOf(element);
  const moments = chains.length > 0 ? sample.load(chains) : noMoments();
  if (moments.count === 0 || countNonFinite(moments) > 0)
    return { ...element, ...NO_DIAGNOSTICS, output: UNDEFINED_OUTPUT, moments, varies: false, stuck: [] };
  const { sorted } = sample;
  const varies = moments.min < moments.max;
  const diagnostics = sample.diagnose();
  // Rounded, so that a level of 0.95 gives exactly the quantiles at 0.025 and 0.975.
  const [low, high] = [1 - level, 1 + level].map((twice) => quantileOf(sorted, Number((twice / 2).toFixed(15))));
  const output: Output = {
    estimate: figure(moments.mean),
    mcse: varies || moments.count === 1 ? figure(diagnostics.mcse) : 0,
    sd: figure(standardDeviation(moments)),
    interval: [figure(low), figure(high)],
    interval_kind: 'credible',
    quantiles: quantileFigures(QUANTILE_PROBABILITIES.map((p) => quantileOf(sorted, p))),
    rhat: figure(diagnostics.rhat),
    ess_bulk: figure(diagnostics.essBulk),
    ess_tail: figure(diagnostics.essTail),
  };
  const stuck = varies ? stuckChains(chains, sorted).map((i) => common.numberOf(i)) : [];
  const heavyTail = infiniteVarianceTail(sorted, moments, diagnostics, common.elements.length);
  return { ...element, ...diagnostics, output, moments, varies, stuck, heavyTail };
}

/** The lesser of the bulk and the tail ESS. Ties can leave a tail without one, which is no fault. */
export const leastEss = ({ essBulk, essTail }: Diagnostics): number => (essTail < essBulk ? essTail : essBulk);

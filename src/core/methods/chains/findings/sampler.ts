// Faults of the sampler itself, as opposed to those of one output.
import { formatRate } from '../../../result/convergence';
import { formatCount, pluralise } from '../../../result/format';
import type { Finding } from '../../../result/result';
import { energyFraction } from '../../../stats/chains/mixing';
import type { Adviser } from '../chains';
import type { CommonDraws } from '../common';
import { FEWEST_TO_COMPARE, type Examined } from '../examine';
import { advised, listFirst, nameChains } from './advised';
import { isTooEarly } from './mixing';

/** Fewer cut-off trajectories than this cost next to nothing. */
const HARMLESS_DEPTH_SHARE = 0.01;
const LEAST_ENERGY_FRACTION = 0.3;
/** A random walk does best between 0.23 and 0.44, and loses little over a wide range around that. */
const FAIR_ACCEPTANCE = { low: 0.1, high: 0.8 };

function countTransitions(
  common: CommonDraws,
  key: 'divergences' | 'depthHits',
): { share: number; text: string } | undefined {
  const tally = common.tally(key);
  if (!tally?.sum) return undefined;
  const transitions = tally.draws * common.set.thin;
  const share = tally.sum / transitions;
  return { share, text: `${formatCount(tally.sum)} of ${pluralise(transitions, 'transition')} (${formatRate(share)})` };
}

export function divergences(common: CommonDraws, advise: Adviser): Finding | undefined {
  const counted = countTransitions(common, 'divergences');
  if (!counted) return undefined;
  const seen =
    `${counted.text} diverged. The sampler could not follow the posterior there, ` +
    'so the estimates may be biased, however good R-hat and ESS look.';
  return advised(advise, { code: 'divergences', share: counted.share }, seen);
}

export function treeDepth(common: CommonDraws, advise: Adviser): Finding | undefined {
  const counted = countTransitions(common, 'depthHits');
  if (!counted) return undefined;
  const seen = `${counted.text} stopped at the greatest tree depth. That biases nothing, but the chains move slowly for the work done.`;
  const finding = advised(advise, { code: 'tree-depth', share: counted.share }, seen);
  return counted.share < HARMLESS_DEPTH_SHARE ? { ...finding, severity: 'info' } : finding;
}

export function bfmiLow(common: CommonDraws, advise: Adviser): Finding | undefined {
  if (isTooEarly(common) || common.length < FEWEST_TO_COMPARE) return undefined;
  const low = common
    .recordsOf('energy')
    .map((energy, i) => ({ chain: common.numberOf(i), fraction: energy ? energyFraction(energy) : NaN }))
    .filter(({ fraction }) => fraction < LEAST_ENERGY_FRACTION)
    .sort((a, b) => a.fraction - b.fraction);
  if (low.length === 0) return undefined;
  const listed = listFirst(low, ({ chain, fraction }) => `chain ${chain} (${Math.min(fraction, 0.29).toFixed(2)})`);
  const seen = `E-BFMI is under ${LEAST_ENERGY_FRACTION} in ${listed}. The sampler changes its energy too slowly to be sure of reaching the tails.`;
  return advised(advise, { code: 'bfmi-low' }, seen);
}

/** A rate is at fault only where it has done harm: the ESS is low, or nothing moved at all. */
export function acceptanceRate(common: CommonDraws, isHarmed: boolean, advise: Adviser): Finding | undefined {
  const tally = common.tally('acceptance');
  if (!tally || !common.set.hasProposals || isTooEarly(common) || common.length < FEWEST_TO_COMPARE) return undefined;
  const rate = tally.sum / tally.draws;
  if ((rate >= FAIR_ACCEPTANCE.low && rate <= FAIR_ACCEPTANCE.high) || (!isHarmed && rate > 0)) return undefined;
  const seen =
    rate > FAIR_ACCEPTANCE.high
      ? `${formatRate(rate)} of the proposals were accepted. Steps that are nearly always taken are too small to get anywhere.`
      : rate > 0
        ? `Only ${formatRate(rate)} of the proposals were accepted, so the chains stand still most of the time.`
        : 'No proposal was accepted, so the draws only repeat where the chains stood.';
  return advised(advise, { code: 'acceptance-rate', rate }, seen);
}

/** Only second halves are compared, since chains on the same random numbers often merge even from different starts. */
function areCopies(a: number, b: number, varying: Examined[], { chains, length }: CommonDraws): boolean {
  let moves = 0;
  for (const { index } of varying) {
    const [one, other] = [chains[a].draws[index], chains[b].draws[index]];
    for (let i = length >> 1; i < length; i++) {
      if (one[i] !== other[i]) return false;
      if (i > 0 && one[i] !== one[i - 1]) moves++;
    }
  }
  // Chains that stand still, or nearly, are equal for another reason.
  return moves >= FEWEST_TO_COMPARE;
}

export function duplicateChains(examined: Examined[], common: CommonDraws, advise: Adviser): Finding | undefined {
  const varying = examined.filter(({ varies }) => varies);
  const copies = common.chains.flatMap((_, i) => {
    const original = common.chains.findIndex((_, j) => j < i && areCopies(j, i, varying, common));
    return original < 0 ? [] : `${nameChains([common.numberOf(i)])} repeats ${nameChains([common.numberOf(original)])}`;
  });
  if (copies.length === 0) return undefined;
  const seen =
    `Draw for draw, ${listFirst(copies, String)}. ` +
    'Copies agree whether or not they have converged, so R-hat looks better, and the errors smaller, than they are.';
  return advised(advise, { code: 'duplicate-chains' }, seen);
}

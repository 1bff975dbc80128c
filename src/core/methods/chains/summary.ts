// From chains, finished or not, to figures, findings and plots.
import type { ChainDetails, Finding } from '../../result/result';
import { ChainSample } from '../../stats/chains/sample';
import type { Summary } from '../method';
import type { Adviser, ChainSet } from './chains';
import { CommonDraws } from './common';
import { examine, type Examined } from './examine';
import { essLow, rhatHigh, unequalLengths, unfinished } from './findings/mixing';
import { acceptanceRate, bfmiLow, divergences, duplicateChains, treeDepth } from './findings/sampler';
import { valueFindings } from './findings/values';
import { galleryOf } from './plots/gallery';

function detailsOf(common: CommonDraws): ChainDetails {
  const { chains, thin, warmup } = common.set;
  const acceptance = common.tally('acceptance');
  return {
    chains: common.chains.length || chains.length,
    acceptance_rate: acceptance ? acceptance.sum / acceptance.draws : null,
    divergences: common.tally('divergences')?.sum ?? null,
    thin,
    ...(warmup && { warmup: warmup.iterations }),
  };
}

/** Causes come before their symptoms. */
function findingsOf(examined: Examined[], common: CommonDraws, advise: Adviser): Finding[] {
  if (common.length === 0) return [unfinished(examined, common) ?? []].flat();
  const [rhat, ess] = [rhatHigh, essLow].map((find) => find(examined, common, advise));
  return [
    duplicateChains(examined, common, advise),
    divergences(common, advise),
    acceptanceRate(common, ess !== undefined, advise),
    rhat,
    ess,
    bfmiLow(common, advise),
    treeDepth(common, advise),
    ...valueFindings(examined, common),
    rhat || ess ? undefined : unfinished(examined, common),
    unequalLengths(common),
  ].filter((finding) => finding !== undefined);
}

/** Undefined while no chain has a draw, kept or of its warm-up. */
export function summariseChains(
  set: ChainSet,
  { level, withPlots, advise }: { level: number; withPlots: boolean; advise: Adviser },
): Summary | undefined {
  const common = new CommonDraws(set);
  const hasWarmup = set.chains.some(({ warmup }) => warmup?.some(({ length }) => length > 0));
  if (common.length === 0 && !hasWarmup) return undefined;
  const sample = new ChainSample();
  const examined = common.elements.map((element) => examine(element, common, sample, level));
  return {
    outputs: Object.fromEntries(examined.map(({ name, output }) => [name, output])),
    details: detailsOf(common),
    findings: findingsOf(examined, common, advise),
    draws: common.length,
    plannedDraws: set.plannedDraws ?? common.length,
    ...(withPlots && { gallery: galleryOf(examined, common, sample, level) }),
  };
}

// Plots in which the chains should look alike.
import { chainSeries, type Layer, type Plot } from '../../../result/plot';
import type { ChainSample } from '../../../stats/chains/sample';
import { spread } from '../../plots/spread';
import type { CommonDraws } from '../common';
import type { Examined } from '../examine';
import { rangeOf, rounderFor } from './thinning';

const RANK_BINS = 20;
const LEAST_PER_RANK_BIN = 10;
const CHECKPOINTS = 120;
const LAGS = { least: 20, most: 200 };

const styleOf = (common: CommonDraws, chain: number): ReturnType<typeof chainSeries> =>
  chainSeries(common.numberOf(chain) - 1, common.set.chains.length);

/** Tied draws are shared among all the bins that their ranks span, so that a discrete output is flat too. */
function countRanks(sample: ChainSample, chains: number, bins: number): number[][] {
  const { sorted } = sample;
  const chainAt = sample.chainFinder();
  const counts = Array.from({ length: chains }, () => new Array<number>(bins).fill(0));
  const size = sorted.length / bins;
  for (let from = 0, to = 0; from < sorted.length; from = to) {
    while (to < sorted.length && sorted[to] === sorted[from]) to++;
    for (let bin = Math.floor(from / size); bin < bins && bin * size < to; bin++) {
      const share = (Math.min(to, (bin + 1) * size) - Math.max(from, bin * size)) / (to - from);
      for (let i = from; i < to; i++) counts[chainAt(i)][bin] += share;
    }
  }
  return counts;
}

/** Of the loaded sample. One chain has nothing to be ranked against. */
export function rankPlot({ name }: Examined, common: CommonDraws, sample: ChainSample): Plot | undefined {
  const { chains, length, count } = common;
  if (chains.length < 2) return undefined;
  const bins = Math.max(Math.min(RANK_BINS, Math.floor(length / LEAST_PER_RANK_BIN)), 2);
  const counts = countRanks(sample, chains.length, bins);
  const even = length / bins;
  const round = rounderFor(even);
  const x = Array.from({ length: bins + 1 }, (_, i) => Math.round((i * count) / bins));
  return {
    title: 'Ranks',
    caption: 'Where each chain falls among all the draws. All should be flat; a slope or a bow sets a chain apart.',
    x: { label: `rank of ${name}`, whole: true },
    y: { label: 'draws', domain: [0, Math.max(2 * even, 1.04 * rangeOf(counts)[1])] },
    layers: [
      ...counts.map((own, chain): Layer => ({
        kind: 'steps',
        ...styleOf(common, chain),
        x,
        y: [...own, own[bins - 1]].map(round),
      })),
      { kind: 'rule', role: 'reference', axis: 'y', at: even },
    ],
  };
}

export function runningMeanPlot(examined: Examined, common: CommonDraws): Plot {
  const { mean } = examined.moments;
  const x = spread(common.length, CHECKPOINTS).map((i) => i + 1);
  const paths = common.drawsOf(examined).map((draws) => {
    let [sum, i] = [0, 0];
    return x.map((count) => {
      for (; i < count; i++) sum += draws[i] - mean;
      return mean + sum / count;
    });
  });
  // The first few draws scatter so widely that they would flatten all the rest.
  const [low, high] = rangeOf([[mean], ...paths.map((path) => path.slice(Math.floor(x.length / 20)))]);
  const round = rounderFor(high - low);
  const margin = high / 10 - low / 10;
  return {
    title: 'Running mean',
    caption: "Each chain's mean so far. They should close in on the dashed mean of all the draws.",
    x: { label: 'draws', whole: true },
    y: { label: `mean of ${examined.name}`, domain: [low - margin, high + margin] },
    layers: [
      { kind: 'rule', role: 'reference', axis: 'y', at: mean },
      ...paths.map((path, chain): Layer => ({ kind: 'line', ...styleOf(common, chain), x, y: path.map(round) })),
    ],
  };
}

/** Of the loaded sample, out to where the correlation should have died away. */
export function autocorrelationPlot(examined: Examined, common: CommonDraws, sample: ChainSample): Plot | undefined {
  const wanted = Math.ceil((3 * common.count) / examined.essMean / 10) * 10 || 0;
  const lags = Math.min(Math.max(wanted, LAGS.least), LAGS.most, common.length >> 1);
  const round = rounderFor(1);
  const x = spread(lags + 1, CHECKPOINTS);
  const curves = common
    .drawsOf(examined)
    .map((draws) => sample.autocorrelations(draws, lags))
    .map((all) => x.map((lag) => round(all[lag])));
  const lines = curves.flatMap((y, chain): Layer[] =>
    y.every(Number.isFinite) ? [{ kind: 'line', ...styleOf(common, chain), x, y }] : [],
  );
  if (lines.length === 0) return undefined;
  return {
    title: 'Autocorrelation',
    caption: `The sooner it falls to 0, the more each draw is worth.${lines.length < curves.length ? ' A chain that never moves has none.' : ''}`,
    x: { label: 'lag', whole: true },
    y: { label: 'autocorrelation', domain: [Math.min(rangeOf(curves)[0], 0) - 0.05, 1.02] },
    layers: [{ kind: 'rule', role: 'reference', axis: 'y', at: 0 }, ...lines],
  };
}

// Every plot of a set of chains, within a budget of time and size that does not grow with the number of outputs.
import { isRhatHigh } from '../../../result/convergence';
import { formatPercent } from '../../../result/format';
import type { Gallery, OutputPlots, Plot } from '../../../result/plot';
import type { ChainSample } from '../../../stats/chains/sample';
import { countNonFinite } from '../../../stats/moments';
import { OrderFinder } from '../../../stats/order';
import { distributionPlots } from '../../plots/distribution';
import { withRules } from '../../plots/rules';
import type { ChainVariable } from '../chains';
import type { CommonDraws } from '../common';
import { leastEss, type Examined } from '../examine';
import { autocorrelationPlot, rankPlot, runningMeanPlot } from './by-chain';
import { growthPlots } from './growth';
import { hasFigures, intervalPlot } from './intervals';
import { choosePairs } from './pairs';
import { predictionPlots } from './predictions';
import { sketchOf } from './sketch';
import { tracePlot } from './trace';

/** How many outputs get every plot: as many as have these draws between them, within limits. */
const IN_FULL = { draws: 1.5e6, least: 6, most: 32 };
/** Beyond this, only the outputs that get every plot can be in the scatter. */
const MOST_IN_SCATTER = 2000;
const MOST_PREDICTIONS = 6;

const present = (plots: (Plot | undefined)[]): Plot[] => plots.filter((plot) => plot !== undefined);

/** The output that the panel opens on, the worst ones, and then one for each variable. */
function chooseInFull(examined: Examined[], { count }: CommonDraws): Set<Examined> {
  const most = Math.min(Math.max(Math.floor(IN_FULL.draws / count), IN_FULL.least), IN_FULL.most);
  const badness = (one: Examined): number =>
    countNonFinite(one.moments) > 0 || one.heavyTail
      ? 2
      : isRhatHigh(one.rhat)
        ? Math.min(one.rhat, 1e9)
        : 1 / (1 + leastEss(one)) || 0;
  const worstFirst = examined.toSorted((a, b) => badness(b) - badness(a));
  const leaders = examined.filter(({ name, variable }) => name === variable.elements[0]);
  const ranked = new Set([examined[0], ...worstFirst.slice(0, most >> 1), ...leaders, ...worstFirst]);
  return new Set([...ranked].slice(0, most));
}

export function galleryOf(examined: Examined[], common: CommonDraws, sample: ChainSample, level: number): Gallery {
  const finder = new OrderFinder();
  const inFull = chooseInFull(examined, common);
  const parameters = examined.filter(({ variable }) => variable.isParameter);
  const overview = parameters.length > 0 ? parameters : examined;
  const { sampling, sampleOf } = choosePairs(common, overview);

  function histogramOf({ name, varies, output: { interval } }: Examined): Plot {
    finder.load([sample.sorted]);
    const { histogram } = distributionPlots(name, finder);
    if (!varies || histogram.x.whole) return histogram;
    const label = `${formatPercent(level)} interval`;
    return withRules(
      histogram,
      interval.map((at, end) => ({ at: at ?? NaN, role: 'reference', ...(end === 0 && { label }) })),
    );
  }

  function plotsOf(one: Examined): Pick<OutputPlots, 'plots' | 'note' | 'sketch'> {
    const note =
      countNonFinite(one.moments) > 0
        ? `${one.name} is not always a finite number, so it has only a trace of the draws that are.`
        : undefined;
    if (!inFull.has(one)) return { plots: [], sketch: sketchOf(one, common), note };
    const trace = tracePlot(one, common.set);
    if (!hasFigures(one))
      return {
        plots: present([trace]),
        note: note ?? (trace ? undefined : `${one.name} is not recorded during warm-up.`),
      };
    sample.load(common.drawsOf(one));
    const plots = [trace, histogramOf(one)];
    if (!Number.isNaN(one.rhat))
      plots.push(
        rankPlot(one, common, sample),
        autocorrelationPlot(one, common, sample),
        runningMeanPlot(one, common),
        ...growthPlots(one, common, sample),
      );
    return { plots: present(plots) };
  }

  const elementsOf = new Map<ChainVariable, Examined[]>(common.set.variables.map((variable) => [variable, []]));
  for (const one of examined) elementsOf.get(one.variable)?.push(one);
  const groups = [...elementsOf].flatMap(([{ name }, elements]) => {
    const isOverview = elements.length === overview.length && elements[0] === overview[0];
    const plot = isOverview ? undefined : intervalPlot(`Elements of ${name}`, elements, level);
    return plot ? { name, plots: [plot] } : [];
  });
  const predictions = (common.set.predictions ?? []).slice(0, MOST_PREDICTIONS).flatMap((prediction) => {
    const elements = examined.filter(({ variable }) => variable.name === prediction.variable);
    return predictionPlots(prediction, elements, common, level, finder);
  });
  return {
    outputs: examined.map((one) => ({
      output: one.name,
      ...(one.variable.elements.length > 1 && { group: one.variable.name }),
      ...plotsOf(one),
      sample: examined.length <= MOST_IN_SCATTER || inFull.has(one) ? sampleOf(one) : [],
    })),
    groups,
    others: present([intervalPlot('Parameters', overview, level), ...predictions]),
    sampling,
  };
}

// Chooses each output's plots. Whatever stands for the target is resampled by weight, or left out.
import { formatCount } from '../../result/format';
import type { Gallery, OutputPlots, Plot } from '../../result/plot';
import { figure } from '../../result/result';
import { isZeroOrOne } from '../../stats/moments';
import type { OrderFinder } from '../../stats/order';
import { effectiveSize } from '../../stats/weighted-moments';
import { pick, resample, sumAndSquares, weightsFromLogs } from '../../stats/weighted-sample';
import { firstDraws, MAX_PLOTTED, type Ledger, type Series } from '../draws/ledger';
import type { Reported } from '../draws/outputs';
import { convergencePlot } from '../plots/convergence';
import { distributionPlots } from '../plots/distribution';
import { fanChart, sampleSize, tracePlot } from '../plots/draws';
import type { Assessment, Subject } from './assess';
import { weightedMean, withInterval } from './estimate';
import { isHarmless } from './findings';
import { besidePlain, chancePlot, proposalPlot, proposedTrace, weightsPlot } from './plots';
import type { Scout } from './scout';
import { MOST_PROPOSALS_PLOTTED, type Setup } from './setup';
import type { Tally } from './tally';
import { nameOf } from './target';
import { FEWEST_EFFECTIVE, type Weights } from './weights';

/** The tally after some number of draws. */
export interface Checkpoint extends Tally {
  draws: number;
}

type Assessed = Subject & Assessment;

/** More draws than this change no bar of a histogram. */
const MOST_BINNED = 100_000;

/** A resample that is far larger than the effective number would only repeat its draws. */
const resampleOf = (weights: Float64Array, most = Infinity): Int32Array =>
  resample(weights, Math.min(Math.ceil(2 * effectiveSize(sumAndSquares(weights))) || 0, weights.length, most));

export class Painter {
  private readonly plotted: Set<Series>;
  /** Positions among the retained draws, for histograms and for scatters. None where the weights are not faithful. */
  private readonly many: Int32Array;
  private readonly few: Int32Array;
  private readonly plainWeights: Float64Array;
  private readonly shared: Plot[];

  constructor(
    private readonly setup: Setup,
    private readonly ledger: Ledger,
    private readonly weights: Weights,
    private readonly history: Checkpoint[],
    private readonly plain: Scout | undefined,
    private readonly level: number,
    private readonly finder: OrderFinder,
  ) {
    const faithful = weights.areFaithful ? weights.retained : new Float64Array();
    this.plotted = new Set(ledger.plotted());
    this.many = resampleOf(faithful);
    this.few = resampleOf(faithful, sampleSize(ledger.width));
    this.plainWeights = weightsFromLogs(Float64Array.from(plain?.columns.at(-1)?.[0] ?? []));
    const logs = firstDraws(ledger.accounts[ledger.accounts.length - 1].elements[0], MOST_BINNED);
    this.shared = [...this.proposalPlots(), ...(logs.length > 0 ? [weightsPlot(logs, weights)] : [])];
  }

  addTo(gallery: Gallery, { name, rank }: Reported, elements: Assessed[]): void {
    const group = rank === 1 ? name : undefined;
    gallery.outputs.push(...elements.map((element) => ({ output: element.name, group, ...this.plotsOf(element) })));
    gallery.sampling = {
      description: `${formatCount(this.few.length)} draws resampled by weight`,
      divergent: 0,
      partners: [],
    };
    const outputs = elements.map(({ output }) => output);
    if (
      !group ||
      this.few.length === 0 ||
      outputs.some(({ quantiles }) => quantiles['0.05'] === null || quantiles['0.95'] === null)
    )
      return;
    const positions = resample(this.weights.retained, 5);
    const fan = fanChart(
      group,
      outputs,
      elements.map(({ series }) => [...pick(firstDraws(series), positions)]),
    );
    const caption = `The weighted spread of each element of ${name}, with five draws resampled by weight as thin lines.`;
    if (fan) gallery.groups.push({ name, plots: [{ ...fan, caption }] });
  }

  private plotsOf(subject: Assessed): Omit<OutputPlots, 'output'> {
    const { name, series, output } = subject;
    const { weights } = this;
    if (!this.plotted.has(series))
      return {
        plots: [],
        sample: [],
        note: `Only the first ${MAX_PLOTTED} numbers get plots. To see this one, list "${name}" under outputs.`,
      };
    const values = firstDraws(series);
    const first = values.subarray(0, sampleSize(this.ledger.width));
    const trace = weights.areEven ? tracePlot(name, [...first]) : proposedTrace(name, first, weights);
    if (output.estimate === null)
      return {
        plots: [...this.shared, trace],
        sample: [],
        note: `${name} is not always a finite number, so it has no mean or histogram.`,
      };
    const histogram = this.histogram(subject, values);
    return {
      plots: [...this.convergence(subject), ...histogram, ...this.shared, trace],
      sample: Array.from(pick(values, this.few), figure),
      ...(histogram.length === 0 && {
        note: `The draws cover too little of the target to give a histogram of ${name}.`,
      }),
    };
  }

  private convergence({ name, variable, element, output: { mcse, estimate, interval } }: Assessed): Plot[] {
    const { plain, level, weights } = this;
    if (!mcse || estimate === null) return [];
    const checkpoints = this.history.slice(0, -1).map(({ elements, weights: sums, draws }) => ({
      count: draws,
      ...withInterval(weightedMean(elements[variable][element], sums, draws), level, draws - 1),
    }));
    checkpoints.push({
      count: weights.draws,
      estimate,
      mcse,
      interval: [interval[0] ?? estimate, interval[1] ?? estimate],
    });
    const plot = convergencePlot(name, checkpoints, level);
    if (!plain) return [plot];
    const label = weights.isPlain ? 'plain Monte Carlo' : 'weighted draws from the prior';
    return [besidePlain(plot, plain.columns[variable][element] ?? [], this.plainWeights, plain.turns, label)];
  }

  private histogram({ name, series, output, verdict }: Assessed, values: Float64Array): Plot[] {
    const { weights, finder } = this;
    const isSound = weights.areFaithful || (weights.isPlain && isHarmless(verdict) && output.mcse !== 0);
    if (!isSound) return [];
    if (isZeroOrOne(series.moments)) return [chancePlot(name, output.estimate ?? 0)];
    // A proposal for a rare event still covers the values other than 0, where there are both.
    const ofOthers =
      weights.areFaithful || series.moments.zeros === 0
        ? undefined
        : weights.retained.map((weight, i) => (values[i] === 0 ? 0 : weight));
    const positions = ofOthers ? resampleOf(ofOthers) : this.many;
    if (positions.length < (ofOthers ? 2 * FEWEST_EFFECTIVE : 1)) return [];
    finder.load([pick(values, positions)]);
    const { histogram } = distributionPlots(name, finder, 'weighted draw');
    const caption = `${ofOthers ? `Given that ${name} is not 0. ` : ''}${histogram.caption}`;
    return [{ ...histogram, caption }];
  }

  /** For the proposed names that are recorded, or else for the first output. */
  private proposalPlots(): Plot[] {
    const { setup, ledger, weights, plain } = this;
    if (setup.proposed.length === 0) return [];
    const proposed = new Set(setup.proposed.map(nameOf));
    const recorded = [...setup.target.reported, ...setup.plotted].map(({ name }, variable) => ({ name, variable }));
    const chosen = recorded.filter(({ name }) => proposed.has(name)).slice(0, MOST_PROPOSALS_PLOTTED);
    return (chosen.length > 0 ? chosen : recorded.slice(0, 1)).flatMap(({ name, variable }) => {
      const series = ledger.accounts[variable].elements.at(0);
      if (!series) return [];
      const values = firstDraws(series);
      const ofModel = weights.isPlain && plain?.columns[variable][0];
      const target = ofModel
        ? Float64Array.from(ofModel)
        : pick(values, resampleOf(weights.areFaithful ? weights.retained : new Float64Array(), MOST_BINNED));
      const source = ofModel
        ? 'The target is drawn from the model itself.'
        : target.length > 0
          ? 'The target is the same draws, weighted.'
          : 'The weights are too uneven to show the target.';
      const label = name + ['', '[1]', '[1,1]'][setup.program.recorders[variable].rank];
      return proposalPlot(label, target, values.subarray(0, MOST_BINNED), source, this.finder) ?? [];
    });
  }
}

import { formatCount } from '../../result/format';
import type { Gallery, OutputPlots } from '../../result/plot';
import { figure, QUANTILE_PROBABILITIES, quantileFigures, type Finding, type Output } from '../../result/result';
import { estimateMean, type MeanEstimate } from '../../stats/mean';
import { countNonFinite, isZeroOrOne, standardDeviation, type Moments } from '../../stats/moments';
import { OrderFinder } from '../../stats/order';
import { measureSorted } from '../../stats/sorted';
import { heavierTail } from '../../stats/tail';
import { gatherFindings } from '../draws/findings';
import { firstDraws, MAX_PLOTTED, type Ledger, type Series } from '../draws/ledger';
import type { OriginFinder } from '../draws/origins';
import { elementNames, type Reported } from '../draws/outputs';
import type { Summary } from '../method';
import { convergencePlot, type Checkpoint } from '../plots/convergence';
import { distributionPlots } from '../plots/distribution';
import { exceedanceOf } from '../plots/exceedance';
import { fanChart, sampleSize, tracePlot } from '../plots/draws';
import type { DesignJudge } from './by-design';
import type { Estimator } from './estimator';
import { examine } from './findings';

/** Turns a ledger into outputs, findings and plots. */
export class Summariser {
  private readonly sample = new OrderFinder();

  constructor(
    private readonly ledger: Ledger,
    private readonly reported: Reported[],
    private readonly level: number,
    private readonly findOrigin: OriginFinder,
    private readonly judgeDesign: DesignJudge,
    /** Present where the draws are not independent, or have controls. */
    private readonly estimator?: Estimator,
  ) {}

  summarise(withPlots: boolean): Omit<Summary, 'details'> {
    const { ledger, level, sample } = this;
    const plotted = new Set(ledger.plotted());
    const outputs: [string, Output][] = [];
    const findings: Finding[] = [];
    const gallery: Gallery = { outputs: [], groups: [] };

    this.reported.forEach((variable, position) => {
      const account = ledger.accounts[position];
      const names = account.shape && !account.unfit ? elementNames(variable, account.shape) : [];
      const mayBeByDesign = this.judgeDesign(
        variable,
        account.elements.map(({ moments }) => moments),
      );
      const origin = (): number | undefined => this.findOrigin(position, account.firstBadTask ?? 0);
      const group = variable.rank === 1 ? variable.name : undefined;
      const verdicts: Parameters<typeof gatherFindings>[0] = [];

      const elements = account.elements.map((series, i) => {
        const name = names[i];
        const { moments } = series;
        const isRandom = variable.isRandom && !(mayBeByDesign && moments.count > 1 && moments.min === moments.max);
        const isDefined = countNonFinite(moments) === 0;
        const estimator = isRandom && isDefined ? this.estimator : undefined;
        if (isDefined) sample.load(series.retained);
        const output = isDefined
          ? this.figures(moments, isRandom, estimator?.estimate(position, i))
          : { ...UNDEFINED_OUTPUT };
        const verdict = examine({
          name,
          moments,
          level,
          isRandom: variable.isRandom,
          mayBeByDesign,
          origin,
          tail: () => heavierTail(sample),
        });
        if (verdict) verdicts.push({ name, verdict });
        if (withPlots)
          gallery.outputs.push({
            output: name,
            group,
            ...this.plots(name, series, isRandom, plotted.has(series), () => estimator?.checkpoints(position, i)),
          });
        outputs.push([name, output]);
        return output;
      });
      findings.push(...gatherFindings(verdicts, variable.line));
      const fan =
        withPlots &&
        group &&
        fanChart(
          group,
          elements,
          account.elements.map((series) => [...firstDraws(series, 5)]),
        );
      if (fan) gallery.groups.push({ name: group, plots: [fan] });
    });
    return { outputs: Object.fromEntries(outputs), findings, ...(withPlots && { gallery }) };
  }

  private estimate(moments: Moments, isRandom: boolean): MeanEstimate {
    const { mean } = moments;
    return isRandom ? estimateMean(moments, this.level) : { estimate: mean, mcse: 0, interval: [mean, mean] };
  }

  /** Of the loaded sample. */
  private figures(moments: Moments, isRandom: boolean, mean = this.estimate(moments, isRandom)): Output {
    const { estimate, mcse, interval } = mean;
    // Weighted draws are no fair sample, but those that are retained are.
    const sd = this.estimator?.isWeighted
      ? measureSorted(this.sample.values.toSorted()).sd
      : standardDeviation(moments);
    const quantiles = this.sample.quantiles(QUANTILE_PROBABILITIES);
    return {
      estimate: figure(estimate),
      mcse: figure(mcse),
      sd: isRandom ? figure(sd) : 0,
      interval: [figure(interval[0]), figure(interval[1])],
      interval_kind: 'monte-carlo',
      quantiles: quantileFigures(quantiles),
    };
  }

  /** Of the loaded sample, where the series is finite. */
  private plots(
    name: string,
    series: Series,
    isRandom: boolean,
    isPlotted: boolean,
    past: () => Checkpoint[] | undefined,
  ): Omit<OutputPlots, 'output'> {
    if (!isPlotted) {
      const note = `Only ${formatCount(MAX_PLOTTED)} outputs get plots of their own. To see this one, list "${name}" under outputs.`;
      return { plots: [], sample: [], note };
    }
    const { moments, history } = series;
    const draws = [...firstDraws(series, sampleSize(this.ledger.width))];
    const [trace, sample] = [tracePlot(name, draws), draws.map(figure)];
    if (this.estimator?.stage.program.inputs)
      trace.caption = `The first ${formatCount(draws.length)} draws, in order. The sampling arranges them, so neighbours may be related.`;
    if (countNonFinite(moments) > 0) {
      const note = `${name} is not always a finite number, so it has no mean or histogram. The trace shows the draws that are.`;
      return { plots: draws.some(Number.isFinite) ? [trace] : [], sample, note };
    }
    // Early draws that happen to be all 0 or 1 must not be taken for a proportion.
    const checkpoints =
      past() ??
      [...history.filter(({ count }) => count < moments.count), moments]
        .map((past) => (isZeroOrOne(moments) ? past : { ...past, zeros: 0, ones: 0 }))
        .map((past) => ({ count: past.count, ...this.estimate(past, isRandom) }));
    const { histogram, ecdf } = distributionPlots(name, this.sample);
    // Antithetic pairs at worst repeat each other, and the other designs do about as well as independent draws or better.
    const { program, design } = this.estimator?.stage ?? {};
    const exceedance = exceedanceOf(
      histogram,
      series.retained,
      program?.inputs && (design?.kind === 'antithetic' ? 0.5 : 1),
    );
    if (exceedance) histogram.exceedance = exceedance;
    return { plots: [convergencePlot(name, checkpoints, this.level), histogram, trace, ecdf], sample };
  }
}

const UNDEFINED_OUTPUT: Output = {
  estimate: null,
  mcse: null,
  sd: null,
  interval: [null, null],
  interval_kind: 'monte-carlo',
  quantiles: quantileFigures([]),
};

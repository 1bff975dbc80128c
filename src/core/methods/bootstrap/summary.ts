import { maths } from '../../kernels/kernels';
import type { Given } from '../../language/types';
import type { OutputPlots } from '../../result/plot';
import {
  figure,
  QUANTILE_PROBABILITIES,
  quantileFigures,
  type Finding,
  type Interval,
  type Output,
} from '../../result/result';
import { countNonFinite, standardDeviation } from '../../stats/moments';
import { OrderFinder } from '../../stats/order';
import { gatherFindings, nonFinite, type Verdict } from '../draws/findings';
import { firstDraws, type Ledger, type Series } from '../draws/ledger';
import type { OriginFinder } from '../draws/origins';
import { elementNames, type Reported } from '../draws/outputs';
import { isSameShape } from '../draws/recording';
import { sampleSize } from '../plots/draws';
import { examine } from './findings';
import {
  findPile,
  mainInterval,
  orderAt,
  studentizedInterval,
  summariseJackknife,
  tailsOf,
  type JackknifeFigures,
} from './intervals';
import { bootstrapPlots } from './plots';
import type { Jackknife } from './schemes';

const MEND_NON_FINITE =
  'A fit is also undefined where its predictors are collinear or separate the outcomes. If a resample can lack a group, resample within groups with strata.';
/** Plots of more outputs than this would take longer than the resampling. */
const MOST_PLOTTED = 60;

export interface Material {
  /** Every recorded variable: those that are reported, then variances that are not. */
  recorded: Reported[];
  reportedCount: number;
  observed: ReadonlyMap<string, Given>;
  /** The position among `recorded` of each output's variance. */
  variances: ReadonlyMap<string, number>;
  level: number;
  resamples: Ledger;
  /** `ledger` is absent if the statistic failed with some row left out. */
  jackknife?: Jackknife & { ledger?: Ledger };
  findOrigin: OriginFinder;
}

interface Summarised {
  output: Output;
  verdict?: Verdict;
  plots: Omit<OutputPlots, 'output'>;
  acceleration: number;
}

const asInterval = ([low, high]: number[]): Interval => [figure(low), figure(high)];

export class Summariser {
  private readonly sample = new OrderFinder();

  constructor(private readonly material: Material) {}

  summarise(withPlots: boolean): {
    outputs: Record<string, Output>;
    findings: Finding[];
    plots: OutputPlots[];
    acceleration: number;
  } {
    const { recorded, reportedCount, resamples } = this.material;
    const plotted = new Set(withPlots ? resamples.plotted().slice(0, MOST_PLOTTED) : []);
    const variables = recorded.slice(0, reportedCount).map((variable, position) => {
      const { shape, unfit, elements } = resamples.accounts[position];
      const names = shape && !unfit ? elementNames(variable, shape) : [];
      return names.map((name, i) => ({ name, ...this.element(name, position, i, plotted.has(elements[i])) }));
    });
    const all = variables.flat();
    return {
      outputs: Object.fromEntries(all.map(({ name, output }) => [name, output])),
      findings: variables.flatMap((elements, i) =>
        gatherFindings(
          elements.flatMap(({ name, verdict }) => (verdict ? { name, verdict } : [])),
          recorded[i].line,
        ),
      ),
      plots: all.map(({ name, plots }) => ({ output: name, ...plots })),
      acceleration: all.reduce((largest, { acceleration }) => Math.max(largest, Math.abs(acceleration) || 0), 0),
    };
  }

  private observedAt(position: number, element: number): number {
    const { observed, recorded } = this.material;
    return observed.get(recorded[position].name)?.values[element] ?? NaN;
  }

  /** Nothing where the scheme has no jackknife, and null where it failed. */
  private jackknifeOf(position: number, element: number): JackknifeFigures | null | undefined {
    const { jackknife, resamples } = this.material;
    if (!jackknife) return undefined;
    const [{ shape }, account] = [resamples.accounts[position], jackknife.ledger?.accounts[position]];
    if (!account?.shape || !shape || account.unfit || !isSameShape(account.shape, shape)) return null;
    const values = firstDraws(account.elements[element]);
    return values.length === jackknife.count
      ? summariseJackknife(this.observedAt(position, element), values, jackknife.strata)
      : null;
  }

  private studentized(position: number, element: number): Interval | null {
    const { variances, recorded, resamples, level } = this.material;
    const partner = variances.get(recorded[position].name);
    const series: Series | undefined =
      partner === undefined ? undefined : resamples.accounts[partner].elements[element];
    if (partner === undefined || !series) return null;
    const observed = { value: this.observedAt(position, element), variance: this.observedAt(partner, element) };
    const replicates = firstDraws(resamples.accounts[position].elements[element]);
    const ends = studentizedInterval(this.sample, observed, replicates, firstDraws(series), level);
    return ends ? asInterval(ends) : null;
  }

  private element(name: string, position: number, element: number, isPlotted: boolean): Summarised {
    const { sample } = this;
    const { resamples, level, findOrigin } = this.material;
    const account = resamples.accounts[position];
    const series = account.elements[element];
    const { moments } = series;
    const observed = this.observedAt(position, element);
    const jackknife = this.jackknifeOf(position, element);
    const acceleration = jackknife?.acceleration ?? NaN;
    const known = {
      ...UNDEFINED_OUTPUT,
      estimate: figure(observed),
      jackknife: jackknife ? { bias: figure(jackknife.bias), se: figure(jackknife.se) } : null,
    };
    if (countNonFinite(moments) > 0) {
      const verdict = nonFinite(
        name,
        moments,
        findOrigin(position, account.firstBadTask ?? 0),
        'resample',
        MEND_NON_FINITE,
      );
      return {
        output: known,
        verdict,
        acceleration,
        plots: { plots: [], sample: [], note: `${name} is not finite in every resample, so it has no plots.` },
      };
    }

    const studentized = this.studentized(position, element);
    const { length } = sample.load(series.retained);
    const pile = findPile(sample);
    const interval = mainInterval(sample, observed, acceleration, level);
    const percentile = tailsOf(level).map((p) => orderAt(sample, p));
    const [bias, sd] = [moments.mean - observed, standardDeviation(moments)];
    const intervals = {
      normal: asInterval(tailsOf(level).map((p) => observed - bias + sd * maths().normalQuantile(p))),
      basic: asInterval(percentile.map((end) => 2 * observed - end).reverse()),
      percentile: asInterval(percentile),
      bca: interval.method === 'bca' ? asInterval(interval.ends) : null,
      studentized,
    };
    const output: Output = {
      ...known,
      sd: figure(sd),
      interval: asInterval(interval.ends),
      quantiles: quantileFigures(sample.quantiles(QUANTILE_PROBABILITIES)),
      bias: figure(bias),
      corrected: figure(observed - bias),
      intervals,
      interval_method: interval.method,
      interval_mcse: asInterval(interval.errors),
    };
    const isWorking = !this.material.recorded[position].isListed && position < this.material.reportedCount - 1;
    const verdict = examine({ name, observed, resamples: length, interval, pile, jackknife, bias, sd, isWorking });
    const first = [...firstDraws(series, isPlotted ? sampleSize(resamples.width) : 0)];
    const plots = isPlotted
      ? {
          plots: bootstrapPlots(
            { name, observed, replicates: firstDraws(series), acceleration, level, interval, intervals },
            first,
            sample,
          ),
          sample: first,
        }
      : {
          plots: [],
          sample: [],
          note: `Only ${MOST_PLOTTED} outputs get plots. To see this one, list "${name}" under outputs.`,
        };
    return { output, verdict, plots, acceleration };
  }
}

const UNDEFINED_OUTPUT: Output = {
  estimate: null,
  mcse: 0,
  sd: null,
  interval: [null, null],
  interval_kind: 'confidence',
  quantiles: quantileFigures([]),
  bias: null,
  corrected: null,
  jackknife: null,
  intervals: { normal: null, basic: null, percentile: null, bca: null, studentized: null },
  interval_method: 'percentile',
  interval_mcse: [null, null],
};

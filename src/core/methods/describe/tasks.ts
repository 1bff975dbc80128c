import { maths } from '../../kernels/kernels';
import { figure, QUANTILE_PROBABILITIES, quantileFigures, type Output } from '../../result/result';
import { bandwidthOf } from '../../stats/bandwidth';
import { histogramOf } from '../../stats/bins';
import { between, createSorter, measureSorted, quantileOf, type SortedSample } from '../../stats/sorted';
import type { TaskMaker } from '../method';
import type { DescribePart, DescribePlan, NumbersPart, PlannedColumn, Style, TextPart } from './plan';
import { columnPlots } from './plots';

const MOST_COUNTED = 50;
/** A sample mostly shows less skew than it comes from, so this is lower than for simulated draws. */
const MOST_SKEWNESS_OF_MEAN = 0.22;

function countText({ values, levelCount }: PlannedColumn): TextPart {
  const counts = new Uint32Array(levelCount);
  for (let i = 0; i < values.length; i++) if (values[i] > 0) counts[values[i] - 1]++;
  const least = Math.max(counts.toSorted().at(-MOST_COUNTED) ?? 0, 1);
  const candidates: TextPart['commonest'] = [];
  let [present, distinct, tied] = [0, 0, 0];
  counts.forEach((count, level) => {
    present += count;
    if (count > 0) distinct++;
    if (count > least || (count === least && tied++ < MOST_COUNTED)) candidates.push([level, count]);
  });
  const commonest = candidates.sort((a, b) => b[1] - a[1]).slice(0, MOST_COUNTED);
  const others = commonest.reduce((rest, [, count]) => rest - count, present);
  return { kind: 'text', missing: values.length - present, distinct, commonest, others };
}

/** The mean with Student's interval. Without a sample, all is undefined. */
function meanFigures(sample: SortedSample | undefined, level: number): Omit<Output, 'quantiles'> {
  const { mean = NaN, sd = NaN, values = [] } = sample ?? {};
  const n = values.length;
  const halfWidth = n > 1 ? (sd / Math.sqrt(n)) * maths().studentTQuantile((1 + level) / 2, n - 1) : NaN;
  return {
    estimate: figure(mean),
    mcse: sample ? 0 : null,
    sd: figure(sd),
    interval: [figure(mean - halfWidth), figure(mean + halfWidth)],
    interval_kind: 'confidence',
  };
}

function isLopsided({ values, mean, sd }: SortedSample): boolean {
  let cubes = 0;
  for (const value of values) cubes += ((value - mean) / sd) * ((value - mean) / sd) * ((value - mean) / sd);
  return Math.abs(cubes) / values.length / Math.sqrt(values.length) > MOST_SKEWNESS_OF_MEAN;
}

function describeNumbers(column: PlannedColumn, sorted: Float64Array, style: Style): NumbersPart {
  const n = sorted.length;
  const missing = column.values.length - n;
  const finite = between(sorted, -Number.MAX_VALUE, Number.MAX_VALUE);
  const infinite = n - finite.length;
  const sample = finite.length > 0 ? measureSorted(finite) : undefined;
  const histogram = sample && histogramOf(sample, style.bins);
  const bandwidth = sample && bandwidthOf(sample, style.bandwidth);
  const output: Output = {
    n,
    missing,
    ...meanFigures(infinite > 0 ? undefined : sample, style.level),
    min: figure(sorted[0]),
    max: figure(sorted[n - 1]),
    quantiles: quantileFigures(QUANTILE_PROBABILITIES.map((p) => quantileOf(sorted, p))),
    histogram: { edges: histogram?.edges ?? [], counts: histogram?.counts ?? [] },
    kde: { kernel: style.kernel, bandwidth: figure(bandwidth?.value ?? NaN) },
  };
  const described = sample && histogram && bandwidth && { sample, histogram, bandwidth };
  const plots = column.isPlotted ? columnPlots(column, described, infinite, style) : undefined;
  return {
    kind: 'numbers',
    missing,
    infinite,
    bandwidthFellBack: bandwidth?.fellBack ?? false,
    isLopsided: infinite === 0 && sample !== undefined && isLopsided(sample),
    output,
    plots,
  };
}

export const describeTasks: TaskMaker<DescribePlan, DescribePart> = {
  load({ columns, style }) {
    const sort = createSorter();
    return (task) => {
      const column = columns[task];
      return column.kind === 'text' ? countText(column) : describeNumbers(column, sort(column.values), style);
    };
  },
};

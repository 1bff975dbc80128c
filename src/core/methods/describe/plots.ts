// The plots of one column of numbers.
import { maths } from '../../kernels/kernels';
import { formatCount, formatPercent, pluralise } from '../../result/format';
import type { Layer, OutputPlots, Plot } from '../../result/plot';
import { figure } from '../../result/result';
import { evenEdges } from '../../stats/bins';
import { countUpTo, quantileOf, type SortedSample } from '../../stats/sorted';
import { spread } from '../plots/spread';
import { ecdfSteps } from '../plots/steps';
import { axisOf, bulkOf, type Described, histogramPlot, noteBeyond } from './histogram-plot';
import type { PlannedColumn, Style } from './plan';

const BAND_POINTS = 40;

const risingOnce = (numbers: number[]): number[] => [...new Set(numbers)].sort((a, b) => a - b);
const finite = (x: number): number => Math.min(Math.max(x, -Number.MAX_VALUE), Number.MAX_VALUE);

function ecdfPlot(column: PlannedColumn, sample: SortedSample, bulk: SortedSample, { level, points }: Style): Plot {
  const { values, min, max } = bulk;
  const n = sample.values.length;
  // Steps are kept at even ranks and at even distances, so that thinning shows neither in the middle nor in the tails.
  const byRank = spread(values.length, values.length <= points / 2 ? points : points / 4).map((rank) => values[rank]);
  const byDistance = evenEdges(min, max, points / 4).map((x) => values[countUpTo(values, x) - 1]);
  const steps = risingOnce([...byRank, ...byDistance]);
  const margin = max / 25 - min / 25 || Math.abs(min) / 25 || 1;
  const x = [finite(min - margin), ...steps, finite(max + margin)];
  const ecdf = ecdfSteps(sample.values, x);
  // Dvoretzky, Kiefer and Wolfowitz, with Massart's constant.
  const halfWidth = Math.sqrt(Math.log(2 / (1 - level)) / (2 * n));
  const held = ecdf.y.slice(0, -1).flatMap((share) => [share, share]);
  const band: Layer = {
    kind: 'band',
    role: 'faint',
    label: `${formatPercent(level)} band`,
    x: x.slice(1).flatMap((to, i) => [x[i], to]),
    low: held.map((share) => Math.max(share - halfWidth, 0)),
    high: held.map((share) => Math.min(share + halfWidth, 1)),
  };
  const caption = `For independent rows, the band holds the whole true curve with at least ${formatPercent(level)} confidence.`;
  return {
    title: 'ECDF',
    caption: [caption, ...noteBeyond(sample, bulk)].join(' '),
    x: axisOf(column, sample),
    y: { label: 'cumulative share', domain: [0, 1] },
    layers: [band, ecdf],
  };
}

function qqPlot(column: PlannedColumn, sample: SortedSample, { level, points }: Style): Plot {
  const { normalQuantile, normalCdf, betaQuantile } = maths();
  const { values, iqr, sd, mean } = sample;
  const n = values.length;
  // R's ppoints.
  const offset = n <= 10 ? 3 / 8 : 1 / 2;
  const scoreOf = (rank: number): number => normalQuantile((rank + 1 - offset) / (n + 1 - 2 * offset));
  // Ranks evenly spread along the axis keep every point of the tails, where they lie far apart.
  const thinned = (most: number): number[] => {
    if (n <= most) return spread(n, n);
    const rankAt = (score: number): number => Math.min(Math.floor(n * normalCdf(score)), n - 1);
    return risingOnce(evenEdges(scoreOf(0), scoreOf(n - 1), most - 1).map(rankAt));
  };
  const middle = quantileOf(values, 0.25) / 2 + quantileOf(values, 0.75) / 2;
  const [centre, slope] = iqr > 0 ? [middle, iqr / (2 * normalQuantile(0.75))] : [mean, sd];
  const onLine = (score: number): number => finite(centre + finite(slope) * score);
  // The k-th of n uniforms is beta(k, n + 1 − k).
  const bandRanks = thinned(BAND_POINTS);
  const [low, high] = [(1 - level) / 2, (1 + level) / 2].map((p) =>
    bandRanks.map((rank) => onLine(normalQuantile(betaQuantile(p, rank + 1, n - rank)))),
  );
  const ranks = thinned(points);
  const ends = [scoreOf(0), scoreOf(n - 1)];
  const line = iqr > 0 ? 'through the quartiles' : 'of the mean and sd';
  const thinning = ranks.length < n ? ` ${formatCount(ranks.length)} points are shown, the extremes among them.` : '';
  const axis = axisOf(column, sample);
  return {
    title: 'Normal QQ',
    caption: `Normal data would follow the line ${line}. The band is for each point alone, so some may stray.${thinning}`,
    x: { label: 'normal quantile' },
    y: axis,
    layers: [
      { kind: 'band', role: 'faint', label: `${formatPercent(level)} band`, x: bandRanks.map(scoreOf), low, high },
      { kind: 'line', role: 'reference', label: 'normal', x: ends, y: ends.map(onLine) },
      { kind: 'points', role: 'primary', label: 'values', x: ranks.map(scoreOf), y: ranks.map((rank) => values[rank]) },
    ],
  };
}

function tracePlot(column: PlannedColumn, sample: SortedSample, bulk: SortedSample, { points }: Style): Plot {
  const { values } = column;
  const { min, max } = bulk;
  const n = bulk.values.length;
  const wanted = spread(n, points);
  const rows: number[] = [];
  for (let row = 0, seen = 0; row < values.length; row++)
    if (values[row] >= min && values[row] <= max && seen++ === wanted[rows.length]) rows.push(row);
  const shown = risingOnce([...rows, values.indexOf(min), values.indexOf(max)]);
  const which = shown.length < n ? `${formatCount(shown.length)} of the values, evenly spread,` : 'The values';
  return {
    title: 'Trace',
    caption: [`${which} in row order. Independent rows show no trend and no runs.`, ...noteBeyond(sample, bulk)].join(
      ' ',
    ),
    x: { label: 'row', whole: true },
    y: axisOf(column, sample),
    layers: [
      {
        kind: 'points',
        role: 'primary',
        label: column.name,
        x: shown.map((row) => row + 1),
        y: shown.map((row) => values[row]),
      },
    ],
  };
}

export function columnPlots(
  column: PlannedColumn,
  described: Described | undefined,
  infinite: number,
  style: Style,
): OutputPlots {
  const { name, values, isPaired } = column;
  if (!described || described.sample.values.length < 2) {
    const what = `${described ? 'only one' : 'no'} ${infinite > 0 ? 'finite value' : 'value'}`;
    return { output: name, plots: [], sample: [], note: `${name} has ${what}, so there is nothing to plot.` };
  }
  const { sample } = described;
  const bulk = bulkOf(sample);
  return {
    output: name,
    plots: [
      histogramPlot(column, described, bulk, style),
      ecdfPlot(column, sample, bulk, style),
      ...(sample.min < sample.max && column.kind !== 'logical' ? [qqPlot(column, sample, style)] : []),
      tracePlot(column, sample, bulk, style),
    ],
    sample: isPaired ? spread(values.length, style.points).map((row) => figure(values[row])) : [],
    ...(infinite > 0 && { note: `The plots leave out ${pluralise(infinite, 'infinite value')}.` }),
  };
}

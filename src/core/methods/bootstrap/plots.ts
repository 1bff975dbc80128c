import { INTERVAL_NAMES } from '../../result/presentations/bootstrap';
import { formatPercent } from '../../result/format';
import type { Layer, Plot } from '../../result/plot';
import { BOOTSTRAP_INTERVALS, type BootstrapFigures } from '../../result/result';
import type { OrderFinder } from '../../stats/order';
import { distributionPlots } from '../plots/distribution';
import { tracePlot } from '../plots/draws';
import { withRules } from '../plots/rules';
import { mainInterval, type MainInterval } from './intervals';

const FIRST_CHECKPOINT = 100;
const MOST_CHECKPOINTS = 30;

export interface Plotted {
  name: string;
  observed: number;
  /** In the order in which they were drawn. */
  replicates: Float64Array;
  acceleration: number;
  level: number;
  interval: MainInterval;
  intervals: BootstrapFigures['intervals'];
}

function histogram({ name, observed, replicates, interval, level }: Plotted, sample: OrderFinder): Plot {
  sample.load([replicates]);
  const [low, high] = interval.ends;
  const plot = distributionPlots(name, sample, 'resample').histogram;
  return withRules(plot, [
    { at: observed, role: 'primary', label: 'on the data' },
    { at: low, role: 'reference', label: `${formatPercent(level)} ${INTERVAL_NAMES[interval.method]} interval` },
    { at: high, role: 'reference' },
  ]);
}

function sideBySide({ name, observed, intervals, interval, level }: Plotted): Plot {
  const shown = BOOTSTRAP_INTERVALS.toReversed().flatMap((kind) => {
    const [low, high] = intervals[kind] ?? [null, null];
    return low === null || high === null ? [] : [{ kind, low, high }];
  });
  const layer = (role: 'primary' | 'secondary', label: string): Layer => {
    const rows = shown
      .map((row, i) => ({ ...row, y: i + 1 }))
      .filter(({ kind }) => (kind === interval.method) === (role === 'primary'));
    const [y, low, high] = (['y', 'low', 'high'] as const).map((key) => rows.map((row) => row[key]));
    return { kind: 'intervals', role, label, y, low, high, centre: rows.map(() => observed) };
  };
  return {
    title: 'Intervals',
    caption: `Each is a ${formatPercent(level)} interval. Where they disagree, the statistic is biased or skewed, and the simpler ones are off.`,
    x: { label: name },
    y: { label: 'method', categories: shown.map(({ kind }) => INTERVAL_NAMES[kind]) },
    layers: [layer('secondary', 'others'), layer('primary', 'reported')],
  };
}

function convergence(
  { name, observed, replicates, acceleration, level, interval }: Plotted,
  sample: OrderFinder,
): Plot {
  const first = Math.min(FIRST_CHECKPOINT, replicates.length);
  const counts = Array.from({ length: MOST_CHECKPOINTS + 1 }, (_, i) =>
    Math.round(first * (replicates.length / first) ** (i / MOST_CHECKPOINTS)),
  );
  const x = [...new Set(counts)];
  const history = x.map((count) => {
    sample.load([replicates.subarray(0, count)]);
    return mainInterval(sample, observed, interval.method === 'bca' ? acceleration : NaN, level);
  });
  const layers = (['lower end', 'upper end'] as const).flatMap((label, end): Layer[] => {
    const along = (errors: number): number[] => history.map((past) => past.ends[end] + errors * past.errors[end]);
    return [
      { kind: 'band', role: 'faint', series: end, x, low: along(-2), high: along(2) },
      { kind: 'line', role: 'primary', series: end, label, x, y: along(0) },
    ];
  });
  return {
    title: 'Convergence',
    caption:
      'The ends of the interval, ± 2 Monte Carlo errors. More resamples steady them; only more data brings them closer.',
    x: { label: 'resamples', scale: 'log' },
    y: { label: `interval for ${name}` },
    layers,
  };
}

export function bootstrapPlots(plotted: Plotted, first: number[], sample: OrderFinder): Plot[] {
  return [
    histogram(plotted, sample),
    sideBySide(plotted),
    convergence(plotted, sample),
    tracePlot(plotted.name, first, 'resample'),
  ];
}

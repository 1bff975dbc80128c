import { formatPercent } from '../../result/format';
import type { Plot } from '../../result/plot';
import type { MeanEstimate } from '../../stats/mean';

export interface Checkpoint extends MeanEstimate {
  count: number;
}

/** The axis reaches this many widths of the final interval from the estimate, unless the mean itself went further. */
const MOST_WIDTHS = 15;

/** The running mean, from checkpoints that end with the final estimate. */
export function convergencePlot(name: string, checkpoints: Checkpoint[], level: number): Plot {
  const last = checkpoints[checkpoints.length - 1];
  // The first few draws scatter so widely that they would flatten all the rest.
  const first = last.count >= 10_000 ? Math.max(100, last.count / 1e4) : 0;
  const shown = checkpoints.filter(({ count, interval }) => count >= first && interval.every(Number.isFinite));
  // Before a rare event's first hit the band is far wider than anything that follows, so it is clipped.
  const reach = MOST_WIDTHS * (last.interval[1] - last.interval[0]);
  const ends = shown.flatMap(({ estimate, interval }) => [
    estimate,
    ...interval.map((end) => Math.min(Math.max(end, last.estimate - reach), last.estimate + reach)),
  ]);
  const domain: [number, number] | undefined = reach > 0 ? [Math.min(...ends), Math.max(...ends)] : undefined;
  const x = shown.map(({ count }) => count);
  const [low, high] = [0, 1].map((end) => shown.map(({ interval }) => interval[end]));
  return {
    title: 'Convergence',
    caption: 'The mean of the draws so far. It should settle as the band narrows; late jumps mean that it has not.',
    x: { label: 'draws', scale: 'log' },
    y: { label: `mean of ${name}`, domain },
    layers: [
      { kind: 'band', role: 'secondary', label: `${formatPercent(level)} interval`, x, low, high },
      { kind: 'rule', role: 'reference', label: 'estimate', axis: 'y', at: last.estimate },
      { kind: 'line', role: 'primary', label: 'running mean', x, y: shown.map(({ estimate }) => estimate) },
    ],
  };
}

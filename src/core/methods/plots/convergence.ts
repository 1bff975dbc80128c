import { formatPercent } from '../../result/format';
import type { Plot } from '../../result/plot';
import type { MeanEstimate } from '../../stats/mean';

export interface Checkpoint extends MeanEstimate {
  count: number;
}

/** The running mean, from checkpoints that end with the final estimate. */
export function convergencePlot(name: string, checkpoints: Checkpoint[], level: number): Plot {
  const last = checkpoints[checkpoints.length - 1];
  // The first few draws scatter so widely that they would flatten all the rest.
  const first = last.count >= 10_000 ? Math.max(100, last.count / 1e4) : 0;
  const shown = checkpoints.filter(({ count, interval }) => count >= first && interval.every(Number.isFinite));
  const x = shown.map(({ count }) => count);
  const [low, high] = [0, 1].map((end) => shown.map(({ interval }) => interval[end]));
  return {
    title: 'Convergence',
    caption: 'The mean of the draws so far. For a tenth of the error, take 100 times the draws.',
    x: { label: 'draws', scale: 'log' },
    y: { label: `mean of ${name}` },
    layers: [
      { kind: 'band', role: 'secondary', label: `${formatPercent(level)} interval`, x, low, high },
      { kind: 'rule', role: 'reference', axis: 'y', at: last.estimate },
      { kind: 'line', role: 'primary', label: 'running mean', x, y: shown.map(({ estimate }) => estimate) },
    ],
  };
}

import { formatCount, pluralise } from '../../src/core/result/format';
import type { OutputPlots, Plot } from '../../src/core/result/plot';

export const SCATTER_TITLE = 'Scatter';

/** One output's first draws against another's. */
export function scatterOf(vertical: OutputPlots, horizontal: OutputPlots): Plot {
  const count = Math.min(vertical.sample.length, horizontal.sample.length);
  const x: number[] = [];
  const y: number[] = [];
  for (let i = 0; i < count; i++) {
    const [across, up] = [horizontal.sample[i], vertical.sample[i]];
    if (across === null || up === null) continue;
    x.push(across);
    y.push(up);
  }
  const omitted = x.length < count ? `, less ${formatCount(count - x.length)} in which either is not finite` : '';
  return {
    title: SCATTER_TITLE,
    caption: `Both outputs in the first ${pluralise(count, 'draw')}${omitted}.`,
    x: { label: horizontal.output, whole: x.every(Number.isInteger) },
    y: { label: vertical.output, whole: y.every(Number.isInteger) },
    layers: [{ kind: 'points', role: 'primary', label: vertical.output, x, y }],
  };
}

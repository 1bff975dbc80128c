// Whether a series remembers more than a block can hold.
import type { Given } from '../../language/types';
import { formatNumber } from '../../result/format';
import type { Finding } from '../../result/result';

/** Between neighbouring blocks' means. At this, the variance of a mean comes out about a third too low. */
const MOST_CORRELATION = 0.25;

function correlationOfBlocks(values: Float64Array, length: number): number {
  const means = Array.from({ length: Math.floor(values.length / length) }, (_, i) =>
    values.subarray(i * length, (i + 1) * length).reduce((sum, value) => sum + value / length, 0),
  );
  const centre = means.reduce((sum, mean) => sum + mean / means.length, 0);
  const products = (lag: number): number =>
    means.slice(lag).reduce((sum, mean, i) => sum + (mean - centre) * (means[i] - centre), 0);
  return products(1) / products(0);
}

/** A column that only rises is the time itself. */
export function examineBlocks(columns: [string, Given | undefined][], length: number, line?: number): Finding[] {
  for (const [name, given] of columns) {
    if (given?.rank !== 1 || given.values.every((value, i, all) => i === 0 || value >= all[i - 1])) continue;
    const correlation = correlationOfBlocks(given.values, length);
    if (!(correlation > Math.max(MOST_CORRELATION, 3 * Math.sqrt(length / given.rows)))) continue;
    const message =
      `Neighbouring blocks of ${name} are still alike, with a correlation of ${formatNumber(correlation, 2)}. Resampling breaks that, ` +
      `so intervals are likely too narrow. Try block: ${3 * length}, or take out a trend first.`;
    return [{ code: 'block-too-short', severity: 'warning', message, line }];
  }
  return [];
}

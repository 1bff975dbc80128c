// Whether a series remembers more than a block can hold.
import { maths } from '../../kernels/kernels';
import type { Given } from '../../language/types';
import { formatNumber, formatPercent } from '../../result/format';
import type { Finding } from '../../result/result';
import { warning, type Verdict } from '../draws/findings';

/** Between neighbouring blocks' means. At this, the variance of a mean comes out about a third too low. */
const MOST_CORRELATION = 0.25;
/** Of the variance of a mean. At this, a 95% interval covers 93% of the time. */
const NOTABLE_LOSS = 0.15;

/** The share of a mean's variance that blocks lose, if the series is AR(1) with this correlation (Künsch 1989). */
const lossOfVariance = (correlation: number, length: number): number =>
  (2 * correlation * (1 - maths().pow(correlation, length))) / (length * (1 - correlation * correlation));

function correlationOfBlocks(values: Float64Array, length: number): number {
  const means = Array.from({ length: Math.floor(values.length / length) }, (_, i) =>
    values.subarray(i * length, (i + 1) * length).reduce((sum, value) => sum + value / length, 0),
  );
  const centre = means.reduce((sum, mean) => sum + mean / means.length, 0);
  const products = (lag: number): number =>
    means.slice(lag).reduce((sum, mean, i) => sum + (mean - centre) * (means[i] - centre), 0);
  return products(1) / products(0);
}

function examineColumn(name: string, values: Float64Array, length: number): Verdict | undefined {
  const correlation = correlationOfBlocks(values, length);
  if (correlation > Math.max(MOST_CORRELATION, 3 * Math.sqrt(length / values.length))) {
    return warning(
      'block-too-short',
      `Neighbouring blocks of ${name} are still alike, with a correlation of ${formatNumber(correlation, 2)}. Resampling breaks that, ` +
        `so intervals are likely too narrow. Try block: ${3 * length}, or take out a trend first.`,
    );
  }
  // Few blocks cannot show a moderate correlation, but the rows themselves can.
  const ofRows = correlationOfBlocks(values, 1);
  const loss = ofRows > 3 / Math.sqrt(values.length) ? lossOfVariance(ofRows, length) : 0;
  if (!(loss > NOTABLE_LOSS)) return undefined;
  const message =
    `Neighbouring rows of ${name} have a correlation of ${formatNumber(ofRows, 2)}. If that dies away steadily, blocks of ${length} lose about ` +
    `${formatPercent(Number(loss.toFixed(2)))} of the variance of a mean, so intervals are somewhat too narrow. Longer blocks lose less, but need a longer series.`;
  return { code: 'block-too-short', severity: 'info', message };
}

/** The gravest verdict on any column. One that only rises is the time itself. */
export function examineBlocks(columns: [string, Given | undefined][], length: number, line?: number): Finding[] {
  const verdicts = columns.flatMap(([name, given]) => {
    if (given?.rank !== 1 || given.values.every((value, i, all) => i === 0 || value >= all[i - 1])) return [];
    return examineColumn(name, given.values, length) ?? [];
  });
  const gravest = verdicts.find(({ severity }) => severity === 'warning') ?? verdicts.at(0);
  return gravest ? [{ ...gravest, line }] : [];
}

// What can be wrong with the values of a density.
import { maths } from '../../../kernels/kernels';
import { formatNumber } from '../../../result/format';
import { refuse } from '../../../result/problem';
import type { Finding } from '../../../result/result';
import type { Curve } from '../../curves/curve';
import { plainestOf } from '../../curves/grid';
import { highestOf, runsOf, type Survey } from '../../curves/survey';
import { describePoint, SAY_SUPPORT, type Subject } from '../subject';

export interface Density extends Subject {
  logCurve: Curve;
  /** Its own values, unless it was given as a logarithm. */
  plain?: Curve;
}

/** On the log scale. Negative mass that is this much less than the positive is rounding. */
const ROUNDING = -25;
/** The logarithms between which doubles lose their digits. */
export const SUBNORMAL = [-746, -700];

/** `logMass` is roughly that of the positive part. */
export function refuseNegative({ key, span, plain }: Density, { points, logs }: Survey, logMass: number): void {
  if (!plain || !logs.some(Number.isNaN)) return;
  const values = plain(points);
  const isNegative = (i: number): boolean => values[i] < 0 && Number.isNaN(logs[i]);
  const widthAt = (i: number): number => points[Math.min(i + 1, points.length - 1)] - points[Math.max(i - 1, 0)];
  const negative = points.filter((_, i) => isNegative(i) && maths().log(-values[i] * widthAt(i)) > logMass + ROUNDING);
  if (negative.length === 0) return;
  const at = plainestOf(negative);
  refuse(
    `${key} is negative at ${describePoint(at)}, where it is ${formatNumber(values[points.indexOf(at)])}. ` +
      `${SAY_SUPPORT} If it is a logarithm, call it log_density.`,
    span,
  );
}

export function refuseEmptyOrInfinite({ key, span, plain }: Density, { points, logs }: Survey): void {
  const useLogs = plain ? 'write its logarithm as log_density' : 'keep its terms on the log scale';
  const infinite = points.filter((_, i) => logs[i] === Infinity);
  if (infinite.length > 0) {
    refuse(
      `${key} is infinite around ${describePoint(plainestOf(infinite))}, so it cannot be normalised. ` +
        `If it overflows, ${useLogs}; if a divisor there rounds to 0, rewrite that. ${SAY_SUPPORT}`,
      span,
    );
  }
  const highest = highestOf(logs);
  const top = logs[highest] ?? -Infinity;
  if (top === -Infinity) {
    const value = logs.every(Number.isNaN) ? 'NaN (undefined)' : plain ? '0' : '-inf';
    refuse(
      `${key} is ${value} at every x that was tried. Check the formula. If its mass lies in a narrow range, give that ` +
        `as support; if it underflows, ${useLogs}.`,
      span,
    );
  }
  const [first, last] = runsOf(logs, Number.isFinite).find(([, end]) => end >= highest) ?? [0, 0];
  if (points[last] - points[first] <= 4e-13 * Math.abs(points[last])) {
    refuse(
      `${key} has weight only at single points, as a discrete distribution has. Give its cdf instead, or draw from ` +
        'categorical(weights) under method: simulate.',
      span,
    );
  }
  const hasUnderflowed = top < SUBNORMAL[1] + 20 && !logs.some((log) => log > -Infinity && log < SUBNORMAL[0]);
  if (plain && hasUnderflowed) refuse(`${key} is so small everywhere that it underflows. Instead, ${useLogs}.`, span);
}

/** A lone undefined point is harmless, and so is overflow far beyond the mass. */
export function undefinedStretches(
  { key, span, plain }: Density,
  { points, logs }: Survey,
  quantile: Curve,
): Finding[] {
  const [least, lower, upper, most] = quantile(Float64Array.of(1e-6, 0.25, 0.75, 1 - 1e-6));
  const values = plain && logs.some(Number.isNaN) ? plain(points) : logs;
  const isUndefined = logs.map((log, i) => Number(Number.isNaN(log) && Number.isNaN(values[i])));
  const run = runsOf(isUndefined, Boolean).find(([first, last]) => {
    const [from, to] = [points[first], points[last]];
    return to - from > 1e-6 * (upper - lower) && from < most + (most - least) && to > least - (most - least);
  });
  if (!run) return [];
  const at = plainestOf(points.subarray(run[0], run[1] + 1));
  const message =
    `${key} is NaN (undefined) around ${describePoint(at)}, and the density was taken to be 0 wherever that is so. ` +
    `If that is meant, say so with support; if not, look for a log or a root of a negative number.`;
  return [{ code: 'density-undefined', severity: 'warning', message, line: span.start.line }];
}

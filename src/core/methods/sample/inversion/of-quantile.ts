// Checks a quantile function at every scale that a uniform can reach.
import { formatNumber } from '../../../result/format';
import { refuse } from '../../../result/problem';
import type { Curve } from '../../curves/curve';
import { gridOver, plainestOf } from '../../curves/grid';
import { describePoint, type Subject } from '../subject';

/** Nearer to 0 or 1, rounding may spoil a sound formula, and no run is long enough to come there. */
const EDGE = 1e-13;
const ROUNDING = 1e-9;

export function checkQuantile({ key, span, support, landmarks }: Subject, quantile: Curve): void {
  const shares = gridOver({ support: [0, 1], landmarks }).filter((u) => u > EDGE && u < 1 - EDGE);
  const values = quantile(shares);
  const where = (fails: (value: number, i: number) => boolean): [u: string, value: string] | undefined => {
    const failing = shares.filter((_, i) => fails(values[i], i));
    if (failing.length === 0) return undefined;
    const u = plainestOf(failing);
    return [describePoint(u, 'u'), formatNumber(values[shares.indexOf(u)])];
  };
  // One point, such as a 0/0 at u = 1/2, is never drawn.
  const isUnfit = (i: number): boolean => i >= 0 && i < values.length && !Number.isFinite(values[i]);
  const unfit = where((_, i) => isUnfit(i) && (isUnfit(i - 1) || isUnfit(i + 1)));
  if (unfit) refuse(`${key} is ${unfit[1]} at ${unfit[0]}. It must be a number for every u between 0 and 1.`, span);

  const [lower, upper] = quantile(Float64Array.of(0.1, 0.9));
  const slack = (value: number): number => ROUNDING * Math.abs(upper - lower) + 1e-13 * Math.abs(value);
  let highest = -Infinity;
  const fall = where((value, i) => !isUnfit(i) && value < (highest = Math.max(highest, value)) - slack(value));
  if (fall) {
    refuse(
      `${key} decreases near ${fall[0]}, and a quantile function must be increasing. If it decreases throughout, write ` +
        '1 - u for u. To transform a uniform in any other way, use method: simulate.',
      span,
    );
  }
  const [low, high] = support;
  const outside = where((value, i) => !isUnfit(i) && (value < low - slack(value) || value > high + slack(value)));
  if (outside)
    refuse(`${key} is ${outside[1]} at ${outside[0]}, outside the support. Correct it, or remove support.`, span);
}

import { formatNumber, formatPercent } from '../../result/format';
import type { PValue } from './p-value';

/** One sentence that says no more than a p-value can. `isAtFloor`: no draw was as extreme as the data. */
export function conclude(claim: string, { p, interval }: PValue, level: number, isAtFloor: boolean): string {
  const size = Number((1 - level).toPrecision(12));
  // Two digits, unless they would round it onto the other side of the threshold.
  const digits = [2, 3, 4].find((count) => Number(p.toPrecision(count)) <= size === p <= size) ?? 6;
  const shown = `p = ${formatNumber(p, digits)}${isAtFloor ? ', the least that this many draws can give' : ''}`;
  const threshold = `the ${formatPercent(size)} level`;
  if (interval[0] < size && size < interval[1]) {
    return `It takes more draws to tell whether there is evidence at ${threshold} that ${claim} (${shown}).`;
  }
  if (p <= size) return `There is evidence at ${threshold} that ${claim} (${shown}).`;
  return `There is not enough evidence at ${threshold} that ${claim} (${shown}), but nor is it ruled out.`;
}

import { exactBinomialInterval } from '../../stats/mean';
import type { Alternative, Tally } from './design';

export interface PValue {
  p: number;
  mcse: number;
  /** For the p-value that endless draws would give. */
  interval: [number, number];
}

export function pValueOf(
  { total, atMost, atLeast }: Tally,
  tail: Alternative,
  isExact: boolean,
  level: number,
): PValue {
  const count = tail === 'less' ? atMost : tail === 'greater' ? atLeast : Math.min(atMost, atLeast);
  const tails = tail === 'two-sided' ? 2 : 1;
  const scaled = (share: number): number => Math.min(tails * share, 1);
  if (isExact) {
    // The observed arrangement is always among those counted, though its probability may underflow.
    const p = Math.max(scaled(count / total), Number.MIN_VALUE);
    return { p, mcse: 0, interval: [p, p] };
  }
  // Counting the data as one more draw keeps the test's size, and p above 0 (Phipson and Smyth 2010).
  const share = (count + 1) / (total + 1);
  const [low, high] = exactBinomialInterval(count, total, level).map(scaled);
  return {
    p: scaled(share),
    mcse: tails * Math.sqrt((share * (1 - share)) / total),
    interval: [low, Math.max(high, scaled(share))],
  };
}

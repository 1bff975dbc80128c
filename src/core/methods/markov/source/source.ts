// A chain as the user gave it, and the checks that every way of giving one shares.
import { listOf, placed, readText } from '../../../config/fields';
import type { Inputs } from '../../../config/inputs';
import { holdsRange, readRange } from '../../../config/ranges';
import { formatCount, formatNumber } from '../../../result/format';
import { refuse, type Span } from '../../../result/problem';
import { sumOf } from '../../../stats/vectors';
import type { Chain } from '../exact/classes';
import type { MarkovSettings } from '../settings';

const MOST_STATES = 2000;
/** A sum within this of 1 was meant to be 1. */
export const TOLERANCE = 1.001e-6;

export interface Source extends Chain {
  names: string[];
  /** Of the key that gave it. */
  span: Span;
  /** From a sequence: how often each transition was seen. */
  counts?: Float64Array;
  /** A block made it from random numbers. */
  isDrawn?: boolean;
}

export function refuseTooMany(size: number, span: Span): void {
  if (size > MOST_STATES)
    refuse(
      `There are ${formatCount(size)} states, and at most ${formatCount(MOST_STATES)} can be analysed. Group some of them.`,
      span,
    );
}

/** A list, or a range such as 0:n. */
export function namesFrom({ states }: MarkovSettings, { givens }: Inputs): string[] | undefined {
  if (!states) return undefined;
  if (holdsRange(states))
    return Array.from(readRange(states, 'states', givens).values, (name) => formatNumber(name, 15));
  const seen = new Set<string>();
  for (const { value, span } of listOf(placed(readText))(states, 'states')) {
    if (seen.has(value.normalize())) refuse(`Two states are named "${value}". Rename one.`, span);
    seen.add(value.normalize());
  }
  return [...seen];
}

/** `what` opens a sentence. Gives the shares, made to sum to 1. */
export function checkShares(shares: Float64Array, what: string, advice: () => string, span?: Span): Float64Array {
  const odd = shares.findIndex((share) => !(share >= 0));
  if (odd >= 0)
    refuse(`${what} has ${formatNumber(shares[odd])} in column ${odd + 1}, and a probability is 0 or more.`, span);
  const sum = sumOf(shares);
  if (!(Math.abs(sum - 1) <= TOLERANCE)) {
    const fix = Math.abs(sum - 1) < 0.011 ? 'If it was rounded, write fractions such as 1/3.' : advice();
    refuse(`${what} sums to ${formatNumber(sum, 10)}, and must sum to 1. ${fix}`, span);
  }
  return Math.abs(sum - 1) > 1e-13 ? shares.map((share) => share / sum) : shares;
}

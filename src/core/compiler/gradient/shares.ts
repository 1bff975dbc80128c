// The adjoints of numbers while they are gathered.
//
// A branch that is not taken may well hold NaN, and 0 × NaN would spoil the whole gradient. So a share travels with
// the test under which it counts, and is set to 0 by that test only where it has to be added to another.
import type { Builder } from '../ir/builder';
import type { Node } from '../ir/ir';

export interface Share {
  value: Node;
  /** Where this fails, the share is 0 whatever `value` holds. */
  guard?: Node;
  /** The node is a term of the log density itself, so that where it is −∞ no gradient is wanted. */
  isTerm?: boolean;
}

export const guarded = (b: Builder, share: Share, test: Node): Share => ({
  ...share,
  guard: share.guard ? b.op('and', share.guard, test) : test,
});

/** A sum of shares, which is 0 if none of them counted. */
export const fromSum = (b: Builder, value: Node): Share => ({ value, guard: b.isTrue(value) });

export function settle(b: Builder, { value, guard }: Share): Node {
  const isOwnTest =
    guard?.op === 'pure' && guard.name === '!=' && guard.args[0] === value && guard.args[1] === b.number(0);
  return guard && !isOwnTest ? b.select(guard, value, b.number(0)) : value;
}

export function combine(b: Builder, shares: Share[]): Share {
  const byGuard = new Map<Node | undefined, Node>();
  for (const { value, guard } of shares) {
    const earlier = byGuard.get(guard);
    byGuard.set(guard, earlier ? b.op('add', earlier, value) : value);
  }
  const groups = [...byGuard].map(([guard, value]): Share => ({ guard, value }));
  const isTerm = shares.every((share) => share.isTerm);
  if (groups.length === 1) return { ...groups[0], isTerm };
  const value = groups.map((group) => settle(b, group)).reduce((sum, part) => b.op('add', sum, part));
  return byGuard.has(undefined) ? { value } : fromSum(b, value);
}

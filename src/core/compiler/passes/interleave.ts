// A sum can add no faster than one addition can wait for the last. So a loop that only folds is cut into parts, which
// run side by side with a total each. How it is cut depends on the length alone, so the bits stay the same everywhere.
import type { Builder } from '../ir/builder';
import { constantOf, reductionOf, type Node, type NodeOf } from '../ir/ir';

const SHORTEST_WORTH_CUTTING = 32;
/** A longer body has enough other work to fill the wait. */
const MOST_NODES = 12;
const FEW_NODES = 4;

export function isWorthInterleaving({ isIndependent, body, carries, args: [count] }: NodeOf<'for'>): boolean {
  const onlyReads =
    body.nodes.length <= MOST_NODES && body.nodes.every(({ op }) => ['pure', 'load', 'loadInt'].includes(op));
  const isLong = (constantOf(count) ?? Infinity) >= SHORTEST_WORTH_CUTTING;
  return isIndependent && onlyReads && isLong && carries.length > 0 && carries.every(reductionOf);
}

export function interleave({ index, body, carries, args: [count] }: NodeOf<'for'>, b: Builder): Node[] {
  const inside = new Set(body.nodes);
  /** One pass of the original loop, at start + i. */
  const pass = (start: Node, i: Node, totals: Node[]): Node[] => {
    const copies = new Map([
      [index, b.op('intAdd', start, i)],
      ...carries.map(({ current }, k) => [current, totals[k]] as const),
    ]);
    const copy = (node: Node): Node => copies.get(node) ?? node;
    for (const node of body.nodes) {
      const [address, position] = node.args;
      const isInOrder = position === index && !inside.has(address);
      if (node.op === 'pure') copies.set(node, b.op(node.name, ...node.args.map(copy)));
      else if (node.op === 'load')
        copies.set(node, isInOrder ? b.load(b.offset(address, start), i) : b.load(copy(address), copy(position)));
      else
        copies.set(
          node,
          isInOrder ? b.loadInt(b.offset(address, start, 4), i) : b.loadInt(copy(address), copy(position)),
        );
    }
    return carries.map(({ next }) => copy(next));
  };

  const reductions = carries.flatMap((carry) => reductionOf(carry) ?? []);
  const parts = Array.from({ length: body.nodes.length <= FEW_NODES ? 4 : 2 }, (_, part) => part);
  const size = b.op('intDivide', count, b.int(parts.length));
  const startOf = (part: number): Node => b.op('intMultiply', size, b.int(part));
  const totalsOf = (all: Node[], part: number): Node[] => all.slice(part * carries.length, (part + 1) * carries.length);
  const neutral = parts.flatMap(() => reductions.map(({ neutral }) => b.number(neutral)));
  const totals = b.loop(
    size,
    neutral,
    (i, all) => parts.flatMap((part) => pass(startOf(part), i, totalsOf(all, part))),
    true,
  );
  const joined = carries.map(({ initial }, k) =>
    parts.reduce((total, part) => b.op(reductions[k].name, total, totalsOf(totals, part)[k]), initial),
  );
  const rest = startOf(parts.length);
  return b.loop(b.op('intSubtract', count, rest), joined, (i, carried) => pass(rest, i, carried));
}

// A call inside a loop rules out SIMD. So an independent loop that calls kernels such as exp is cut into strips that
// stay in cache, and each strip into stages: arithmetic, then a kernel over a whole column, then more arithmetic.
import { blockFormOf, type Builder } from '../ir/builder';
import { CHUNK, constantOf, type Node, type NodeOf } from '../ir/ir';
import type { Layout } from '../layout';

const SHORTEST_WORTH_STAGING = 8;

export function isWorthStaging({ isIndependent, body, args: [count] }: NodeOf<'for'>): boolean {
  const isStraight = body.nodes.every((node) => ['pure', 'kernel', 'load', 'loadInt', 'store'].includes(node.op));
  const isLong = (constantOf(count) ?? Infinity) >= SHORTEST_WORTH_STAGING;
  return isIndependent && isStraight && isLong && body.nodes.some(blockFormOf);
}

export function buildStrips(loop: NodeOf<'for'>, b: Builder, layout: Layout): Node[] {
  const [count] = loop.args;
  const initial = loop.carries.map((carry) => carry.initial);
  if ((constantOf(count) ?? Infinity) <= CHUNK) return buildStages(loop, b.int(0), count, initial, b, layout);
  const strips = b.op('intDivide', b.op('intAdd', count, b.int(CHUNK - 1)), b.int(CHUNK));
  return b.loop(strips, initial, (strip, carried) => {
    const start = b.op('intMultiply', strip, b.int(CHUNK));
    const left = b.op('intSubtract', count, start);
    return buildStages(
      loop,
      start,
      b.select(b.op('intLess', left, b.int(CHUNK)), left, b.int(CHUNK)),
      carried,
      b,
      layout,
    );
  });
}

function buildStages(
  loop: NodeOf<'for'>,
  start: Node,
  size: Node,
  carried: Node[],
  b: Builder,
  layout: Layout,
): Node[] {
  const { nodes } = loop.body;
  const inside = new Set(nodes);
  const columns = new Map<Node, Node>();
  let columnCount = 0;
  const newColumn = (): Node => b.int(layout.scratchColumn(columnCount++));
  const readers = new Map<Node, number>();
  for (const input of nodes.flatMap((node) => node.args)) readers.set(input, (readers.get(input) ?? 0) + 1);

  /** Copies nodes into a stage as they are asked for. A shared result is kept in a column for later stages. */
  const stage = (i: Node, keepsShared: boolean, copies = new Map<Node, Node>()): ((node: Node) => Node) => {
    const element = ([address, index]: Node[]): [Node, Node] =>
      index === loop.index && !inside.has(address) ? [b.offset(address, start), i] : [copy(address), copy(index)];
    const make = (node: Node): Node => {
      const column = columns.get(node);
      if (column) return b.load(column, i);
      if (node.op === 'pure') return b.op(node.name, ...node.args.map(copy));
      if (node.op === 'kernel') return b.kernel(node.name, ...node.args.map(copy));
      if (node.op === 'loadInt') return b.loadInt(copy(node.args[0]), copy(node.args[1]));
      if (node.op === 'load') return b.load(...element(node.args));
      b.store(...element(node.args), copy(node.args[2]));
      return node;
    };
    const copy = (node: Node): Node => {
      if (node === loop.index) return b.op('intAdd', start, i);
      const known = copies.get(node);
      if (known || !inside.has(node)) return known ?? node;
      const value = make(node);
      copies.set(node, value);
      if (
        keepsShared &&
        node.op === 'pure' &&
        node.type === 'f64' &&
        (readers.get(node) ?? 0) > 1 &&
        !columns.has(node)
      ) {
        const column = newColumn();
        b.store(column, i, value);
        columns.set(node, column);
      }
      return value;
    };
    return copy;
  };

  const tabulate = (node: Node): Node => {
    const [address, index] = node.args;
    if (node.op === 'load' && index === loop.index && !inside.has(address)) return b.offset(address, start);
    const known = columns.get(node);
    if (known) return known;
    const column = newColumn();
    b.forEach(size, (i) => b.store(column, i, stage(i, true)(node)));
    columns.set(node, column);
    return column;
  };

  for (const node of nodes.filter(({ op }) => op === 'kernel')) {
    const sources = node.args.map((input) => (inside.has(input) ? tabulate(input) : undefined));
    const target = newColumn();
    const blockForm = blockFormOf(node);
    if (blockForm && sources[0]) b.call(blockForm, target, sources[0], size);
    else b.forEach(size, (i) => b.store(target, i, stage(i, false)(node)));
    columns.set(node, target);
  }

  const finish = (i: Node, current: Node[]): Node[] => {
    const copy = stage(i, false, new Map(loop.carries.map((carry, k) => [carry.current, current[k]])));
    // In their order, since a pass may read an element and then overwrite it.
    nodes.filter(({ op }) => op === 'load' || op === 'store').forEach(copy);
    return loop.carries.map((carry) => copy(carry.next));
  };
  return b.loop(size, carried, finish, true);
}

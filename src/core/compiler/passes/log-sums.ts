// A sum of logarithms is the logarithm of a product, which takes one `log` in place of one for each pass. Where a
// loop scores a multiple of a logarithm that nothing else reads, its arguments are listed, and summed afterwards.
import type { Builder } from '../ir/builder';
import {
  blocksOf,
  constantOf,
  countReaders,
  mapInputs,
  type Block,
  type IrFunction,
  type Node,
  type NodeOf,
} from '../ir/ir';
import type { Layout } from '../layout';

const FEWEST_PASSES = 8;
const MOST_PASSES = 4e6;
/** Rounding 1 + x loses up to 1e-16, which only a modest multiple may magnify. */
const LARGEST_MULTIPLE_OF_LOG1P = 1000;

/** A logarithm, and the factors by which it enters the score. They are the same in every pass. */
interface Logarithm {
  node: NodeOf<'kernel'>;
  factors: Node[];
}

export function sumLogarithms({ body }: IrFunction, b: Builder, layout: Layout): void {
  const readers = countReaders(body);

  const find = (node: Node, factors: Node[], block: Block): Logarithm[] => {
    if (node.block !== block || readers.get(node) !== 1) return [];
    const [x, y] = node.args;
    const inside = (part: Node, ...more: Node[]): Logarithm[] => find(part, [...factors, ...more], block);
    if (node.op === 'kernel') {
      const multiple = factors.reduce((product, factor) => product * (constantOf(factor) ?? Infinity), 1);
      return node.name === 'log' || (node.name === 'log1p' && Math.abs(multiple) <= LARGEST_MULTIPLE_OF_LOG1P)
        ? [{ node, factors }]
        : [];
    }
    switch (node.op === 'pure' && node.name) {
      case 'add':
        return [...inside(x), ...inside(y)];
      case 'subtract':
        return [...inside(x), ...inside(y, b.number(-1))];
      case 'negate':
        return inside(x, b.number(-1));
      case 'multiply':
        return x.block !== block ? inside(y, x) : y.block !== block ? inside(x, y) : [];
      case 'select':
        // Where the other choice is taken the density is 0, whatever is added to it.
        return constantOf(y) === -Infinity ? inside(x) : constantOf(x) === -Infinity ? inside(y) : [];
      default:
        return [];
    }
  };

  const gather = (loop: NodeOf<'for'>, { node, factors }: Logarithm): void => {
    const [count] = loop.args;
    const column = b.int(layout.allocate(8 * (constantOf(count) ?? 0)));
    b.within(loop.body, () => {
      const x = node.name === 'log' ? node.args[0] : b.op('add', b.number(1), node.args[0]);
      b.store(column, loop.index, x);
    });
    for (const reader of loop.body.nodes) mapInputs(reader, (input) => (input === node ? b.number(0) : input));
    const sum = b.call('sumOfLogs', column, count);
    b.append({ op: 'score' }, 'void', [factors.reduce((product, factor) => b.op('multiply', product, factor), sum)]);
  };

  const rewrite = (block: Block): void => {
    for (const node of block.nodes.splice(0)) {
      block.nodes.push(node);
      blocksOf(node).forEach(rewrite);
      const passes = node.op === 'for' ? (constantOf(node.args[0]) ?? 0) : 0;
      if (node.op !== 'for' || passes < FEWEST_PASSES || passes > MOST_PASSES) continue;
      const logarithms = node.body.nodes.flatMap((score) =>
        score.op === 'score' ? find(score.args[0], [], node.body) : [],
      );
      b.within(block, () => logarithms.forEach((logarithm) => gather(node, logarithm)));
    }
  };
  rewrite(body);
}

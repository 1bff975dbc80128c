// Adds up the scores into the function's result. Each loop carries a sum of its own, which later passes can vectorise.
import type { Builder } from '../ir/builder';
import type { Block, IrFunction, Node } from '../ir/ir';

export function sumScores(ir: IrFunction, b: Builder): void {
  const zero = b.number(0);
  const add = (block: Block, x: Node, y: Node): Node =>
    b.within(block, () => b.append({ op: 'pure', name: 'add' }, 'f64', [x, y]));

  const scoreOf = (node: Node, block: Block): Node | undefined => {
    if (node.op === 'score') return node.args[0];
    if (node.op === 'if') {
      const [then = zero, otherwise = zero] = [sumOf(node.then), sumOf(node.otherwise)];
      if (then === zero && otherwise === zero) return undefined;
      const result = b.variable('f64', block);
      node.merges.push({ then, otherwise, result });
      return result;
    }
    if (node.op !== 'for' && node.op !== 'while') return undefined;
    const pass = sumOf(node.body);
    if (!pass) return undefined;
    const [current, result] = [b.variable('f64', node.op === 'for' ? node.body : node.head), b.variable('f64', block)];
    node.carries.push({ initial: zero, current, next: add(node.body, current, pass), result });
    return result;
  };

  const sumOf = (block: Block): Node | undefined => {
    const scores = block.nodes.flatMap((node) => scoreOf(node, block) ?? []);
    block.nodes = block.nodes.filter(({ op }) => op !== 'score');
    return scores.length > 0 ? scores.reduce((total, score) => add(block, total, score)) : undefined;
  };
  // As the argument of a node, the sum is seen by the passes that replace values.
  const total = sumOf(ir.body) ?? zero;
  b.within(ir.body, () => b.append({ op: 'leave' }, 'void', [total]));
  ir.result = zero;
}

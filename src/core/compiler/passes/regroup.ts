// Rewrites (total + step) − 1 as total + (step − 1), where all three are whole numbers and the sums therefore exact.
// A walk or a queue then waits for one addition in each pass instead of two, and the rest can join the step's stream.
import type { Builder } from '../ir/builder';
import { walk, type Block, type Carry, type IrFunction, type Node, type NodeOf } from '../ir/ir';

const SMALL = 2 ** 20;

const isSum = (node: Node): node is NodeOf<'pure'> =>
  node.op === 'pure' && (node.name === 'add' || node.name === 'subtract');

/** A bound on a whole number that is built from constants and truth values; NaN for anything else. */
function boundOf(node: Node, depth = 0): number {
  if (node.op === 'constant') return Number.isInteger(node.value) ? Math.abs(node.value) : NaN;
  if (node.op !== 'pure' || depth > 4) return NaN;
  if (node.name === 'fromBool') return 1;
  const [a, b] = node.args.slice(0, 2).map((input) => boundOf(input, depth + 1));
  return node.name === 'multiply' ? a * b : ['add', 'subtract', 'select'].includes(node.name) ? a + b : NaN;
}

/** Whether the carried value starts small and whole, and only ever moves by small whole steps. */
function isCounter({ initial, current, next }: Carry): boolean {
  let total = next;
  while (isSum(total) && boundOf(total.args[1]) <= SMALL) total = total.args[0];
  return total === current && boundOf(initial) <= SMALL;
}

export function regroupCounters({ body }: IrFunction, builder: Builder): void {
  const regroup = (block: Block, carry: Carry): void => {
    const sum = carry.next;
    if (!block.nodes.includes(sum) || !isSum(sum) || !isCounter(carry)) return;
    for (let inner = sum.args[0]; isSum(inner); inner = sum.args[0]) {
      const name = inner.name === sum.name ? 'add' : 'subtract';
      const step = builder.create({ op: 'pure', name }, 'f64', [inner.args[1], sum.args[1]], block);
      block.nodes.splice(block.nodes.indexOf(sum), 0, step);
      Object.assign(sum, { name: inner.name, args: [inner.args[0], step] });
    }
  };
  for (const top of body.nodes) {
    walk(top, (node) => 'carries' in node && node.carries.forEach((carry) => regroup(node.body, carry)));
  }
}

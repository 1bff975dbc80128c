// A rough count of machine steps, for the guard against endless loops. A clock would make the outcome depend on the
// machine; a count of passes alone would let a loop with a heavy body run for hours.
import { signatureOf } from '../../kernels/kernels';
import { blockFormOf } from '../ir/builder';
import type { Block, Node } from '../ir/ir';

/** About a second or two of work. */
export const DEFAULT_LOOP_LIMIT = 1e10;

function workOfNode(node: Node): number {
  switch (node.op) {
    case 'kernel':
      if (blockFormOf(node)) return 25;
      return signatureOf(node.name).params.length > 2 || /Quantile|Cdf|Sf/.test(node.name) ? 2000 : 100;
    case 'sample':
      return 150;
    case 'advance':
      return node.stream.refill.body.nodes.reduce(
        (sum, inner) => sum + (inner.op === 'for' ? workOf(inner.body) : 15),
        0,
      );
    case 'call':
      return 30;
    case 'pure':
      return node.name === 'divide' || node.name === 'sqrt' ? 15 : 2;
    default:
      return 2;
  }
}

/** One pass through a block, without the blocks inside it: they count their own. */
export const workOf = (block: Block): number => block.nodes.reduce((sum, node) => sum + workOfNode(node), 2);

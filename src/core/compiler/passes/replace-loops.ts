import type { Builder } from '../ir/builder';
import { blocksOf, mapInputs, walk, type Block, type IrFunction, type Node, type NodeOf } from '../ir/ir';

/** Puts what `build` writes in the place of each loop that `suits`. It gives the values that the loop carried. */
export function replaceLoops(
  { body }: IrFunction,
  builder: Builder,
  suits: (loop: NodeOf<'for'>) => boolean,
  build: (loop: NodeOf<'for'>) => Node[],
): void {
  const replacements = new Map<Node, Node>();
  const rewrite = (block: Block): void => {
    const original = block.nodes;
    block.nodes = [];
    // Values that the block computes further down must not be taken for ones that are ready.
    block.known.clear();
    for (const node of original) {
      if (node.op === 'for' && suits(node)) {
        const results = builder.within(block, () => build(node));
        node.carries.forEach(({ result }, i) => replacements.set(result, results[i]));
      } else {
        blocksOf(node).forEach(rewrite);
        block.nodes.push(node);
      }
    }
  };
  rewrite(body);
  if (replacements.size === 0) return;
  for (const top of body.nodes) walk(top, (node) => mapInputs(node, (input) => replacements.get(input) ?? input));
}

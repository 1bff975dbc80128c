// Readies the user's own loops for SIMD. Loads that are the same in every pass move out, with all that follows from
// them; and a loop whose passes then share nothing is marked as independent.
import { Buffers } from '../ir/buffers';
import { blocksOf, constantOf, walk, type Block, type IrFunction, type Node, type NodeOf } from '../ir/ir';
import { CAPACITY_OFFSET } from '../program';

function cellsWrittenWithin(loop: Node): Set<number | undefined> {
  const cells = new Set<number | undefined>();
  walk(loop, (node) => {
    if (node.op === 'storeCell') cells.add(node.address);
    const slot = node.op === 'host' && node.name === 'grow' ? constantOf(node.args[0]) : undefined;
    if (slot !== undefined) cells.add(slot).add(slot + CAPACITY_OFFSET);
  });
  return cells;
}

/** Takes the invariant nodes out of the loop, and gives them. */
function takeInvariants(loop: NodeOf<'for'>, buffers: Buffers): Node[] {
  const { body } = loop;
  const [cells, written] = [cellsWrittenWithin(loop), buffers.writtenWithin(loop)];
  // Until something may have stopped the first pass, any address that it reads is a sound one.
  let isReached = (constantOf(loop.args[0]) ?? 0) > 0;
  const mayMove = (node: Node): boolean => {
    if (node.op === 'loadCell') return !cells.has(node.address);
    if (node.op !== 'load') return node.op === 'pure' || node.op === 'kernel';
    return (isReached || node.isSafe === true) && !written.has(buffers.of(node.args[0]));
  };
  const taken = body.nodes.filter((node) => {
    walk(node, (inner) => (isReached &&= !(inner.op === 'host' && inner.name === 'fail')));
    if (!mayMove(node) || node.args.some((argument) => argument.block === body)) return false;
    node.block = loop.block;
    return true;
  });
  body.nodes = body.nodes.filter((node) => node.block === body);
  return taken;
}

function isIndependent(loop: NodeOf<'for'>, buffers: Buffers): boolean {
  const stores = loop.body.nodes.filter(({ op }) => op === 'store');
  const written = stores.map((store) => buffers.of(store.args[0]));
  const fits = (node: Node): boolean => {
    if (node.op === 'store') return node.args[1] === loop.index && node.args[0].block !== loop.body;
    return node.op === 'load'
      ? !written.includes(buffers.of(node.args[0]))
      : ['pure', 'kernel', 'loadInt', 'score'].includes(node.op);
  };
  return loop.carries.length === 0 && new Set(written).size === written.length && loop.body.nodes.every(fits);
}

export function hoistInvariants({ body }: IrFunction): void {
  const buffers = new Buffers(body);
  const rewrite = (block: Block): void => {
    block.nodes = block.nodes.flatMap((node) => {
      blocksOf(node).forEach(rewrite);
      if (node.op !== 'for') return node;
      const invariants = takeInvariants(node, buffers);
      node.isIndependent ||= isIndependent(node, buffers);
      return [...invariants, node];
    });
  };
  rewrite(body);
}

import { blocksOf, type Block, type IrFunction, type Node } from '../ir/ir';

// A `sample` is not among them: its generator is its own, so dropping it changes no other draw.
const EFFECTS = new Set<Node['op']>([
  'store',
  'storeCell',
  'call',
  'host',
  'spend',
  'skip',
  'score',
  'leave',
  'while',
  'advance',
]);

/** Removes whatever no effect and no result depends on. */
export function removeDeadCode({ body, result }: IrFunction): void {
  /** What else must stay if a node does, besides its arguments. */
  const needs = new Map<Node, Node[]>();
  const pending = result ? [result] : [];
  const survey = (block: Block, owner: Node[]): void => {
    for (const node of block.nodes) {
      needs.set(node, node.op === 'while' ? [...owner, node.test] : owner);
      if (EFFECTS.has(node.op)) pending.push(node);
      for (const merge of node.op === 'if' ? node.merges : [])
        needs.set(merge.result, [node, merge.then, merge.otherwise]);
      for (const carry of 'carries' in node ? node.carries : []) {
        needs.set(carry.current, [node, carry.initial, carry.next]).set(carry.result, [carry.current]);
      }
      for (const inner of blocksOf(node)) survey(inner, [node]);
    }
  };
  survey(body, []);

  const live = new Set<Node>();
  for (let node; (node = pending.pop());) {
    if (live.has(node)) continue;
    live.add(node);
    pending.push(...node.args, ...(needs.get(node) ?? []));
  }

  const sweep = (block: Block): void => {
    block.nodes = block.nodes.filter((node) => live.has(node));
    block.known.clear();
    for (const node of block.nodes) {
      if (node.op === 'if') node.merges = node.merges.filter((merge) => live.has(merge.result));
      if ('carries' in node) node.carries = node.carries.filter((carry) => live.has(carry.current));
      blocksOf(node).forEach(sweep);
    }
  };
  sweep(body);
}

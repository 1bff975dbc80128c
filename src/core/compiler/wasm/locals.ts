// Lets values share a local when they are never needed at the same time. V8's first compiler takes time in proportion
// to a function's locals times its branches, which for a model of some hundred lines would be seconds.
import { blocksOf, inputsOf, type Block, type IrFunction, type Node } from '../ir/ir';

/** From when a value is first set until it is last read, as positions in the code. */
interface Life {
  start: number;
  end: number;
}

function livesOf({ body, result }: IrFunction): Map<Node, Life> {
  const lives = new Map<Node, Life>();
  /** The loops around the current position, each with the values from before it that it reads. */
  const loops: { start: number; outer: Set<Life> }[] = [];
  let now = 0;
  const define = (node: Node): unknown => lives.set(node, { start: now, end: now });
  const use = (node: Node): void => {
    const life = lives.get(node);
    if (!life) return;
    life.end = now;
    loops.find(({ start }) => start > life.start)?.outer.add(life);
  };
  const visit = (block: Block): void => {
    for (const node of block.nodes) {
      now++;
      const own =
        node.op === 'if'
          ? node.merges.map((merge) => merge.result)
          : 'carries' in node
            ? node.carries.flatMap((carry) => [carry.current, carry.result])
            : [];
      if (node.op === 'for') own.push(node.index);
      own.forEach(define);
      if ('carries' in node) loops.push({ start: ++now, outer: new Set() });
      blocksOf(node).forEach(visit);
      now++;
      [...inputsOf(node), ...own].forEach(use);
      if ('carries' in node) for (const life of loops.pop()?.outer ?? []) life.end = now;
      if (node.type !== 'void') define(node);
    }
  };
  visit(body);
  now++;
  if (result) use(result);
  return lives;
}

/** For each value, the earliest one whose local it shares. */
export function shareLocals(ir: IrFunction): Map<Node, Node> {
  const owners = new Map<Node, Node>();
  const free = new Map<Node['type'], Node[]>();
  const lives = [...livesOf(ir)];
  const byEnd = lives.toSorted(([, a], [, b]) => a.end - b.end);
  let ended = 0;
  for (const [node, { start }] of lives) {
    for (; byEnd[ended][1].end < start; ended++) {
      const [dead] = byEnd[ended];
      if (!free.has(dead.type)) free.set(dead.type, []);
      free.get(dead.type)?.push(owners.get(dead) ?? dead);
    }
    owners.set(node, free.get(node.type)?.pop() ?? node);
  }
  return owners;
}

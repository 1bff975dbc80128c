// The intermediate form: single assignment, with structured control flow. Vectors are loops over memory, so passes
// (and differentiation) need only know numbers, loads, stores, branches and loops. Chance enters by `sample` alone.
import type { KernelName } from '../../kernels/kernels';
import type { OperationName, ValueType } from './operations';

export type HostFunction = 'fail' | 'grow' | 'reshape' | 'supply' | 'remark' | 'suggest' | 'keep';

/** A value that a loop hands from one pass to the next. */
export interface Carry {
  initial: Node;
  current: Node;
  next: Node;
  result: Node;
}

/** A value that depends on which arm of a branch ran. */
export interface Merge {
  then: Node;
  otherwise: Node;
  result: Node;
}

/** Buffered values, and the function that makes more. `cursor` is the cell that counts those used. */
export interface Stream {
  cursor: number;
  refill: IrFunction;
}

export type Instruction =
  | { op: 'constant'; value: number }
  /** A function's parameter, a loop's index, or part of a `Carry` or `Merge`. */
  | { op: 'variable'; below?: number }
  | { op: 'pure'; name: OperationName }
  | { op: 'kernel'; name: KernelName }
  /** One variate from a generator of its own. With `fill`, variates can be made ahead in bulk. */
  | { op: 'sample'; name: KernelName; fill?: KernelName; generator: number }
  /** (address, index) and (address, index, value), on arrays of doubles. A safe load needs nothing to guard it. */
  | { op: 'load' | 'store'; isSafe?: boolean }
  /** (address, index) on an array of 32-bit integers. */
  | { op: 'loadInt' }
  | { op: 'loadCell' | 'storeCell'; address: number }
  /** A kernel that reads or writes memory. */
  | { op: 'call'; name: KernelName }
  | { op: 'host'; name: HostFunction }
  /** (amount) Counts work that no loop of the IR shows, for the guard against endless loops. */
  | { op: 'spend' }
  /** Abandons the current pass of the outermost loop. */
  | { op: 'skip' }
  /** (value) Adds to the function's result, which is a log density. */
  | { op: 'score' }
  /** (log density) Ends the function at once, with this result. */
  | { op: 'leave' }
  /** (arguments of the refill) Gives the index of the stream's next buffered values. */
  | { op: 'advance'; stream: Stream }
  /** (test) */
  | { op: 'if'; then: Block; otherwise: Block; merges: Merge[] }
  /** (count) An independent loop's passes may run in any order, and what it carries are sums or the like. */
  | { op: 'for'; index: Node; body: Block; carries: Carry[]; isIndependent: boolean }
  /** `head` computes `test`. With a `guard`, that failure ends a loop that has done too much work. */
  | { op: 'while'; head: Block; test: Node; body: Block; carries: Carry[]; guard?: number };

export type Node = Instruction & {
  id: number;
  type: ValueType | 'void';
  args: Node[];
  block?: Block;
  /** The same in every draw. */
  isFixed: boolean;
};

export type NodeOf<Op extends Node['op']> = Node & { op: Op };

export interface Block {
  nodes: Node[];
  parent?: Block;
  isLoop: boolean;
  /** For the body of a `for`. */
  index?: Node;
  /** It runs whenever the program does, so a fault that is certain in it can be reported before running. */
  isCertain: boolean;
  /** Its pure nodes by what they compute. */
  known: Map<string, Node>;
}

export interface IrFunction {
  parameters: Node[];
  body: Block;
  result?: Node;
}

/** How many values a stream buffers, and a strip of a vectorised loop holds. Part of what fixes the seeded draws. */
export const CHUNK = 256;

export const constantOf = (node: Node): number | undefined => (node.op === 'constant' ? node.value : undefined);

/** The operations that may be folded in any order, each with the value that changes nothing. */
const NEUTRAL: Partial<Record<OperationName, number>> = { add: 0, min: Infinity, max: -Infinity };

/** How a carried value is folded, if that is all that happens to it. */
export function reductionOf({ current, next }: Carry): { name: OperationName; neutral: number } | undefined {
  const neutral = next.op === 'pure' && next.args[0] === current ? NEUTRAL[next.name] : undefined;
  return next.op === 'pure' && neutral !== undefined ? { name: next.name, neutral } : undefined;
}

export function blocksOf(node: Node): Block[] {
  if (node.op === 'if') return [node.then, node.otherwise];
  if (node.op === 'while') return [node.head, node.body];
  return node.op === 'for' ? [node.body] : [];
}

/** Visits a node and every node inside it. */
export function walk(node: Node, visit: (node: Node) => void): void {
  visit(node);
  for (const block of blocksOf(node)) for (const inner of block.nodes) walk(inner, visit);
}

export function walkBlock(block: Block, visit: (node: Node) => void): void {
  for (const node of block.nodes) walk(node, visit);
}

/** The values that the node itself reads. */
export function inputsOf(node: Node): Node[] {
  const inputs: Node[] = [];
  mapInputs(node, (input) => (inputs.push(input), input));
  return inputs;
}

/** How many times each node is read. */
export function countReaders(block: Block): Map<Node, number> {
  const readers = new Map<Node, number>();
  walkBlock(block, (node) => {
    for (const input of inputsOf(node)) readers.set(input, (readers.get(input) ?? 0) + 1);
  });
  return readers;
}

/** The indices of the loops around a block, outermost first, if each has a count that is known when compiling. */
export function countedLoopsAround(block: Block | undefined): NodeOf<'variable'>[] | undefined {
  if (!block) return [];
  const outer = countedLoopsAround(block.parent);
  if (!outer || !block.isLoop) return outer;
  return block.index?.op === 'variable' && block.index.below !== undefined ? [...outer, block.index] : undefined;
}

/** Passes each value that the node itself reads through `replace`. */
export function mapInputs(node: Node, replace: (input: Node) => Node): void {
  node.args = node.args.map(replace);
  if (node.op === 'while') node.test = replace(node.test);
  if (node.op === 'if') {
    for (const merge of node.merges) [merge.then, merge.otherwise] = [replace(merge.then), replace(merge.otherwise)];
  }
  if (node.op === 'for' || node.op === 'while') {
    for (const carry of node.carries) [carry.initial, carry.next] = [replace(carry.initial), replace(carry.next)];
  }
}

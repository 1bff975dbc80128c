// Finds what depends smoothly on the position. Only that is differentiated.
import type { KernelName } from '../../kernels/kernels';
import { Buffers, FIXED } from '../ir/buffers';
import { blocksOf, constantOf, walkBlock, type Block, type Node } from '../ir/ir';
import type { OperationName } from '../ir/operations';
import { baseOf } from '../ir/tables';
import { STEP_KERNELS } from './partials';

const STEP_OPERATIONS = new Set<OperationName>(['ceil', 'floor', 'round']);

/** For each kernel that works on memory: the argument that it writes smoothly, and those that it does so from. */
const FLOWS: Partial<Record<KernelName, { to: number; from: number[] }>> = {
  factorCholesky: { to: 0, from: [1] },
  solveSystem: { to: 1, from: [0] },
  dotRows: { to: 0, from: [2] },
  combineRows: { to: 0, from: [2] },
  fitLinear: { to: 0, from: [1] },
  fitLogistic: { to: 0, from: [1] },
};

/** The addresses from `start` up to `end`. */
export interface Region {
  start: number;
  end: number;
}

export class Activity {
  private readonly buffers: Buffers;
  private readonly nodes = new Set<Node>();
  private readonly activeBuffers = new Set<number>();
  /** The loads whose memory may be written after them. */
  private readonly fleeting = new Set<Node>();

  constructor(
    body: Block,
    private readonly position: Region,
  ) {
    this.buffers = new Buffers(body);
    for (let found = -1; found < this.nodes.size + this.activeBuffers.size;) {
      found = this.nodes.size + this.activeBuffers.size;
      walkBlock(body, (node) => this.spread(node));
    }
    this.findFleeting(body);
  }

  has(node: Node): boolean {
    return this.nodes.has(node);
  }

  isPosition(address: Node): boolean {
    const fixed = constantOf(baseOf(address)) ?? -1;
    return this.position.start <= fixed && fixed < this.position.end;
  }

  holds(address: Node): boolean {
    return this.isPosition(address) || this.activeBuffers.has(this.buffers.of(address));
  }

  /** Whether the load would give the same value once the function has run. */
  isLasting(load: Node): boolean {
    return !this.fleeting.has(load);
  }

  private spread(node: Node): void {
    const activate = (target: Node, ...sources: Node[]): void => {
      if (target.type === 'f64' && sources.some((source) => this.has(source))) this.nodes.add(target);
    };
    const fill = (address: Node): void => {
      if (this.buffers.of(address) !== FIXED) this.activeBuffers.add(this.buffers.of(address));
    };
    const flow = node.op === 'call' ? FLOWS[node.name] : undefined;
    if (flow?.from.some((i) => this.holds(node.args[i]))) fill(node.args[flow.to]);
    if (node.op === 'pure' && !STEP_OPERATIONS.has(node.name)) activate(node, ...node.args);
    if (node.op === 'kernel' && !STEP_KERNELS.has(node.name)) activate(node, ...node.args);
    if (node.op === 'load' && this.holds(node.args[0])) this.nodes.add(node);
    if (node.op === 'store' && this.has(node.args[2])) fill(node.args[0]);
    if (node.op === 'if') for (const { then, otherwise, result } of node.merges) activate(result, then, otherwise);
    for (const { initial, current, next, result } of 'carries' in node ? node.carries : []) {
      activate(current, initial, next);
      activate(result, current);
    }
  }

  /** Goes backward, gathering what is written later. In a loop, any write may come after any load. */
  private findFleeting(block: Block, later = new Set<number>()): void {
    for (const node of block.nodes.toReversed()) {
      if (node.op === 'load' && later.has(this.buffers.of(node.args[0]))) this.fleeting.add(node);
      for (const buffer of node.op === 'if' ? [] : this.buffers.writtenWithin(node)) later.add(buffer);
      for (const inner of blocksOf(node).toReversed()) this.findFleeting(inner, later);
    }
  }
}

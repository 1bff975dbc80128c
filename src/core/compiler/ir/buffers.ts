// Which loads and stores may touch the same memory. An address is a constant or comes from a slot, and slots that ever
// trade buffers count as one.
import { walk, walkBlock, type Block, type Node } from './ir';
import { baseOf } from './tables';

/** Fixed addresses hold what the function only reads, and what it only writes. */
export const FIXED = -1;

export class Buffers {
  private readonly joined = new Map<number, number>();

  constructor(body: Block) {
    walkBlock(body, (node) => {
      if (node.op !== 'storeCell' || node.args[0].type !== 'i32' || baseOf(node.args[0]).op !== 'loadCell') return;
      const [target, source] = [this.find(node.address), this.of(node.args[0])];
      if (target !== source) this.joined.set(target, source);
    });
  }

  /** The same number for any two addresses that may lie in the same buffer. */
  of(address: Node): number {
    const base = baseOf(address);
    return base.op === 'loadCell' ? this.find(base.address) : FIXED;
  }

  /** The buffers that the node itself may write. A kernel may write any that it is given. */
  writtenBy(node: Node): number[] {
    const addresses = node.op === 'store' ? node.args.slice(0, 1) : node.op === 'call' ? node.args : [];
    return addresses.map((address) => this.of(address)).filter((buffer) => buffer !== FIXED);
  }

  writtenWithin(owner: Node): Set<number> {
    const written = new Set<number>();
    walk(owner, (node) => this.writtenBy(node).forEach((buffer) => written.add(buffer)));
    return written;
  }

  private find(slot: number): number {
    const next = this.joined.get(slot);
    return next === undefined ? slot : this.find(next);
  }
}

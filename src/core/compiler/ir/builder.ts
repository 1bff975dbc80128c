// Builds the part of the IR that has effects or controls the flow.
import { isKernel, signatureOf, type KernelName } from '../../kernels/kernels';
import { blocksOf, constantOf, type Block, type Carry, type HostFunction, type Node } from './ir';
import type { ValueType } from './operations';
import { newBlock, ValueBuilder } from './values';

/** Arms that together cost no more than this both run, and a `select` chooses: no branch to mispredict, and SIMD. */
const SPECULATION_BUDGET = 24;

/** The SIMD form of a pure kernel, if it has one. */
export function blockFormOf(node: Node): KernelName | undefined {
  const name = node.op === 'kernel' ? `${node.name}Block` : '';
  return isKernel(name) ? name : undefined;
}

const speculationCost = (node: Node): number =>
  node.op === 'pure' || (node.op === 'load' && node.isSafe) ? 1 : blockFormOf(node) ? 8 : Infinity;

export class Builder extends ValueBuilder {
  load(address: Node, index: Node): Node {
    return this.append({ op: 'load' }, 'f64', [address, index]);
  }

  loadInt(address: Node, index: Node): Node {
    return this.append({ op: 'loadInt' }, 'i32', [address, index]);
  }

  store(address: Node, index: Node, value: Node): void {
    this.append({ op: 'store' }, 'void', [address, index, value]);
  }

  loadCell(address: number, type: ValueType): Node {
    return this.append({ op: 'loadCell', address }, type);
  }

  storeCell(address: number, value: Node): void {
    this.append({ op: 'storeCell', address }, 'void', [value]);
  }

  call(name: KernelName, ...args: Node[]): Node {
    return this.append({ op: 'call', name }, signatureOf(name).result, args);
  }

  host(name: HostFunction, ...args: Node[]): void {
    this.append({ op: 'host', name }, 'void', args);
  }

  /** Ends a function that gives a log density, unless `holds`. */
  leaveUnless(holds: Node): void {
    this.when(this.op('not', holds), () => this.append({ op: 'leave' }, 'void', [this.number(-Infinity)]));
  }

  /** An empty arm for a branch on `test`. */
  arm(test: Node, isThen: boolean): Block {
    return newBlock(this.block, false, this.block.isCertain && constantOf(test) === Number(isThen));
  }

  /** Moves a finished block's nodes into the current one. */
  splice(block: Block): void {
    for (const node of block.nodes) {
      node.block = this.block;
      this.block.nodes.push(node);
      for (const inner of blocksOf(node)) if (inner.parent === block) inner.parent = this.block;
      for (const { result } of 'merges' in node ? node.merges : 'carries' in node ? node.carries : []) {
        result.block = this.block;
      }
    }
    for (const [key, node] of block.known) this.block.known.set(key, node);
  }

  /** Joins two finished arms. Each pair holds a value from each; the result holds the one whose arm ran. */
  join(test: Node, then: Block, otherwise: Block, pairs: [Node, Node][]): Node[] {
    const taken = constantOf(test);
    if (taken !== undefined) {
      this.splice(taken ? then : otherwise);
      return pairs.map((pair) => pair[taken ? 0 : 1]);
    }
    const cost = [...then.nodes, ...otherwise.nodes].reduce((total, node) => total + speculationCost(node), 0);
    if (cost <= SPECULATION_BUDGET) {
      this.splice(then);
      this.splice(otherwise);
      return pairs.map(([yes, no]) => this.select(test, yes, no));
    }
    const merges = pairs.map(([yes, no]) => ({ then: yes, otherwise: no, result: this.variable(yes.type) }));
    this.append({ op: 'if', then, otherwise, merges }, 'void', [test]);
    return merges.map((merge) => (merge.then === merge.otherwise ? merge.then : merge.result));
  }

  when(test: Node, build: () => void): void {
    if (constantOf(test) === 0) return;
    const then = this.arm(test, true);
    this.within(then, build);
    this.join(test, then, this.arm(test, false), []);
  }

  /** One of two values. Only the chosen one's effects happen. */
  choose(test: Node, yes: () => Node, no: () => Node): Node {
    const [chosen] = this.chooseAll(
      test,
      () => [yes()],
      () => [no()],
    );
    return chosen;
  }

  chooseAll(test: Node, yes: () => Node[], no: () => Node[]): Node[] {
    if (constantOf(test) !== undefined) return constantOf(test) ? yes() : no();
    const [then, otherwise] = [this.arm(test, true), this.arm(test, false)];
    const [first, second] = [this.within(then, yes), this.within(otherwise, no)];
    const pairs = first.map((value, i): [Node, Node] => [value, second[i]]);
    return this.join(test, then, otherwise, pairs);
  }

  /** An empty body for a loop of `count` passes. */
  loopBody(count: Node): { body: Block; index: Node } {
    const body = newBlock(this.block, true, this.block.isCertain && (constantOf(count) ?? 0) > 0);
    const index = this.create({ op: 'variable', below: constantOf(count) }, 'i32', [], body);
    body.index = index;
    return { body, index };
  }

  /** Runs `pass` for each index below `count`. It takes the carried values and gives their successors. */
  loop(count: Node, initial: Node[], pass: (index: Node, carried: Node[]) => Node[], isIndependent = false): Node[] {
    const { body, index } = this.loopBody(count);
    const current = initial.map(({ type }) => this.variable(type, body));
    const next = this.within(body, () => pass(index, current));
    const carries = this.carry(initial, current, next);
    this.append({ op: 'for', index, body, carries, isIndependent }, 'void', [count]);
    const runs = (constantOf(count) ?? 0) > 0;
    return carries.map((carry) => (runs && carry.next.op === 'constant' ? carry.next : resultOf(carry)));
  }

  /** An independent loop that carries nothing. */
  forEach(count: Node, pass: (index: Node) => void): void {
    this.loop(count, [], (index) => (pass(index), []), true);
  }

  loopWhile(
    initial: Node[],
    holds: (carried: Node[]) => Node,
    pass: (carried: Node[]) => Node[],
    guard?: number,
  ): Node[] {
    const head = newBlock(this.block, true, this.block.isCertain);
    const current = initial.map(({ type }) => this.variable(type, head));
    const test = this.within(head, () => holds(current));
    const body = newBlock(head);
    const next = this.within(body, () => pass(current));
    const carries = this.carry(initial, current, next);
    this.append({ op: 'while', head, test, body, carries, guard }, 'void');
    return carries.map(resultOf);
  }

  variable(type: Node['type'], block = this.block): Node {
    return this.create({ op: 'variable' }, type, [], block);
  }

  private carry(initial: Node[], current: Node[], next: Node[]): Carry[] {
    return initial.map((first, i) => ({
      initial: first,
      current: current[i],
      next: next[i],
      result: this.variable(first.type),
    }));
  }
}

/** What a loop leaves unchanged, such as a vector's length, stays known after it. */
const resultOf = ({ initial, current, next, result }: Carry): Node =>
  next === current || next === initial ? initial : result;

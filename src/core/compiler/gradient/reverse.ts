// Reverse-mode differentiation of the IR (Griewank and Walther 2008). The function is followed by its mirror image.
// The adjoint of a number is a value there, and that of an element lies in a shadow of the memory. Undoing a store
// clears its shadow, so the shadow is all 0 again when the function ends.
import { countReaders, inputsOf, mapInputs, reductionOf, walk } from '../ir/ir';
import type { Block, Carry, Node, NodeOf } from '../ir/ir';
import { newBlock } from '../ir/values';
import type { Site } from '../lower/frame';
import { Activity, type Region } from './activity';
import { reverseCall } from './array-kernels';
import { passBack } from './operations';
import { combine, fromSum, settle, type Share } from './shares';
import { Tape, type Visit } from './tape';

type Shares = Map<Node, Share[]>;
type Loop = NodeOf<'for' | 'while'>;

/** Appends code that writes, at `gradient`, the derivative of the sum of the scores with respect to `position`. */
export function differentiate(site: Site, position: Region, gradient: number): void {
  new Reverser(site, position, gradient).run();
}

class Reverser {
  private readonly activity: Activity;
  private readonly tape: Tape;
  private readonly readers: Map<Node, number>;
  private readonly forward: Node[];
  private readonly shadow: Node;
  private shares: Shares = new Map();

  constructor(
    private readonly site: Site,
    private readonly position: Region,
    private readonly gradient: number,
  ) {
    const { b, unit } = site;
    this.activity = new Activity(b.block, position);
    this.readers = countReaders(b.block);
    this.forward = [...b.block.nodes];
    this.tape = new Tape(site, this.activity, b.block);
    this.shadow = b.loadCell((unit.layout.tables.shadow ??= unit.layout.cell()), 'i32');
  }

  run(): void {
    const { b } = this.site;
    b.forEach(b.int((this.position.end - this.position.start) / 8), (i) =>
      b.store(b.int(this.gradient), i, b.number(0)),
    );
    this.reverse(this.forward);
  }

  private readonly recall = (node: Node): Node => this.tape.recall(node);

  private readonly shadowOf = (address: Node): Node => {
    const { b } = this.site;
    const distance = this.activity.isPosition(address) ? b.int(this.gradient - this.position.start) : this.shadow;
    return b.op('intAdd', this.recall(address), distance);
  };

  private give(node: Node, share: Share | undefined): void {
    if (share && this.activity.has(node)) this.shares.set(node, [...(this.shares.get(node) ?? []), share]);
  }

  private take(node: Node): Share | undefined {
    const shares = this.shares.get(node);
    this.shares.delete(node);
    return shares && combine(this.site.b, shares);
  }

  private takeValue(node: Node): Node {
    const share = this.take(node);
    return share ? settle(this.site.b, share) : this.site.b.number(0);
  }

  private reverse(nodes: Node[]): void {
    for (const node of nodes.toReversed()) this.node(node);
  }

  private node(node: Node): void {
    const { site, activity, tape, recall, shadowOf } = this;
    const { b } = site;
    const [address, index, value] = node.args;
    if (node.op === 'score') return this.give(node.args[0], { value: b.number(1), isTerm: true });
    if (node.op === 'call') return reverseCall(node, { site, activity, tape, shadowOf });
    if (node.op === 'if') return this.branch(node);
    if (node.op === 'for') return this.forLoop(node);
    if (node.op === 'while') return this.whileLoop(node);
    if (node.op === 'store' && activity.holds(address)) {
      if (activity.has(value)) this.give(value, fromSum(b, b.load(shadowOf(address), recall(index))));
      return b.store(shadowOf(address), recall(index), b.number(0));
    }
    const share = this.take(node);
    if (share && node.op === 'load') {
      const element = [shadowOf(address), recall(index)] as const;
      b.store(...element, b.op('add', b.load(...element), settle(b, share)));
    } else if (share && (node.op === 'pure' || node.op === 'kernel')) {
      node.args.forEach((input, i) => activity.has(input) && this.give(input, passBack(site, node, i, share, recall)));
    }
  }

  /** Builds the mirror of some blocks. Gives, for each node outside them, the sum of its shares from inside. */
  private inside(blocks: Block[], visit: Visit, build: () => void): Map<Node, Node> {
    const outer = this.shares;
    this.shares = new Map();
    for (const block of blocks) this.tape.visits.set(block, visit);
    const sums = this.site.b.within(visit.reverse, () => {
      build();
      return new Map([...this.shares.keys()].map((node) => [node, this.takeValue(node)]));
    });
    for (const block of blocks) this.tape.visits.delete(block);
    this.shares = outer;
    return sums;
  }

  /** Whether anything inside has an adjoint to pass on or to clear. */
  private matters(owner: Node): boolean {
    const { activity } = this;
    let matters = false;
    walk(owner, (node) => {
      const touches = ['store', 'call'].includes(node.op) && node.args.some((input) => activity.holds(input));
      matters ||= touches || activity.has(node) || inputsOf(node).some((input) => activity.has(input));
    });
    return matters;
  }

  private branch(branch: NodeOf<'if'>): void {
    if (!this.matters(branch)) return;
    const { b } = this.site;
    const test = this.recall(branch.args[0]);
    const merged = branch.merges.map((merge) => ({ ...merge, share: this.take(merge.result) }));
    const [then, otherwise] = (['then', 'otherwise'] as const).map((side) => {
      const reverse = newBlock(b.block);
      const visit = { reverse, recalled: new Map(), keep: (node: Node) => this.tape.keepFromArm(branch, node) };
      const sums = this.inside([branch[side]], visit, () => {
        for (const merge of merged) this.give(merge[side], merge.share);
        this.reverse(branch[side].nodes);
      });
      return { reverse, sums };
    });
    const outside = [...new Set([...then.sums.keys(), ...otherwise.sums.keys()])];
    const pairs = outside.map((node): [Node, Node] => [
      then.sums.get(node) ?? b.number(0),
      otherwise.sums.get(node) ?? b.number(0),
    ]);
    b.join(test, then.reverse, otherwise.reverse, pairs).forEach((sum, i) => this.give(outside[i], fromSum(b, sum)));
  }

  /** A total that is only added to has the same adjoint in every pass. */
  private isSum(carry: Carry): boolean {
    return (
      reductionOf(carry)?.name === 'add' && this.readers.get(carry.current) === 1 && this.readers.get(carry.next) === 1
    );
  }

  /** Builds one pass in reverse. `end` appends the mirror loop, with what it must carry in the block `holder`. */
  private pass(loop: Loop, visit: Visit, holder: Block, begin: () => void, end: (carries: Carry[]) => void): void {
    const { b } = this.site;
    const blocks = loop.op === 'for' ? [loop.body] : [loop.head, loop.body];
    const newCarry = (initial: Node): Carry => {
      const current = b.variable('f64', holder);
      return { initial, current, next: current, result: b.variable('f64') };
    };
    const active = loop.carries.filter(({ current }) => this.activity.has(current));
    const sums = active
      .filter((carry) => this.isSum(carry))
      .map((carry) => ({ carry, share: this.take(carry.result) }));
    const recurrences = active
      .filter((carry) => !this.isSum(carry))
      .map((carry) => ({ carry, adjoint: newCarry(this.takeValue(carry.result)) }));
    const outside = this.inside(blocks, visit, () => {
      begin();
      for (const { carry, share } of sums) this.give(carry.next.args[1], share);
      for (const { carry, adjoint } of recurrences) this.give(carry.next, fromSum(b, adjoint.current));
      this.reverse(blocks.flatMap(({ nodes }) => nodes));
      for (const { carry, adjoint } of recurrences) adjoint.next = this.takeValue(carry.current);
    });
    const totals = [...outside].map(([node, sum]) => {
      const total = newCarry(b.number(0));
      total.next = b.within(visit.reverse, () => b.append({ op: 'pure', name: 'add' }, 'f64', [total.current, sum]));
      return { node, adjoint: total };
    });
    const carried = [...recurrences.map(({ carry, adjoint }) => ({ node: carry.initial, adjoint })), ...totals];
    end(carried.map(({ adjoint }) => adjoint));
    for (const { carry, share } of sums) this.give(carry.initial, share);
    for (const { node, adjoint } of carried) this.give(node, fromSum(b, adjoint.result));
  }

  private forLoop(loop: NodeOf<'for'>): void {
    if (!this.matters(loop)) return;
    const { site, activity, tape, recall } = this;
    const { b } = site;
    const count = recall(loop.args[0]);
    const { body, index } = b.loopBody(count);
    // Passes that run in any order would each see only part of a running product or maximum.
    loop.isIndependent &&= loop.carries.every((carry) => !activity.has(carry.current) || this.isSum(carry));
    const { isIndependent } = loop;
    const forwardIndex = isIndependent
      ? index
      : b.within(body, () => b.op('intSubtract', b.op('intSubtract', count, b.int(1)), index));
    // A loop that does nothing but score is left to the reverse sweep, which then needs no tape.
    const isDeferred =
      loop.carries.length === 0 &&
      loop.body.nodes.every((node) =>
        node.op === 'load' ? activity.isLasting(node) : ['pure', 'kernel', 'loadInt', 'score'].includes(node.op),
      );
    const keep = isDeferred ? undefined : (node: Node): Node => tape.keepFromLoop(loop, node);
    const scores = isDeferred ? loop.body.nodes.filter(({ op }) => op === 'score') : [];
    this.pass(
      loop,
      { reverse: body, recalled: new Map([[loop.index, forwardIndex]]), keep },
      body,
      () => scores.forEach((score) => b.append({ op: 'score' }, 'void', score.args.map(recall))),
      (carries) => b.append({ op: 'for', index, body, carries, isIndependent }, 'void', [count]),
    );
    if (isDeferred) loop.body.nodes = [];
  }

  /** The number of passes is not known ahead, so each has a record of its own, which starts with a link to the last. */
  private whileLoop(loop: NodeOf<'while'>): void {
    if (!this.matters(loop)) return;
    const { site, tape } = this;
    const { b } = site;
    const head = newBlock(b.block, true);
    const body = newBlock(head);
    const [record, mirror] = [b.variable('i32', loop.body), b.variable('i32', head)];
    const link = {
      initial: b.int(0),
      current: b.variable('i32', loop.head),
      next: record,
      result: b.variable('i32', loop.block),
    };
    let size = 0;
    const keep = (node: Node): Node => tape.keepAt(loop.body, record, b.int(size++), node);
    let previous = mirror;
    const visit = { reverse: body, recalled: new Map([[record, mirror]]), keep };
    const end = (carries: Carry[]): void => {
      const test = b.within(head, () => b.op('not', b.op('intEqual', mirror, b.int(0))));
      const back = { initial: this.recall(link.result), current: mirror, next: previous, result: b.variable('i32') };
      b.append({ op: 'while', head, test, body, carries: [...carries, back] }, 'void');
    };
    this.pass(loop, visit, head, () => (previous = this.recall(link.current)), end);
    const reserved = tape.insert(loop.body, loop.body.nodes[0], () => tape.reserve(b.int(size)));
    loop.carries.push(link);
    walk(loop, (node) => mapInputs(node, (input) => (input === record ? reserved : input)));
  }
}

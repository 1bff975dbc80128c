// Gives the reverse sweep the values of the forward one. Cheap ones are computed again. The others leave a branch by
// a merge, and a loop by the tape: a column for each value, so that both sweeps keep their SIMD forms.
import type { Builder } from '../ir/builder';
import { constantOf, countedLoopsAround, type Block, type Node, type NodeOf } from '../ir/ir';
import type { ValueType } from '../ir/operations';
import { newBlock } from '../ir/values';
import { grow } from '../lower/arrays';
import type { Site } from '../lower/frame';
import { CAPACITY_OFFSET } from '../program';
import type { Activity } from './activity';

/** A block of the forward sweep, while its mirror image is built. */
export interface Visit {
  reverse: Block;
  /** The forward values that the reverse block has in hand. */
  recalled: Map<Node, Node>;
  /** Arranges for the forward sweep to keep a value, and reads it back. Absent if everything is computed again. */
  keep?(node: Node): Node;
}

const TOO_LONG =
  'The gradient keeps every pass of every loop. Look for a loop that does not end, or use sampler: slice.';

const isCheap = (node: Node): boolean => node.op === 'pure' && node.name !== 'divide' && node.name !== 'sqrt';

const toNumber = (b: Builder, node: Node): Node =>
  node.type === 'f64' ? node : b.op(node.type === 'i32' ? 'fromInt' : 'fromBool', node);
const fromNumber = (b: Builder, number: Node, type: Node['type']): Node =>
  type === 'f64' ? number : type === 'i32' ? b.op('toInt', number) : b.isTrue(number);

export class Tape {
  readonly visits = new Map<Block | undefined, Visit>();
  private readonly slot: number;
  private readonly used: number;

  constructor(
    private readonly site: Site,
    private readonly activity: Activity,
    body: Block,
  ) {
    const { b, unit } = site;
    [this.slot, this.used] = [unit.layout.cell(), unit.layout.cell()];
    this.insert(body, body.nodes[0], () => b.storeCell(this.used, b.int(0)));
  }

  recall(node: Node): Node {
    const { b } = this.site;
    const visit = this.visits.get(node.block);
    if (!visit) return node;
    const known = visit.recalled.get(node);
    if (known) return known;
    const isRepeatable =
      isCheap(node) || node.op === 'loadInt' || (node.op === 'load' && this.activity.isLasting(node));
    const value = b.within(visit.reverse, () => (visit.keep && !isRepeatable ? visit.keep(node) : this.repeat(node)));
    visit.recalled.set(node, value);
    return value;
  }

  /** Adds forward code to a finished block: before one of its nodes, or else at its end. */
  insert<T>(block: Block, before: Node | undefined, build: () => T): T {
    const { b } = this.site;
    // With no parent, nothing is hoisted to where it would come too late.
    const added = newBlock();
    const result = b.within(added, build);
    const rest = before ? block.nodes.splice(block.nodes.indexOf(before)) : [];
    added.known.clear();
    b.within(block, () => b.splice(added));
    block.nodes.push(...rest);
    return result;
  }

  /** Room for this run of the code, until the function ends. */
  reserve(count: Node): Node {
    const { b } = this.site;
    const capacity = b.loadCell(this.slot + CAPACITY_OFFSET, 'i32');
    const used = b.loadCell(this.used, 'i32');
    const start = b.choose(
      b.op('intLess', b.op('intSubtract', capacity, used), count),
      () => (grow(this.site, this.slot, b.op('intAdd', b.op('intAdd', capacity, capacity), count), TOO_LONG), b.int(0)),
      () => used,
    );
    b.storeCell(this.used, b.op('intAdd', start, count));
    return b.offset(b.loadCell(this.slot, 'i32'), start);
  }

  keepFromArm(branch: NodeOf<'if'>, node: Node): Node {
    const { b } = this.site;
    const [unused, result] = [b.constant(node.type as ValueType, 0), b.variable(node.type, branch.block)];
    const isThen = node.block === branch.then;
    branch.merges.push({ then: isThen ? node : unused, otherwise: isThen ? unused : node, result });
    return this.recall(result);
  }

  keepFromLoop(loop: NodeOf<'for'>, node: Node): Node {
    const { b, unit } = this.site;
    const { block = loop.body, body, index } = loop;
    const [count] = loop.args;
    const passes = countedLoopsAround(block)?.length === 0 ? constantOf(count) : undefined;
    const column =
      passes !== undefined && passes <= 1e6
        ? b.int(unit.layout.allocate(8 * passes))
        : this.insert(block, loop, () => this.reserve(count));
    return this.keepAt(body, column, index, node);
  }

  /** Stores the node when its block ends, and reads it back in the reverse block that is now being built. */
  keepAt(block: Block, address: Node, index: Node, node: Node): Node {
    const { b } = this.site;
    this.insert(block, undefined, () => b.store(address, index, toNumber(b, node)));
    return fromNumber(b, b.load(this.recall(address), this.recall(index)), node.type);
  }

  private repeat(node: Node): Node {
    const { b } = this.site;
    const args = node.args.map((input) => this.recall(input));
    if (node.op === 'pure') return b.op(node.name, ...args);
    if (node.op === 'loadInt') return b.loadInt(args[0], args[1]);
    return node.op === 'kernel' ? b.kernel(node.name, ...args) : b.load(args[0], args[1]);
  }
}

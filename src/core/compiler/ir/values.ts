// Builds the pure part of the IR. It folds constants, shares equal values and lifts invariants out of loops as it
// goes, so that no later pass has to.
import { maths, type KernelName } from '../../kernels/kernels';
import { constantOf, type Block, type Instruction, type Node } from './ir';
import { OPERATIONS, type OperationName, type ValueType } from './operations';

export const newBlock = (parent?: Block, isLoop = false, isCertain = false): Block => ({
  nodes: [],
  parent,
  isLoop,
  isCertain,
  known: new Map(),
});

export class ValueBuilder {
  block = newBlock(undefined, false, true);
  private readonly constants = new Map<string, Node>();
  private nextId = 0;

  create<I extends Instruction>(instruction: I, type: Node['type'], args: Node[] = [], block = this.block): I & Node {
    return Object.assign(instruction, { id: this.nextId++, type, args, block, isFixed: false }) as I & Node;
  }

  append<I extends Instruction>(instruction: I, type: Node['type'], args: Node[] = []): I & Node {
    const node = this.create(instruction, type, args);
    this.block.nodes.push(node);
    return node;
  }

  within<T>(block: Block, build: () => T): T {
    const outer = this.block;
    this.block = block;
    const result = build();
    this.block = outer;
    return result;
  }

  constant(type: ValueType, value: number): Node {
    const key = `${type}${Object.is(value, -0) ? '-0' : value}`;
    let node = this.constants.get(key);
    if (!node) {
      node = { op: 'constant', value, id: this.nextId++, type, args: [], isFixed: true };
      this.constants.set(key, node);
    }
    return node;
  }

  number(value: number): Node {
    return this.constant('f64', value);
  }

  int(value: number): Node {
    return this.constant('i32', value);
  }

  bool(value: boolean): Node {
    return this.constant('bool', Number(value));
  }

  op(name: OperationName, ...args: Node[]): Node {
    const { fold, type = args[0].type as ValueType } = OPERATIONS[name];
    const values = args.map(constantOf);
    if (values.every((value) => value !== undefined)) {
      return this.constant(type, Number(fold(values[0], values[1], values[2])));
    }
    return this.simplify(name, args, values) ?? this.place({ op: 'pure', name }, type, args);
  }

  /** A pure kernel. It may be lifted out of the branch that guards it, so it must end quickly on any input. */
  kernel(name: KernelName, ...args: Node[]): Node {
    const values = args.map(constantOf);
    if (!values.every((value) => value !== undefined)) return this.place({ op: 'kernel', name }, 'f64', args);
    return this.number((maths()[name] as (...args: number[]) => number)(...values));
  }

  select(test: Node, yes: Node, no: Node): Node {
    return this.op('select', yes, no, test);
  }

  isTrue(number: Node): Node {
    return this.op('!=', number, this.number(0));
  }

  intMax(a: Node, b: Node): Node {
    return this.select(this.op('intLess', a, b), b, a);
  }

  /** The address of an element in an array, by default one of doubles. */
  offset(address: Node, index: Node, bytesEach = 8): Node {
    return this.op('intAdd', address, this.op('intMultiply', index, this.int(bytesEach)));
  }

  /** The number as an integer, where it is certain to be one that fits: loop counters, lengths and their sums. */
  exactInt(number: Node): Node | undefined {
    if (!(magnitudeOf(number, 0) < 2 ** 31)) return undefined;
    const convert = (node: Node): Node => {
      if (node.op !== 'pure') return this.op('toInt', node);
      if (node.name === 'fromInt') return node.args[0];
      return this.op(node.name === 'add' ? 'intAdd' : 'intSubtract', ...node.args.map(convert));
    };
    return convert(number);
  }

  private simplify(name: OperationName, [a, b, c]: Node[], [x, y, z]: (number | undefined)[]): Node | undefined {
    switch (name) {
      case 'add':
      case 'intAdd':
        return x === 0 ? b : y === 0 ? a : undefined;
      case 'subtract':
      case 'intSubtract':
        return y === 0 ? a : undefined;
      case 'intMultiply':
        return x === 1 || y === 0 ? b : y === 1 || x === 0 ? a : undefined;
      case 'multiply':
        return x === 1 ? b : y === 1 ? a : undefined;
      case 'divide':
        return y === 1 ? a : undefined;
      case 'and':
        return x === 1 || y === 0 ? b : y === 1 || x === 0 ? a : undefined;
      case 'or':
        return x === 0 || y === 1 ? b : y === 0 || x === 1 ? a : undefined;
      case '!=':
        return y === 0 ? this.asBool(a) : undefined;
      case 'intEqual':
        return a === b ? this.bool(true) : undefined;
      case 'select':
        if (z !== undefined || a === b) return z === 0 ? b : a;
        if (a.type === 'f64') {
          const [yes, no] = [this.asBool(a), this.asBool(b)];
          return yes && no && this.op('fromBool', this.select(c, yes, no));
        }
        if (a.type !== 'bool') return undefined;
        return y === 0 ? this.op('and', c, a) : x === 1 ? this.op('or', c, b) : undefined;
      default:
        return undefined;
    }
  }

  /** The truth value that a number was made from, if it was. */
  private asBool(number: Node): Node | undefined {
    if (number.op === 'constant' && (Object.is(number.value, 0) || number.value === 1))
      return this.bool(number.value === 1);
    return number.op === 'pure' && number.name === 'fromBool' ? number.args[0] : undefined;
  }

  private place(instruction: Instruction & { op: 'pure' | 'kernel' }, type: ValueType, args: Node[]): Node {
    const key = `${instruction.op} ${instruction.name} ${args.map((argument) => argument.id).join()}`;
    let home = this.block;
    for (let block: Block | undefined = this.block; block; block = block.parent) {
      const known = block.known.get(key);
      if (known) return known;
      if (args.some((argument) => argument.block === block)) break;
      if (block.isLoop && block.parent) home = block.parent;
    }
    const node = this.within(home, () => this.append(instruction, type, args));
    node.isFixed = args.every((argument) => argument.isFixed);
    home.known.set(key, node);
    return node;
  }
}

/** No loop is longer, and no vector nearly so long. */
export const MAX_COUNT = 1e9;

/** A bound on a number that is built from integers by adding and subtracting; Infinity for any other. */
function magnitudeOf(node: Node, depth: number): number {
  if (node.op === 'constant') return Number.isInteger(node.value) ? Math.abs(node.value) : Infinity;
  if (node.op !== 'pure' || depth > 5) return Infinity;
  const [a, b] = node.args;
  if (node.name === 'fromInt') return (a.op === 'variable' && a.below) || MAX_COUNT;
  const isSum = node.name === 'add' || node.name === 'subtract';
  return isSum ? magnitudeOf(a, depth + 1) + magnitudeOf(b, depth + 1) : Infinity;
}

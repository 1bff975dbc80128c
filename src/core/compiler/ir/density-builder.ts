// A builder for code that runs many thousands of times on the same data. A test that comes out the same in every pass
// of a loop is dropped, which removes most checks of indices and supports. A function of the data alone is looked up.
import { maths, type KernelName } from '../../kernels/kernels';
import type { Layout } from '../layout';
import { Builder } from './builder';
import { constantOf, type Node } from './ir';
import { OPERATIONS, type OperationName } from './operations';
import { Tables, type Table } from './tables';

export class DensityBuilder extends Builder {
  private readonly tables: Tables;
  private readonly placed = new Map<string, { address: number; loops: Table['loops'] }>();
  private readonly identities = new Map<string, Node>();
  private readonly lists = new Map<Node, number>();
  private isRelaxed = false;

  constructor(private readonly layout: Layout) {
    super();
    this.tables = new Tables(layout);
  }

  /** Builds a density, in which the last bit does not matter as it may in the user's own arithmetic. */
  relaxed<T>(build: () => T): T {
    const before = this.isRelaxed;
    this.isRelaxed = true;
    const result = build();
    this.isRelaxed = before;
    return result;
  }

  /** From now on `value`, which is more accurate, stands for this function of `x`. */
  declare(name: KernelName, x: Node, value: Node): void {
    this.identities.set(`${name} ${x.id}`, value);
  }

  override op(name: OperationName, ...args: Node[]): Node {
    const [a, b] = args;
    if (args.every(({ op }) => op === 'constant')) return super.op(name, ...args);
    if (name === 'min' || name === 'max') {
      const end = args.find((argument) => Math.abs(constantOf(argument) ?? 0) === Infinity);
      if (end) return (name === 'max') === (constantOf(end) === Infinity) ? end : end === a ? b : a;
    }
    if (OPERATIONS[name].type === 'bool') {
      const values = this.tables.apply(OPERATIONS[name].fold, args)?.values;
      if (values && !values.includes(1 - values[0])) return this.bool(values[0] === 1);
    }
    if (name === 'divide' && this.tables.loopsOf(args)) return this.lookUp(name, OPERATIONS.divide.fold, args) ?? a;
    if (name === 'divide' && this.isRelaxed && constantOf(a) !== 1)
      return this.op('multiply', a, this.op('divide', this.number(1), b));
    if (name === 'negate' && a.op === 'pure' && a.name === 'negate') return a.args[0];
    if (name === 'multiply' && constantOf(a) === -1) return this.op('negate', b);
    // Where work on the data meets the parameters, it is replaced by its table. Whole numbers are left to become indices.
    const meets =
      !this.tables.loopsOf(args) &&
      args.some((x) => x.type === 'f64' && !this.exactInt(x) && !this.tables.loopsOf([x]));
    const isWork = (x: Node): boolean => x.op === 'pure' && x.type === 'f64' && x.block === this.block;
    return super.op(name, ...args.map((x) => (meets && isWork(x) && this.lookUp('value', (value) => value, [x])) || x));
  }

  override kernel(name: KernelName, ...args: Node[]): Node {
    const [a, b] = args;
    if (args.every(({ op }) => op === 'constant')) return super.kernel(name, ...args);
    if (name === 'log' && a.op === 'kernel' && a.name === 'exp') return a.args[0];
    const known =
      this.identities.get(`${name} ${a.id}`) ?? this.lookUp(name, maths()[name] as (...args: number[]) => number, args);
    if (known || name !== 'logAddExp') return known ?? super.kernel(name, ...args);
    // Written out, it runs with SIMD and its derivative needs no further exp.
    const [larger, gap] = [this.op('max', a, b), this.op('abs', this.op('subtract', a, b))];
    const sum = this.op('add', larger, this.kernel('log1p', this.kernel('exp', this.op('negate', gap))));
    return this.select(this.op('<', gap, this.number(Infinity)), sum, larger);
  }

  override load(address: Node, index: Node): Node {
    const data = address.op === 'constant' ? this.layout.dataAt(address.value) : undefined;
    const known = data?.values[((constantOf(address) ?? 0) - data.address) / 8 + (constantOf(index) ?? NaN)];
    return known === undefined ? super.load(...this.inOrder(address, index)) : this.number(known);
  }

  override store(address: Node, index: Node, value: Node): void {
    super.store(...this.inOrder(address, index), value);
  }

  /** x[i + 1] as the i-th element from a later start, which is the form that SIMD needs; x[group[i]] by a list of integers. */
  private inOrder(address: Node, index: Node): [Node, Node] {
    const loops = index.op === 'pure' ? this.tables.loopsOf([index]) : undefined;
    const values = loops?.length === 1 ? this.tables.apply((position) => position, [index])?.values : undefined;
    if (!loops || !values || values[0] < 0) return [address, index];
    if (values.every((position, i) => position === values[0] + i))
      return [this.offset(address, this.int(values[0])), loops[0]];
    const isEven = values.every((position, i) => i < 2 || position - values[i - 1] === values[1] - values[0]);
    // Data must be read in a way that tables can follow.
    if (isEven || this.layout.dataAt(constantOf(address) ?? 0)) return [address, index];
    if (!this.lists.has(index)) {
      const list = new Float64Array(Math.ceil(values.length / 2));
      new Int32Array(list.buffer).set(values);
      this.lists.set(index, this.layout.place(list));
    }
    return [address, this.loadInt(this.int(this.lists.get(index) ?? 0), loops[0])];
  }

  private lookUp(name: string, compute: (...values: number[]) => number | boolean, args: Node[]): Node | undefined {
    const key = `${name} ${args.map(({ id }) => id).join()}`;
    const loaded = this.block.known.get(key);
    if (loaded) return loaded;
    const table = this.placed.has(key) ? undefined : this.tables.apply(compute, args);
    if (table?.values.every((value) => value === table.values[0])) return this.number(table.values[0]);
    if (table) this.placed.set(key, { address: this.layout.place(table.values), loops: table.loops });
    const { address, loops } = this.placed.get(key) ?? {};
    if (address === undefined || !loops) return undefined;
    const row = loops
      .slice(0, -1)
      .reduce(
        (start, loop, i) => this.op('intMultiply', this.op('intAdd', start, loop), this.int(loops[i + 1].below ?? 0)),
        this.int(0),
      );
    const load = this.append({ op: 'load', isSafe: true }, 'f64', [
      this.offset(this.int(address), row),
      loops.at(-1) ?? this.int(0),
    ]);
    this.block.known.set(key, load);
    return load;
  }
}

import { createKernels, growTo, PAGE_BYTES } from '../kernels/kernels';
import { Refusal } from '../result/problem';
import { CHUNK } from './ir/ir';
import { align } from './layout';
import { CAPACITY_OFFSET, ModelFailure, type Program } from './program';

export class OutOfMemory extends Refusal {}

export interface Hooks {
  /** An output has a shape that its buffer does not. */
  reshape?(output: number, rows: number, columns: number): void;
  /** A draw is about to read the givens that vary. */
  supply?(): void;
  /** Like a failure, but the program goes on. */
  remark?(failure: number, ...values: number[]): void;
  /** A parameter needs a value. `index` counts the site's coordinates, and `position` the variable's elements. */
  suggest?(site: number, index: number, position: number): void;
  keep?(site: number, index: number, position: number, coordinate: number, ends: number): void;
}

/** A program, loaded beside a kernel library and a memory of its own. It throws a `Refusal` when the model fails. */
export class Machine {
  /** For each machine of this thread. Addresses must stay positive as 32-bit integers. */
  static mostMemory = 2 ** 31 - PAGE_BYTES;
  readonly kernels = createKernels();
  readonly functions: Record<string, (...args: number[]) => number>;
  /** The function of a program that has only one. */
  readonly run: (...args: number[]) => number;
  private top = 0;
  private view = new DataView(this.kernels.memory.buffer);

  constructor(
    private readonly program: Program,
    hooks: Hooks = {},
  ) {
    this.claim(program.staticEnd);
    for (const { address, values } of program.data) this.doubles(address, values.length).set(values);
    const host = {
      fail: (failure: number, ...values: number[]) => this.fail(failure, values),
      grow: (slot: number, count: number, failure: number) => this.reserve(slot, count) || this.fail(failure, [count]),
      ...hooks,
    };
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(program.code), { kernels: this.kernels, host });
    this.functions = exports as Machine['functions'];
    this.run = this.functions.run;
  }

  /** Starts every stream afresh, so that what follows depends on these two numbers alone. */
  seed(seed: number, task: number): void {
    for (const { address, key } of this.program.generators) this.kernels.seedGenerator(address, seed, task, key);
    for (const cursor of this.program.cursors) this.writeInt(cursor, CHUNK);
  }

  /** The positions, among the program's marks, of those that are set. */
  marks(): number[] {
    return this.program.marks.flatMap(({ cell }, i) => (this.readInt(cell) ? [i] : []));
  }

  /** Makes room in a slot, without keeping its contents. Says whether there was memory enough. */
  reserve(slot: number, count: number): boolean {
    const capacity = this.readInt(slot + CAPACITY_OFFSET);
    if (count <= capacity) return true;
    // The old buffer is abandoned. Growing by a factor bounds what that wastes.
    const room = Math.max(count, Math.ceil(1.5 * capacity));
    const address = this.allocate(8 * room);
    if (address === undefined) return false;
    this.writeInt(slot, address);
    this.writeInt(slot + CAPACITY_OFFSET, room);
    return true;
  }

  /** Memory that is never moved or given back. */
  claim(bytes: number): number {
    const address = this.allocate(bytes);
    if (address !== undefined) return address;
    throw new OutOfMemory([{ message: 'The data or the parameters leave no memory to run in. Use fewer of them.' }]);
  }

  readDouble(address: number): number {
    return this.view.getFloat64(address, true);
  }

  writeDouble(address: number, value: number): void {
    this.view.setFloat64(address, value, true);
  }

  readInt(address: number): number {
    return this.view.getInt32(address, true);
  }

  writeInt(address: number, value: number): void {
    this.view.setInt32(address, value, true);
  }

  /** A view that lasts until memory next grows. */
  doubles(address: number, count: number): Float64Array {
    return new Float64Array(this.view.buffer, address, count);
  }

  integers(address: number, count: number): Int32Array {
    return new Int32Array(this.view.buffer, address, count);
  }

  private allocate(bytes: number): number | undefined {
    const { shadow } = this.program;
    const address = align(this.top);
    // Adjoints mirror all that is in use, just beyond it. They are all 0 whenever a buffer grows, so they need no moving.
    const end = shadow === undefined ? address + bytes : 2 * align(address + bytes);
    if (end > Machine.mostMemory) return undefined;
    if (growTo(this.kernels.memory, end)) this.view = new DataView(this.kernels.memory.buffer);
    this.top = address + bytes;
    if (shadow !== undefined) this.writeInt(shadow, end / 2);
    return address;
  }

  private fail(id: number, values: number[]): never {
    throw new ModelFailure(this.program.failures[id], values);
  }
}

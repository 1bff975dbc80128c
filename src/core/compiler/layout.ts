import { maths } from '../kernels/kernels';
import type { Span } from '../result/problem';
import { CHUNK } from './ir/ir';
import type { Failure, Mark, Program } from './program';

const STREAMS_PER_STATEMENT = 2 ** 20;

export const align = (bytes: number, to = 16): number => Math.ceil(bytes / to) * to;

/** Everything of a program but its code: fixed addresses, data, generators and messages. */
export class Layout {
  readonly tables: Omit<Program, 'code'> = {
    staticEnd: align(maths().heapBase.value as number),
    data: [],
    generators: [],
    cursors: [],
    failures: [],
    marks: [],
  };
  private readonly scratch: number[] = [];
  private readonly shared = new Map<Float64Array, number>();
  private drawingStatements = 0;
  private streamsInStatement = 0;

  /** Memory that starts as zeros. */
  allocate(bytes: number): number {
    const address = align(this.tables.staticEnd, bytes > 8 ? 16 : 8);
    this.tables.staticEnd = address + bytes;
    return address;
  }

  cell(): number {
    return this.allocate(8);
  }

  column(): number {
    return this.allocate(8 * CHUNK);
  }

  /** Columns that hold nothing between loops, and so are shared by all. */
  scratchColumn(index: number): number {
    return (this.scratch[index] ??= this.column());
  }

  place(values: Float64Array): number {
    const address = this.allocate(values.byteLength);
    this.tables.data.push({ address, values });
    return address;
  }

  /** For values that nothing writes, so that one copy serves every function. */
  share(values: Float64Array): number {
    if (!this.shared.has(values)) this.shared.set(values, this.place(values));
    return this.shared.get(values) ?? 0;
  }

  /** The placed values among which an address lies. */
  dataAt(address: number): Program['data'][number] | undefined {
    return this.tables.data.find(
      (placed) => placed.address <= address && address < placed.address + placed.values.byteLength,
    );
  }

  cursor(): number {
    const cell = this.cell();
    this.tables.cursors.push(cell);
    return cell;
  }

  beginStatement(): void {
    if (this.streamsInStatement > 0) this.drawingStatements++;
    this.streamsInStatement = 0;
  }

  /**
   * Every place that draws has a generator of its own. So what it yields does not depend on how the code around it is
   * optimised, or on how many numbers other lines consume.
   */
  generator(): number {
    const address = this.allocate(maths().generatorBytes.value as number);
    const key = this.drawingStatements * STREAMS_PER_STATEMENT + this.streamsInStatement++;
    this.tables.generators.push({ address, key });
    return address;
  }

  failure(failure: Failure): number {
    return this.tables.failures.push(failure) - 1;
  }

  mark(kind: Mark['kind'], span: Span): number {
    const cell = this.cell();
    this.tables.marks.push({ kind, cell, span });
    return cell;
  }
}

// Gathers a chain's draws until they are sent.
import type { Exposed } from '../../../compiler/expose';
import { isSameShape, MAX_ELEMENTS, type Shape, type Unfit } from '../../draws/recording';
import type { Rows } from '../plan';
import type { Target } from './target';

/** Numbers, added one by one. */
export class Column {
  private values = new Float64Array(256);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  /** Hands over what it holds, and starts again. */
  take(): Float64Array {
    const taken = this.values.slice(0, this.length);
    this.length = 0;
    return taken;
  }
}

export const recordedLength = ({ rows, columns }: Shape): number =>
  rows * columns > MAX_ELEMENTS ? 0 : rows * columns;

export class Recorder {
  readonly column = new Column();
  private readonly shapes: Shape[] = [];
  private readonly unfit: (Unfit | undefined)[] = [];
  private readonly variables: Exposed[];
  private readonly compute: () => number;
  private count = 0;

  constructor(
    private readonly target: Target,
    name: string,
  ) {
    this.variables = target.program.recordings[name];
    this.compute = target.machine.functions[name];
  }

  record(): void {
    const { variables, column, shapes } = this;
    const { machine } = this.target;
    this.compute();
    const { doubles } = this.target;
    for (let i = 0; i < variables.length; i++) {
      const { address, rows, columns } = variables[i].cells;
      const shape = { rows: machine.readInt(rows), columns: machine.readInt(columns) };
      const first = (shapes[i] ??= shape);
      const fits = isSameShape(first, shape);
      if (!fits) this.unfit[i] ??= { reason: 'ragged', shapes: [first, shape] };
      const start = machine.readInt(address) >> 3;
      for (let j = 0, length = recordedLength(first); j < length; j++) column.push(fits ? doubles[start + j] : NaN);
    }
    this.count++;
  }

  take(): Rows {
    const { count, shapes } = this;
    const unfit = shapes.map((shape, i): Unfit | undefined =>
      shape.rows * shape.columns > MAX_ELEMENTS ? { reason: 'too-long', shape } : this.unfit[i],
    );
    this.count = 0;
    return { count, shapes: [...shapes], unfit, values: this.column.take() };
  }
}

/** The mean and variance of every coordinate, reported or not (Welford 1962). */
export class Spread {
  readonly means: Float64Array;
  private readonly squares: Float64Array;
  private count = 0;

  constructor(size: number) {
    this.means = new Float64Array(size);
    this.squares = new Float64Array(size);
  }

  add(state: Float64Array): void {
    const { means, squares } = this;
    const weight = 1 / ++this.count;
    for (let i = 0; i < means.length; i++) {
      const gap = state[i] - means[i];
      means[i] += gap * weight;
      squares[i] += gap * (state[i] - means[i]);
    }
  }

  get variances(): Float64Array {
    return this.squares.map((sum) => sum / (this.count - 1));
  }
}

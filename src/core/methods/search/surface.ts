// A compiled objective as something to minimise. Task threads load this without the compiler.
import type { ObjectiveProgram } from '../../compiler/compile-objective';
import { Machine } from '../../compiler/machine';

/** Gives the loss at a point, which is infinite where it is undefined. With `slope`, it writes the gradient there too. */
export type Surface = (x: Float64Array, slope?: Float64Array) => number;

export interface Point {
  x: Float64Array;
  loss: number;
}

/** Where a search may go, and how large a move is large in each direction. */
export interface Box {
  low: Float64Array;
  high: Float64Array;
  width: Float64Array;
}

export const clampInto = ({ low, high }: Box, i: number, value: number): number =>
  Math.min(Math.max(value, low[i]), high[i]);

export class Objective {
  readonly machine: Machine;

  constructor(private readonly program: ObjectiveProgram) {
    this.machine = new Machine(program);
  }

  get hasGradient(): boolean {
    return 'gradient' in this.machine.functions;
  }

  /** The mean over the next `count` draws, if it draws. The loss is the negative of the program's score. */
  loss(x: Float64Array, slope?: Float64Array, count = 1): number {
    const { machine, program } = this;
    const score = slope ? machine.functions.gradient : machine.functions.score;
    this.moveTo(x);
    slope?.fill(0);
    let total = 0;
    for (let draw = 0; draw < count; draw++) {
      total -= score();
      if (slope) for (let i = 0; i < x.length; i++) slope[i] -= machine.readDouble(program.gradient + 8 * i) / count;
    }
    return Number.isNaN(total) ? Infinity : total / count;
  }

  /** The same draws serve at every point, so the mean is an ordinary function. */
  onDraws(seed: number, stream: number, count: number): Surface {
    return (x, slope) => {
      this.machine.seed(seed, stream);
      return this.loss(x, slope, count);
    };
  }

  /** Throws the model's own refusal, if it leaves a domain here. */
  explain(x: Float64Array): void {
    this.moveTo(x);
    this.machine.functions.strict();
  }

  private moveTo(x: Float64Array): void {
    for (let i = 0; i < x.length; i++) this.machine.writeDouble(this.program.position + 8 * i, x[i]);
  }
}

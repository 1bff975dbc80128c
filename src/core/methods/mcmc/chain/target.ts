// A model's compiled functions, at the state that lies in its memory.
import type { ModelProgram } from '../../../compiler/density/compile-model';
import type { List } from '../../../compiler/density/terms-lowering';
import { Machine } from '../../../compiler/machine';
import { ModelFailure } from '../../../compiler/program';

const REJECTIONS_KEPT = 8;

export class Target {
  readonly machine: Machine;
  /** The sampler that moved the state last. Any other must compute afresh what it knew of the density. */
  mover?: object;
  /** How often the density was 0 or undefined, and the first states at which it was. */
  rejections = { count: 0, states: [] as Float64Array[] };
  private memory = new Float64Array();
  private stateView = new Float64Array();

  /** `isRuledOut` says whether the model gives a state no density before it comes to any error. */
  constructor(
    readonly program: ModelProgram,
    readonly count: number,
    private readonly isRuledOut: (state: Float64Array) => boolean,
  ) {
    this.machine = new Machine(program);
  }

  /** Like every view of the memory, it lasts until the next call of a function. */
  get state(): Float64Array {
    if (this.memory.length === 0) this.renewViews();
    return this.stateView;
  }

  /** The whole memory, as doubles. */
  get doubles(): Float64Array {
    if (this.memory.length === 0) this.renewViews();
    return this.memory;
  }

  /** The log density, or −∞ where it is not finite. */
  logDensity(): number {
    const { density, gradient } = this.machine.functions;
    // A program that needs little but its gradient is compiled with that alone.
    return this.evaluate(density ?? gradient);
  }

  /** The same, leaving its gradient in memory. */
  logDensityAndGradient(): number {
    return this.evaluate(this.machine.functions.gradient);
  }

  /** The terms of the log density. Nothing where the model cannot be run to its end. */
  terms(): Float64Array | undefined {
    return this.list(this.machine.functions.terms, this.program.terms.list);
  }

  /** For each term, the greatest of the tags of the coordinates that may change it. */
  reach(tags: Float64Array): Float64Array | undefined {
    this.doubles.set(tags, this.program.reach.tags / 8);
    return this.list(this.machine.functions.reach, this.program.reach.list);
  }

  /** Fills the cells of the program's audits. Says whether it has any, and could. */
  audit(): boolean {
    try {
      this.machine.functions.audit?.();
      return this.program.audits.length > 0;
    } catch (error) {
      if (error instanceof ModelFailure) return false;
      throw error;
    }
  }

  /** An index that is out of range is the model's fault, unless the prior has ruled that value out already. */
  excuse(error: unknown): void {
    if (!(error instanceof ModelFailure && this.isRuledOut(this.state))) throw error;
  }

  noteRejection(): void {
    if (this.rejections.count++ < REJECTIONS_KEPT) this.rejections.states.push(this.state.slice());
  }

  private renewViews(): void {
    this.memory = new Float64Array(this.machine.kernels.memory.buffer);
    this.stateView = this.memory.subarray(this.program.state / 8, this.program.state / 8 + this.count);
  }

  private evaluate(compute: () => number): number {
    try {
      const logDensity = compute();
      if (Number.isFinite(logDensity)) return logDensity;
    } catch (error) {
      this.excuse(error);
    }
    this.noteRejection();
    return -Infinity;
  }

  private list(compute: () => number, { slot, count }: List): Float64Array | undefined {
    const { machine } = this;
    try {
      for (let address = -1; address !== machine.readInt(slot);) {
        address = machine.readInt(slot);
        if (compute() === -Infinity) return undefined;
      }
    } catch (error) {
      if (error instanceof ModelFailure) return undefined;
      throw error;
    }
    return machine.doubles(machine.readInt(slot), machine.readInt(count));
  }
}

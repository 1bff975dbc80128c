// The distribution after some steps: a step at a time, or by repeated squaring where that is less work.
import { successorsOf, type Chain } from './classes';
import { Workspace, type Work } from './workspace';

/** In multiplications. */
const PLOT_BUDGET = 2e8;
const SETTLED = 1e-4;
const EVERY_STEP_UNTIL = 60;
const LONGEST_PLOTTED = 1e15;

/** The total variation distance. */
export const distanceBetween = (a: Float64Array, b: Float64Array): number =>
  a.reduce((sum, share, i) => sum + Math.abs(share - b[i]), 0) / 2;

/** Rounding would otherwise compound, until the shares no longer summed to 1. */
function normalise(shares: Float64Array): Float64Array {
  let total = 0;
  for (let i = 0; i < shares.length; i++) total += shares[i];
  for (let i = 0; i < shares.length; i++) shares[i] /= total;
  return shares;
}

export class Evolution {
  private readonly successors: number[][];
  private readonly stepCost: number;
  private space?: Workspace;

  /** `limit` is what the distribution tends to, or with a period what it circles. */
  constructor(
    private readonly chain: Chain,
    private readonly limit: Float64Array,
    private readonly period: number,
  ) {
    this.successors = successorsOf(chain);
    this.stepCost = this.successors.reduce((sum, { length }) => sum + length + 10, 0);
  }

  *after(start: Float64Array, steps: number): Work<Float64Array> {
    const affordable = this.squaringCost(steps) / this.stepCost;
    let [shares, taken] = [start, 0];
    // Even where squaring would be less work, a chain that mixes quickly is done sooner.
    for (const most = steps <= affordable ? steps : affordable / 20; taken < most; taken++) {
      if (
        taken > EVERY_STEP_UNTIL &&
        shares.every((share, i) => Math.abs(share - this.limit[i]) <= 1e-12 * share + 1e-25)
      )
        return this.limit;
      shares = this.step(shares);
      if (taken % 256 === 255) yield;
    }
    return taken < steps ? yield* this.bySquaring(shares, steps - taken) : normalise(shares.slice());
  }

  /** At first every step, and then ever fewer, until it has settled or the work is too much. */
  *approach(start: Float64Array): Work<{ steps: number[]; shares: Float64Array[] }> {
    const [steps, shares] = [[0], [start]];
    const longest = this.period > 1 ? Math.min(Math.max(30, 4 * this.period), EVERY_STEP_UNTIL) : LONGEST_PLOTTED;
    for (let spent = 0, at = 0, now = start; at < 10 || distanceBetween(now, this.limit) > SETTLED;) {
      const stride = at < EVERY_STEP_UNTIL ? 1 : Math.ceil(at / 8);
      spent += Math.min(stride * this.stepCost, this.squaringCost(stride));
      if (spent > PLOT_BUDGET || at >= longest) break;
      now = yield* this.after(now, stride);
      steps.push((at += stride));
      shares.push(now);
    }
    return { steps, shares };
  }

  private squaringCost(steps: number): number {
    const { size } = this.chain;
    return steps.toString(2).length * ((size * size * size) / 8 + 100);
  }

  private step(shares: Float64Array): Float64Array {
    const { size, matrix } = this.chain;
    const next = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      const targets = this.successors[i];
      for (let k = 0; k < targets.length && shares[i] > 0; k++)
        next[targets[k]] += shares[i] * matrix[i * size + targets[k]];
    }
    return next;
  }

  private *bySquaring(start: Float64Array, steps: number): Work<Float64Array> {
    const { size, matrix } = this.chain;
    const space = (this.space ??= new Workspace(2 * size * (size + 1)));
    let [power, square, shares, next] = [size * size, size * size, size, size].map((count) => space.take(count));
    const first = power;
    const multiply = (row: Float64Array, target: Float64Array): void => {
      space.kernels.combineRows(target.fill(0).byteOffset, power.byteOffset, row.byteOffset, size, size);
      // Subnormal products are slow, and change nothing.
      for (let j = 0; j < size; j++) if (target[j] < 1e-150) target[j] = 0;
      normalise(target);
    };
    power.set(matrix);
    shares.set(start);
    for (let left = steps; left > 0; left = Math.floor(left / 2)) {
      if (left % 2 === 1) {
        multiply(shares, next);
        [shares, next] = [next, shares];
      }
      for (let row = 0; row < size * size && left > 1; row += size)
        multiply(power.subarray(row, row + size), square.subarray(row, row + size));
      [power, square] = [square, power];
      if (size > 100) yield;
    }
    space.release(first);
    return shares.slice();
  }
}

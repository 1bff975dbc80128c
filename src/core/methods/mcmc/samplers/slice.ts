// Slice sampling by stepping out and shrinking (Neal 2003), for many independent numbers side by side: each evaluation
// of the model answers the next question of every one. A whole number k stands for the interval from k to k + 1.
import { maths } from '../../../kernels/kernels';
import type { Conditionals } from '../chain/conditional';
import type { Random } from '../../draws/random';
import type { Sampler } from './sampler';

const MOST_STEPS_OUT = 32;
/** By then the interval has shrunk to the point that it started from. */
const MOST_ROUNDS = 2200;

/** The ends of the supports of whole numbers. */
export interface WholeBounds {
  lower: Float64Array;
  upper: Float64Array;
}

class Slice {
  start = 0;
  level = 0;
  left = 0;
  right = 0;
  stepsLeft = 0;
  stepsRight = 0;
  trial = 0;
  isDone = false;

  next(random: Random): number {
    if (this.stepsLeft > 0) return (this.trial = this.left);
    return (this.trial = this.stepsRight > 0 ? this.right : this.left + random.uniform() * (this.right - this.left));
  }

  answer(isInside: boolean, width: number): void {
    if (this.stepsLeft > 0) {
      this.stepsLeft = isInside ? this.stepsLeft - 1 : 0;
      if (isInside) this.left -= width;
    } else if (this.stepsRight > 0) {
      this.stepsRight = isInside ? this.stepsRight - 1 : 0;
      if (isInside) this.right += width;
    } else if (isInside) this.isDone = true;
    else if (this.trial < this.start) this.left = this.trial;
    else this.right = this.trial;
  }
}

export class SliceSampler implements Sampler {
  readonly widths: Float64Array;
  /** How far each went in the last step. */
  readonly distances: Float64Array;
  private readonly slices: Slice[];
  private readonly trials: Float64Array;
  private readonly logDensities: Float64Array;

  constructor(
    private readonly conditionals: Conditionals,
    private readonly random: Random,
    private readonly whole?: WholeBounds,
  ) {
    const size = conditionals.current.length;
    [this.widths, this.distances, this.trials, this.logDensities] = [0, 1, 2, 3].map(() => new Float64Array(size));
    this.widths.fill(whole ? 4 : 2);
    this.slices = Array.from({ length: size }, () => new Slice());
  }

  step(): void {
    this.conditionals.begin();
    this.move();
  }

  /** For conditionals that have begun. */
  move(): void {
    const { conditionals, slices, trials, logDensities, widths, random } = this;
    slices.forEach((slice, i) => this.open(slice, i));
    for (let round = 0, open = slices.length; open > 0 && round < MOST_ROUNDS; round++) {
      let isWanted = false;
      for (let i = 0; i < slices.length; i++) {
        trials[i] = slices[i].isDone ? NaN : this.valueAt(slices[i].next(random), i);
        isWanted ||= !Number.isNaN(trials[i]);
      }
      if (isWanted) conditionals.evaluate(trials, logDensities);
      for (let i = 0; i < slices.length; i++) {
        const slice = slices[i];
        if (slice.isDone) continue;
        slice.answer(!Number.isNaN(trials[i]) && logDensities[i] >= slice.level, widths[i]);
        if (slice.isDone) open--;
      }
    }
    slices.forEach(({ isDone, trial, start }, i) => {
      trials[i] = isDone ? this.valueAt(trial, i) : conditionals.current[i];
      this.distances[i] = isDone ? Math.abs(trial - start) : 0;
    });
    conditionals.moveTo(trials);
  }

  private valueAt(point: number, i: number): number {
    if (!this.whole) return point;
    const value = Math.floor(point);
    return value >= this.whole.lower[i] && value <= this.whole.upper[i] ? value : NaN;
  }

  private open(slice: Slice, i: number): void {
    const { random, whole } = this;
    slice.start = this.conditionals.current[i] + (whole ? random.uniform() : 0);
    slice.level = this.conditionals.here[i] + maths().log(random.uniform());
    slice.isDone = false;
    // A finite range is searched whole, which can also jump between modes.
    if (whole && whole.upper[i] - whole.lower[i] < Infinity) {
      [slice.left, slice.right, slice.stepsLeft, slice.stepsRight] = [whole.lower[i], whole.upper[i] + 1, 0, 0];
      return;
    }
    slice.left = slice.start - this.widths[i] * random.uniform();
    slice.right = slice.left + this.widths[i];
    slice.stepsLeft = Math.floor(MOST_STEPS_OUT * random.uniform());
    slice.stepsRight = MOST_STEPS_OUT - 1 - slice.stepsLeft;
  }
}

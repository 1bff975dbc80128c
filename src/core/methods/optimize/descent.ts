// Stochastic approximation (Robbins and Monro 1951). The first half of the run tunes a gain for each coordinate; the
// second keeps them, and averages its iterates (Polyak and Juditsky 1992).
import { clampInto } from '../search/surface';
import type { Ending, SearchPlan } from './plan';

/** Writes an estimate of the gradient, and says whether there is one. */
export interface SlopeFinder {
  find(x: Float64Array, slope: Float64Array, iteration: number): boolean;
  /** Is told, after each epoch, how widely the iterates lay. */
  tune?(spreads: Float64Array): void;
}

const FIRST_EPOCH = 16;
const EPOCH_GROWTH = 1.05;
/** As shares of the width. */
const [FIRST_STEP, LONGEST_STEP] = [0.01, 0.1];
/**
 * An epoch's net move, over the root of its squared steps, is large while the iterates drift, near 1 while they wander,
 * and small once they only jitter. Keeping it at this makes the gains fall as the epochs lengthen, whatever the units.
 */
const WANTED_STRAIGHTNESS = 0.35;
/** An average is biased in proportion to the gain, so that is cut to this share once averaging begins. */
const AVERAGING_GAIN = 0.3;

export class Descent {
  readonly x: Float64Array;
  /** The size of a recent step, as a share of the width. */
  control = FIRST_STEP;
  private done = 0;
  private readonly slope: Float64Array;
  private readonly gains: Float64Array;
  /** The last point at which there was a gradient. */
  private readonly sound: Float64Array;
  private epoch: { from: number; length: number; origin: Float64Array } & Record<
    'squaredSteps' | 'sums' | 'squares',
    Float64Array
  >;
  /** Of the third and the last quarter of the run. */
  private readonly quarters: { sums: Float64Array; count: number }[];

  constructor(
    private readonly plan: SearchPlan,
    private readonly finder: SlopeFinder,
    start: Float64Array,
  ) {
    [this.x, this.sound, this.slope, this.gains] = [start.slice(), start.slice(), this.zeros(), this.zeros()];
    this.epoch = this.newEpoch(FIRST_EPOCH);
    this.quarters = [0, 1].map(() => ({ sums: this.zeros(), count: 0 }));
  }

  advance(iteration: number): void {
    const { x, slope, plan } = this;
    for (; this.done < iteration; this.done++) {
      if (this.finder.find(x, slope, this.done) && slope.every(Number.isFinite)) this.step();
      else this.retreat();
      const quarter = this.quarters[Math.floor((4 * this.done) / plan.iterations) - 2];
      if (quarter) {
        if (plan.isNoisy && this.quarters[0].count === 0) this.scaleGains(AVERAGING_GAIN);
        for (let i = 0; i < x.length; i++) quarter.sums[i] += x[i];
        quarter.count++;
      }
      if (this.done + 1 >= this.epoch.from + this.epoch.length) this.endEpoch(!quarter || !plan.isNoisy);
    }
  }

  average(): Omit<Ending, 'loss'> {
    const [early, late] = this.quarters;
    if (early.count === 0 || late.count === 0) return { x: this.x.slice() };
    return {
      x: early.sums.map((sum, i) => clampInto(this.plan.region, i, (sum + late.sums[i]) / (early.count + late.count))),
      drift: early.sums.map((sum, i) => late.sums[i] / late.count - sum / early.count),
    };
  }

  private zeros(): Float64Array {
    return new Float64Array(this.plan.program.size);
  }

  private newEpoch(length: number): Descent['epoch'] {
    return {
      from: this.done,
      length,
      origin: this.x.slice(),
      squaredSteps: this.zeros(),
      sums: this.zeros(),
      squares: this.zeros(),
    };
  }

  private step(): void {
    const { x, slope, gains, epoch } = this;
    const { region } = this.plan;
    this.sound.set(x);
    for (let i = 0; i < x.length; i++) {
      if (slope[i] !== 0) gains[i] ||= (FIRST_STEP * region.width[i]) / Math.abs(slope[i]);
      // Towards an infinite limit, steps may grow with the distance that has been covered.
      const longest = LONGEST_STEP * Math.max(region.width[i], Math.abs(x[i] - region.from[i]));
      const next = clampInto(region, i, x[i] - Math.min(Math.max(gains[i] * slope[i], -longest), longest));
      const away = next - epoch.origin[i];
      epoch.squaredSteps[i] += (next - x[i]) * (next - x[i]);
      epoch.sums[i] += away;
      epoch.squares[i] += away * away;
      x[i] = next;
    }
  }

  private retreat(): void {
    this.x.set(this.sound);
    this.scaleGains(0.9);
  }

  private scaleGains(factor: number): void {
    this.gains.forEach((gain, i) => (this.gains[i] = factor * gain));
  }

  private endEpoch(tunes: boolean): void {
    const { x, gains } = this;
    const { origin, squaredSteps, sums, squares, length } = this.epoch;
    const { width } = this.plan.region;
    this.control = Math.sqrt(squaredSteps.reduce((sum, square, i) => sum + square / width[i] / width[i], 0) / length);
    for (let i = 0; i < x.length && tunes; i++) {
      const straightness = Math.abs(x[i] - origin[i]) / Math.sqrt(squaredSteps[i]);
      if (squaredSteps[i] > 0) gains[i] *= Math.min(Math.max(Math.sqrt(straightness / WANTED_STRAIGHTNESS), 0.5), 3);
    }
    if (tunes)
      this.finder.tune?.(
        squares.map((square, i) => Math.sqrt(Math.max(square - (sums[i] * sums[i]) / length, 0) / length)),
      );
    this.epoch = this.newEpoch(length * EPOCH_GROWTH);
  }
}

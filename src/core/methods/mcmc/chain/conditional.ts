// Full conditionals of one number, for as many numbers at once as are independent given the rest.
import type { Colour } from '../plan';
import type { Metric } from '../samplers/metric';
import type { Target } from './target';

export interface Conditionals {
  /** Where each of them stands, and its log density there, once `begin` has been called. */
  readonly current: Float64Array;
  readonly here: Float64Array;
  begin(): void;
  /** Each one's log density at its trial value, up to a constant. A trial of NaN is not wanted. */
  evaluate(trials: Float64Array, logDensities: Float64Array): void;
  moveTo(values: Float64Array): void;
}

export class ColourConditionals implements Conditionals {
  readonly current: Float64Array;
  readonly here: Float64Array;
  /** For discrete coordinates, the ends of each one's support. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;

  constructor(
    private readonly target: Target,
    private readonly colour: Colour,
    readonly isDiscrete: boolean,
  ) {
    const size = colour.coordinates.length;
    this.current = new Float64Array(size);
    this.here = new Float64Array(size);
    this.lower = new Float64Array(size).fill(-Infinity);
    this.upper = new Float64Array(size).fill(Infinity);
  }

  begin(): void {
    const { target, current, lower, upper, here } = this;
    const { coordinates } = this.colour;
    const { state } = target;
    for (let i = 0; i < current.length; i++) current[i] = state[coordinates[i]];
    const terms = this.isDiscrete ? target.terms() : undefined;
    if (!terms) return this.evaluate(current, here);
    const { doubles } = target;
    const [least, greatest] = target.program.terms.bounds;
    for (let i = 0; i < current.length; i++) {
      lower[i] = Math.ceil(doubles[(least >> 3) + coordinates[i]]);
      upper[i] = Math.floor(doubles[(greatest >> 3) + coordinates[i]]);
      here[i] = this.sumOf(terms, i);
    }
    if (!this.colour.terms) here[0] = target.logDensity();
  }

  evaluate(trials: Float64Array, logDensities: Float64Array): void {
    const { target } = this;
    this.moveTo(trials);
    if (!this.colour.terms) return void (logDensities[0] = target.logDensity());
    const terms = target.terms();
    if (!terms) return this.evaluateSingly(trials, logDensities);
    for (let i = 0; i < trials.length; i++) logDensities[i] = this.sumOf(terms, i);
  }

  /** For a state that has no density: how many of each one's terms are to blame, at its trial value. */
  countFaults(trials: Float64Array): number[] {
    this.moveTo(trials);
    const terms = this.target.terms();
    const { ends, positions } = this.colour.terms ?? {};
    return Array.from(trials, (_, i) => {
      const own =
        terms && ends && positions ? Array.from(positions.subarray(ends[i - 1] ?? 0, ends[i]), (k) => terms[k]) : terms;
      return own?.filter((term) => !Number.isFinite(term)).length ?? Infinity;
    });
  }

  moveTo(values: Float64Array): void {
    const { state } = this.target;
    const { coordinates } = this.colour;
    for (let i = 0; i < values.length; i++)
      state[coordinates[i]] = Number.isNaN(values[i]) ? this.current[i] : values[i];
    this.target.mover = this;
  }

  private sumOf(terms: Float64Array, i: number): number {
    const listed = this.colour.terms;
    let sum = 0;
    if (listed) for (let k = i > 0 ? listed.ends[i - 1] : 0; k < listed.ends[i]; k++) sum += terms[listed.positions[k]];
    return sum < Infinity ? sum : -Infinity;
  }

  /** Some trial stops the whole model, and must not be held against the others. */
  private evaluateSingly(trials: Float64Array, logDensities: Float64Array): void {
    const { target, current } = this;
    this.moveTo(current);
    this.colour.coordinates.forEach((coordinate, i) => {
      if (Number.isNaN(trials[i])) return;
      target.state[coordinate] = trials[i];
      const terms = target.terms();
      // The whole density tells a rejection from an error.
      logDensities[i] = terms ? this.sumOf(terms, i) : Math.min(target.logDensity(), -Infinity);
      target.state[coordinate] = current[i];
    });
  }
}

/** The density along one axis of a metric, by the distance from the current point. */
export class AxisConditional implements Conditionals {
  readonly current = new Float64Array(1);
  readonly here = new Float64Array(1);
  private readonly origin: Float64Array;
  private readonly direction: Float64Array;

  /** The metric covers the coordinates from `offset` on. */
  constructor(
    private readonly target: Target,
    private readonly metric: Metric,
    private readonly offset: number,
    private readonly axis: number,
  ) {
    this.origin = new Float64Array(metric.size);
    this.direction = new Float64Array(metric.size);
  }

  begin(): void {
    const unit = new Float64Array(this.metric.size);
    unit[this.axis] = 1;
    this.metric.drift(this.direction.fill(0), unit, 1);
    this.origin.set(this.target.state.subarray(this.offset, this.offset + unit.length));
    this.here[0] = this.target.logDensity();
  }

  evaluate(trials: Float64Array, logDensities: Float64Array): void {
    this.moveTo(trials);
    logDensities[0] = this.target.logDensity();
  }

  moveTo(values: Float64Array): void {
    const { origin, direction, offset, target } = this;
    const { state } = target;
    for (let i = 0; i < origin.length; i++) state[offset + i] = origin[i] + values[0] * direction[i];
    target.mover = this;
  }
}

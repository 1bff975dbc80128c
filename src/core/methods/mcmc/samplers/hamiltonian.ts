// Leapfrog steps on the free coordinates. Momentum is in the metric's own units, in which the kinetic energy is p²/2.
import type { Random } from '../chain/random';
import type { Target } from '../chain/target';
import type { Metric } from './metric';

export function copy(target: Float64Array, source: Float64Array, size: number, from = 0): void {
  // For short arrays a loop is far quicker than `set`.
  for (let i = 0; i < size; i++) target[i] = source[from + i];
}

/** A position with what is known there. */
export class Point {
  readonly position: Float64Array;
  readonly gradient: Float64Array;
  logDensity = -Infinity;

  constructor(size: number) {
    this.position = new Float64Array(size);
    this.gradient = new Float64Array(size);
  }

  /** From the target, whose gradient has just been computed. */
  take(target: Target, logDensity: number): void {
    const { doubles, program } = target;
    copy(this.position, doubles, this.position.length, program.state / 8);
    copy(this.gradient, doubles, this.position.length, program.gradient / 8);
    this.logDensity = logDensity;
  }
}

/** One end of a trajectory. While it moves, its position is the target's state. */
export class Particle {
  readonly momentum: Float64Array;
  logDensity = -Infinity;
  private readonly position: Float64Array;
  private readonly force: Float64Array;

  constructor(
    private readonly target: Target,
    private readonly metric: Metric,
  ) {
    [this.position, this.momentum, this.force] = [0, 1, 2].map(() => new Float64Array(metric.size));
  }

  /** Gives the energy. */
  launch({ position, gradient, logDensity }: Point, random: Random): number {
    const { momentum } = this;
    let squares = 0;
    for (let i = 0; i < momentum.length; i++) {
      momentum[i] = random.normal();
      squares += momentum[i] * momentum[i];
    }
    copy(this.position, position, momentum.length);
    this.metric.pull(this.force, gradient, 0);
    return 0.5 * squares - logDensity;
  }

  join({ position, momentum, force }: Particle): void {
    for (let i = 0; i < position.length; i++) {
      this.position[i] = position[i];
      this.momentum[i] = momentum[i];
      this.force[i] = force[i];
    }
  }

  resume(): void {
    copy(this.target.state, this.position, this.position.length);
  }

  pause(): void {
    copy(this.position, this.target.state, this.position.length);
  }

  /** Gives the new energy, which is +∞ or NaN where there is no density. */
  leap(time: number): number {
    const { target, metric, momentum, force } = this;
    const half = 0.5 * time;
    for (let i = 0; i < momentum.length; i++) momentum[i] += half * force[i];
    metric.drift(target.state, momentum, time);
    this.logDensity = target.logDensityAndGradient();
    metric.pull(force, target.doubles, target.program.gradient >> 3);
    let squares = 0;
    for (let i = 0; i < momentum.length; i++) {
      const p = (momentum[i] += half * force[i]);
      squares += p * p;
    }
    return 0.5 * squares - this.logDensity;
  }
}

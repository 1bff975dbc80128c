// Metropolis–Hastings (Hastings 1970), with a random walk or with the user's own proposal.
import { maths } from '../../../kernels/kernels';
import type { Random } from '../../draws/random';
import type { Target } from '../chain/target';
import type { Metric } from './metric';
import type { Report, Sampler } from './sampler';

export interface Proposal {
  /** Changes the target's state. */
  move(): void;
  /** log q(before | now) − log q(now | before) */
  logRatio(before: Float64Array): number;
}

export class Metropolis implements Sampler {
  private readonly before: Float64Array;
  private logDensity = -Infinity;

  constructor(
    private readonly target: Target,
    private readonly random: Random,
    private readonly proposal: Proposal,
  ) {
    this.before = new Float64Array(target.count);
  }

  step(report: Report): void {
    const { target, proposal, before } = this;
    if (target.mover !== this) this.logDensity = target.logDensity();
    target.mover = this;
    before.set(target.state);
    proposal.move();
    const logDensity = target.logDensity();
    const logOdds = logDensity > -Infinity ? logDensity - this.logDensity + proposal.logRatio(before) : -Infinity;
    report.acceptance = maths().exp(Math.min(logOdds, 0));
    if (this.random.uniform() < report.acceptance) this.logDensity = logDensity;
    else target.state.set(before);
  }
}

/** Normal steps in the shape of the metric, on the free coordinates. */
export class RandomWalk implements Proposal {
  scale: number;
  private readonly noise: Float64Array;

  constructor(
    private readonly target: Target,
    private readonly random: Random,
    readonly metric: Metric,
  ) {
    this.noise = new Float64Array(metric.size);
    // The best for a normal target (Gelman, Roberts and Gilks 1996).
    this.scale = 2.38 / Math.sqrt(metric.size);
  }

  move(): void {
    const { noise } = this;
    for (let i = 0; i < noise.length; i++) noise[i] = this.random.normal();
    this.metric.drift(this.target.state, noise, this.scale);
  }

  logRatio(): number {
    return 0;
  }
}

export class OwnProposal implements Proposal {
  private logDensityOut = 0;
  private choices = 0;

  constructor(private readonly target: Target) {}

  move(): void {
    const { target } = this;
    const { other, moves, choices } = target.program.proposal;
    target.doubles.fill(0, moves / 8, moves / 8 + target.count).set(target.state, other / 8);
    this.logDensityOut = target.machine.functions.propose();
    this.choices = target.machine.readInt(choices.count);
    target.doubles.copyWithin(target.program.state / 8, other / 8, other / 8 + target.count);
  }

  logRatio(before: Float64Array): number {
    const { target } = this;
    const { other, moves, choices } = target.program.proposal;
    target.doubles.set(before, other / 8);
    const ratio = target.machine.functions.return() - this.logDensityOut;
    // The way back must make the same choices and move the same elements, or it is no way back.
    let isMirrored = target.machine.readInt(choices.count) === this.choices;
    const { doubles } = target;
    for (let i = 0; i < target.count; i++) isMirrored &&= doubles[moves / 8 + i] === 0;
    return isMirrored && Number.isFinite(ratio) ? ratio : -Infinity;
  }
}

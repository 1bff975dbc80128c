// The No-U-Turn sampler (Hoffman and Gelman 2014), with multinomial choice and the generalised criterion (Betancourt 2017).
import { maths } from '../../../kernels/kernels';
import type { Random } from '../chain/random';
import type { Target } from '../chain/target';
import { copy, Particle, Point } from './hamiltonian';
import { Metric } from './metric';
import type { Report, Sampler } from './sampler';

/** An error in the energy beyond this is a divergence. */
const MAX_ENERGY_ERROR = 1000;
/** Keeps the weights finite on the first steep descents of warm-up. */
const MAX_LOG_WEIGHT = 600;

/** A stretch of trajectory: its momenta at both ends, in the order in which they were made, and their sum throughout. */
interface Stretch {
  first: Float64Array;
  last: Float64Array;
  sum: Float64Array;
}

/**
 * Adds a later stretch to the sum of an earlier one. Says whether the two together turn back, or either does with the
 * nearest step of the other: without that, a whole turn could hide between them.
 */
function joinTurns(earlier: Stretch, first: Float64Array, last: Float64Array, sum: Float64Array): boolean {
  const { first: start, last: middle, sum: total } = earlier;
  let a = 0,
    b = 0,
    c = 0,
    d = 0,
    e = 0,
    f = 0;
  for (let i = 0; i < total.length; i++) {
    const whole = total[i] + sum[i];
    const early = total[i] + first[i];
    const late = middle[i] + sum[i];
    a += whole * start[i];
    b += whole * last[i];
    c += early * start[i];
    d += early * first[i];
    e += late * middle[i];
    f += late * last[i];
    total[i] = whole;
  }
  return !(a > 0 && b > 0 && c > 0 && d > 0 && e > 0 && f > 0);
}

export class Nuts implements Sampler {
  stepSize = 1;
  readonly metric: Metric;
  /** The current draw. */
  point: Point;
  private candidate: Point;
  private readonly ends: Particle[];
  /** At each depth, a finished stretch that waits for the next of its size. */
  private readonly waiting: Stretch[];
  private readonly tree: Stretch;
  private readonly exp = maths().exp;
  private startEnergy = 0;
  private candidateEnergy = 0;
  private acceptanceSum = 0;
  private leaps = 0;
  private hasDiverged = false;

  constructor(
    private readonly target: Target,
    private readonly random: Random,
    size: number,
    public maxDepth: number,
  ) {
    const newStretch = (): Stretch => ({
      first: new Float64Array(size),
      last: new Float64Array(size),
      sum: new Float64Array(size),
    });
    this.metric = new Metric(size);
    [this.point, this.candidate] = [new Point(size), new Point(size)];
    this.ends = [0, 1].map(() => new Particle(target, this.metric));
    this.waiting = Array.from({ length: maxDepth }, newStretch);
    this.tree = newStretch();
  }

  step(report: Report): void {
    const { random, ends, tree, metric } = this;
    this.refresh();
    report.energy = this.startEnergy = ends[0].launch(this.point, random);
    ends[1].join(ends[0]);
    copy(tree.sum, ends[0].momentum, metric.size);
    this.acceptanceSum = this.leaps = 0;
    this.hasDiverged = false;
    let weight = 1;
    let depth = 0;
    for (; depth < this.maxDepth; depth++) {
      const side = random.uniform() < 0.5 ? 0 : 1;
      copy(tree.last, ends[side].momentum, metric.size);
      tree.first = ends[1 - side].momentum;
      const added = this.extend(ends[side], side === 0 ? -this.stepSize : this.stepSize, depth);
      if (added < 0) break;
      // Favouring the new half carries the draw further, and still keeps the balance.
      if (random.uniform() * weight < added) {
        const chosen = this.candidate;
        this.candidate = this.point;
        this.point = chosen;
        report.energy = this.candidateEnergy;
      }
      weight += added;
      const { first, last, sum } = this.waiting[depth];
      if (joinTurns(tree, first, last, sum)) break;
    }
    copy(this.target.state, this.point.position, metric.size);
    report.acceptance = this.acceptanceSum / this.leaps;
    if (this.hasDiverged) report.divergences++;
    if (depth === this.maxDepth) report.depthHits++;
  }

  /** The logarithm of the chance that one leap of this size would be taken, from a new momentum. */
  tryLeap(stepSize: number): number {
    const [particle] = this.ends;
    this.refresh();
    const before = particle.launch(this.point, this.random);
    const change = before - particle.leap(stepSize);
    copy(this.target.state, this.point.position, this.metric.size);
    return change;
  }

  refresh(): void {
    const { target } = this;
    if (target.mover !== this) this.point.take(target, target.logDensityAndGradient());
    target.mover = this;
  }

  /** Makes 2^depth leaps, and chooses a candidate among them. Gives their weight, or −1 if they turn back or diverge. */
  private extend(end: Particle, time: number, depth: number): number {
    const { waiting, random } = this;
    const { momentum } = end;
    let weight = 0;
    end.resume();
    for (let leap = 0; leap < 1 << depth; leap++) {
      const energy = end.leap(time);
      const error = energy - this.startEnergy;
      this.leaps++;
      if (!(error < MAX_ENERGY_ERROR)) {
        this.hasDiverged = true;
        return -1;
      }
      const own = this.exp(Math.min(-error, MAX_LOG_WEIGHT));
      this.acceptanceSum += Math.min(own, 1);
      weight += own;
      if (random.uniform() * weight < own) {
        this.candidate.take(this.target, end.logDensity);
        this.candidateEnergy = energy;
      }

      // As in counting in binary, stretches of equal size are joined until one has no partner.
      let first = momentum;
      let sum = momentum;
      let level = 0;
      for (; (leap >> level) & 1; level++) {
        if (joinTurns(waiting[level], first, momentum, sum)) return -1;
        ({ first, sum } = waiting[level]);
      }
      const kept = waiting[level];
      for (let i = 0; i < momentum.length; i++) {
        kept.first[i] = first[i];
        kept.last[i] = momentum[i];
        kept.sum[i] = sum[i];
      }
    }
    end.pause();
    return weight;
  }
}

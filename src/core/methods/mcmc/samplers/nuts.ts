// NUTS on the free coordinates. Its trajectories are built by the kernels, which call the model's gradient themselves.
import type { Target } from '../chain/target';
import { Metric } from './metric';
import type { Report, Sampler } from './sampler';

/** Far from the key of any place in a program, and from the other samplers'. */
const STREAM = 2 ** 52 + 1;
/** The positions in the kernel's outcome. */
const [LOG_DENSITY, ENERGY, ACCEPTANCE_SUM, LEAPS, DIVERGENCE, OUTCOME_LENGTH] = [0, 1, 2, 3, 4, 5];

const roundUp = (count: number, to: number): number => Math.ceil(count / to) * to;

export class Nuts implements Sampler {
  stepSize = 1;
  /** Whether a leap with a large error is made again in halves. */
  splitsLeaps = true;
  readonly metric: Metric;
  /** Positions among the memory's doubles. */
  private readonly draw: number;
  private readonly outcome: number;
  private readonly padded: number;
  private readonly scales: number;
  private block = { size: 0, coordinates: 0, panels: 0, work: 0 };

  constructor(
    private readonly target: Target,
    readonly size: number,
    public maxDepth: number,
    seed: number,
    chain: number,
  ) {
    const { machine, program } = target;
    const { kernels } = machine;
    this.metric = new Metric(size);
    this.padded = roundUp(size, 2);
    const work = machine.claim(8 * this.padded * 3 * (maxDepth + 7));
    const generator = machine.claim(kernels.generatorBytes.value as number);
    this.draw = work / 8;
    this.outcome = machine.claim(8 * OUTCOME_LENGTH) / 8;
    this.scales = machine.claim(8 * this.padded);
    kernels.seedGenerator(generator, seed, chain, STREAM);
    const entry = kernels.table.grow(1, machine.functions.gradient);
    kernels.setUpNuts(size, work, program.state, program.gradient, generator, 8 * this.outcome, entry);
    this.applyMetric();
  }

  get position(): Float64Array {
    return this.target.doubles.subarray(this.draw, this.draw + this.size);
  }

  get gradient(): Float64Array {
    return this.target.doubles.subarray(this.draw + this.padded, this.draw + this.padded + this.size);
  }

  get logDensity(): number {
    return this.target.doubles[this.outcome + LOG_DENSITY];
  }

  step(report: Report): void {
    const { target, outcome } = this;
    this.refresh();
    let depth = 0;
    let divergence = NaN;
    try {
      depth = target.machine.kernels.stepNuts(this.stepSize, this.maxDepth, Number(this.splitsLeaps));
      divergence = target.doubles[outcome + DIVERGENCE];
    } catch (error) {
      target.excuse(error);
    }
    if (Number.isNaN(divergence)) target.noteRejection();
    const { doubles } = target;
    report.energy = doubles[outcome + ENERGY];
    report.acceptance = doubles[outcome + ACCEPTANCE_SUM] / doubles[outcome + LEAPS];
    if (divergence !== -Infinity) report.divergences++;
    if (depth === this.maxDepth) report.depthHits++;
    this.returnToDraw();
  }

  /** The logarithm of the chance that one leap of this size would be taken, from a new momentum. */
  tryLeap(stepSize: number): number {
    this.refresh();
    try {
      return this.target.machine.kernels.tryLeap(stepSize);
    } catch (error) {
      this.target.excuse(error);
      return NaN;
    } finally {
      this.returnToDraw();
    }
  }

  /** Takes the target's state for the draw, if another sampler has moved it. */
  refresh(): void {
    const { target, draw, padded } = this;
    if (target.mover === this) return;
    const logDensity = target.logDensityAndGradient();
    const { doubles, program } = target;
    doubles[this.outcome + LOG_DENSITY] = logDensity;
    doubles.copyWithin(draw, program.state / 8, program.state / 8 + padded);
    doubles.copyWithin(draw + padded, program.gradient / 8, program.gradient / 8 + padded);
    target.mover = this;
  }

  /** Hands the kernel the metric as it now is. */
  applyMetric(): void {
    const { machine } = this.target;
    const { scales, block, factor } = this.metric;
    const size = roundUp(block.length, 4);
    if (size > this.block.size) {
      const [coordinates, panels, work] = [4 * size, 4 * size * (size + 4), 16 * size].map((bytes) =>
        machine.claim(bytes),
      );
      this.block = { size, coordinates, panels, work };
    }
    const { coordinates, panels, work } = this.block;
    machine.doubles(this.scales, scales.length).set(scales);
    machine.integers(coordinates, block.length).set(block);
    const rows = machine.doubles(panels, (size * (size + 4)) / 2).fill(0);
    for (let row = 0, start = 0; row < block.length; start += roundUp(++row, 4))
      rows.set(factor.subarray((row * (row + 1)) / 2, ((row + 1) * (row + 2)) / 2), start);
    machine.kernels.setMetric(this.scales, coordinates, block.length, panels, work);
  }

  private returnToDraw(): void {
    const { state, doubles } = this.target;
    for (let i = 0; i < this.size; i++) state[i] = doubles[this.draw + i];
  }
}

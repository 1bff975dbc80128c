// Batches of candidates for the two algorithms that accept some and reject the rest.
import { Machine } from '../../compiler/machine';
import { createKernels, growTo } from '../../kernels/kernels';
import { CURVE_BLOCK, loadCurve, loadLogCurve, pick, type Curve } from '../curves/curve';
import { resolutionAt, type Support } from '../curves/grid';
import type { RatioScheme, RejectionScheme } from './plan';

/** Added to a task's number, so that candidates share no stream with what `derive` draws. */
const OWN_TASKS = 2 ** 51;
const UNIFORM_STREAM = 2 ** 52;

/** Uniforms, and their logarithms. What it gives holds until it is next called. */
export class Uniforms {
  private readonly kernels = createKernels();
  private readonly generator = Math.ceil((this.kernels.heapBase.value as number) / 16) * 16;
  private readonly buffer = this.generator + (this.kernels.generatorBytes.value as number);

  seed(seed: number, task: number): void {
    growTo(this.kernels.memory, this.buffer);
    this.kernels.seedGenerator(this.generator, seed, OWN_TASKS + task, UNIFORM_STREAM);
  }

  draw(count: number): Float64Array {
    growTo(this.kernels.memory, this.buffer + 8 * count);
    this.kernels.fillUniform(this.generator, this.buffer, count);
    return new Float64Array(this.kernels.memory.buffer, this.buffer, count);
  }

  /** Of what was last drawn, in its place. */
  takeLogs(uniforms: Float64Array): Float64Array {
    this.kernels.logBlock(this.buffer, this.buffer, uniforms.length);
    return uniforms;
  }
}

export interface Candidates {
  x: Float64Array;
  /** A candidate is accepted if the log density reaches its level. */
  levels: Float64Array;
  /** The logarithm of the envelope, where there is one. */
  ceilings?: Float64Array;
  /** The log density, or a squeeze that has settled the matter. −∞ where it is undefined. */
  logs: Float64Array;
  /** For the ratio of uniforms: the points of the box. */
  u?: Float64Array;
}

export interface CandidateSource {
  seed(seed: number, task: number): void;
  /** At most `MOST_CANDIDATES`. */
  next(count: number): Candidates;
}

export const MOST_CANDIDATES = CURVE_BLOCK;

/** Never asks the curve about a point outside the support. An infinite value is a lone pole, or overflow. */
export function confine(logCurve: Curve, [low, high]: Support): Curve {
  return (points) => {
    let logs: Float64Array;
    let first = 0;
    while (first < points.length && points[first] > low && points[first] < high) first++;
    if (first === points.length) logs = logCurve(points);
    else {
      const inside: number[] = [];
      for (let i = 0; i < points.length; i++) if (points[i] > low && points[i] < high) inside.push(i);
      const known = logCurve(pick(points, inside));
      logs = new Float64Array(points.length).fill(-Infinity);
      for (let j = 0; j < known.length; j++) logs[inside[j]] = known[j];
    }
    for (let i = 0; i < logs.length; i++) if (!(logs[i] < Infinity)) logs[i] = -Infinity;
    return logs;
  };
}

function rejectionSource({ proposal, density, support, logBound, squeeze }: RejectionScheme): CandidateSource {
  const uniforms = new Uniforms();
  const machine = new Machine(proposal.draw);
  const logPdf = loadCurve(proposal.logPdf);
  const logDensity = confine(loadLogCurve(density), support);
  const logSqueeze = squeeze && confine(loadLogCurve(squeeze.log), support);
  const [low, high] = support;

  const judge = (x: Float64Array, levels: Float64Array): Float64Array => {
    if (!logSqueeze) return logDensity(x);
    const logs = logSqueeze(x);
    const open: number[] = [];
    for (let i = 0; i < logs.length; i++) if (!(logs[i] >= levels[i] && logs[i] > squeeze.floor)) open.push(i);
    const exact = logDensity(pick(x, open));
    for (let j = 0; j < exact.length; j++) logs[open[j]] = exact[j];
    return logs;
  };

  return {
    seed(seed, task) {
      uniforms.seed(seed, task);
      machine.seed(seed, OWN_TASKS + task);
    },
    next(count) {
      machine.run(count);
      const x = machine.doubles(proposal.draw.recorders[0].address, count).slice();
      // Beside a pole, a fair share of the draws round to the end itself.
      for (let i = 0; i < count; i++) {
        if (x[i] === low) x[i] += resolutionAt(low);
        else if (x[i] === high) x[i] -= resolutionAt(high);
      }
      const ceilings = logPdf(x);
      const levels = uniforms.takeLogs(uniforms.draw(count));
      for (let i = 0; i < count; i++) {
        ceilings[i] = ceilings[i] > -Infinity ? ceilings[i] + logBound : Infinity;
        levels[i] += ceilings[i];
      }
      return { x, levels, ceilings, logs: judge(x, levels) };
    },
  };
}

function ratioSource({ density, support, box: { centre, logHeight, left, right } }: RatioScheme): CandidateSource {
  const uniforms = new Uniforms();
  const logDensity = confine(loadLogCurve(density), support);
  return {
    seed: (seed, task) => uniforms.seed(seed, task),
    next(count) {
      const x = uniforms.draw(count).slice();
      const drawn = uniforms.draw(count);
      const u = drawn.slice();
      const levels = uniforms.takeLogs(drawn);
      for (let i = 0; i < count; i++) {
        x[i] = centre + (left + (right - left) * x[i]) / u[i];
        levels[i] = logHeight + 2 * levels[i];
      }
      return { x, levels, logs: logDensity(x), u };
    },
  };
}

export const loadCandidates = (scheme: RejectionScheme | RatioScheme): CandidateSource =>
  scheme.kind === 'rejection' ? rejectionSource(scheme) : ratioSource(scheme);

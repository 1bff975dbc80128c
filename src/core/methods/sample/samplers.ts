// Draws a task's values of x.
import { maths } from '../../kernels/kernels';
import { refuse } from '../../result/problem';
import { loadCurve, type Curve } from '../curves/curve';
import { loadCandidates, MOST_CANDIDATES, Uniforms, type Candidates } from './candidates';
import { loadTable } from './inversion/table';
import type { Breach, RatioScheme, RejectionScheme, Scheme, Tally } from './plan';

/** `size` is that of the whole task, of which the run may want only the first `count`: they are the same either way. */
export type Sampler = (seed: number, task: number, count: number, size: number) => Tally & { x: Float64Array };

/** On the log scale: an excess over the envelope that rounding could explain. */
export const slackAt = (log: number): number => 1e-9 + 1e-14 * Math.abs(log);

/** A task that takes this many times the candidates that it should has met something that no check foresaw. */
const PATIENCE = 200;

export const worseOf = (a: Breach | undefined, b: Breach | undefined): Breach | undefined =>
  !a || (b && b.logExcess > a.logExcess) ? b : a;

function inverting(quantile: Curve): Sampler {
  const uniforms = new Uniforms();
  return (seed, task, count) => {
    uniforms.seed(seed, task);
    // They come in fours, and a remainder would come from another stream.
    return { x: quantile(uniforms.draw(4 * Math.ceil(count / 4)).subarray(0, count)), tried: count };
  };
}

/** Of a candidate that was accepted. */
type Inspector = (candidates: Candidates, i: number) => number;

function inspectorOf(scheme: RejectionScheme | RatioScheme): Inspector {
  if (scheme.kind === 'rejection') return ({ logs, ceilings }, i) => logs[i] - (ceilings?.[i] ?? Infinity);
  const { centre, logHeight, left, right } = scheme.box;
  const { log } = maths();
  return ({ x, logs }, i) => {
    const stretch = (x[i] - centre) / (x[i] < centre ? left : right);
    return logs[i] - logHeight + (stretch > 1 ? 2 * log(stretch) : 0);
  };
}

function accepting(scheme: RejectionScheme | RatioScheme): Sampler {
  const source = loadCandidates(scheme);
  const logExcessOf = inspectorOf(scheme);
  return (seed, task, count, size) => {
    source.seed(seed, task);
    const batch = Math.min(4 * Math.ceil(size / scheme.rate / 8), MOST_CANDIDATES);
    const accepted = new Float64Array(count);
    let [filled, tried] = [0, 0];
    let breach: Breach | undefined;
    while (filled < count) {
      if (tried > (PATIENCE * size) / scheme.rate)
        refuse('Far fewer candidates are accepted than the density implies. Use algorithm: inversion.');
      const candidates = source.next(batch);
      const { x, logs, levels } = candidates;
      let i = 0;
      for (; i < batch && filled < count; i++) {
        if (!(logs[i] >= levels[i])) continue;
        accepted[filled++] = x[i];
        const logExcess = logExcessOf(candidates, i);
        if (logExcess > 100 * slackAt(logs[i])) breach = worseOf(breach, { at: x[i], logExcess });
      }
      tried += i;
    }
    return { x: accepted, tried, breach };
  };
}

export function loadSampler(scheme: Scheme): Sampler {
  if (scheme.kind === 'table') return inverting(loadTable(scheme.table));
  return scheme.kind === 'quantile' ? inverting(loadCurve(scheme.quantile)) : accepting(scheme);
}

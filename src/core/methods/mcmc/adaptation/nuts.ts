// Warm-up for NUTS: the metric is fitted at the end of each window, and the step size all along.
import type { McmcPlan } from '../plan';
import type { Nuts } from '../samplers/nuts';
import type { Tuner } from '../samplers/sampler';
import { fitMetric, type Window } from './fit-metric';
import { StepSizeAverage } from './step-size';
import { remember, windowEnds } from './windows';

/** The rest of warm-up settles the step size for the final metric. */
const METRIC_SHARE = 0.85;
/** Until this share of warm-up, a chain that is still climbing starts its windows afresh. */
const CLIMBING_SHARE = 0.65;
/** The share of the draws since then that a fit uses. The earliest are still on their way in. */
const REMEMBERED = 0.65;
/** Long trajectories are wasted on a metric that is still poor, so the depth starts here and grows with each window. */
const FIRST_DEPTH = 5;
const LOG_OF_FAIR_CHANCE = -0.25;

/** Doubles or halves the step until one leap is about as likely to be taken as not. */
function findStepSize(nuts: Nuts): number {
  const isEasy = (size: number): boolean => nuts.tryLeap(size) > LOG_OF_FAIR_CHANCE;
  const grows = isEasy(nuts.stepSize);
  let size = nuts.stepSize;
  for (let tries = 0; tries < 200; tries++) {
    const next = grows ? 2 * size : size / 2;
    if (isEasy(next) !== grows) return Math.min(size, next);
    size = next;
  }
  return size;
}

/** Says, every `span` draws, whether the latest all lie clearly above any log density that came before those. */
function watchClimb(span: number, size: number): (logDensity: number) => boolean {
  let best = -Infinity;
  let recent: number[] = [];
  return (logDensity) => {
    if (recent.push(logDensity) < span) return false;
    const isClimbing = Math.min(...recent.slice(-3)) > best + Math.sqrt(size);
    [best, recent] = [Math.max(best, ...recent), []];
    return isClimbing;
  };
}

export function tuneNuts(nuts: Nuts, { warmup, targetAcceptance, splitsLeaps }: McmcPlan): Tuner {
  const { maxDepth, size } = nuts;
  const lastFit = Math.floor(METRIC_SHARE * warmup);
  // Enough draws for a dense fit to a small model.
  const span = Math.min(Math.ceil(1.5 * size) + 8, 30);
  const isClimbing = watchClimb(span, size);
  const window: Window = { positions: [], gradients: [] };
  let [start, ends] = [0, windowEnds(0, lastFit, span)];
  nuts.refresh();
  // With no draws yet, a steep slope is the only sign of a narrow posterior.
  let scales: Float64Array = nuts.gradient.map((slope) => (warmup > 0 ? 1 / Math.sqrt(1 + Math.abs(slope)) : 1));
  nuts.metric.reshape(scales);
  nuts.applyMetric();
  let average = new StepSizeAverage((nuts.stepSize = findStepSize(nuts)), targetAcceptance);
  // On the way in, large errors are how the chain sheds its energy.
  nuts.splitsLeaps = splitsLeaps && warmup === 0;
  if (ends.size > 0) nuts.maxDepth = Math.min(FIRST_DEPTH, maxDepth);

  const refit = (count: number): void => {
    for (const rows of [window.positions, window.gradients]) rows.splice(0, rows.length - count);
    scales = fitMetric(nuts.metric, window, scales);
    nuts.applyMetric();
    nuts.stepSize = average.settled;
    average = new StepSizeAverage((nuts.stepSize = findStepSize(nuts)), targetAcceptance);
    nuts.maxDepth = ends.size > 0 ? Math.min(nuts.maxDepth + 1, maxDepth) : maxDepth;
  };

  return (iteration, { acceptance }) => {
    const done = iteration + 1;
    nuts.stepSize = average.learn(acceptance);
    if (ends.size > 0) {
      remember(window.positions, nuts.position);
      remember(window.gradients, nuts.gradient);
    }
    const mayClimb = done < CLIMBING_SHARE * warmup;
    nuts.splitsLeaps = splitsLeaps && !mayClimb;
    if (mayClimb && ends.size > 0 && isClimbing(nuts.logDensity)) {
      [start, ends] = [done, windowEnds(done, lastFit, span)];
      refit(span);
    } else if (ends.delete(done)) refit(Math.max(Math.ceil(REMEMBERED * (done - start)), span));
    if (done === warmup) nuts.stepSize = average.settled;
  };
}

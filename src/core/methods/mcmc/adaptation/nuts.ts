// Warm-up for NUTS: the metric is fitted at the end of each window, and the step size all along.
import type { Nuts } from '../samplers/nuts';
import type { Tuner } from '../samplers/sampler';
import { fitMetric, type Window } from './fit-metric';
import { StepSizeAverage } from './step-size';
import { remember, windowEnds } from './windows';

/** The rest of warm-up settles the step size for the final metric. */
const METRIC_SHARE = 0.85;
/** The share of the draws so far that a fit uses. The earliest are still on their way in. */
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

export function tuneNuts(nuts: Nuts, warmup: number, targetAcceptance: number): Tuner {
  const ends = windowEnds(Math.floor(METRIC_SHARE * warmup));
  const { maxDepth } = nuts;
  nuts.refresh();
  // With no draws yet, a steep slope is the only sign of a narrow posterior.
  let scales: Float64Array = nuts.gradient.map((slope) => (warmup > 0 ? 1 / Math.sqrt(1 + Math.abs(slope)) : 1));
  nuts.metric.reshape(scales);
  nuts.applyMetric();
  let average = new StepSizeAverage((nuts.stepSize = findStepSize(nuts)), targetAcceptance);
  const window: Window = { positions: [], gradients: [] };
  if (ends.size > 0) nuts.maxDepth = Math.min(FIRST_DEPTH, maxDepth);

  return (iteration, { acceptance }) => {
    nuts.stepSize = average.learn(acceptance);
    if (ends.size > 0) {
      remember(window.positions, nuts.position);
      remember(window.gradients, nuts.gradient);
    }
    if (ends.delete(iteration + 1)) {
      for (const rows of [window.positions, window.gradients])
        rows.splice(0, rows.length - Math.ceil(REMEMBERED * (iteration + 1)));
      scales = fitMetric(nuts.metric, window, scales);
      nuts.applyMetric();
      nuts.stepSize = average.settled;
      average = new StepSizeAverage((nuts.stepSize = findStepSize(nuts)), targetAcceptance);
      nuts.maxDepth = ends.size > 0 ? Math.min(nuts.maxDepth + 1, maxDepth) : maxDepth;
    }
    if (iteration + 1 === warmup) nuts.stepSize = average.settled;
  };
}

// Puts together the samplers of one chain.
import { refuse } from '../../../result/problem';
import { LARGEST_COVARIANCE, tuneCovariance, tuneScale, tuneWidths } from '../adaptation/gradient-free';
import { tuneNuts } from '../adaptation/nuts';
import type { ColouredVariable, McmcPlan } from '../plan';
import { DiscreteSampler } from '../samplers/discrete';
import { Metric } from '../samplers/metric';
import { Metropolis, OwnProposal, RandomWalk } from '../samplers/metropolis';
import { Nuts } from '../samplers/nuts';
import type { Update } from '../samplers/sampler';
import { SliceSampler } from '../samplers/slice';
import { AxisConditional, ColourConditionals, type Conditionals } from './conditional';
import type { Random } from '../../draws/random';
import type { Target } from './target';

/** The share of warm-up in which a random walk learns the posterior's shape. In the rest it learns its own scale. */
const SHAPE_SHARE = 0.7;

export interface Setting {
  plan: McmcPlan;
  chain: number;
  target: Target;
  random: Random;
  /** Why the state has no density, if it has none. */
  explain(): string | undefined;
}

function sliceUpdate({ random }: Setting, conditionals: Conditionals): Update {
  const sampler = new SliceSampler(conditionals, random);
  return { sampler, tune: tuneWidths(sampler) };
}

export function discreteUpdates({ target, random }: Setting, { colours }: ColouredVariable): Update[] {
  return colours.map((colour) => {
    const sampler = new DiscreteSampler(new ColourConditionals(target, colour, true), random);
    return { sampler, tune: tuneWidths(sampler.slice, 4) };
  });
}

/** Slices along the axes of a metric, which is fitted as they go (Tibbits and others 2014). */
function axisUpdates(setting: Setting, metric: Metric, offset: number, end: number): Update[] {
  const { target } = setting;
  const axes = Array.from({ length: metric.size }, (_, axis) =>
    sliceUpdate(setting, new AxisConditional(target, metric, offset, axis)),
  );
  return [...axes, { sampler: { step() {} }, tune: tuneCovariance(target, metric, offset, end) }];
}

function continuousUpdates(setting: Setting, { colours }: ColouredVariable): Update[] {
  const { plan, target } = setting;
  const [first] = colours[0].coordinates;
  const isEntangled = colours.every(({ coordinates }, i) => coordinates.length === 1 && coordinates[0] === first + i);
  if (plan.sampler === 'gibbs' && isEntangled && colours.length > 1 && colours.length <= LARGEST_COVARIANCE)
    return axisUpdates(setting, new Metric(colours.length), first, Math.floor(SHAPE_SHARE * plan.warmup));
  return colours.map((colour) => sliceUpdate(setting, new ColourConditionals(target, colour, false)));
}

/** A walk would take far longer than a warm-up to find a posterior's scales by itself, so slices find them for it. */
function walkUpdates(setting: Setting): Update[] {
  const { plan, target, random } = setting;
  const walk = new RandomWalk(target, random, new Metric(plan.layout.freeCount));
  const sampler = new Metropolis(target, random, walk);
  const shaped = Math.floor(SHAPE_SHARE * plan.warmup);
  if (walk.metric.size > LARGEST_COVARIANCE) {
    const tuners = [tuneScale(walk, 0), tuneCovariance(target, walk.metric, 0, shaped)];
    return [{ sampler, tune: (iteration, report) => tuners.forEach((tune) => tune(iteration, report)) }];
  }
  return [
    ...axisUpdates(setting, walk.metric, 0, shaped).map((update): Update => ({ ...update, during: [0, shaped] })),
    { sampler, tune: tuneScale(walk, shaped), during: [shaped, Infinity] },
  ];
}

function sweepUpdate({ plan, target, explain }: Setting): Update {
  const step = (): void => {
    target.machine.functions.sweep();
    target.mover = undefined;
    if (!plan.hasDensity || target.logDensity() > -Infinity) return;
    refuse(
      `The conditionals drew values that the model rules out, so the two disagree. ${explain() ?? ''} Check both.`,
    );
  };
  return { sampler: { step } };
}

/** The last of them is the one whose acceptance rate is reported. */
export function updatesFor(setting: Setting): Update[] {
  const { plan, target, random } = setting;
  const { sampler, move, layout, variables } = plan;
  const updates = variables
    .filter(({ name }) => !plan.moved.includes(name))
    .flatMap((variable) => (variable.isDiscrete ? discreteUpdates : continuousUpdates)(setting, variable));
  if (sampler === 'metropolis' && layout.freeCount > 0) updates.push(...walkUpdates(setting));
  if (sampler === 'nuts' && layout.freeCount > 0) {
    const nuts = new Nuts(target, layout.freeCount, plan.maxDepth, plan.seed, setting.chain);
    updates.push({ sampler: nuts, tune: tuneNuts(nuts, plan) });
  }
  if (move === 'proposal') updates.push({ sampler: new Metropolis(target, random, new OwnProposal(target)) });
  if (move === 'conditionals') updates.push(sweepUpdate(setting));
  return updates;
}

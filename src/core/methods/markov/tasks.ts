import type { Stream, TaskMaker } from '../method';
import { periodOf } from './exact/classes';
import { Evolution } from './exact/evolution';
import { gapOf, isBalanced } from './exact/gap';
import { absorptionOf, hittingTimesOf } from './exact/reduction';
import type { Work } from './exact/workspace';
import { walk } from './path';
import type { Exact, MarkovPart, MarkovPlan } from './plan';

function limitOf({ size, classes, shares, start }: MarkovPlan, chances: Float64Array): Float64Array {
  const limit = new Float64Array(size);
  const entering = (to: number): number =>
    start.reduce((sum, share, from) => sum + share * chances[from * size + to], 0);
  const closed = classes.filter(({ isClosed }) => isClosed);
  for (const { states } of closed) {
    const chance = closed.length === 1 ? 1 : states.reduce((sum, state) => sum + entering(state), 0);
    for (const state of states) limit[state] = chance * shares[state];
  }
  return limit;
}

function* analyse(plan: MarkovPlan): Work<Exact> {
  const { classes, shares, start, steps } = plan;
  const closed = classes.filter(({ isClosed }) => isClosed).map(({ states }) => states);
  const hitting = yield* hittingTimesOf(plan);
  const absorption = yield* absorptionOf(plan, closed.flat());
  const limit = limitOf(plan, absorption.chances);
  const evolution = new Evolution(plan, limit, periodOf(classes));
  return {
    hitting,
    absorption,
    limit,
    approach: yield* evolution.approach(start),
    after: steps === undefined ? undefined : yield* evolution.after(start, steps),
    gap: yield* gapOf(plan, classes, shares, hitting),
    isBalanced: isBalanced(plan, closed[0]),
  };
}

function* streamed(work: Work<Exact>): Stream<MarkovPart> {
  for (;;) {
    const { done, value } = work.next();
    if (done) return { exact: value };
    yield {};
  }
}

export const markovTasks: TaskMaker<MarkovPlan, Stream<MarkovPart>> = {
  load: (plan) => (task) => (task === 0 ? streamed(analyse(plan)) : walk(plan)),
};

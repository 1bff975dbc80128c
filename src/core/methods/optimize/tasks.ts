import type { Stream, TaskMaker } from '../method';
import type { Checkpoint, RestartPart, Searcher, SearchPlan, TourPlan } from './plan';
import { searcherFor } from './searcher';
import { tourSearchers } from './tour/annealing';

const CHECKPOINTS = 200;
const CHECKPOINTS_A_PART = 8;
const LONGEST_STRETCH = 200_000;

/** A descent does most of its moving at once, so its checkpoints crowd at the start. */
function checkpointsOf(plan: SearchPlan | TourPlan): number[] {
  const isEven = plan.kind === 'tour' || plan.algorithm === 'annealing';
  const shares = Array.from({ length: CHECKPOINTS + 1 }, (_, i) => i / CHECKPOINTS);
  return [...new Set(shares.map((share) => Math.ceil(plan.iterations * (isEven ? share : share * share * share))))];
}

function* search(searcher: Searcher, stops: number[], restart: number): Stream<RestartPart> {
  const checkpoints: Checkpoint[] = [];
  let done = 0;
  const partSoFar = (): RestartPart => ({
    restart,
    done,
    checkpoints: checkpoints.splice(0),
    best: searcher.best(),
    isFinal: false,
  });
  for (const iteration of stops) {
    for (; iteration - done > LONGEST_STRETCH; yield partSoFar()) searcher.advance((done += LONGEST_STRETCH));
    searcher.advance((done = iteration));
    checkpoints.push({ iteration, ...searcher.checkpoint() });
    if (checkpoints.length === CHECKPOINTS_A_PART || stops[CHECKPOINTS_A_PART] > LONGEST_STRETCH) yield partSoFar();
  }
  return { ...partSoFar(), best: searcher.finish(), isFinal: true };
}

export const optimizeTasks: TaskMaker<SearchPlan | TourPlan, Stream<RestartPart>> = {
  load(plan) {
    const begin = plan.kind === 'tour' ? tourSearchers(plan) : (restart: number) => searcherFor(plan, restart);
    return (restart) => search(begin(restart), checkpointsOf(plan), restart);
  },
};

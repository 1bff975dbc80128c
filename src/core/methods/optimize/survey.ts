// A look at the objective at random points, which sets the scale of its values.
import { formatCount } from '../../result/format';
import { refuse, type Span } from '../../result/problem';
import { quantileOf } from '../../stats/sorted';
import { Random } from '../draws/random';
import { clampInto, type Objective, type Point } from '../search/surface';
import { randomPoint, SEARCH_DRAWS, streamOf, type Region, type SearchPlan } from './plan';

const WANTED = 200;
const MOST_TRIES = 20_000;

export interface Survey extends Pick<SearchPlan, 'temperatures' | 'fallback' | 'flatAt'> {
  /** How much the better points differ. Values much nearer to each other than this are as good as equal. */
  scale: number;
}

export function surveyOf(objective: Objective, region: Region, seed: number, isNoisy: boolean, span: Span): Survey {
  const random = new Random(seed, streamOf(-1, 2 ** 39));
  const surface = objective.onDraws(seed, streamOf(-1, 0), isNoisy ? SEARCH_DRAWS : 1);
  const start = region.start.map((value, i) => (Number.isNaN(value) ? region.from[i] + region.width[i] / 2 : value));
  const points: Point[] = [];
  for (let tries = 0; tries < MOST_TRIES && points.length < WANTED; tries++) {
    // Where few points are allowed, those near one that is stand the best chance.
    const near = points.at(-1)?.x ?? start;
    const pull = tries === 0 ? 0 : tries > MOST_TRIES / 2 ? 1 / (1 + 1000 * random.uniform() * random.uniform()) : 1;
    const x = randomPoint(region, random).map((value, i) => clampInto(region, i, near[i] + pull * (value - near[i])));
    const loss = surface(x);
    if (loss < Infinity) points.push({ x, loss });
    else if (tries === 0 && !region.start.some(Number.isNaN)) {
      objective.explain(x);
      refuse('The objective is undefined at init, or a condition fails there. Start somewhere else.', span);
    }
  }
  if (points.length === 0) {
    objective.explain(start);
    refuse(
      `The objective was undefined, or a condition failed, at each of ${formatCount(MOST_TRIES)} points. Give init a point where it is defined, or narrow the limits.`,
      span,
    );
  }
  const losses = Float64Array.from(points, ({ loss }) => loss)
    .filter(Number.isFinite)
    .sort();
  const [near, typical, far] = [0.1, 0.5, 1].map((p) => quantileOf(losses, p) - losses[0]);
  const first = typical || far || 1;
  return {
    temperatures: [first, 1e-4 * (near || first)],
    scale: near || first,
    fallback: points[0].x,
    flatAt: far === 0 ? losses[0] : undefined,
  };
}

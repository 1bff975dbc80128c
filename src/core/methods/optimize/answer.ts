// From the restarts' endings to one answer.
import { maths } from '../../kernels/kernels';
import { OrderFinder } from '../../stats/order';
import { measureSorted } from '../../stats/sorted';
import { heavierTail, suggestsInfiniteVariance, type Tail } from '../../stats/tail';
import { dot } from '../../stats/vectors';
import { searchByGradient } from '../search/quasi-newton';
import { clampInto, type Objective } from '../search/surface';
import { findJump } from './jumps';
import { polishDraws, streamOf, type Ending, type SearchPlan } from './plan';

export interface Answer {
  x: Float64Array;
  /** The Monte Carlo error of each coordinate, and its spread over the restarts that agree. */
  errors: Float64Array;
  spreads: Float64Array;
  loss: number;
  lossError: number;
  /** One for each restart. */
  losses: number[];
  agreeing: number;
  /** A point that is clearly better, or coordinates that were still moving at the end. */
  better?: { coordinate: number; value: number };
  drifting?: number[];
  /** Where a draw jumps, unseen by a gradient. */
  jump?: Float64Array;
  tail?: Tail;
  /** The objective at the answer is decided by draws so rare that a restart saw few. */
  hangsOnRare?: boolean;
}

/** As a share of the survey's scale. */
const SAME_VALUE = 1e-4;
const FEW_DECISIVE = 10;
const BATCHES = 16;
const MOST_PROBED = 20;
/** In standard errors. With 15 degrees of freedom, chance passes it once in 10,000 times. */
const CLEAR = 5;

const momentsOf = (values: number[]): { mean: number; sd: number; error: number } => {
  const { mean, sd } = measureSorted(Float64Array.from(values).sort());
  return { mean, sd, error: sd / Math.sqrt(values.length) };
};

/** `scale` is the survey's. */
export function exactAnswer(endings: Ending[], scale: number): Answer {
  const { x, loss } = endings.reduce((best, ending) => (ending.loss < best.loss ? ending : best));
  const agreeing = endings.filter(
    (ending) => ending.loss <= loss + SAME_VALUE * scale + 1e-9 * Math.min(Math.abs(loss), 1e300),
  );
  const spreads = x.map((_, i) => momentsOf(agreeing.map((ending) => ending.x[i])).sd);
  const losses = endings.map((ending) => ending.loss);
  return { x, errors: x.map(() => NaN), spreads, loss, lossError: NaN, losses, agreeing: agreeing.length };
}

/** Judges points on the same fresh draws, in batches, whose scatter gives the error of a difference. */
class Judge {
  private readonly draws: number;

  constructor(
    private readonly objective: Objective,
    readonly plan: SearchPlan,
  ) {
    this.draws = Math.min(Math.max(Math.ceil(plan.iterations / 4), 50), 500);
  }

  at(x: Float64Array): number[] {
    this.objective.machine.seed(this.plan.seed, streamOf(-1, 1));
    return Array.from({ length: BATCHES }, () => this.objective.loss(x, undefined, this.draws));
  }

  /** The optimum of a sample of draws, by its gradient, which can follow a valley that lies along no coordinate. */
  descend(x: Float64Array): Float64Array {
    const { objective, plan } = this;
    const surface = objective.onDraws(plan.seed, streamOf(-1, 3), BATCHES * this.draws);
    return objective.hasGradient ? searchByGradient(surface, x, plan.region, 25).x : x;
  }

  /** By how many errors the first is worse. */
  excess(first: number[], second: number[]): number {
    if (![...first, ...second].every(Number.isFinite)) return second.every(Number.isFinite) ? Infinity : 0;
    const { mean, error } = momentsOf(first.map((loss, i) => loss - second[i]));
    return mean / (error + 1e-12 * Math.abs(second[0])) || 0;
  }

  /** The value at the answer, from draws that had no part in choosing it. */
  value(x: Float64Array): Pick<Answer, 'loss' | 'lossError' | 'tail' | 'hangsOnRare'> {
    this.objective.machine.seed(this.plan.seed, streamOf(-1, 2));
    const losses = new Float64Array(200 * this.draws).map(() => this.objective.loss(x));
    if (!losses.every(Number.isFinite)) return { loss: NaN, lossError: NaN };
    const sample = new OrderFinder();
    sample.load([losses]);
    const [tail, { mean, sd }] = [heavierTail(sample), measureSorted(losses.sort())];
    const { plan } = this;
    const squares = losses.map((loss) => ((loss - mean) / sd) * ((loss - mean) / sd));
    const kurtosis = dot(squares, squares) / losses.length;
    const seen = plan.algorithm === 'annealing' ? polishDraws(plan) : plan.iterations / 4;
    return {
      hangsOnRare: seen / kurtosis < FEW_DECISIVE,
      loss: mean,
      lossError: sd / Math.sqrt(losses.length),
      tail: tail && suggestsInfiniteVariance(tail) ? tail : undefined,
    };
  }
}

/** Every ending is off by its own noise, so values cannot tell which agree. They agree if no ridge lies between them. */
function inBestWell(judge: Judge, endings: Ending[], batches: number[][], losses: number[]): Ending[] {
  const leader = losses.indexOf(Math.min(...losses));
  return endings.filter(({ x }, restart) =>
    [0.5, 0.25, 0.75].every((share) => {
      const between = (): Float64Array => x.map((value, i) => value + share * (endings[leader].x[i] - value));
      return (
        restart === leader ||
        (losses[restart] < Infinity && judge.excess(judge.at(between()), batches[restart]) < CLEAR)
      );
    }),
  );
}

/** Iterates that press on a limit average to just inside it. */
function settleOnLimits(judge: Judge, { x, errors }: Pick<Answer, 'x' | 'errors'>): void {
  const { low, high, width } = judge.plan.region;
  x.forEach((value, i) => {
    const limit = value - low[i] < high[i] - value ? low[i] : high[i];
    if (Math.abs(value - limit) > 0.02 * width[i]) return;
    const inward = limit + (value - limit) / 10;
    if (value === limit || judge.excess(judge.at(x.with(i, inward)), judge.at(x.with(i, limit))) > 2)
      [x[i], errors[i]] = [limit, NaN];
  });
}

/** Restarts can agree and all be wrong, as on a plateau. */
function findBetter(judge: Judge, { x, errors }: Pick<Answer, 'x' | 'errors'>): Answer['better'] {
  const { region } = judge.plan;
  const here = judge.at(x);
  for (let coordinate = 0; coordinate < Math.min(x.length, MOST_PROBED); coordinate++) {
    const [least, width] = [8 * errors[coordinate] || 0, region.width[coordinate]];
    for (const move of [least, 0.01 * width, 0.1 * width, 0.4 * width]
      .filter((size) => size >= least && size > 0)
      .flatMap((size) => [size, -size])) {
      const value = clampInto(region, coordinate, x[coordinate] + move);
      if (judge.excess(here, judge.at(x.with(coordinate, value))) > CLEAR) return { coordinate, value };
    }
  }
  const lower = judge.descend(x);
  const coordinate = lower.findIndex((value, i) => Math.abs(value - x[i]) > 8 * errors[i]);
  return coordinate >= 0 && judge.excess(here, judge.at(lower)) > 3
    ? { coordinate, value: lower[coordinate] }
    : undefined;
}

export function noisyAnswer(endings: Ending[], objective: Objective, plan: SearchPlan): Answer {
  const judge = new Judge(objective, plan);
  const batches = endings.map(({ x }) => judge.at(x));
  const losses = batches.map((batch) => batch.reduce((sum, loss) => sum + loss / BATCHES, 0));
  const agreeing = inBestWell(judge, endings, batches, losses);
  const coordinates = Array.from(endings[0].x, (_, i) => momentsOf(agreeing.map(({ x }) => x[i])));
  const [x, errors, spreads] = (['mean', 'error', 'sd'] as const).map((key) =>
    Float64Array.from(coordinates, (moments) => moments[key]),
  );
  settleOnLimits(judge, { x, errors });
  const critical = maths().studentTQuantile(1 - 1e-3 / x.length, Math.max(agreeing.length - 1, 1));
  const isDrifting = (i: number): boolean => {
    const { mean, error } = momentsOf(agreeing.map(({ drift }) => drift?.[i] ?? 0));
    return Math.abs(mean) > critical * error && Math.abs(mean) > errors[i];
  };
  const drifting = coordinates.map((_, i) => i).filter(isDrifting);
  return {
    x,
    errors,
    spreads,
    losses,
    agreeing: agreeing.length,
    drifting,
    jump: plan.algorithm === 'stochastic-gradient' ? findJump(objective, plan, x) : undefined,
    better: findBetter(judge, { x, errors }),
    ...judge.value(x),
  };
}

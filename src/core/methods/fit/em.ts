// A mixture of normals by EM (Dempster and others 1977). The sums that each step needs all follow from the gradient of
// the log-likelihood, which is compiled. The position holds each component's weight, mean and sd in turn.
import { Random } from '../draws/random';
import type { Objective } from '../search/surface';
import { fitByNewton } from './newton';
import { valuesOf, type FitPlan, type Fitted, type Parameter } from './plan';

type Plan = FitPlan & { kind: 'mixture' };

export interface Component {
  weight: number;
  mean: number;
  sd: number;
}

const MOST_STEPS = 300;
/** A rise in the log-likelihood of each value, below which Newton's method takes over, since EM would only crawl. */
const SLOW = 1e-5;
/** A component that holds fewer values than this, and is far narrower than another, has found a chance cluster. */
const [FEW_VALUES, NARROW] = [10, 0.1];

export const componentsOf = (x: ArrayLike<number>): Component[] =>
  Array.from({ length: x.length / 3 }, (_, j) => ({ weight: x[3 * j], mean: x[3 * j + 1], sd: x[3 * j + 2] }));

/** The likelihood ignores the weights' sum, so the greatest is held still. */
function parametersOf(components: Component[]): Parameter[] {
  const total = components.reduce((sum, { weight }) => sum + weight, 0);
  const heaviest = components.reduce((most, component) => (component.weight > most.weight ? component : most));
  return components
    .toSorted((a, b) => a.mean - b.mean)
    .flatMap((component): Parameter[] => [
      { link: component === heaviest ? 'fixed' : 'positive', value: component.weight / total },
      { link: 'place', value: component.mean, unit: component.sd },
      { link: 'positive', value: component.sd },
    ]);
}

/** The first cuts the data into equal parts, the second shares one mean among several spreads, and the rest are random. */
function startOf({ quantiles, seed, leastSd, program }: Plan, start: number): Component[] {
  const [count, random] = [program.size / 3, new Random(seed, start)];
  const means: number[] = [];
  const distanceTo = (x: number): number => Math.min(...means.map((mean) => Math.abs(x - mean)));
  while (means.length < count) {
    // As in k-means++, half of the starts favour values that are far from the means so far.
    const chances = quantiles.map((x) =>
      means.length === 0 ? 1 : start % 2 ? Math.sign(distanceTo(x)) : distanceTo(x),
    );
    let left = random.uniform() * chances.reduce((sum, chance) => sum + chance);
    const even = Math.floor((quantiles.length * (means.length + 0.5)) / count);
    means.push(
      quantiles[
        start === 0
          ? even
          : Math.max(
              chances.findIndex((chance) => (left -= chance) < 0),
              0,
            )
      ],
    );
  }
  const spreadAround = (mean: number, values: Float64Array): number =>
    Math.max((1.25 * values.reduce((sum, x) => sum + Math.abs(x - mean), 0)) / values.length, 2 * leastSd);
  const middle = quantiles[quantiles.length >> 1];
  return means.map((mean, j) => {
    if (start === 1)
      return { weight: 1 / count, mean: middle, sd: (spreadAround(middle, quantiles) * (3 * j + 1)) / count };
    const nearest = quantiles.filter((x) => Math.abs(x - mean) === distanceTo(x));
    return { weight: nearest.length, mean, sd: spreadAround(mean, nearest) * (1 + j / 100) };
  });
}

function hasCollapsed(components: Component[], { count, leastSd }: Plan): boolean {
  const widest = Math.max(...components.map(({ sd }) => sd));
  return components.some(
    ({ weight, sd }) => sd <= leastSd || weight * count < 1.5 || (weight * count < FEW_VALUES && sd < NARROW * widest),
  );
}

export function fitMixture(objective: Objective, plan: Plan, start: number): Fitted {
  const { count, leastSd } = plan;
  const x = valuesOf(parametersOf(startOf(plan, start)));
  const slope = new Float64Array(x.length);
  const trail: number[] = [];
  for (;;) {
    const rise =
      trail.push(-objective.loss(x, slope)) > 1 ? trail[trail.length - 1] - trail[trail.length - 2] : Infinity;
    if (trail.length > MOST_STEPS || !(rise > SLOW * count)) break;
    componentsOf(x).forEach(({ weight, mean, sd }, j) => {
      const held = Math.max(weight * (count - slope[3 * j]), 1e-6);
      const shift = (-slope[3 * j + 1] * sd) / held;
      const variance = 1 - (slope[3 * j + 2] * sd) / held - shift * shift;
      x.set([held / count, mean + shift * sd, Math.max(sd * Math.sqrt(Math.max(variance, 0)), leastSd)], 3 * j);
    });
  }
  const byEm = { parameters: parametersOf(componentsOf(x)), logLikelihood: trail[trail.length - 1], trail };
  if (!Number.isFinite(byEm.logLikelihood)) return { ...byEm, ending: 'failed' };
  if (hasCollapsed(componentsOf(x), plan)) return { ...byEm, ending: 'collapsed' };
  const finished = fitByNewton(objective, byEm.parameters);
  const parameters = parametersOf(componentsOf(valuesOf(finished.parameters)));
  if (hasCollapsed(componentsOf(valuesOf(parameters)), plan)) return { ...byEm, ending: 'collapsed' };
  return {
    ...finished,
    parameters,
    trail: [...trail, ...finished.trail.slice(1)],
    ending: finished.ending === 'converged' ? 'converged' : 'limit',
  };
}

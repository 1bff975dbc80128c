// Every sampling side by side.
import type { Layer, Plot } from '../../result/plot';
import { figure, type SamplingDetails } from '../../result/result';
import type { Reported } from '../draws/outputs';
import type { Estimator } from './estimator';
import { elementsOf, varianceRatio, type Element } from './reduction';

export interface Entrant {
  sampling: string;
  estimator: Estimator;
}

const FEWEST_PLOTTED = 100;

/** Those that have begun. `spreadOf` gives the standard deviation of an output's plain draws. */
export function comparisonOf(
  entrants: Entrant[],
  reported: Reported[],
  spreadOf: (name: string) => number | null,
): SamplingDetails['comparison'] {
  const figuresOf = ({ estimator }: Entrant) =>
    elementsOf(estimator, reported).map(({ name, variable, element }) => {
      const spread = spreadOf(name);
      const { estimate, mcse } = estimator.point(variable, element);
      const ratio =
        estimator.errors || estimator.stage.isOwnForm ? varianceRatio(spread, mcse, estimator.draws) : spread && 1;
      return [
        name,
        {
          estimate: figure(estimate),
          mcse: spread === 0 && !reported[variable].isRandom ? 0 : figure(mcse),
          variance_ratio: ratio || null,
        },
      ];
    });
  return Object.fromEntries(entrants.map((entrant) => [entrant.sampling, Object.fromEntries(figuresOf(entrant))]));
}

export function comparisonPlot(entrants: Entrant[], { name, variable, element }: Element): Plot[] {
  const layers = entrants.flatMap(({ sampling, estimator }, series): Layer[] => {
    const points = estimator
      .checkpoints(variable, element)
      .filter(({ count, mcse }) => count >= FEWEST_PLOTTED && mcse > 0 && mcse < Infinity);
    const [x, y] = [points.map(({ count }) => count), points.map(({ mcse }) => mcse)];
    const look =
      sampling === 'random' ? { role: 'reference' as const } : { role: 'primary' as const, series: series - 1 };
    return x.length > 0 ? [{ kind: x.length > 1 ? 'line' : 'points', ...look, label: sampling, x, y }] : [];
  });
  const caption =
    'Lower is better. Plain Monte Carlo gains a digit for every hundredfold in draws; a steeper line does more.';
  const axes = { x: { label: 'draws', scale: 'log' }, y: { label: `error of ${name}`, scale: 'log' } } as const;
  return layers.length > 0 ? [{ title: 'Error against draws', caption, isLong: true, ...axes, layers }] : [];
}

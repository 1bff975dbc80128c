import { START_OF_FILE } from '../../config/fields';
import type { Inputs } from '../../config/inputs';
import { refuse } from '../../result/problem';
import type { Job, Method } from '../method';
import { Objective } from '../search/surface';
import { SearchJob } from './job';
import { prepareObjective, type CompiledObjective } from './objective';
import type { Algorithm } from './plan';
import { coordinateNames, FIELDS, regionOf, variablesOf, type OptimizeSettings } from './settings';
import { surveyOf } from './survey';
import { prepareTour } from './tour/job';

const RESTARTS = 8;
/** How many values of the data a restart may read, at the default. */
const READING_BUDGET = 1e8;

/** More for more variables; fewer where each evaluation is many draws, or reads much data. */
function defaultIterations(algorithm: Algorithm, { program, isNoisy, givens }: CompiledObjective): number {
  const { size } = program;
  const usual = {
    annealing: isNoisy ? 2000 * Math.min(size, 10) : Math.min(Math.max(20_000 * size, 50_000), 400_000),
    'stochastic-gradient': isNoisy ? 100_000 : 10_000,
    'random-direction': 10_000 * Math.min(size, 10),
  }[algorithm];
  const values = [...givens.values()].reduce((count, given) => count + (given.isColumn ? given.values.length : 0), 0);
  return Math.max(Math.min(usual, Number((READING_BUDGET / Math.max(values, 1)).toPrecision(1))), 1000);
}

function prepareSearch(settings: OptimizeSettings, inputs: Inputs): () => Job {
  const { seed, level, effort = 1 } = settings;
  const block =
    settings.objective ??
    refuse('The file has no objective. Add one, such as objective: (x - 1)^2, or else a tour.', START_OF_FILE);
  if (!settings.over)
    refuse('The file has no over. Add the variables and their limits, as in over: {x: [-5, 5]}', START_OF_FILE);
  const algorithm = settings.algorithm?.value ?? 'annealing';
  const ranges = variablesOf(settings, inputs.givens);
  const region = regionOf(settings, ranges, inputs.givens);
  const compiled = prepareObjective(block, ranges, algorithm, settings, inputs);
  const { program, isNoisy, span, unused, findings, rowsUsed } = compiled;
  if (unused.length > 0)
    refuse(
      `The objective never uses ${unused[0].name}, so any value would do. Use it, or remove it from over.`,
      unused[0].span,
    );
  const iterations = Math.ceil(effort * (settings.draws ?? defaultIterations(algorithm, compiled)));
  // From one point, and with nothing random, every restart would be the same.
  const isRepetitive = algorithm === 'stochastic-gradient' && !isNoisy && !region.start.some(Number.isNaN);
  const restarts = isRepetitive ? 1 : (settings.restarts ?? RESTARTS);
  return () => {
    const objective = new Objective(program);
    const { scale, ...survey } = surveyOf(objective, region, seed, isNoisy, span);
    return new SearchJob(
      { kind: 'search', algorithm, program, region, isNoisy, seed, iterations, ...survey },
      {
        objective,
        names: coordinateNames(ranges),
        maximize: settings.maximize ?? false,
        restarts,
        scale,
        level,
        line: span.start.line,
        details: inputs.report(rowsUsed),
        findings,
      },
    );
  };
}

/** Seeks the best point of an objective, or a short round trip, by several independent searches. */
export const optimize: Method<typeof FIELDS> = {
  fields: FIELDS,
  hasOwnOutputs: true,
  prepare: (settings, inputs) =>
    settings.tour ? prepareTour(settings.tour, settings, inputs) : prepareSearch(settings, inputs),
};

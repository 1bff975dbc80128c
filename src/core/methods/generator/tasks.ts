// The one task of `generator`: a single stream of numbers, tested as it grows.
import type { Stream, TaskMaker } from '../method';
import { Battery, type Outcome, type TestName } from './battery';
import type { Lcg } from './congruential';
import { generatorNamed, type GeneratorName } from './generators';

export interface GeneratorPlan {
  generator: GeneratorName;
  lcg: Lcg;
  seed: number;
  draws: number;
}

export interface Examined {
  count: number;
  outcomes: Record<TestName, Outcome>;
  histogram: number[];
  correlations: number[];
  first: Float64Array;
}

/** An empty one only marks a pause. */
export type GeneratorPart = Examined | undefined;

const BLOCK = 65_536;
const BLOCKS_A_REPORT = 128;
const PLOTTED = 9000;

function* examine({ generator, lcg, seed, draws }: GeneratorPlan): Stream<GeneratorPart> {
  const [next, battery] = [generatorNamed(generator).make(seed, lcg), new Battery(draws)];
  const report = (): Examined => ({
    count: battery.count,
    outcomes: battery.outcomes(),
    histogram: Array.from(battery.histogram.counts),
    correlations: battery.correlations(),
    first: battery.first.slice(0, PLOTTED),
  });
  for (let blocks = 0; ; blocks++) {
    const values = new Float64Array(Math.min(BLOCK, draws - battery.count));
    for (let i = 0; i < values.length; i++) values[i] = next();
    battery.add(values);
    if (battery.count === draws) return report();
    yield blocks % BLOCKS_A_REPORT === 0 ? report() : undefined;
  }
}

export const generatorTasks: TaskMaker<GeneratorPlan, Stream<GeneratorPart>> = { load: (plan) => () => examine(plan) };

import type { DrawsProgram } from '../../compiler/compile-draws';
import { createKernels, PAGE_BYTES } from '../../kernels/kernels';
import { tieTolerance } from '../../stats/ties';
import type { DrawsPart } from '../draws/recording';
import { DrawRunner } from '../draws/runner';
import type { TaskMaker } from '../method';
import { batchOf, taskStart } from '../schedule';
import { commonestFirst, nextOrder, nextSigning } from './arrangements';
import { countDrawer, expectedCounts, fillingWeigher, forEachFilling, pearson } from './counts';
import {
  MOST_KEPT,
  type CountSource,
  type ProgramSource,
  type Statistics,
  type TestPart,
  type TestPlan,
} from './design';

function statisticsOf(plan: TestPlan): (task: number) => Statistics {
  const { source } = plan;
  if (!('program' in source)) return plan.isExact ? () => enumerateCounts(plan, source) : countSampler(plan, source);
  const run = programRunner(plan, source, source.program);
  return (task) => {
    const { recordings, marks } = run(task);
    return { statistics: recordings[0].retained, marks };
  };
}

function countAgainst(
  { statistics, weights }: Statistics,
  low: number,
  high: number,
): Pick<TestPart, 'tally' | 'nans'> {
  let [total, atMost, atLeast, nans] = [0, 0, 0, 0];
  for (let i = 0; i < statistics.length; i++) {
    const weight = weights ? weights[i] : 1;
    total += weight;
    atMost += weight * Number(statistics[i] <= high);
    atLeast += weight * Number(statistics[i] >= low);
    if (Number.isNaN(statistics[i])) nans++;
  }
  return { tally: { total, atMost, atLeast }, nans };
}

export const testTasks: TaskMaker<TestPlan, TestPart> = {
  load(plan) {
    const run = statisticsOf(plan);
    let tolerance: number | undefined;
    return (task) => {
      // The first task shows how near counts as a tie, so each thread repeats it.
      if (task > 0) tolerance ??= tieTolerance(plan.observed, run(0).statistics);
      const drawn = run(task);
      tolerance ??= tieTolerance(plan.observed, drawn.statistics);
      return {
        ...drawn,
        ...(!plan.isExact && taskStart(task) >= MOST_KEPT && { statistics: new Float64Array() }),
        count: drawn.statistics.length,
        ...countAgainst(drawn, plan.observed - tolerance, plan.observed + tolerance),
      };
    };
  },
};

export function programRunner(
  plan: TestPlan,
  source: ProgramSource,
  program: DrawsProgram,
): (task: number) => DrawsPart {
  const runner = new DrawRunner(program);
  const supplyFrom = source.kind === 'model' ? undefined : (plan.isExact ? enumerator : randomiser)(source, runner);
  return (task) => {
    const batch = batchOf(plan, task);
    // Every statistic is retained, to be counted.
    return runner.run({ ...batch, before: 0, supply: supplyFrom?.(batch.before) });
  };
}

type Rearranged = ProgramSource & { kind: 'permute' | 'flip' };
/** Given the number of the first arrangement, writes one after another into the program's column. */
type Supplier = (first: number) => () => void;

/** With fewer in the smaller of two groups, a shuffle is quicker. */
const FEWEST_TO_ARRANGE = 64;

function randomiser({ kind, values }: Rearranged, { machine, generator, program }: DrawRunner): Supplier {
  const { rewritten: column = 0 } = program;
  const { length } = values;
  const start = kind === 'permute' ? commonestFirst(values) : { values, settled: 0 };
  const chosen = length - start.settled;
  const [first, second] = [start.values[0], start.values[length - 1]];
  const isTwoGroups = kind === 'permute' && start.values.subarray(start.settled).every((value) => value === second);
  if (isTwoGroups && chosen >= Math.max(FEWEST_TO_ARRANGE, length / 8)) {
    const bits = machine.claim(Math.ceil(length / 8) + 8);
    machine.kernels.setLabels(first, second);
    return () => () => machine.kernels.arrangeLabels(generator, column, length, chosen, bits);
  }
  const original = machine.claim(8 * length);
  machine.doubles(original, length).set(start.values);
  const { copyValues, shuffleValues, flipSigns } = machine.kernels;
  return () => () => {
    copyValues(column, original, length);
    if (kind === 'permute') shuffleValues(generator, column, length, start.settled);
    else flipSigns(generator, column, length);
  };
}

/** A thread's tasks come in rising order, so it steps on from where its last one ended. */
function enumerator({ kind, values }: Rearranged, { machine, program }: DrawRunner): Supplier {
  const step = kind === 'permute' ? nextOrder : nextSigning;
  const begin = (): Float64Array => (kind === 'permute' ? values.toSorted() : values.map(Math.abs));
  let [current, position] = [begin(), 0];
  return (first) => {
    if (first < position) [current, position] = [begin(), 0];
    for (; position < first; position++) step(current);
    return () => {
      machine.doubles(program.rewritten ?? 0, current.length).set(current);
      step(current);
      position++;
    };
  };
}

function countSampler(plan: TestPlan, source: CountSource): (task: number) => Statistics {
  const kernels = createKernels();
  const generator = kernels.memory.grow(1) * PAGE_BYTES;
  const expected = expectedCounts(source);
  const cells = new Float64Array(expected.length);
  const draw = countDrawer(source, kernels, generator);
  return (task) => {
    kernels.seedGenerator(generator, plan.seed, task, 0);
    const statistics = new Float64Array(batchOf(plan, task).draws).map(() => (draw(cells), pearson(cells, expected)));
    return { statistics, marks: [] };
  };
}

/** The one task of an exact chi-square test. */
function enumerateCounts({ draws }: TestPlan, source: CountSource): Statistics {
  const [statistics, weights] = [new Float64Array(draws), new Float64Array(draws)];
  const [expected, weigh] = [expectedCounts(source), fillingWeigher(source)];
  let next = 0;
  forEachFilling(source, (cells) => {
    statistics[next] = pearson(cells, expected);
    weights[next++] = weigh(cells);
    return true;
  });
  return { statistics, weights, marks: [] };
}

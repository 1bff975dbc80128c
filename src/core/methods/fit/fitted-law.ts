// A fit as a distribution: its line of model language, and how it lies against the data.
import { compileEvaluation } from '../../compiler/evaluate';
import { DEFAULT_LOOP_LIMIT } from '../../compiler/wasm/work';
import { FAMILIES } from '../../distributions/catalogue';
import { maths } from '../../kernels/kernels';
import { check } from '../../language/check/check';
import { formatNumber } from '../../result/format';
import { countBelow, countUpTo } from '../../stats/sorted';
import { givenVector, hidden, template } from '../draws/template';
import { spread } from '../plots/spread';
import type { Data } from './candidates';

const MOST_COMPARED = 4000;
const [MOST_CELLS, IN_A_CELL] = [30, 5];

export const parameterNames = (family: string): string[] =>
  FAMILIES.get(family)?.parameters.map(({ name }) => name) ?? [];

/** A mixture's values are each component's weight, mean and sd in turn. */
export function spell(family: string, values: (number | string)[]): string {
  if (family !== 'mixture')
    return `${family}(${parameterNames(family)
      .map((name, i) => `${name} = ${values[i]}`)
      .join(', ')})`;
  const normals = values.flatMap((_, i) => (i % 3 ? [] : `normal(${values[i + 1]}, ${values[i + 2]})`));
  return `mixture([${values.filter((_, i) => i % 3 === 0).join(', ')}], ${normals.join(', ')})`;
}

/** Six digits, and more where the data lies far from 0 for its spread, or a share lies near 1. */
export function spellRounded(family: string, values: number[], { plain: { mean, sd } }: Data): string {
  const digitsFor = (ratio: number): number => Math.min(5 + Math.round(Math.max(ratio, 1)).toString().length, 15);
  const rounded = (value: number): string =>
    formatNumber(value, digitsFor(Math.max(Math.abs(mean) / sd, value < 1 ? 0.1 / (1 - value) : 0)));
  return spell(family, values.map(rounded));
}

export class FittedLaw {
  constructor(
    private readonly spelling: string,
    private readonly data: Data,
    readonly isDiscrete: boolean,
  ) {}

  at(name: 'pdf' | 'cdf' | 'quantile', points: ArrayLike<number>): Float64Array {
    const { span } = this.data;
    const givens = new Map([[hidden('x'), givenVector(Float64Array.from(points))]]);
    const checked = check(template(`y = ${name}(${this.spelling}, x)`, span), givens);
    const evaluate = compileEvaluation({
      checked,
      givens,
      recorded: [{ name: hidden('y'), span }],
      loopLimit: DEFAULT_LOOP_LIMIT,
    });
    return [...evaluate(0).values.values()][0].values;
  }

  /** For a discrete law: the p-value of Pearson's test, on stretches of values that each expect enough. */
  countsTest(parameters: number): number {
    const { values } = this.data.plain;
    const { distinct } = this.data;
    const cuts = [...new Set(spread(distinct.length, MOST_CELLS).flatMap((i) => [distinct[i] - 1, distinct[i]]))];
    const expected = this.at('cdf', cuts).map((share) => share * values.length);
    let [statistic, cells, before, seenBefore] = [0, 0, 0, 0];
    const addCell = (upTo: number, seen: number): void => {
      const gap = seen - seenBefore - (upTo - before);
      [statistic, cells, before, seenBefore] = [statistic + (gap * gap) / (upTo - before), cells + 1, upTo, seen];
    };
    cuts.forEach(
      (cut, i) =>
        Math.min(expected[i] - before, values.length - expected[i]) >= IN_A_CELL &&
        addCell(expected[i], countUpTo(values, cut)),
    );
    addCell(values.length, values.length);
    const freedom = cells - 1 - parameters;
    return freedom > 0 ? maths().exp(maths().gammaLogSf(statistic / 2, freedom / 2)) : 1;
  }

  /** Kolmogorov's distance. Against a continuous law, values that rounding has tied may lie anywhere in their step. */
  distance(): number {
    const { values } = this.data.plain;
    const points = [...new Set(spread(values.length, MOST_COMPARED).map((i) => values[i]))];
    const gaps = this.at('cdf', points).map((share, i) => {
      const [below, upTo] = [countBelow(values, points[i]), countUpTo(values, points[i])].map(
        (count) => count / values.length,
      );
      if (this.isDiscrete) return Math.abs(share - upTo);
      return Math.max(share - upTo, below - share) + 1 / values.length;
    });
    return Math.max(...gaps, 0);
  }
}

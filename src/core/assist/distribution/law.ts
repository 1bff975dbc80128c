// A distribution of a number whose parameters are known, and the questions that can be put to it.
import { START_OF_FILE } from '../../config/fields';
import type { Family, Formula } from '../../distributions/family';
import { formOf, readDistributionCall } from '../../language/distribution-call';
import { parse } from '../../language/parse';
import type { Expression } from '../../language/syntax';
import { plainCode } from '../../language/tokens';
import { NUMBER, type Given } from '../../language/types';
import { refuse } from '../../result/problem';
import { evaluate, type Grounds } from './known';

const span = START_OF_FILE;
const POINTS = '`points';

/** Its formulas are those that a run uses, so the figures agree with the draws. */
export class Law {
  readonly family: Family;
  readonly components: Law[];
  /** By name, in the form that was written. */
  readonly parameters: ReadonlyMap<string, Given>;
  readonly isTruncated: boolean;
  private readonly conversions: string[];
  private readonly call: Expression;

  /** Refuses if it is a distribution of a vector, or a vector of distributions. */
  constructor(
    written: Expression,
    private readonly grounds: Grounds,
  ) {
    const read = readDistributionCall(written);
    const { family, args, components, lower, upper, alternative } = read;
    const { parameters } = formOf(read);
    const bounds = [lower ?? [], upper ?? []].flat();
    const values = evaluate(grounds.statements, grounds.givens, [...args, ...bounds]);
    if (
      family.values === 'vector' ||
      family.isImproper ||
      values.some(({ rank }, i) => rank > 0 && !parameters[i]?.shape)
    )
      refuse('It has no one curve.');
    this.family = family;
    this.parameters = new Map(parameters.map(({ name }, i) => [name, values[i]]));
    this.isTruncated = bounds.length > 0;
    this.conversions = Object.entries(alternative?.converts ?? {}).map(([name, formula]) => `${name} = ${formula}`);
    // A component without weight counts for nothing, however wild it is.
    this.components = components
      .filter((_, i) => values[0].values[i] > 0)
      .map((component) => new Law(component, grounds));
    this.call = { ...read.call, args: read.call.args.filter(({ name }) => name !== 'size' && name !== 'algorithm') };
  }

  get values(): Family['values'] {
    const [first = this.family.values, ...others] = this.components.map(({ values }) => values);
    return others.every((other) => other === first) ? first : 'listed';
  }

  at(name: 'pdf' | 'cdf' | 'sf' | 'quantile', points: ArrayLike<number>): Float64Array {
    const given: Given = {
      rank: 1,
      element: NUMBER,
      rows: points.length,
      columns: 1,
      values: Float64Array.from(points),
    };
    const args = [this.call, { kind: 'name', name: POINTS, span } as const].map((value) => ({ value, span }));
    const { statements, givens } = this.grounds;
    const question: Expression = { kind: 'call', name, nameSpan: span, args, span };
    return evaluate(statements, new Map([...givens, [POINTS, given]]), [question])[0].values;
  }

  /** The value of one of its family's formulas. */
  compute(formula: Formula): number {
    const statements = parse(plainCode([...this.conversions, formula].join('\n')));
    const last = statements.pop();
    return last?.kind === 'value' ? evaluate(statements, this.parameters, [last.value])[0].values[0] : NaN;
  }
}

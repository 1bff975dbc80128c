// The values of the keys that are expressions, and the little programs that the built-in tests are written in.
import type { DrawsRequest } from '../../compiler/compile-draws';
import { compileEvaluation } from '../../compiler/evaluate';
import type { Inputs, Selection } from '../../config/inputs';
import { check } from '../../language/check/check';
import { parse } from '../../language/parse';
import { assignment, type Expression, type Statement } from '../../language/syntax';
import { describeRank, NUMBER, type Given } from '../../language/types';
import { namesIn } from '../../language/uses';
import { formatCount, formatNumber } from '../../result/format';
import { refuse, type Span } from '../../result/problem';
import { roundingOf, settleTies, type Rounding } from './rounding';
import type { TestSettings } from './settings';

export interface Sample extends Given {
  /** What the user calls it. */
  label: string;
  span: Span;
  rounding: Rounding;
}

export interface Samples<Key extends string> extends Selection {
  evaluate(): Record<Key, Sample>;
}

/** No user's name holds a backtick. */
export const hidden = (name: string): string => `\`${name}`;

/** `x`, or `x[group == "a"]` for the commonest kind of selection; otherwise the key. */
function labelOf(expression: Expression, key: string): string {
  if (expression.kind === 'name') return expression.name;
  const [index] = expression.kind === 'index' ? expression.indices : [];
  if (expression.kind !== 'index' || expression.target.kind !== 'name' || index?.kind !== 'comparison') return key;
  const [left, right] = index.operands;
  const value =
    right.kind === 'string' || right.kind === 'number' ? right.value : right.kind === 'name' ? right.name : undefined;
  const isSimple = left.kind === 'name' && value !== undefined && index.operators.join() === '==';
  return isSimple ? `${expression.target.name} (${left.name} = ${value})` : key;
}

/** The expressions share their rows: one that is missing for any is dropped for all, and for the columns in `also`. */
export function prepareSamples<Key extends string>(
  expressions: Record<Key, Expression>,
  { seed, loop_limit: loopLimit }: TestSettings,
  inputs: Inputs,
  { takesText = false, takesMatrix = false, also = [] as Iterable<string> } = {},
): Samples<Key> {
  const entries = Object.entries<Expression>(expressions);
  const checked = check(
    entries.map(([key, expression]) => assignment(hidden(key), expression)),
    inputs.givens,
  );
  for (const [key, { span }] of entries) {
    const binding = checked.scope.get(hidden(key));
    if (binding?.state !== 'typed') continue;
    const { rank, element } = binding.type;
    if (rank === 0 || (rank === 2 && !takesMatrix))
      refuse(`${key} must be a column or a vector, but this is ${describeRank(rank)}.`, span);
    if (element.kind === 'text' && !takesText) refuse(`${key} must hold numbers, but this is text.`, span);
  }
  const selection = inputs.select([...namesIn(checked.statements, checked.functions), ...also], checked.positional);
  const recorded = entries.map(([key, { span }]) => ({ name: hidden(key), span }));
  const run = compileEvaluation({ checked, givens: selection.givens, recorded, loopLimit });

  const evaluate = (): Record<Key, Sample> => {
    const evaluated = [...run(seed).values.values()];
    const samples = entries.map(([key, expression], i): [string, Sample] => {
      const { span } = expression;
      const { values } = evaluated[i];
      if (values.length === 0) refuse(`${key} is empty, so there is nothing to test. Check what it selects.`, span);
      const odd = values.findIndex((value) => !Number.isFinite(value));
      if (odd >= 0)
        refuse(
          `${key} is ${formatNumber(values[odd])} at position ${formatCount(odd + 1)}. A test needs finite values.`,
          span,
        );
      const sample = {
        ...evaluated[i],
        label: labelOf(expression, key),
        span,
        rounding: roundingOf(expression, values, selection.givens),
      };
      settleTies(sample);
      return [key, sample];
    });
    return Object.fromEntries(samples) as Record<Key, Sample>;
  };
  return { ...selection, evaluate };
}

export function refuseUnpaired(x: Sample, y: Sample): void {
  if (x.rows !== y.rows)
    refuse(`x and y must pair up, but they have ${formatCount(x.rows)} and ${formatCount(y.rows)} values.`, y.span);
}

export const givenVector = (values: Float64Array, varies?: Given['varies']): Given => ({
  rank: 1,
  element: NUMBER,
  rows: values.length,
  columns: 1,
  values,
  varies,
});

/**
 * A block of ours around pieces of the user's. Its own names are hidden, so that none can clash with the user's;
 * those among `pieces` are replaced. Any failure is laid to `span`.
 */
export function template(text: string, span: Span, pieces: Record<string, Expression> = {}): Statement[] {
  const rewrite = (node: unknown): unknown => {
    if (Array.isArray(node)) return node.map(rewrite);
    if (typeof node !== 'object' || node === null) return node;
    const { kind, name } = node as { kind?: string; name: string };
    if (kind === 'name') return pieces[name] ?? { kind, name: hidden(name), span };
    return Object.fromEntries(
      Object.entries(node).map(([key, value]) => [key, /span$/i.test(key) ? span : rewrite(value)]),
    );
  };
  return rewrite(parse({ text, locate: () => span.start })) as Statement[];
}

/** What to compile for a template, to get the names in `results`. `own` holds the values of its own names. */
export function requestFor(
  statements: Statement[],
  own: Record<string, Given>,
  { loop_limit: loopLimit }: TestSettings,
  { users = new Map() as ReadonlyMap<string, Given>, results = ['statistic'] } = {},
): DrawsRequest {
  const givens = new Map([...users, ...Object.entries(own).map(([name, given]) => [hidden(name), given] as const)]);
  const recorded = results.map((name) => ({ name: hidden(name), span: statements[0].span }));
  return { checked: check(statements, givens), givens, recorded, loopLimit };
}

/** The recorded values of one run, in order. */
export const evaluateNow = (request: DrawsRequest, { seed }: TestSettings): Float64Array[] =>
  [...compileEvaluation(request)(seed).values.values()].map(({ values }) => values);

// The values of keys that are expressions in the data.
import { compileEvaluation } from '../../compiler/evaluate';
import type { CommonSettings } from '../../config/common';
import type { Inputs, Selection } from '../../config/inputs';
import { check } from '../../language/check/check';
import { assignment, type Expression } from '../../language/syntax';
import { describeRank, type Given } from '../../language/types';
import { namesIn } from '../../language/uses';
import { formatCount, formatNumber } from '../../result/format';
import { refuse, type Span } from '../../result/problem';
import { hidden } from './template';

export interface Vector extends Given {
  /** What the user calls it. */
  label: string;
  span: Span;
}

export interface Vectors<Key extends string, Value = Vector> extends Selection {
  evaluate(): Record<Key, Value>;
}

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
export function prepareVectors<Key extends string>(
  expressions: Record<Key, Expression>,
  { seed, loop_limit: loopLimit }: Pick<CommonSettings, 'seed' | 'loop_limit'>,
  inputs: Inputs,
  { takesText = false, takesMatrix = false, also = [] as Iterable<string> } = {},
): Vectors<Key> {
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

  const evaluate = (): Record<Key, Vector> => {
    const evaluated = [...run(seed).values.values()];
    const samples = entries.map(([key, expression], i): [string, Vector] => {
      const { span } = expression;
      const { values } = evaluated[i];
      if (values.length === 0) refuse(`${key} is empty, so there is nothing to work on. Check what it selects.`, span);
      const odd = values.findIndex((value) => !Number.isFinite(value));
      if (odd >= 0)
        refuse(
          `${key} is ${formatNumber(values[odd])} at position ${formatCount(odd + 1)}. It must hold finite values.`,
          span,
        );
      return [key, { ...evaluated[i], label: labelOf(expression, key), span }];
    });
    return Object.fromEntries(samples) as Record<Key, Vector>;
  };
  return { ...selection, evaluate };
}

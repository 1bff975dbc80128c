// A range, and arithmetic on it, where a list of numbers could stand: 1:10, or (1:9) / 10.
import { compileEvaluation } from '../compiler/evaluate';
import { check } from '../language/check/check';
import { assignment } from '../language/syntax';
import type { Given } from '../language/types';
import { UseFinder } from '../language/uses';
import { refuse } from '../result/problem';
import type { Value } from './document';
import { readExpression } from './fields';

const NAME = '`range';
/** It is worked out as the user types. */
const LONGEST = 1e6;

export const holdsRange = (value: Value): boolean => value.kind === 'text' && value.text.includes(':');

export function readRange(value: Value, key: string, givens: ReadonlyMap<string, Given>): Given {
  const expression = readExpression(value, key);
  const { span } = expression;
  const [from, to] = expression.kind === 'range' ? [expression.left, expression.right] : [];
  if (from?.kind === 'number' && to?.kind === 'number' && !Number.isInteger(Number((to.value - from.value).toFixed(9))))
    refuse(`A range goes in steps of 1, so this misses ${to.value}. Scale whole numbers, as in (1:9) / 10.`, span);
  const checked = check([assignment(NAME, expression)], givens);
  if (new UseFinder(checked.functions).of(expression).isPerDraw) refuse(`${key} must not depend on chance.`, span);
  const evaluate = compileEvaluation({
    checked,
    givens,
    recorded: [{ name: NAME, span }],
    loopLimit: 1e9,
    maxLength: LONGEST,
  });
  return [...evaluate(0).values.values()][0];
}

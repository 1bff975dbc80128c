import { check } from '../language/check/check';
import { parse } from '../language/parse';
import { assignment, type Expression, type Statement } from '../language/syntax';
import type { Code } from '../language/tokens';
import type { Given } from '../language/types';
import { refuse } from '../result/problem';
import { constantOf } from './ir/ir';
import { createFrame, createUnit } from './lower/unit';

/** The expression's value after the statements, if the compiler's own folding finds it: the bits that a model would compute. */
export function foldExpression(
  expression: Expression,
  givens: ReadonlyMap<string, Given>,
  before: Statement[] = [],
): number | undefined {
  const name = ' value';
  const statements = [...before, assignment(name, expression)];
  const frame = createFrame(createUnit(), check(statements, givens), givens);
  frame.unit.execute(statements, frame);
  const operand = frame.variables.get(name)?.operand;
  return operand?.rank === 0 && operand.element.kind !== 'text' ? constantOf(operand.value) : undefined;
}

/** The value of arithmetic such as `2*pi`. */
export function foldConstant(code: Code, givens: ReadonlyMap<string, Given>): number {
  const [statement, ...rest] = parse(code);
  const span = { start: code.locate(0), end: code.locate(code.text.length) };
  if (statement?.kind !== 'value' || rest.length > 0) refuse('A number belongs here, such as 0.5, 1e6 or 1/3.', span);
  const value = foldExpression(statement.value, givens);
  return (
    value ?? refuse('This must be arithmetic on single numbers, such as 1/3. Compute anything more in the model.', span)
  );
}

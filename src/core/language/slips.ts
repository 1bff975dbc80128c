// Text that is valid arithmetic, but was surely meant otherwise.
import { formatNumber } from '../result/format';
import { joinSpans, refuse } from '../result/problem';
import { isSymbol } from './lexemes';
import type { Token } from './tokens';

const touches = ({ span: { end } }: Token, { span: { start } }: Token): boolean =>
  end.line === start.line && end.column === start.column;

/** `at` is the position of an operator between two operands. */
export function refuseSlip(tokens: Token[], at: number): void {
  const [before, operator, after] = tokens.slice(at - 1, at + 2);
  if (before.kind !== 'number') return;
  const isOperand = after.kind === 'number' || after.kind === 'name' || isSymbol(after, '(');
  if (operator.text === '%' && touches(before, operator) && !isOperand) {
    refuse(
      `% gives a remainder, not a percentage. Write ${formatNumber(Number(before.text) / 100, 12)} for ${before.text}%.`,
      joinSpans(before.span, operator.span),
    );
  }
  const isItem = isSymbol(tokens[at - (isSymbol(tokens[at - 2], '-') ? 3 : 2)], '[', ',');
  const isSign = isSymbol(operator, '-', '+') && after.kind === 'number' && touches(operator, after);
  if (isItem && isSign && !touches(before, operator)) {
    refuse(
      `Is a comma missing before ${operator.text}${after.text}? Add it, or put a space after the ${operator.text} to do the sum.`,
      joinSpans(operator.span, after.span),
    );
  }
}

// Pieces of syntax, for the lines that a key adds to the user's model.
import type { Arithmetic, Expression } from '../../language/syntax';
import type { Span } from '../../result/problem';

/** No name of the user's starts so. */
export const hidden = (kind: string, index = 0): string => `\0${kind} ${index}`;
export const isHidden = (variable: string): boolean => variable.startsWith('\0');

export const name = (variable: string, span: Span): Expression => ({ kind: 'name', name: variable, span });
export const number = (value: number, span: Span): Expression => ({ kind: 'number', value, span });

export const call = (callee: string, span: Span, ...args: Expression[]): Expression => ({
  kind: 'call',
  name: callee,
  nameSpan: span,
  args: args.map((value) => ({ value, span })),
  span,
});

export const arithmetic = (left: Expression, operator: Arithmetic, right: Expression): Expression => ({
  kind: 'arithmetic',
  operator,
  left,
  right,
  span: right.span,
});

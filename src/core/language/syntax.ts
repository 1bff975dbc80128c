import type { Span } from '../result/problem';

export const KEYWORDS = new Set(['for', 'in', 'while', 'if', 'else', 'function', 'and', 'or', 'not']);

export type Arithmetic = '+' | '-' | '*' | '/' | '%' | '^';
export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=';

export interface Argument {
  name?: string;
  value: Expression;
  span: Span;
}

export type Expression = { span: Span } & (
  | { kind: 'number'; value: number }
  | { kind: 'string'; value: string }
  | { kind: 'name'; name: string }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'negate' | 'not'; operand: Expression }
  | { kind: 'arithmetic'; operator: Arithmetic; left: Expression; right: Expression }
  | { kind: 'and' | 'or'; left: Expression; right: Expression }
  | { kind: 'product'; left: Expression; right: Expression }
  | { kind: 'range'; left: Expression; right: Expression }
  /** A chain such as `0 < x < 1`: one operand more than operators. */
  | { kind: 'comparison'; operators: Comparison[]; operands: Expression[] }
  /** An index of null is `:`, a whole row or column. */
  | { kind: 'index'; target: Expression; indices: (Expression | null)[] }
  | { kind: 'call'; name: string; nameSpan: Span; args: Argument[] }
);

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { kind: Kind };
export type Call = ExpressionOf<'call'>;

/** What `~` does in a model of which the density is wanted. Without a role, it draws. */
export type Role = 'parameter' | 'observation' | 'proposal';

export type Statement = { span: Span } & (
  | { kind: 'assign'; left: Expression; value: Expression }
  | { kind: 'draw'; left: Expression; distribution: Expression; role?: Role }
  | { kind: 'target' | 'condition' | 'value'; value: Expression }
  | { kind: 'for'; name: string; over: Expression; body: Statement[] }
  | { kind: 'while'; test: Expression; body: Statement[] }
  | { kind: 'if'; test: Expression; then: Statement[]; otherwise: Statement[] }
  | { kind: 'function'; name: string; parameters: string[]; value: Expression }
);

export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind };
export type Loop = StatementOf<'for' | 'while'>;
export type UserFunctions = ReadonlyMap<string, StatementOf<'function'>>;

/** The left side of `=` or `~` as a variable and its indices, or nothing where it is some other expression. */
export function placeOf(left: Expression): { name: string; indices?: (Expression | null)[] } | undefined {
  if (left.kind === 'name') return { name: left.name };
  if (left.kind === 'index' && left.target.kind === 'name') return { name: left.target.name, indices: left.indices };
  return undefined;
}

/** The statements directly inside a branch or a loop. */
export function innerStatements(statement: Statement): Statement[] {
  if (statement.kind === 'if') return [...statement.then, ...statement.otherwise];
  return statement.kind === 'for' || statement.kind === 'while' ? statement.body : [];
}

/** The statements, and all that stand inside them, in order. */
export const allStatements = (statements: Statement[]): Statement[] =>
  statements.flatMap((statement) => [statement, ...allStatements(innerStatements(statement))]);

/** A copy in which each statement that holds no others is replaced by any number of them. */
export function rewriteStatements(
  statements: Statement[],
  rewrite: (statement: Statement) => Statement | Statement[],
): Statement[] {
  const inside = (block: Statement[]): Statement[] => rewriteStatements(block, rewrite);
  return statements.flatMap((statement) => {
    if (statement.kind === 'if')
      return { ...statement, then: inside(statement.then), otherwise: inside(statement.otherwise) };
    if (statement.kind === 'for' || statement.kind === 'while') return { ...statement, body: inside(statement.body) };
    return rewrite(statement);
  });
}

/** The variable that a statement sets, if it sets one. */
export function placeSetBy(statement: Statement): ReturnType<typeof placeOf> {
  const sets =
    statement.kind === 'assign' || (statement.kind === 'draw' && (statement.role ?? 'parameter') === 'parameter');
  return sets ? placeOf(statement.left) : undefined;
}

/** The name that a statement makes a placeholder of, as in x = zeros(n). */
export const setsToZeros = (statement: Statement): string | undefined =>
  statement.kind === 'assign' &&
  statement.left.kind === 'name' &&
  statement.value.kind === 'call' &&
  statement.value.name === 'zeros'
    ? statement.left.name
    : undefined;

export const assignment = (name: string, value: Expression, span = value.span): Statement => ({
  kind: 'assign',
  left: { kind: 'name', name, span },
  value,
  span,
});

/** A name as the model language writes it. */
export const quoteName = (name: string): string =>
  /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name) && !KEYWORDS.has(name) ? name : `\`${name}\``;

// Rewrites log(x^499 * exp(-x)) as 499 * log(x) - x, which neither overflows nor underflows. The result is right
// wherever it is not NaN, as it is where a factor is negative.
import { allStatements, placeSetBy } from '../../language/syntax';
import type { Arithmetic, Call, Expression, Statement, UserFunctions } from '../../language/syntax';
import { UseFinder } from '../../language/uses';

/** Names and functions are written out, which could double the size at every step. */
const MOST_EXPANSIONS = 64;

export function callOf(name: string, ...values: Expression[]): Expression {
  const { span } = values[0];
  return { kind: 'call', name, nameSpan: span, args: values.map((value) => ({ value, span })), span };
}

const combine = (left: Expression, operator: Arithmetic, right: Expression): Expression => ({
  kind: 'arithmetic',
  operator,
  left,
  right,
  span: left.span,
});

/** The names whose definitions would still give the same value at the end of the block. */
function lastingDefinitions(block: Statement[], functions: UserFunctions): Map<string, Expression> {
  const finder = new UseFinder(functions);
  const definitions = new Map<string, Expression>();
  block.forEach((statement, i) => {
    if (statement.kind !== 'assign' || statement.left.kind !== 'name') return;
    const { name } = statement.left;
    const later = allStatements(block.slice(i + 1)).map(
      (next) => (next.kind === 'for' ? next : placeSetBy(next))?.name,
    );
    const { reads } = finder.of(statement);
    if (!reads.has(name) && !later.some((set) => set === name || (set !== undefined && reads.has(set))))
      definitions.set(name, statement.value);
  });
  return definitions;
}

/** A copy of a syntax tree with expressions in place of some names. */
function substitute<Tree>(tree: Tree, values: ReadonlyMap<string, Expression>): Tree {
  if (Array.isArray(tree)) return tree.map((item) => substitute(item, values)) as Tree;
  if (typeof tree !== 'object' || tree === null) return tree;
  const node = tree as Partial<Expression>;
  if (node.kind === 'name') return (values.get(node.name ?? '') ?? tree) as Tree;
  return Object.fromEntries(Object.entries(tree).map(([key, part]) => [key, substitute(part, values)])) as Tree;
}

/** `before` are the statements that precede the value. */
export function termwiseLog(value: Expression, before: Statement[], functions: UserFunctions): Expression {
  const definitions = lastingDefinitions(before, functions);
  let expansions = 0;

  const logOfCall = (call: Call): Expression | undefined => {
    if (call.args.some(({ name }) => name !== undefined)) return undefined;
    const args = call.args.map((argument) => argument.value);
    const own = functions.get(call.name);
    if (own) {
      const values = new Map(own.parameters.map((name, i) => [name, args[i]]));
      return expansions++ < MOST_EXPANSIONS ? logOf(substitute(own.value, values)) : undefined;
    }
    switch (call.name) {
      case 'exp':
        return args[0];
      case 'pdf':
        return { ...call, name: 'logpdf' };
      case 'sqrt':
        return combine(logOf(args[0]), '/', { kind: 'number', value: 2, span: call.span });
      case 'prod':
        return callOf('sum', logOf(args[0]));
      case 'sum':
        return callOf('log_sum_exp', logOf(args[0]));
      case 'mean':
        return combine(callOf('log_sum_exp', logOf(args[0])), '-', callOf('log', callOf('length', args[0])));
      case 'ifelse':
        return callOf('ifelse', args[0], logOf(args[1]), logOf(args[2]));
      default:
        return undefined;
    }
  };

  const logOf = (expression: Expression): Expression => {
    const plain = callOf('log', expression);
    if (expression.kind === 'call') return logOfCall(expression) ?? plain;
    const definition = expression.kind === 'name' && definitions.get(expression.name);
    if (definition && expansions++ < MOST_EXPANSIONS) return logOf(definition);
    if (expression.kind !== 'arithmetic') return plain;
    const { left, operator, right } = expression;
    if (operator === '*' || operator === '/') return combine(logOf(left), operator === '*' ? '+' : '-', logOf(right));
    if (operator === '+') return callOf('log_sum_exp', logOf(left), logOf(right));
    if (operator !== '^') return plain;
    const isEven = right.kind === 'number' && right.value % 2 === 0;
    const isSigned = left.kind === 'name' || (left.kind === 'arithmetic' && left.operator === '-');
    return combine(right, '*', isEven && isSigned ? callOf('log', callOf('abs', left)) : logOf(left));
  };

  return logOf(value);
}

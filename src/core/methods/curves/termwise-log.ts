// Rewrites log(x^499 * exp(-x)) as 499 * log(x) - x, which neither overflows nor underflows. The result is right
// wherever it is not NaN, as it is where a factor is negative.
import { allStatements, placeSetBy } from '../../language/syntax';
import type { Call, Expression, Statement, UserFunctions } from '../../language/syntax';
import { childrenOf, UseFinder } from '../../language/uses';
import { callOf, combine, rewriteTree } from './rewrite';

/** Names and functions are written out, which could double the size at every step. */
const MOST_EXPANSIONS = 64;

const mayLeaveRange = (expression: Expression): boolean =>
  (expression.kind === 'call' && (expression.name === 'exp' || expression.name === 'pdf')) ||
  (expression.kind === 'arithmetic' && expression.operator === '^') ||
  childrenOf(expression).some(mayLeaveRange);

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

/** `before` are the statements that precede the value. One that `isLog` already has only its own logarithms rewritten. */
export function termwiseLog(
  value: Expression,
  before: Statement[],
  functions: UserFunctions,
  isLog: boolean,
): Expression {
  const definitions = lastingDefinitions(before, functions);
  let expansions = 0;

  const logOfCall = (call: Call): Expression | undefined => {
    if (call.args.some(({ name }) => name !== undefined)) return undefined;
    const args = call.args.map((argument) => argument.value);
    const own = functions.get(call.name);
    if (own) {
      const values = new Map(own.parameters.map((name, i) => [name, args[i]]));
      const body = rewriteTree(own.value, (node) => (node.kind === 'name' ? values.get(node.name) : undefined));
      return expansions++ < MOST_EXPANSIONS ? logOf(body) : undefined;
    }
    switch (call.name) {
      case 'exp':
        return withinLog(args[0]);
      case 'pdf':
        return { ...call, name: 'logpdf' };
      case 'sqrt':
        return combine(logOf(args[0]), '/', 2);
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
    return combine(right, '*', isEven && !mayLeaveRange(left) ? callOf('log', callOf('abs', left)) : logOf(left));
  };

  const withinLog = (expression: Expression): Expression => {
    if (expression.kind === 'negate') return { ...expression, operand: withinLog(expression.operand) };
    if (expression.kind === 'arithmetic')
      return { ...expression, left: withinLog(expression.left), right: withinLog(expression.right) };
    if (expression.kind !== 'call' || expression.args.length !== 1 || functions.has(expression.name)) return expression;
    const [{ value: argument }] = expression.args;
    if (expression.name === 'sum') return callOf('sum', withinLog(argument));
    return expression.name === 'log' ? logOf(argument) : expression;
  };

  return isLog ? withinLog(value) : logOf(value);
}

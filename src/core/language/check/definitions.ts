import { refuse } from '../../result/problem';
import type { Expression, Statement, StatementOf, UserFunctions } from '../syntax';
import { childrenOf } from '../uses';

/** Functions are inlined, so a chain of them that each call the next twice would double at every link. */
const MAX_INLINED_SIZE = 20_000;

/** The block's functions. They may be called from anywhere in it, but not by themselves. */
export function collectFunctions(statements: Statement[]): UserFunctions {
  const functions = new Map<string, StatementOf<'function'>>();
  for (const statement of statements) {
    if (statement.kind !== 'function') continue;
    const { name, parameters, span } = statement;
    if (functions.has(name)) refuse(`The function ${name} is defined twice. Rename one of them.`, span);
    const repeated = parameters.find((parameter, i) => parameters.indexOf(parameter) < i);
    if (repeated) refuse(`${name} has two parameters called ${repeated}. Rename one of them.`, span);
    functions.set(name, statement);
  }

  const sizes = new Map<string, number | 'open'>();
  const sizeOf = (expression: Expression): number => {
    const own = childrenOf(expression).reduce((total, child) => total + sizeOf(child), 1);
    const callee = expression.kind === 'call' && functions.get(expression.name);
    return callee ? own + sizeOfFunction(callee) : own;
  };
  const sizeOfFunction = ({ name, value, span }: StatementOf<'function'>): number => {
    let size = sizes.get(name);
    if (size === 'open') refuse(`${name} calls itself, which a function cannot do. Use a loop instead.`, span);
    if (size === undefined) {
      sizes.set(name, 'open');
      sizes.set(name, (size = sizeOf(value)));
    }
    if (size > MAX_INLINED_SIZE)
      refuse(`${name} is too large once its calls are written out. Use a loop instead.`, span);
    return size;
  };
  functions.forEach(sizeOfFunction);
  return functions;
}

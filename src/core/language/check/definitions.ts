import { refuse } from '../../result/problem';
import type { Expression, Statement, StatementOf, UserFunctions } from '../syntax';
import { childrenOf } from '../uses';

/** Functions are inlined, so a chain of them that each call the next twice would double at every link. */
const MAX_INLINED_SIZE = 20_000;
/** Each level takes some of the compiler's stack. */
const MAX_INLINED_DEPTH = 600;

/** Of a syntax tree with its calls written out. */
interface Measure {
  size: number;
  depth: number;
}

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

  const measures = new Map<string, Measure | 'open'>();
  /** `above` is how deep the expression itself lies. */
  const measure = (expression: Expression, above: number): Measure => {
    const callee = expression.kind === 'call' && functions.get(expression.name);
    const parts = childrenOf(expression).map((child) => measure(child, above + 1));
    if (callee) parts.push(measureFunction(callee, above + 1));
    return {
      size: parts.reduce((total, { size }) => total + size, 1),
      depth: parts.reduce((most, { depth }) => Math.max(most, depth + 1), 1),
    };
  };
  const measureFunction = ({ name, value, span }: StatementOf<'function'>, above: number): Measure => {
    let known = measures.get(name);
    if (known === 'open') refuse(`${name} calls itself, which a function cannot do. Use a loop instead.`, span);
    if (known === undefined && above <= MAX_INLINED_DEPTH) {
      measures.set(name, 'open');
      measures.set(name, (known = measure(value, above)));
    }
    if (!known || known.depth > MAX_INLINED_DEPTH)
      refuse(`${name} is in too long a chain of functions that call each other. Use a loop instead.`, span);
    if (known.size > MAX_INLINED_SIZE)
      refuse(`${name} is too large once its calls are written out. Use a loop instead.`, span);
    return known;
  };
  for (const definition of functions.values()) measureFunction(definition, 0);
  return functions;
}

// A peak too narrow for any grid is nearly always written into its formula, as the 1000 of exp(-1e9 * (x - 1000)^2) is.
import { maths } from '../../kernels/kernels';
import type { Arithmetic, Expression, Statement } from '../../language/syntax';
import { PREDEFINED, type Given } from '../../language/types';
import { childrenOf, isStatement, partsOf } from '../../language/uses';
import { spread } from '../plots/spread';
import type { CheckedCurve } from './check-curve';

const [MOST_FROM_A_VECTOR, MOST_FOUND] = [500, 2000];

const OPERATIONS: Record<Arithmetic, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => maths().modulo(a, b),
  '^': (a, b) => maths().pow(a, b),
};

/** The elements of an expression's value. There are none where that is not plain to see. */
type Values = number[];

function combine(operator: Arithmetic, a: Values, b: Values): Values {
  if (a.length !== b.length && Math.min(a.length, b.length) !== 1) return [];
  const length = Math.max(a.length, b.length);
  return Array.from({ length }, (_, i) => OPERATIONS[operator](a[i % a.length], b[i % b.length]));
}

function valuesOf(node: Expression, parts: Values[]): Values {
  const [a = [], b = []] = parts;
  if (node.kind === 'number') return [node.value];
  if (node.kind === 'list') return parts.flat();
  if (node.kind === 'negate') return a.map((value) => -value);
  if (node.kind === 'arithmetic') return combine(node.operator, a, b);
  if (node.kind === 'range' && a[0] <= b[0])
    return spread(Math.floor(b[0] - a[0]) + 1, MOST_FROM_A_VECTOR).map((step) => a[0] + step);
  const name = node.kind === 'call' && node.name;
  if (name === 'sqrt') return a.map(Math.sqrt);
  return name === 'exp' || name === 'log' ? a.map((value) => maths()[name](value)) : [];
}

/** The numbers that a curve mentions or computes by plain arithmetic, with both signs, and the points between them. */
export function landmarksOf({ checked, variable }: CheckedCurve, givens: ReadonlyMap<string, Given>): number[] {
  const found = new Set<number>();
  const assigned = new Map<string, Values>([[variable, []]]);
  const lookUp = (name: string): Values => {
    const values = (givens.get(name) ?? PREDEFINED.get(name))?.values ?? [];
    return assigned.get(name) ?? spread(values.length, MOST_FROM_A_VECTOR).map((i) => values[i]);
  };
  const visit = (node: Expression | Statement): Values => {
    if (!isStatement(node)) {
      const values = node.kind === 'name' ? lookUp(node.name) : valuesOf(node, childrenOf(node).map(visit));
      for (const value of values) if (found.size < MOST_FOUND) found.add(Math.abs(value));
      return values;
    }
    if (node.kind === 'for') assigned.set(node.name, visit(node.over));
    const [values] = (node.kind === 'function' ? [node.value] : partsOf(node)).map(visit);
    if (node.kind === 'assign' && node.left.kind === 'name') assigned.set(node.left.name, values);
    return [];
  };
  checked.statements.forEach(visit);

  const sizes = [...found].filter(Number.isFinite).sort((a, b) => a - b);
  const between = sizes.slice(1).map((size, i) => size / 2 + sizes[i] / 2);
  return [...sizes, ...between].flatMap((size) => [-size, size]);
}

// A peak too narrow for any grid is nearly always written into its formula, as the 1000 of exp(-1e9 * (x - 1000)^2) is.
import { maths } from '../../kernels/kernels';
import type { Arithmetic, Expression, Statement } from '../../language/syntax';
import { PREDEFINED, type Given } from '../../language/types';
import { childrenOf, isStatement, partsOf } from '../../language/uses';
import { spread } from '../plots/spread';
import type { CheckedCurve } from './check-curve';

const MOST_FROM_A_VECTOR = 500;

const OPERATIONS: Record<Arithmetic, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => maths().modulo(a, b),
  '^': (a, b) => maths().pow(a, b),
};

/** The numbers that a curve mentions or computes by plain arithmetic, with both signs, and the points between them. */
export function landmarksOf({ checked, variable }: CheckedCurve, givens: ReadonlyMap<string, Given>): number[] {
  const found = new Set<number>();
  const assigned = new Map<string, number>([[variable, NaN]]);

  const valueOfName = (name: string): number => {
    const values = assigned.has(name) ? undefined : (givens.get(name) ?? PREDEFINED.get(name))?.values;
    if (!values) return assigned.get(name) ?? NaN;
    for (const i of spread(values.length, MOST_FROM_A_VECTOR)) found.add(Math.abs(values[i]));
    return values.length === 1 ? values[0] : NaN;
  };
  const valueOf = (node: Expression, [a, b]: number[]): number => {
    if (node.kind === 'number') return node.value;
    if (node.kind === 'name') return valueOfName(node.name);
    if (node.kind === 'negate') return -a;
    if (node.kind === 'arithmetic') return OPERATIONS[node.operator](a, b);
    const name = node.kind === 'call' && node.name;
    return name === 'sqrt' ? Math.sqrt(a) : name === 'exp' || name === 'log' ? maths()[name](a) : NaN;
  };
  const visit = (node: Expression | Statement): number => {
    if (!isStatement(node)) {
      const value = valueOf(node, childrenOf(node).map(visit));
      found.add(Math.abs(value));
      return value;
    }
    const [value] = (node.kind === 'function' ? [node.value] : partsOf(node)).map(visit);
    if (node.kind === 'assign' && node.left.kind === 'name') assigned.set(node.left.name, value);
    return NaN;
  };
  checked.statements.forEach(visit);

  const sizes = [...found].filter(Number.isFinite).sort((a, b) => a - b);
  const between = sizes.slice(1).map((size, i) => size / 2 + sizes[i] / 2);
  return [...sizes, ...between].flatMap((size) => [-size, size]);
}

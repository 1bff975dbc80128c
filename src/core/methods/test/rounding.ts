// Values that are computed, such as 0.3 − 0.2 and 0.2 − 0.1, must tie as they would on paper: a rank test would
// otherwise take their rounding for a real order.
import type { Expression } from '../../language/syntax';
import type { Given } from '../../language/types';
import { nodesOf } from '../../language/uses';

/** How far rounding may have moved a value: by so much outright, and by this share of itself. */
export interface Rounding {
  absolute: number;
  relative: number;
}

const FEW_ROUNDINGS = 4 * Number.EPSILON;

const largestOf = (values: Float64Array): number =>
  values.reduce((largest, x) => Math.max(largest, Math.abs(x) || 0), 0);

export function roundingOf(expression: Expression, values: Float64Array, givens: ReadonlyMap<string, Given>): Rounding {
  const nodes = nodesOf(expression);
  const operators = nodes.flatMap((node) => (node.kind === 'arithmetic' ? node.operator : []));
  const relative = operators.length > 0 ? FEW_ROUNDINGS : 0;
  if (!operators.includes('+') && !operators.includes('-')) return { absolute: 0, relative };
  // A difference inherits the rounding of its terms, which may be far larger than itself.
  const inputs = nodes.map((node) =>
    node.kind === 'number'
      ? Math.abs(node.value)
      : node.kind === 'name'
        ? largestOf(givens.get(node.name)?.values ?? new Float64Array())
        : 0,
  );
  const largestInput = inputs.reduce((a, b) => Math.max(a, b));
  return { absolute: Math.min(FEW_ROUNDINGS * largestInput, 1e-9 * largestOf(values)), relative };
}

/** Gives values that differ by rounding alone the same value, in place and across all the samples. */
export function settleTies(...samples: { values: Float64Array; rounding: Rounding }[]): void {
  const [absolute, relative] = (['absolute', 'relative'] as const).map((key) =>
    Math.max(...samples.map(({ rounding }) => rounding[key])),
  );
  if (absolute === 0 && relative === 0) return;
  const moved = new Map<number, number>();
  let anchor = -Infinity;
  for (const x of Float64Array.from(samples.flatMap(({ values }) => [...values])).sort()) {
    if (x - anchor > absolute + relative * Math.abs(x)) anchor = x;
    else if (x !== anchor) moved.set(x, anchor);
  }
  for (const { values } of samples) values.forEach((x, i) => (values[i] = moved.get(x) ?? x));
}

// The `over` key: variables with their limits.
import type { Value } from '../../config/document';
import { readExpression, readMap, readNumber, START_OF_FILE } from '../../config/fields';
import { reader, type Form } from '../../config/forms';
import type { Expression } from '../../language/syntax';
import type { Given } from '../../language/types';
import { formatNumber } from '../../result/format';
import { problemsIn, refuse, type Span } from '../../result/problem';

const ITEMS: Form = { kind: 'list', of: { kind: 'expression' } };
const MOST_SIZE = 1e6;

interface Written {
  name: string;
  items: Value[];
  span: Span;
}

export const readOver = reader({ kind: 'map', keys: 'range', of: ITEMS }, (map, key): Written[] => {
  const entries = readMap(map, key, '{x: [0, 1], y: [0, inf]}');
  if (entries.length === 0) refuse(`${key} names no variable. Give one, as in ${key}: {x: [0, 1]}`, map.span);
  return entries.map(({ key: name, value }) => {
    if (value.kind !== 'list' || value.items.length < 2 || value.items.length > 3)
      refuse(
        `${name} takes its two limits, as in [0, inf], and for a vector then its length. Quote a limit that holds a comma.`,
        value.span,
      );
    return { name, items: value.items, span: value.span ?? START_OF_FILE };
  });
});

export interface Range {
  name: string;
  limits: [Expression, Expression];
  /** NaN for a limit that is known only when the model runs, and is taken to be finite. */
  ends: [number, number];
  size?: number;
  span: Span;
}

export function rangesOf(over: Written[], all: ReadonlyMap<string, Given>): Range[] {
  const givens = new Map(all);
  return over.map(({ name, items: [low, high, length], span }) => {
    const ends: Range['ends'] = [NaN, NaN];
    [low, high].forEach((limit, i) => problemsIn(() => (ends[i] = readNumber(limit, name, givens))));
    if (ends[0] >= ends[1])
      refuse(
        `The limits of ${name} must rise, but they are ${ends.map((end) => formatNumber(end)).join(' and ')}.`,
        span,
      );
    const size = length && readNumber(length, `The length of ${name}`, givens);
    if (size !== undefined && !(Number.isInteger(size) && size >= 1 && size <= MOST_SIZE))
      refuse(`The length of ${name} must be a whole number from 1 to a million.`, length.span);
    // From here on the name is the variable, and no longer any constant.
    givens.delete(name);
    const limitOf = (limit: Value, i: number): Expression =>
      Number.isNaN(ends[i]) ? readExpression(limit, name) : { kind: 'number', value: ends[i], span };
    return { name, limits: [limitOf(low, 0), limitOf(high, 1)], ends, size, span };
  });
}

import type { CommonSettings } from '../../config/common';
import type { Value } from '../../config/document';
import { oneOf, optional, placed, readBlock, readExpression, readMap, readNumber, required } from '../../config/fields';
import { START_OF_FILE, withDocs, type SettingsOf } from '../../config/fields';
import { reader, type Form } from '../../config/forms';
import type { Expression } from '../../language/syntax';
import type { Given } from '../../language/types';
import { formatNumber } from '../../result/format';
import { problemsIn, refuse, type Span } from '../../result/problem';
import { SAMPLINGS } from '../simulate/designs/design';
import { SAMPLING_DOCS, SAMPLING_FIELDS } from '../simulate/settings';

export const OWN_SAMPLINGS = ['hit-or-miss', 'ratio-of-uniforms'] as const;
export type OwnSampling = (typeof OWN_SAMPLINGS)[number];

const DOCS = {
  ...SAMPLING_DOCS,
  'hit-or-miss':
    'Counts the points of a box that fall under the curve. For one dimension and an integrand of 0 or more.',
  'ratio-of-uniforms':
    'Counts the points of a box that fall in the region of the ratio of uniforms. For one dimension and an integrand of 0 or more.',
};

const ITEMS: Form = { kind: 'list', of: { kind: 'expression' } };
const MOST_SIZE = 1e6;

interface Written {
  name: string;
  items: Value[];
  span: Span;
}

const readOver = reader({ kind: 'map', keys: 'range', of: ITEMS }, (map, key): Written[] => {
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

export const FIELDS = {
  integrand: required('exp(-x^2)', 'What to integrate: an expression, or a block that ends with one.', readBlock),
  over: required(
    '{x: [0, 1]}',
    'The variables, each with its limits, which may use those before it. A third number makes it a vector.',
    readOver,
  ),
  sampling: optional(
    'How the points are chosen.',
    placed(withDocs(oneOf(...SAMPLINGS, ...OWN_SAMPLINGS), DOCS)),
    'random',
  ),
  ...SAMPLING_FIELDS,
};

export type IntegrateSettings = CommonSettings & SettingsOf<typeof FIELDS>;

export interface Range {
  name: string;
  limits: [Expression, Expression];
  /** NaN for a limit that is known only when the model runs, and is taken to be finite. */
  ends: [number, number];
  size?: number;
  span: Span;
}

export function rangesOf({ over }: IntegrateSettings, all: ReadonlyMap<string, Given>): Range[] {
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

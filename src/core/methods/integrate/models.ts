// An integral as the mean of a model's draws.
import { maths } from '../../kernels/kernels';
import { parse } from '../../language/parse';
import { assignment, type Expression, type Statement } from '../../language/syntax';
import type { Span } from '../../result/problem';
import { VALUE } from '../curves/check-curve';
import { logCapacityOf, type RatioBox } from '../curves/ratio-box';
import { hidden, name, number } from '../simulate/build';
import type { Range } from '../curves/ranges';

export const INTEGRAL = 'integral';
/** What plain Monte Carlo would have drawn, beside a form of another kind. */
export const PLAIN = hidden('plain');

/** Where most of an integrand lies, on an infinite range. */
export interface Bulk {
  centre: number;
  scale: number;
}

export interface Integral {
  ranges: Range[];
  /** They leave the integrand's value in `VALUE`. */
  statements: Statement[];
  span: Span;
  bulk?: Bulk;
}

/** Lines of ours, laid to `span`. Their names are hidden from the user's, but for those that `shared` replaces. */
function lines(text: string, span: Span, shared: Record<string, Expression | number> = {}): Statement[] {
  const rename = (node: unknown): unknown => {
    if (Array.isArray(node)) return node.map(rename);
    if (typeof node !== 'object' || node === null) return node;
    const expression = node as Expression;
    if (expression.kind !== 'name')
      return Object.fromEntries(
        Object.entries(node).map(([key, part]) => [key, /span$/i.test(key) ? { ...span } : rename(part)]),
      );
    const given = shared[expression.name] ?? name(hidden(expression.name), span);
    return typeof given === 'number' ? number(given, span) : given;
  };
  return rename(parse({ text, locate: () => span.start })) as Statement[];
}

/**
 * Draws a variable, and multiplies `weight` by one over its density. An infinite range is drawn from a Cauchy, whose
 * tails leave the variance finite for any integrand that falls faster than |x| to the power −1.5.
 */
function drawRange({ name: variable, limits: [low, high], ends, size, span }: Range, bulk?: Bulk): Statement[] {
  const shared = { x: name(variable, span), low, high };
  const uniform = `u ~ uniform(0, 1${size ? `, size = ${size}` : ''})`;
  const weigh = (factor: string): string => `weight = weight * ${size ? `prod(${factor} + 0 * u)` : `(${factor})`}`;
  // Each has a uniform of its own, so that a number may follow a vector.
  const own = { u: name(hidden(`uniform ${variable}`), span) };
  if (!ends.some((end) => Math.abs(end) === Infinity))
    return lines(`${uniform}; from = low; width = high - from; x = from + width * u; ${weigh('width')}`, span, {
      ...shared,
      ...own,
    });
  return lines(
    `${uniform}; from = low; to = high; centre = ${bulk ? 'middle' : 'clamp(0, from, to)'}
    first = atan((from - centre) / scale); width = atan((to - centre) / scale) - first
    t = tan(first + width * u); x = clamp(centre + scale * t, from, to); ${weigh('width * scale * (1 + t * t)')}`,
    span,
    {
      ...shared,
      ...own,
      t: name(hidden(`tangent ${variable}`), span),
      middle: bulk?.centre ?? 0,
      scale: bulk?.scale ?? 1,
    },
  );
}

const definitions = ({ statements }: Integral): Statement[] => statements.filter(({ kind }) => kind === 'function');
const evaluation = ({ statements }: Integral): Statement[] => statements.filter(({ kind }) => kind !== 'function');

function plainly(integral: Integral, result: string): Statement[] {
  const { ranges, span, bulk } = integral;
  return [
    ...definitions(integral),
    ...lines('weight = 1', span),
    ...ranges.flatMap((range) => drawRange(range, bulk)),
    ...evaluation(integral),
    ...lines('result = f * weight', span, { f: name(VALUE, span), result: name(result, span) }),
  ];
}

export const plainModel = (integral: Integral): Statement[] => plainly(integral, INTEGRAL);

/** A point counts twice where the integrand is twice the height, so a peak that the search missed biases nothing. */
export function hitOrMissModel(integral: Integral, height: number): Statement[] {
  const { span } = integral;
  const shared = { f: name(VALUE, span), result: name(INTEGRAL, span), height };
  return [
    ...plainly(integral, PLAIN),
    ...lines('h ~ uniform(0, 1); result = weight * height * ceil(f / height - h)', span, shared),
  ];
}

export function ratioModel(integral: Integral, box: RatioBox): Statement[] {
  const {
    ranges: [
      {
        name: variable,
        limits: [low, high],
      },
    ],
    span,
  } = integral;
  const { centre, left, right } = box;
  const [height, capacity] = [box.logHeight, logCapacityOf(box)].map((log) => maths().exp(log));
  const shared = {
    x: name(variable, span),
    f: name(VALUE, span),
    result: name(INTEGRAL, span),
    centre,
    left,
    right,
    low,
    high,
    height,
    capacity,
  };
  const [inside] = lines('low < x < high', span, shared).flatMap((line) => (line.kind === 'value' ? line.value : []));
  const then = [...evaluation(integral), ...lines('result = capacity * (across * across <= f / height)', span, shared)];
  return [
    ...plainly(integral, PLAIN),
    ...lines('across ~ uniform(0, 1); along ~ uniform(left, right); x = centre + along / across', span, shared),
    assignment(INTEGRAL, number(0, span)),
    { kind: 'if', test: inside, then, otherwise: [], span },
  ];
}

import type { Arithmetic, Expression, ExpressionOf } from '../../language/syntax';
import { joinElements, LOGICAL, NUMBER } from '../../language/types';
import type { Builder } from '../ir/builder';
import { constantOf, type Node } from '../ir/ir';
import { mapElements, placeGiven, shareable } from './arrays';
import { evaluate, siteOf, type Frame, type Site } from './frame';
import { arrayOf, numberOf, scalar, type Operand } from './operand';

const INSTRUCTIONS = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide' } as const;

function power(b: Builder, base: Node, exponent: Node): Node {
  const square = (x: Node): Node => b.op('multiply', x, x);
  switch (constantOf(exponent)) {
    case 1:
      return base;
    case 2:
      return square(base);
    case 3:
      return b.op('multiply', square(base), base);
    case 4:
      return square(square(base));
    case 0.5:
      return b.op('sqrt', base);
    default:
      return b.kernel('pow', base, exponent);
  }
}

export function arithmetic(site: Site, operator: Arithmetic, left: Operand, right: Operand): Operand {
  const { b } = site;
  return mapElements(site, [left, right], NUMBER, (x, y) => {
    if (operator === '^') return power(b, x, y);
    return operator === '%' ? b.kernel('modulo', x, y) : b.op(INSTRUCTIONS[operator], x, y);
  });
}

export const mapTruths = (site: Site, inputs: Operand[], test: (...values: Node[]) => Node): Operand =>
  mapElements(site, inputs, LOGICAL, (...values) => site.b.op('fromBool', test(...values)));

/** Text as positions among the other operand's levels, with 0 for what is not among them. */
function recode(site: Site, text: Operand, levels: readonly string[]): Operand {
  const { b, unit } = site;
  const positions = new Map(levels.map((level, i) => [level, i + 1]));
  const values = Float64Array.from(['', ...(text.element.levels ?? [])], (level) => positions.get(level) ?? 0);
  if (values.length === 2 && text.rank === 0) return scalar(b.number(values[1]));
  const table = arrayOf(placeGiven(unit, { rank: 1, element: NUMBER, rows: values.length, columns: 1, values }));
  return mapElements(site, [text], NUMBER, (position) => table.at(b.op('toInt', position)));
}

export function comparison({ operators, operands, span }: ExpressionOf<'comparison'>, frame: Frame): Operand {
  const site = siteOf(frame, span);
  const { b } = site;
  const values = operands.map((operand, i) => {
    const value = evaluate(operand, frame);
    return i === 0 || i === operators.length ? value : shareable(site, value);
  });
  const links = operators.map((operator, i) => {
    const [first, second] = [values[i], values[i + 1]];
    // Text is only ever compared for equality, so the sides may swap to leave the longer one as it is.
    const [left, right] = first.element.levels && first.rank < second.rank ? [second, first] : [first, second];
    const matched = left.element.levels ? recode(site, right, left.element.levels) : right;
    return mapTruths(site, [left, matched], (x, y) => b.op(operator, x, y));
  });
  return links.reduce((all, link) => mapTruths(site, [all, link], (x, y) => b.op('and', b.isTrue(x), b.isTrue(y))));
}

/**
 * `yes` where the test holds, and `no` elsewhere. Between numbers only the chosen one is computed, so that
 * `i <= n and x[i] > 0` is safe.
 */
function conditional(site: Site, frame: Frame, test: Operand, arms: ((frame: Frame) => Operand)[]): Operand {
  const { b } = site;
  const elementOf = ([yes, no]: Operand[]): Operand['element'] => joinElements(yes.element, no.element) ?? NUMBER;
  const mix = (values: Operand[]): Operand =>
    mapElements(site, [test, ...values], elementOf(values), (holds, yes, no) => b.select(b.isTrue(holds), yes, no));
  if (test.rank !== 0) return mix(arms.map((arm) => arm({ ...frame, isGuarded: true })));

  const holds = b.isTrue(test.value);
  // A formula's types need not agree with any checker's, so its dead arm can be passed over.
  if (frame.origin && holds.op === 'constant') return arms[holds.value ? 0 : 1](frame);
  const blocks = [b.arm(holds, true), b.arm(holds, false)];
  const values = arms.map((arm, i) => b.within(blocks[i], () => arm(frame)));
  if (values.every(({ rank }) => rank === 0)) {
    return scalar(
      b.join(holds, blocks[0], blocks[1], [[numberOf(values[0]), numberOf(values[1])]])[0],
      elementOf(values),
    );
  }
  blocks.forEach((block) => b.splice(block));
  return mix(values);
}

export function ifElse(site: Site, frame: Frame, [test, ...arms]: Expression[]): Operand {
  const lazyArms = arms.map((arm) => (inner: Frame) => evaluate(arm, inner));
  return conditional(site, frame, evaluate(test, frame), lazyArms);
}

export function connective({ kind, left, right, span }: ExpressionOf<'and' | 'or'>, frame: Frame): Operand {
  const site = siteOf(frame, span);
  const { b } = site;
  const first = evaluate(left, frame);
  const second = (inner: Frame): Operand => mapTruths(site, [evaluate(right, inner)], (x) => b.isTrue(x));
  const settled = (): Operand => scalar(b.number(Number(kind === 'or')), LOGICAL);
  return conditional(site, frame, first, kind === 'and' ? [second, settled] : [settled, second]);
}

import type { ExpressionOf } from '../../language/syntax';
import { formatCount } from '../../result/format';
import type { Node } from '../ir/ir';
import { demand, message } from './failures';
import { evaluate, siteOf, type Frame } from './frame';
import { numberOf } from './operand';

/** As in R, an end that falls short of a whole step by rounding alone still counts. */
const ROUNDING_SLACK = 1e-10;

export interface Range {
  first: Node;
  count: Node;
  at(index: Node): Node;
}

export function lowerRange({ left, right, span }: ExpressionOf<'range'>, frame: Frame, limit: number): Range {
  const site = siteOf(frame, span);
  const { b } = site;
  const [first, last] = [left, right].map((end) => numberOf(evaluate(end, frame)));
  const distance = b.op('subtract', last, first);
  const exact = b.exactInt(distance);
  const steps = exact ? distance : b.op('floor', b.op('add', distance, b.number(ROUNDING_SLACK)));
  demand(
    site,
    b.op('<', steps, b.number(limit)),
    () =>
      message`the range ${first}:${last} cannot be run through. It must be finite, with at most ${formatCount(limit)} values.`,
  );
  const count = b.intMax(b.op('intAdd', exact ?? b.op('toInt', steps), b.int(1)), b.int(0));
  return { first, count, at: (index) => b.op('add', first, b.op('fromInt', index)) };
}

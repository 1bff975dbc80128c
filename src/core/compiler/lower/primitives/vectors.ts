import { NUMBER } from '../../../language/types';
import type { Node } from '../../ir/ir';
import { allocate, copy, mapElements, reduce, spend, stored, toLength } from '../arrays';
import { splitPosition } from '../indexing';
import { arrayOf, lengthOf, numberOf, recipe, scalar, vectorExtent } from '../operand';
import { arithmetic } from '../operators';
import type { Primitive } from './primitive';

const sum: Primitive = ({ b }, x) => scalar(reduce(b, arrayOf(x), 'add'));
const length: Primitive = ({ b }, x) => scalar(b.op('fromInt', lengthOf(b, arrayOf(x))));

const extreme =
  (operation: 'min' | 'max'): Primitive =>
  (site, ...args) => {
    const { b } = site;
    if (args.length === 1) return scalar(reduce(b, arrayOf(args[0]), operation));
    return mapElements(site, args, NUMBER, (...values) => values.reduce((best, x) => b.op(operation, best, x)));
  };

const running =
  (operation: 'add' | 'multiply', start: number): Primitive =>
  (site, x) => {
    const { b } = site;
    // Storing first lets any exp or log in the argument run with SIMD.
    const source = stored(site, arrayOf(x));
    const target = source.spareSlot === undefined ? allocate(site, source) : source;
    b.loop(source.rows, [b.number(start)], (i, [before]) => {
      const after = b.op(operation, before, source.at(i));
      b.store(target.address, i, after);
      return [after];
    });
    return { ...target, element: NUMBER };
  };

export const VECTOR_PRIMITIVES: Record<string, Primitive> = {
  length,
  sum,
  prod: ({ b }, x) => scalar(reduce(b, arrayOf(x), 'multiply')),
  mean: (site, x) => arithmetic(site, '/', sum(site, x), length(site, x)),
  dot: (site, x, y) => sum(site, arithmetic(site, '*', x, y)),
  min: extreme('min'),
  max: extreme('max'),
  cumsum: running('add', 0),
  cumprod: running('multiply', 1),

  rep(site, value, n) {
    const { b } = site;
    const times = toLength(site, numberOf(n), 'the length');
    if (value.rank === 0) return recipe(vectorExtent(b, times), value.element, () => value.value);
    const once = stored(site, value);
    const total = toLength(site, b.op('multiply', numberOf(n), b.op('fromInt', once.rows)), 'the length');
    const at = (i: Node): Node => once.at(splitPosition(site, { rank: 2, rows: times, columns: once.rows }, i)[1]);
    return recipe(vectorExtent(b, total), value.element, at);
  },

  shuffle(site, x) {
    const { b, unit } = site;
    const values = copy(site, arrayOf(x));
    spend(b, 15, values.rows);
    b.call('shuffleValues', b.int(unit.layout.generator()), values.address, values.rows, b.int(1));
    return values;
  },

  guide_table(site, cumulative) {
    const source = stored(site, arrayOf(cumulative));
    const guide = allocate(site, source);
    site.b.call('buildGuide', guide.address, source.address, source.rows);
    return guide;
  },

  guided_search(site, cumulative, guide, p) {
    const [source, table] = [cumulative, guide].map((array) => stored(site, arrayOf(array)));
    return scalar(site.b.call('searchGuide', source.address, table.address, source.rows, numberOf(p)));
  },
};

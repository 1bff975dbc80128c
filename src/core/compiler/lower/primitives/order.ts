import { maths } from '../../../kernels/kernels';
import { NUMBER } from '../../../language/types';
import type { Node } from '../../ir/ir';
import { allocate, copy, spend, stored } from '../arrays';
import { applyFormula } from '../formulas';
import type { Site } from '../frame';
import { once } from '../once';
import { arrayOf, numberOf, scalar, vectorExtent, type Operand, type StoredArray } from '../operand';
import type { Primitive } from './primitive';

function sorted(site: Site, x: Operand): StoredArray {
  const values = copy(site, arrayOf(x));
  spend(site.b, 100, values.rows);
  site.b.call('sortValues', values.address, values.rows);
  return values;
}

/** Moves each value to its place, so that a gradient can follow it back. */
function sortedTraceably(site: Site, x: Operand): StoredArray {
  const { b } = site;
  const source = { ...stored(site, arrayOf(x)), spareSlot: undefined };
  const [places, target] = [copy(site, source), allocate(site, source, source.element)];
  b.call('replaceByPlaces', places.address, sorted(site, source).address, allocate(site, source).address, source.rows);
  b.loop(source.rows, [], (i) => (b.store(target.address, b.op('toInt', places.at(i)), source.at(i)), []));
  return target;
}

const QUANTILE_OF_SORTED = `
  position = (length(x) - 1) * p + 1
  share = position - floor(position)
  ifelse(length(x) == 0 or x[length(x)] != x[length(x)], 0 / 0, (1 - share) * x[floor(position)] + share * x[ceil(position)])`;

const needsTrace = ({ unit }: Site): boolean => unit.hasGradient === true && !unit.isOnce;

const positions =
  (kernel: 'replaceByRanks' | 'replaceByLevels'): Primitive =>
  (site, x) => {
    const values = copy(site, arrayOf(x));
    site.b.call(kernel, values.address, sorted(site, { ...values, spareSlot: undefined }).address, values.rows);
    return { ...values, element: NUMBER };
  };

/** For a resample, the arguments of a kernel that finds its order by counting. */
function tallyOf(site: Site, x: Operand): [tally: Node, chosen: Node, count: Node] | undefined {
  const { b } = site;
  const { resample, rows } = arrayOf(x);
  if (!resample) return undefined;
  const { column, chosen } = resample;
  const [tally] = once(site, () => {
    const size = b.op('intAdd', column.rows, b.int(maths().tallyOverhead.value as number));
    const room = allocate(site, vectorExtent(b, size));
    b.call('prepareTally', room.address, column.address, sorted(site, column).address, column.rows);
    return [room];
  });
  spend(b, 5, column.rows);
  return [stored(site, arrayOf(tally)).address, chosen, rows];
}

function byTally(site: Site, kernel: 'sortRows' | 'rankRows', x: Operand, element = x.element): Operand | undefined {
  const tally = tallyOf(site, x);
  if (!tally) return undefined;
  const target = allocate(site, arrayOf(x), element);
  site.b.call(kernel, target.address, ...tally);
  return target;
}

export const ORDER_PRIMITIVES: Record<string, Primitive> = {
  sort: (site, x) => byTally(site, 'sortRows', x) ?? (needsTrace(site) ? sortedTraceably : sorted)(site, x),
  rank: (site, x) => byTally(site, 'rankRows', x, NUMBER) ?? positions('replaceByRanks')(site, x),
  index: (site, x) => (x.element.levels ? { ...x, element: NUMBER } : positions('replaceByLevels')(site, x)),

  quantile(site, x, p) {
    if (needsTrace(site)) {
      const inOrder = { ...sortedTraceably(site, x), spareSlot: undefined };
      return applyFormula(
        site,
        QUANTILE_OF_SORTED,
        new Map([
          ['x', inOrder],
          ['p', p],
        ]),
      );
    }
    const tally = tallyOf(site, x);
    if (tally) return scalar(site.b.call('quantileOfRows', ...tally, numberOf(p)));
    const { address, rows } = copy(site, arrayOf(x));
    spend(site.b, 30, rows);
    const memos = site.b.int(site.unit.layout.allocate(maths().quantileMemoBytes.value as number));
    return scalar(site.b.call('selectQuantile', address, rows, numberOf(p), memos));
  },
};

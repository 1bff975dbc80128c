import type { Expression, ExpressionOf } from '../../language/syntax';
import { NUMBER } from '../../language/types';
import { constantOf, type Node } from '../ir/ir';
import { allocate, demandSameExtent, matrixExtent, stored } from './arrays';
import { demand, message } from './failures';
import { evaluate, siteOf, type Frame, type Site } from './frame';
import { onceIfFixed } from './once';
import { arrayOf, elementAt, inMemory, lengthOf, recipe, scalar, vectorExtent } from './operand';
import type { ArrayOperand, Extent, Operand } from './operand';
import { lowerRange } from './ranges';

/** The positions, from 0 and already checked, that one index picks. */
interface Picks {
  /** Absent for a single position. */
  count?: Node;
  at(index: Node): Node;
  /** The first position, if the rest follow it without gaps. */
  start?: Node;
}

/** The elements that the indices pick, as positions in the array's memory. */
export interface Selection extends Omit<Picks, 'count'> {
  /** Absent for a single element. */
  extent?: Extent;
}

const MASK_ADVICE = ' Numbers are positions; to use 0s and 1s as a mask, compare them, as in x[b == 1].';

interface Axis {
  site: Site;
  size: Node;
  /** As in "rows of m". */
  description: string;
}

function checkedPosition({ site, size, description }: Axis, index: Node, advice = ''): Node {
  const { b } = site;
  const exact = b.exactInt(index);
  if (!exact) {
    const isWhole = b.op('==', b.op('floor', index), index);
    demand(site, isWhole, () => message`index ${index} is not a whole number. Round it with floor, ceil or round.`);
  }
  const hint =
    constantOf(index) === 0
      ? ' Indices start at 1.'
      : (constantOf(index) ?? 0) < 0
        ? ' The last is x[length(x)], and all but the first are x[2:length(x)].'
        : advice;
  const position = b.op('intSubtract', exact ?? b.op('toInt', index), b.int(1));
  demand(
    site,
    b.op('isWithin', position, size),
    () => message`index ${index} is out of range: the ${description} run from 1 to ${size}.${hint}`,
  );
  return position;
}

export function demandMaskFits({ site, size, description }: Axis, { rows }: Extent): void {
  const fits = site.b.op('intEqual', rows, size);
  demand(site, fits, () => message`the mask has ${rows} elements, but the ${description} number ${size}.`);
}

function listPositions(axis: Axis, index: ArrayOperand): ArrayOperand {
  const { site, size } = axis;
  const { b } = site;
  const list = allocate(site, index);
  if (index.element.kind !== 'logical') {
    b.forEach(index.rows, (i) =>
      b.store(list.address, i, b.op('fromInt', checkedPosition(axis, index.at(i), MASK_ADVICE))),
    );
    return list;
  }
  demandMaskFits(axis, index);
  // Every position is written, and the next overwrites it unless it was wanted: no branch.
  const [count] = b.loop(size, [b.int(0)], (i, [found]) => {
    b.store(list.address, found, b.op('fromInt', i));
    return [b.op('intAdd', found, b.op('boolToInt', b.isTrue(index.at(i))))];
  });
  return inMemory(b, vectorExtent(b, count), NUMBER, list.address);
}

function pick(axis: Axis, index: Expression | null, frame: Frame): Picks {
  const { site, size } = axis;
  const { b } = site;
  const run = (start: Node, count: Node): Picks => ({ start, count, at: (i) => b.op('intAdd', start, i) });
  if (!index) return run(b.int(0), size);
  if (index.kind === 'range') {
    const { first, count, at } = lowerRange(index, frame, frame.unit.maxLength);
    const checkedStart = (): Node => {
      const start = checkedPosition(axis, first);
      checkedPosition(axis, at(b.op('intSubtract', count, b.int(1))));
      return start;
    };
    return run(
      b.choose(b.op('intLess', b.int(0), count), checkedStart, () => b.int(0)),
      count,
    );
  }
  const operand = evaluate(index, frame);
  if (operand.rank === 0) {
    const position = checkedPosition(axis, operand.value);
    return { at: () => position };
  }
  const list = arrayOf(onceIfFixed(site, [operand, scalar(size)], () => [listPositions(axis, operand)])[0]);
  return { count: list.rows, at: (i) => b.op('toInt', list.at(i)) };
}

export function select(whole: Extent, { target, indices, span }: ExpressionOf<'index'>, frame: Frame): Selection {
  const site = siteOf(frame, span);
  const { b } = site;
  const name = target.kind === 'name' && !frame.origin ? target.name : whole.rank === 1 ? 'this vector' : 'this matrix';
  const along = (size: Node, parts: string, index: Expression | null): Picks =>
    pick({ site: siteOf(frame, index?.span ?? span), size, description: `${parts} of ${name}` }, index, frame);

  const rows = along(whole.rows, whole.rank === 1 ? 'elements' : 'rows', indices[0]);
  if (whole.rank === 1) return { ...rows, extent: rows.count && vectorExtent(b, rows.count) };
  const columns = along(whole.columns, 'columns', indices[1]);
  const position = (row: Node, column: Node): Node =>
    b.op('intAdd', b.op('intMultiply', rows.at(row), whole.columns), columns.at(column));
  if (!rows.count || !columns.count) {
    const count = rows.count ?? columns.count;
    const start = columns.start && position(b.int(0), b.int(0));
    return { extent: count && vectorExtent(b, count), at: (i) => position(i, i), start };
  }
  const extent = matrixExtent(site, rows.count, columns.count);
  return { extent, at: (i) => position(...splitPosition(site, extent, i)) };
}

/** The row and column of the element at a position. */
export function splitPosition({ b }: Site, { columns }: Extent, position: Node): [Node, Node] {
  const row = b.op('intDivide', position, b.intMax(columns, b.int(1)));
  return [row, b.op('intSubtract', position, b.op('intMultiply', row, columns))];
}

export function readSelection({ b }: Site, whole: ArrayOperand, { extent, at, start }: Selection): Operand {
  if (!extent) {
    const position = at(b.int(0));
    const known = whole.known?.[constantOf(position) ?? -1];
    return scalar(known === undefined ? whole.at(position) : b.number(known), whole.element);
  }
  if (start && whole.address) return inMemory(b, extent, whole.element, b.offset(whole.address, start));
  return recipe(extent, whole.element, (i) => whole.at(at(i)));
}

export function writeSelection(site: Site, address: Node, { extent, at, start }: Selection, value: Operand): void {
  const { b } = site;
  if (!extent) return b.store(address, at(b.int(0)), elementAt(value, b.int(0)));
  if (value.rank !== 0) demandSameExtent(site, extent, value);
  const pass = (i: Node): Node[] => {
    b.store(start ? b.offset(address, start) : address, start ? i : at(i), elementAt(value, i));
    return [];
  };
  // A list may name a position twice, and then the later value must win.
  b.loop(lengthOf(b, extent), [], pass, start !== undefined);
}

export function lowerIndex(expression: ExpressionOf<'index'>, frame: Frame): Operand {
  const site = siteOf(frame, expression.span);
  const target = arrayOf(evaluate(expression.target, frame));
  const whole = target.isView ? target : stored(site, target);
  const picked = readSelection(site, whole, select(whole, expression, frame));
  // In a loop of its own, gathering does not keep a density and its gradient from SIMD.
  return picked.rank !== 0 && site.unit.rejects ? stored(site, picked) : picked;
}

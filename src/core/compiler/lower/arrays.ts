// Buffers, and the loops that fill and fold them.
//
// Nothing is recursive, so each place that needs memory owns one buffer that grows when it must. No draw allocates
// once the buffers are large enough, and nothing has to be freed.
import { NUMBER, type Element, type Given } from '../../language/types';
import { formatCount } from '../../result/format';
import type { Builder } from '../ir/builder';
import type { Node } from '../ir/ir';
import { CAPACITY_OFFSET } from '../program';
import { demand, failureAt, message } from './failures';
import type { Site, Unit } from './frame';
import { elementAt, inMemory, lengthOf, recipe, scalar } from './operand';
import type { ArrayOperand, Extent, Operand, StoredArray } from './operand';

export const MAX_LENGTH = 1e8;

/** A number that the user gave as a length. */
export function toLength(site: Site, number: Node, what: string): Node {
  const { b } = site;
  const { maxLength } = site.unit;
  const isInRange = b.op('and', b.op('>=', number, b.number(0)), b.op('<=', number, b.number(maxLength)));
  const holds = b.op('and', isInRange, b.op('==', b.op('floor', number), number));
  demand(
    site,
    holds,
    () => message`${what} must be a whole number from 0 to ${formatCount(maxLength)}, but it is ${number}.`,
  );
  return b.exactInt(number) ?? b.op('toInt', number);
}

export function matrixExtent(site: Site, rows: Node, columns: Node): Extent {
  const { b } = site;
  toLength(site, b.op('multiply', b.op('fromInt', rows), b.op('fromInt', columns)), 'the number of elements');
  return { rank: 2, rows, columns };
}

/** Gives a slot a new buffer. The old one stays as it is, for whatever still holds its address. */
export function grow(
  site: Site,
  slot: number,
  length: Node,
  advice = 'Use shorter vectors, or a loop that keeps running totals.',
): void {
  const { b, unit } = site;
  const parts = ['there is no memory left for ', ` more numbers. ${advice}`];
  b.host('grow', b.int(slot), length, b.int(unit.layout.failure({ ...failureAt(site, parts), limit: 'memory' })));
}

/** A new buffer, with nothing in it yet. */
export function allocate(
  site: Site,
  extent: Extent,
  element: Element = NUMBER,
  slot = site.unit.layout.cell(),
): StoredArray {
  const { b } = site;
  const length = lengthOf(b, extent);
  b.when(b.op('intLess', b.loadCell(slot + CAPACITY_OFFSET, 'i32'), length), () => grow(site, slot, length));
  return { ...inMemory(b, extent, element, b.loadCell(slot, 'i32')), spareSlot: slot };
}

export function write(b: Builder, address: Node, source: ArrayOperand): void {
  const { resample, rows } = source;
  if (!resample) return b.forEach(lengthOf(b, source), (i) => b.store(address, i, source.at(i)));
  spend(b, 2, rows);
  b.call('copyRows', address, resample.column.address, resample.chosen, rows);
}

/** The elements in a buffer that may be overwritten. */
export function copy(site: Site, source: ArrayOperand): StoredArray {
  if (source.address && source.spareSlot !== undefined) return { ...source, address: source.address };
  const target = allocate(site, source, source.element);
  write(site.b, target.address, source);
  return target;
}

/** The elements in memory, to be read only. */
export function stored(site: Site, source: ArrayOperand): StoredArray {
  return source.address ? { ...source, address: source.address } : copy(site, source);
}

/** An operand that can be read any number of times, as the argument of a function is. */
export const shareable = (site: Site, operand: Operand): Operand =>
  operand.rank === 0 ? operand : { ...stored(site, operand), spareSlot: undefined };

export function placeGiven({ b, layout }: Unit, { rank, element, rows, columns, values }: Given): Operand {
  if (rank === 0) return scalar(b.number(values[0]), element);
  const extent = { rank, rows: b.int(rows), columns: b.int(columns) };
  return { ...inMemory(b, extent, element, b.int(layout.share(values))), known: values, isFixed: true };
}

export function demandSameExtent(site: Site, first: Extent, second: Extent): void {
  const { b } = site;
  const holds = b.op('and', b.op('intEqual', first.rows, second.rows), b.op('intEqual', first.columns, second.columns));
  demand(site, holds, () =>
    first.rank === 1
      ? message`the lengths ${first.rows} and ${second.rows} do not match. Only a single number stretches to fit.`
      : message`the shapes ${first.rows} by ${first.columns} and ${second.rows} by ${second.columns} do not match.`,
  );
}

/** The extent that all the arrays share, if there are any. */
export function commonExtent(site: Site, items: (Operand | Extent)[]): Extent | undefined {
  const extents = items.filter((item) => item.rank !== 0);
  for (const other of extents.slice(1)) demandSameExtent(site, extents[0], other);
  return extents.find(({ rows }) => rows.op === 'constant') ?? extents.at(0);
}

export function mapElements(
  site: Site,
  inputs: Operand[],
  element: Element,
  compute: (...values: Node[]) => Node,
): Operand {
  const extent = commonExtent(site, inputs);
  const at = (index: Node): Node => compute(...inputs.map((input) => elementAt(input, index)));
  return extent ? recipe(extent, element, at) : scalar(at(site.b.int(0)), element);
}

const NEUTRAL = { add: 0, multiply: 1, min: Infinity, max: -Infinity };

export function reduce(b: Builder, source: ArrayOperand, operation: keyof typeof NEUTRAL): Node {
  if (source.resample && operation === 'add') {
    spend(b, 2, source.rows);
    return b.call('sumRows', source.resample.column.address, source.resample.chosen, source.rows);
  }
  const pass = (i: Node, [total]: Node[]): Node[] => [b.op(operation, total, source.at(i))];
  return b.loop(lengthOf(b, source), [b.number(NEUTRAL[operation])], pass, true)[0];
}

/** Tells the guard against endless loops about a kernel's work: the product of the factors. */
export function spend(b: Builder, steps: number, ...factors: Node[]): void {
  const amount = factors.reduce(
    (product, factor) => b.op('multiply', product, b.op('fromInt', factor)),
    b.number(steps),
  );
  b.append({ op: 'spend' }, 'void', [amount]);
}

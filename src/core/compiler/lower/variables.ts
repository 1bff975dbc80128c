// Assignment is by value. A variable refers to a fixed array or a resample as it is, and keeps any other in a buffer of its own.
import type { Element, Rank } from '../../language/types';
import { constantOf, type Node } from '../ir/ir';
import { CAPACITY_OFFSET } from '../program';
import { copy } from './arrays';
import { demand, message } from './failures';
import type { Frame, Site, Variable } from './frame';
import { inMemory, scalar, type ArrayOperand, type Operand } from './operand';

function homeOf({ homes, unit }: Frame, name: string): number {
  if (!homes.has(name)) homes.set(name, unit.layout.cell());
  return homes.get(name) ?? 0;
}

/** The new value is built elsewhere, since it may read the old one; then the two buffers trade places. */
function moveHome(site: Site, frame: Frame, name: string, array: ArrayOperand): Variable {
  const { b } = site;
  const { spareSlot = 0, ...operand } = copy(site, array);
  const home = homeOf(frame, name);
  for (const offset of [0, CAPACITY_OFFSET]) {
    const [spare, own] = [b.loadCell(spareSlot + offset, 'i32'), b.loadCell(home + offset, 'i32')];
    b.storeCell(home + offset, spare);
    b.storeCell(spareSlot + offset, own);
  }
  return { operand, isAtHome: true };
}

export function bind(site: Site, frame: Frame, name: string, operand: Operand): void {
  const staysAsItIs = operand.rank === 0 || operand.isFixed || operand.resample;
  frame.variables.set(name, staysAsItIs ? { operand } : moveHome(site, frame, name, operand));
}

/** Readies a variable for its elements to be written. */
export function makeWritable(site: Site, frame: Frame, name: string): void {
  const variable = frame.variables.get(name);
  if (!variable || variable.operand.rank === 0 || variable.isAtHome) return;
  frame.variables.set(name, { ...moveHome(site, frame, name, variable.operand), isSet: variable.isSet });
}

export function read(site: Site, frame: Frame, name: string): Operand {
  const variable = frame.variables.get(name);
  if (!variable) throw new Error(`The compiler knows no "${name}"`);
  if (variable.isSet) {
    demand(
      site,
      variable.isSet,
      () =>
        message`"${name}" has no value here, as no line that sets it has run. Give it one before the if or the loop.`,
    );
  }
  return variable.operand;
}

/** A variable as it crosses a join of the control flow, where all paths must hold it in the same way. */
export interface Crossing {
  name: string;
  rank: Rank;
  element: Element;
}

/** The values that stand for a variable at a join. An array's elements wait in its buffer. */
export function pack(site: Site, frame: Frame, { name, rank }: Crossing): Node[] {
  const { b } = site;
  makeWritable(site, frame, name);
  const variable = frame.variables.get(name);
  if (!variable) return [b.bool(false), ...(rank === 0 ? [b.number(0)] : [b.int(0), b.int(1)])];
  const { operand, isSet = b.bool(true) } = variable;
  return [isSet, ...(operand.rank === 0 ? [operand.value] : [operand.rows, operand.columns])];
}

export function unpack({ b }: Site, frame: Frame, { name, rank, element }: Crossing, [flag, ...parts]: Node[]): void {
  const isSet = constantOf(flag) === 1 ? undefined : flag;
  if (rank === 0) return void frame.variables.set(name, { operand: scalar(parts[0], element), isSet });
  const extent = { rank, rows: parts[0], columns: parts[1] };
  const operand = inMemory(b, extent, element, b.loadCell(homeOf(frame, name), 'i32'));
  frame.variables.set(name, { operand, isSet, isAtHome: true });
}

// Hands whole values from a program to its host.
import type { Element, Given, Rank } from '../language/types';
import { stored } from './lower/arrays';
import type { Site } from './lower/frame';
import type { Operand } from './lower/operand';
import type { Machine } from './machine';

/** The cells in which a run leaves where a value lies, and its shape. */
export interface Exposed {
  rank: Rank;
  element: Element;
  cells: { address: number; rows: number; columns: number };
}

export function expose(site: Site, operand: Operand): Exposed {
  const { b, unit } = site;
  const cells = { address: unit.layout.cell(), rows: unit.layout.cell(), columns: unit.layout.cell() };
  const array =
    operand.rank === 0
      ? { address: b.int(unit.layout.cell()), rows: b.int(1), columns: b.int(1) }
      : stored(site, operand);
  if (operand.rank === 0) b.store(array.address, b.int(0), operand.value);
  for (const part of ['address', 'rows', 'columns'] as const) b.storeCell(cells[part], array[part]);
  return { rank: operand.rank, element: operand.element, cells };
}

export function readExposed(machine: Machine, { rank, element, cells }: Exposed): Given {
  const [address, rows, columns] = [cells.address, cells.rows, cells.columns].map((cell) => machine.readInt(cell));
  return { rank, element, rows, columns, values: machine.doubles(address, rows * columns).slice() };
}

// Givens that the host changes before each draw: a resample of the rows, or a column that is shuffled.
import type { Given } from '../../language/types';
import type { Node } from '../ir/ir';
import type { Unit } from './frame';
import { inMemory, recipe, resampled, type Operand } from './operand';

export function placeVarying({ b, layout }: Unit, { rank, element, rows, columns, values, varies }: Given): Operand {
  if (rank === 0) throw new Error('A single number cannot be resampled');
  const address = layout.place(values);
  const extent = { rank, rows: b.int(rows), columns: b.int(columns) };
  if (varies === 'by-values') {
    layout.tables.rewritten = address;
    return inMemory(b, extent, element, b.int(address));
  }
  // A resample is never copied: it is read through the list of its rows, within whatever loop consumes it.
  const { slot, count } = (layout.tables.rows ??= { slot: layout.cell(), count: layout.cell() });
  const chosen = b.loadCell(slot, 'i32');
  if (rank === 1) {
    const column = { ...inMemory(b, extent, element, b.int(address)), isFixed: true };
    return resampled(b, b.loadCell(count, 'i32'), { column, chosen, isWhole: true });
  }
  const at = (position: Node): Node => {
    const row = b.op('intDivide', position, b.int(Math.max(columns, 1)));
    const shift = b.op('intMultiply', b.op('intSubtract', b.loadInt(chosen, row), row), extent.columns);
    return b.load(b.int(address), b.op('intAdd', position, shift));
  };
  return { ...recipe({ ...extent, rows: b.loadCell(count, 'i32') }, element, at), isView: true };
}

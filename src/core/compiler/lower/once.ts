// Work that depends on constants and data alone is done the first time that it is reached, and then looked up.
// Doing it in place, not ahead of the run, means that a guard around it still guards it.
import type { Node } from '../ir/ir';
import type { ValueType } from '../ir/operations';
import { newBlock } from '../ir/values';
import { stored } from './arrays';
import type { Frame, Site } from './frame';
import { inMemory, isFixed, type Operand } from './operand';

export function isFixedName({ parameters, variables }: Frame, name: string): boolean {
  const parameter = parameters?.get(name);
  if (parameter) return isFixed(parameter);
  const variable = variables.get(name);
  return variable !== undefined && isFixed(variable.operand) && (variable.isSet?.isFixed ?? true);
}

/** `compute` must read fixed values only, and must not draw. */
export function once(site: Site, compute: () => Operand[]): Operand[] {
  const { b, unit } = site;
  if (unit.isOnce) return compute();
  const block = newBlock(b.block, false, b.block.isCertain);
  unit.isOnce = true;
  const results = b.within(block, () => compute().map((result) => (result.rank === 0 ? result : stored(site, result))));
  unit.isOnce = false;

  const kept = new Map<Node, Node>();
  if (block.nodes.every(({ op }) => op === 'pure' || op === 'kernel')) {
    b.splice(block);
  } else {
    const known = unit.precompute?.(block, results);
    if (known) return known;
    const parts = results.flatMap((result) =>
      result.rank === 0 ? result.value : [result.address, result.rows, result.columns],
    );
    const cells = new Map(parts.filter((part) => part.block === block).map((part) => [part, unit.layout.cell()]));
    const isDone = unit.layout.cell();
    b.within(block, () => {
      for (const [part, cell] of cells) b.storeCell(cell, part);
      b.storeCell(isDone, b.bool(true));
    });
    b.join(b.loadCell(isDone, 'bool'), newBlock(b.block), block, []);
    for (const [part, cell] of cells)
      kept.set(part, Object.assign(b.loadCell(cell, part.type as ValueType), { isFixed: true }));
  }

  const keep = (part: Node): Node => kept.get(part) ?? part;
  return results.map((result) => {
    if (result.rank === 0) return { ...result, value: keep(result.value) };
    const extent = { rank: result.rank, rows: keep(result.rows), columns: keep(result.columns) };
    return { ...inMemory(b, extent, result.element, keep(result.address)), known: result.known, isFixed: true };
  });
}

/** Once if the inputs allow it, and otherwise every time. */
export const onceIfFixed = (site: Site, inputs: Operand[], compute: () => Operand[]): Operand[] =>
  inputs.every(isFixed) ? once(site, compute) : compute();

// Keeps, beside each variable, the line to blame if it is NaN or infinite: the line of an input that already was,
// or else the line that sets it. Only a run that is repeated to find a fault is compiled with this.
import { placeOf, type StatementOf } from '../../language/syntax';
import type { Node } from '../ir/ir';
import { reduce } from './arrays';
import type { Frame, Site } from './frame';
import type { Operand } from './operand';
import { mapTruths } from './operators';

function cellOf({ unit }: Site, name: string): number {
  const cell = unit.blame?.get(name) ?? unit.layout.cell();
  unit.blame?.set(name, cell);
  return cell;
}

/** 0 where there is nothing to blame. */
export const blameOf = (site: Site, name: string): Node => site.b.loadCell(cellOf(site, name), 'f64');

export function assignBlame(site: Site, frame: Frame, statement: StatementOf<'assign' | 'draw'>, value: Operand): void {
  const { b } = site;
  const { name = '', indices } = placeOf(statement.left) ?? {};
  const flags = mapTruths(site, [value], (x) => b.op('not', b.op('<', b.op('abs', x), b.number(Infinity))));
  const isFaulty = b.isTrue(flags.rank === 0 ? flags.value : reduce(b, flags, 'add'));
  const culprit = [...frame.uses.of(statement).reads]
    .map((input) => blameOf(site, input))
    .reduceRight((rest, line) => b.select(b.isTrue(line), line, rest), b.number(statement.span.start.line));
  // Setting some elements well does not clear the others.
  b.storeCell(cellOf(site, name), b.select(isFaulty, culprit, indices ? blameOf(site, name) : b.number(0)));
}

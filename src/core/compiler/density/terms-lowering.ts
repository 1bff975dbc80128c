// Lists the terms of the log density one by one, so that many parameters can be updated from one run of the model.
// The list is laid out alike at every state: where parameters decide which terms there are, their sum counts as one.
import type { CheckedBlock } from '../../language/check/check';
import type { Statement } from '../../language/syntax';
import type { Node } from '../ir/ir';
import type { Layout } from '../layout';
import { grow, reduce } from '../lower/arrays';
import type { Distribution } from '../lower/distributions/distribution';
import { siteOf, type Frame, type Site, type Unit } from '../lower/frame';
import { elementAt, lengthOf, scalar, type Operand } from '../lower/operand';
import { lowerPlainly } from '../lower/statements';
import { CAPACITY_OFFSET } from '../program';
import type { Occasion } from './model-lowering';
import { StateLowering, type Subject } from './state-lowering';

/** The slot of a list, and the cell that counts its entries. A run in which the slot grew has lost its first entries. */
export interface List {
  slot: number;
  count: number;
}

export const newList = (layout: Layout): List => ({ slot: layout.cell(), count: layout.cell() });

export function extendList(site: Site, { slot, count }: List, entries: Operand): void {
  const { b } = site;
  const length = entries.rank === 0 ? b.int(1) : lengthOf(b, entries);
  const before = b.loadCell(count, 'i32');
  const after = b.op('intAdd', before, length);
  b.when(b.op('intLess', b.loadCell(slot + CAPACITY_OFFSET, 'i32'), after), () => grow(site, slot, after));
  b.storeCell(count, after);
  const start = b.offset(b.loadCell(slot, 'i32'), before);
  if (entries.rank === 0) b.store(start, b.int(0), entries.value);
  else b.forEach(length, (i) => b.store(start, i, elementAt(entries, i)));
}

/** Whether the parameters decide how many terms the statement has. */
export function isLumped(statement: Statement, { randomControl, types }: CheckedBlock): boolean {
  const scored =
    statement.kind === 'target'
      ? statement.value
      : statement.kind === 'draw' && statement.role === 'observation' && statement.left;
  return randomControl.has(statement) || Boolean(scored && types.get(scored)?.hasRandomLength);
}

export interface TermsOutput {
  list: List;
  /** The addresses of the least and the greatest value of each discrete coordinate. */
  bounds: [number, number];
}

export class TermsLowering extends StateLowering {
  protected override readonly scores = true;
  private readonly lump: number;
  private isLumping = false;

  constructor(
    subject: Subject,
    unit: Unit,
    private readonly output: TermsOutput,
  ) {
    super(subject, unit);
    this.lump = unit.layout.cell();
    unit.b.storeCell(output.list.count, unit.b.int(0));
  }

  override intercept(statement: Statement, frame: Frame): boolean {
    if (this.isLumping || !isLumped(statement, this.model.checked)) return super.intercept(statement, frame);
    const site = siteOf(frame, statement.span);
    const { b } = site;
    this.isLumping = true;
    b.storeCell(this.lump, b.number(0));
    if (!super.intercept(statement, frame)) lowerPlainly(statement, frame);
    this.isLumping = false;
    this.add(site, scalar(b.loadCell(this.lump, 'f64')));
    return true;
  }

  protected override add(site: Site, terms: Operand): void {
    const { b } = site;
    if (!this.isLumping) return extendList(site, this.output.list, terms);
    const sum = terms.rank === 0 ? terms.value : reduce(b, terms, 'add');
    b.storeCell(this.lump, b.op('add', b.loadCell(this.lump, 'f64'), sum));
  }

  protected override coordinates(occasion: Occasion): (index: Node, distribution: Distribution) => Node {
    const { b } = occasion.site;
    const coordinateAt = super.coordinates(occasion);
    const { start } = this;
    return (index, distribution) => {
      if (distribution.values === 'whole')
        distribution.support().forEach((end, i) => b.store(b.offset(b.int(this.output.bounds[i]), start), index, end));
      return coordinateAt(index, distribution);
    };
  }
}

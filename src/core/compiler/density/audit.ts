// A model runs from top to bottom, so an element of `zeros` that is read too early is simply 0. People who are used
// to BUGS or Stan do not expect that. This form of the model follows each such element, to tell when it happened.
import {
  allStatements,
  placeOf,
  placeSetBy,
  setsToZeros,
  type Expression,
  type Statement,
} from '../../language/syntax';
import { NUMBER } from '../../language/types';
import { childrenOf, isStatement, partsOf } from '../../language/uses';
import type { Node } from '../ir/ir';
import { allocate } from '../lower/arrays';
import { siteOf, type Frame, type Site, type Unit } from '../lower/frame';
import { select } from '../lower/indexing';
import { inMemory, lengthOf, type StoredArray } from '../lower/operand';
import { lowerPlainly } from '../lower/statements';
import { StateLowering, type Subject } from './state-lowering';

/** For one variable, cells that hold a line number, or 0. */
export interface Audit {
  name: string;
  /** It picked an element that was drawn only later. */
  readBeforeDraw: number;
  /** It read an element that was set only later. */
  readBeforeSet: number;
  /** It read an element that had been set. */
  readAfterSet: number;
  /** It observed an element that nothing had set, in a variable of which other elements are data. */
  observedUnset: number;
}

/** An element's status is 0 while it is fresh, then the line that read it, negative if by the whole array. */
const SET = Infinity;

export class AuditLowering extends StateLowering {
  readonly audits: Audit[];
  private readonly slots = new Map<string, number>();

  /** `statements` are all that will be run. */
  constructor(subject: Subject, unit: Unit, statements: Statement[]) {
    super(subject, unit);
    const cell = (): number => unit.layout.cell();
    // Every read must be seen, even of what is still the same in every draw.
    unit.isOnce = true;
    const names = new Set(allStatements(statements).flatMap((statement) => setsToZeros(statement) ?? []));
    this.audits = [...names].map((name) => ({
      name,
      readBeforeDraw: cell(),
      readBeforeSet: cell(),
      readAfterSet: cell(),
      observedUnset: cell(),
    }));
    for (const name of names) this.slots.set(name, cell());
  }

  override intercept(statement: Statement, frame: Frame): boolean {
    const site = siteOf(frame, statement.span);
    const { b } = site;
    const line = b.number(statement.span.start.line);
    const own = placeSetBy(statement);
    const left = statement.kind === 'assign' || statement.kind === 'draw' ? statement.left : undefined;
    for (const part of partsOf(statement)) {
      // A running total reads itself while it is still 0, and rightly so.
      const ignored = statement.kind === 'assign' ? own?.name : undefined;
      if (!isStatement(part) && !(own && part === left))
        this.read(site, frame, part, line, statement.kind !== 'while', ignored);
    }
    if (!left) return super.intercept(statement, frame);

    this.eachElement(site, frame, left, (audit, status, setStatus) => {
      const note = (cell: number, holds: Node, at: Node): void => b.when(holds, () => b.storeCell(cell, at));
      const isFresh = b.op('<', status, b.number(SET));
      if (!own) return note(audit.observedUnset, b.op('and', isFresh, b.bool(left.kind === 'index')), line);
      if (statement.kind === 'assign' && left.kind === 'name') return;
      note(audit.readBeforeSet, b.op('and', isFresh, b.isTrue(status)), b.op('abs', status));
      if (statement.kind === 'draw')
        note(audit.readBeforeDraw, b.op('and', isFresh, b.op('>', status, b.number(0))), status);
      setStatus(b.number(SET));
    });
    if (!super.intercept(statement, frame)) lowerPlainly(statement, frame);
    const operand =
      own && !own.indices && this.slots.has(own.name) ? frame.variables.get(own.name)?.operand : undefined;
    if (own && operand?.rank) {
      const { address } = allocate(site, operand, NUMBER, this.slots.get(own.name));
      b.forEach(lengthOf(b, operand), (i) => b.store(address, i, b.number(setsToZeros(statement) ? 0 : SET)));
    }
    return true;
  }

  /** A read that is not `isSure` to happen, or to happen just here, is given the benefit of the doubt. */
  private read(site: Site, frame: Frame, expression: Expression, line: Node, isSure: boolean, ignored?: string): void {
    const { b } = site;
    const place = placeOf(expression);
    const audit = this.audits.find(({ name }) => name === place?.name && name !== ignored);
    if (audit && !isSure) b.storeCell(audit.readAfterSet, line);
    else if (audit) {
      this.eachElement(site, frame, expression, (_, status, setStatus) => {
        const isSet = b.op('==', status, b.number(SET));
        b.when(isSet, () => b.storeCell(audit.readAfterSet, line));
        setStatus(b.select(b.op('>', status, b.number(0)), status, place?.indices ? line : b.op('negate', line)));
      });
    }
    const name = expression.kind === 'call' ? expression.name : '';
    const definition = frame.checked?.functions.get(name);
    if (definition) this.read(site, frame, definition.value, line, false, ignored);
    if (['length', 'nrow', 'ncol'].includes(name) && !definition) return;
    const guards = name === 'ifelse' || expression.kind === 'and' || expression.kind === 'or';
    for (const part of childrenOf(expression).slice(place ? 1 : 0))
      this.read(site, frame, part, line, isSure && !guards, ignored);
  }

  private statusOf({ b }: Site, frame: Frame, name: string): StoredArray | undefined {
    const [slot, operand] = [this.slots.get(name), frame.variables.get(name)?.operand];
    return slot !== undefined && operand?.rank ? inMemory(b, operand, NUMBER, b.loadCell(slot, 'i32')) : undefined;
  }

  private eachElement(
    site: Site,
    frame: Frame,
    place: Expression,
    visit: (audit: Audit, status: Node, setStatus: (status: Node) => void) => void,
  ): void {
    const { b } = site;
    const audit = this.audits.find(({ name }) => name === placeOf(place)?.name);
    const statuses = audit && this.statusOf(site, frame, audit.name);
    if (!audit || !statuses) return;
    // Data that the model goes on to replace has no statuses.
    b.when(b.op('intLess', b.int(0), statuses.address), () => {
      const { extent, at } =
        place.kind === 'index' ? select(statuses, place, frame) : { extent: statuses, at: (i: Node) => i };
      b.loop(extent ? lengthOf(b, extent) : b.int(1), [], (i) => {
        visit(audit, statuses.at(at(i)), (status) => b.store(statuses.address, at(i), status));
        return [];
      });
    });
  }
}

// Lowers a model that runs forward with a proposal woven in, and keeps the log weight of the draw. A draw is abandoned
// as soon as its weight is 0, so nothing is ever computed from a value that the model cannot take.
import { placeOf, type Expression, type Statement, type StatementOf } from '../../language/syntax';
import { describeRank, NUMBER } from '../../language/types';
import { refuse, type Span } from '../../result/problem';
import type { Node } from '../ir/ir';
import { allocate, reduce, shareable } from '../lower/arrays';
import { prepare, type Prepared } from '../lower/distributions/prepare';
import { logDensityAt } from '../lower/distributions/uses';
import { demand, message } from '../lower/failures';
import { evaluate, siteOf, type Frame, type Site, type Unit } from '../lower/frame';
import { elementAt, lengthOf, scalar, type Extent, type Operand } from '../lower/operand';
import { draw } from '../lower/statements';
import { drawFrom, extentOfDraw, totalLogDensity } from './densities';

type Draw = StatementOf<'draw'>;

/** What a `~` does, where that is neither to draw plainly nor to observe. */
export type Duty =
  /** It is there only for the checker. */
  | { kind: 'none' }
  /** The model's own: it takes its value from this distribution. */
  | { kind: 'propose'; proposal: Expression }
  /** The proposal's own: it draws values for `name` ahead of the model. */
  | { kind: 'supply'; name: string }
  /** The model's own: it takes what was drawn ahead, and draws any element of that which is NaN. */
  | { kind: 'take'; supplied: Expression };

export type Duties = ReadonlyMap<Statement, Duty>;

/** The variable that holds the log weight once a draw has run. */
export const LOG_WEIGHT = '\0log weight';

export class WeightLowering {
  /** Cells that sum the log densities. */
  protected readonly target: number;
  protected readonly proposal: number;
  /** The cell with the position among `suspects`, from 1, of a term that was NaN or infinite. */
  private readonly fault: number;
  private readonly suspects: Span[] = [];
  /** For each name that is drawn ahead, cells that count its elements. */
  private readonly stocks = new Map<string, { supplied: number; taken: number; span: Span }>();

  constructor(
    protected readonly unit: Unit,
    private readonly duties: Duties,
  ) {
    [this.target, this.proposal, this.fault] = [this.counter(), this.counter(), this.counter()];
    for (const [{ span }, duty] of duties)
      if (duty.kind === 'supply' && !this.stocks.has(duty.name))
        this.stocks.set(duty.name, { supplied: this.counter(), taken: this.counter(), span });
  }

  lower(frame: Frame): void {
    const { unit } = this;
    const { b } = unit;
    unit.intercept = (statement, inner) => this.intercept(statement, inner);
    unit.execute(frame.checked?.statements ?? [], frame);
    for (const [name, stock] of this.stocks) {
      const [supplied, taken] = [this.sum(stock.supplied), this.sum(stock.taken)];
      demand(
        siteOf(frame, stock.span),
        b.op('==', supplied, taken),
        () =>
          message`the proposal makes ${supplied} values of ${name}, but the model draws ${taken} of them. Propose each element once, and only those that the model draws.`,
      );
    }
    const fault = this.sum(this.fault);
    b.when(b.isTrue(fault), () => {
      this.suspects.forEach((span, i) =>
        b.when(b.op('==', fault, b.number(i + 1)), () =>
          b.storeCell(unit.layout.mark('weight-undefined', span), b.bool(true)),
        ),
      );
      b.append({ op: 'skip' }, 'void');
    });
    this.publish(frame, LOG_WEIGHT, b.op('subtract', this.sum(this.target), this.sum(this.proposal)));
  }

  protected intercept(statement: Statement, frame: Frame): boolean {
    const site = siteOf(frame, statement.span);
    if (statement.kind === 'target') {
      const terms = evaluate(statement.value, frame);
      this.weigh(site, terms.rank === 0 ? terms.value : reduce(site.b, terms, 'add'));
      return true;
    }
    if (statement.kind !== 'draw') return false;
    const duty = this.dutyOf(statement);
    if (statement.role === 'observation') {
      const prepared = prepare(statement.distribution, frame, 'score');
      this.weigh(site, totalLogDensity(prepared, evaluate(statement.left, frame)));
    } else if (duty && duty.kind !== 'none') {
      draw(site, frame, statement, (wanted) => this.produce(statement, duty, frame, wanted));
    }
    return statement.role === 'observation' || duty !== undefined;
  }

  protected dutyOf(statement: Draw): Duty | undefined {
    return this.duties.get(statement);
  }

  /** Draws from the proposal, and counts its density. `own` is the model's distribution, where that is known by now. */
  protected propose(proposal: Prepared, extent: Extent | undefined, own?: Prepared): Operand {
    const value = drawFrom(proposal, extent);
    const logDensity = totalLogDensity(proposal, value);
    this.add(this.proposal, logDensity);
    this.unit.b.when(this.isNotFinite(logDensity), () => this.suspect((own ?? proposal).site));
    return value;
  }

  /** A cell that is 0 at the start of each draw. */
  protected counter(): number {
    const { b, layout } = this.unit;
    const cell = layout.cell();
    b.storeCell(cell, b.number(0));
    return cell;
  }

  protected sum(cell: number): Node {
    return this.unit.b.loadCell(cell, 'f64');
  }

  protected add(cell: number, amount: Node): void {
    this.unit.b.storeCell(cell, this.unit.b.op('add', this.sum(cell), amount));
  }

  protected publish(frame: Frame, name: string, value: Node): void {
    frame.variables.set(name, { operand: scalar(value) });
  }

  private produce(statement: Draw, duty: Duty, frame: Frame, wanted?: Extent): Operand {
    const { b } = this.unit;
    const own = prepare(statement.distribution, frame);
    const extent = extentOfDraw(own) ?? wanted;
    const name = placeOf(statement.left)?.name ?? '';
    if (duty.kind === 'supply') {
      this.count(duty.name, 'supplied', extent ? b.op('fromInt', lengthOf(b, extent)) : b.number(1));
      return this.propose(own, extent);
    }
    if (duty.kind === 'take') return this.take(name, own, extent, shareable(own.site, evaluate(duty.supplied, frame)));
    const proposal = duty.kind === 'propose' ? prepare(duty.proposal, frame) : own;
    demandFit(siteOf(frame, proposal.site.span), name, extent, extentOfDraw(proposal) ?? extent);
    const value = this.propose(proposal, extent, own);
    this.weigh(own.site, totalLogDensity(own, value));
    return value;
  }

  private take(name: string, own: Prepared, extent: Extent | undefined, supplied: Operand): Operand {
    const { b } = this.unit;
    const site = { ...own.site, label: undefined, span: this.stocks.get(name)?.span ?? own.site.span };
    demandFit(site, name, extent, supplied.rank === 0 ? undefined : supplied);
    const canDrawElements = own.family.values !== 'vector' && !own.family.isImproper;
    const element = (i: Node): Node[] => {
      const x = elementAt(supplied, i);
      const isSupplied = b.op('==', x, x);
      this.count(name, 'taken', b.op('fromBool', isSupplied));
      if (!canDrawElements) {
        demand(site, isSupplied, () => message`the model cannot draw a part of ${name}. Propose every element.`);
        return [x, b.number(0)];
      }
      const distribution = own.element(i);
      return b.chooseAll(
        isSupplied,
        () => [x, logDensityAt(site, distribution, x)],
        () => [distribution.draw(), b.number(0)],
      );
    };
    const [value, logDensity] = fill(site, extent, element);
    this.weigh(own.site, canDrawElements ? logDensity : totalLogDensity(own, value));
    return value;
  }

  private count(name: string, side: 'supplied' | 'taken', elements: Node): void {
    const stock = this.stocks.get(name);
    if (stock) this.add(stock[side], elements);
  }

  /** Multiplies the weight by a density of the target. */
  private weigh(site: Site, logDensity: Node): void {
    const { b, layout } = this.unit;
    const weightless = layout.mark('weightless', site.span);
    b.when(this.isNotFinite(logDensity), () => {
      b.when(b.op('==', logDensity, b.number(-Infinity)), () => {
        b.storeCell(weightless, b.bool(true));
        b.append({ op: 'skip' }, 'void');
      });
      this.suspect(site);
    });
    this.add(this.target, logDensity);
    for (let block: typeof b.block | undefined = b.block; block; block = block.parent) block.isCertain = false;
  }

  /** A later line may yet give the draw weight 0, and then this is no fault. */
  private suspect({ span, b }: Site): void {
    b.storeCell(this.fault, b.number(this.suspects.push(span)));
  }

  private isNotFinite(x: Node): Node {
    const { b } = this.unit;
    return b.op('not', b.op('<', b.op('abs', x), b.number(Infinity)));
  }
}

/** `element` gives a value and a term, and is run in order. Gives the values, and the sum of the terms. */
export function fill(site: Site, extent: Extent | undefined, element: (index: Node) => Node[]): [Operand, Node] {
  const { b } = site;
  if (!extent) {
    const [value, term] = element(b.int(0));
    return [scalar(value), term];
  }
  const values = allocate(site, extent, NUMBER);
  const [total] = b.loop(lengthOf(b, extent), [b.number(0)], (i, [sum]) => {
    const [value, term] = element(i);
    b.store(values.address, i, value);
    return [b.op('add', sum, term)];
  });
  return [shareable(site, values), total];
}

function demandFit(site: Site, name: string, drawn?: Extent, proposed?: Extent): void {
  const { b } = site;
  if (drawn?.rank !== proposed?.rank) {
    const [model, proposal] = [drawn, proposed].map((extent) => describeRank(extent?.rank ?? 0));
    refuse(`The model draws ${name} as ${model}, but this proposes ${proposal}. Give them the same size.`, site.span);
  }
  if (!drawn || !proposed) return;
  demand(
    site,
    b.op('and', b.op('intEqual', drawn.rows, proposed.rows), b.op('intEqual', drawn.columns, proposed.columns)),
    () =>
      message`the model draws ${lengthOf(b, drawn)} elements of ${name}, but this proposes ${lengthOf(b, proposed)}. Give them the same size.`,
  );
}

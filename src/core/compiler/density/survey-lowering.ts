// The careful form of a model. It asks its host for each coordinate, so it can run before their number is known; it
// can choose starting values; and it says which line, and which value, makes the density 0.
import { placeOf, setsToZeros, type Statement } from '../../language/syntax';
import { NUMBER } from '../../language/types';
import type { Node } from '../ir/ir';
import type { Layout } from '../layout';
import { allocate, mapElements, shareable } from '../lower/arrays';
import { compute, type Distribution } from '../lower/distributions/distribution';
import { demand, demandDomain, message, remarkUnless } from '../lower/failures';
import { applyFormula } from '../lower/formulas';
import { evaluate, siteOf, type Frame, type Site } from '../lower/frame';
import { arrayOf, lengthOf, vectorExtent, type ArrayOperand, type Operand } from '../lower/operand';
import { assign } from '../lower/statements';
import { chooseStart, isFinite } from './choose-start';
import { explain } from './explain';
import { ModelLowering, type Occasion, type Scored } from './model-lowering';
import { constrain, MEND_STICK, unconstrain } from './transforms';

/** The cells through which the host answers `suggest`, and those that count each site's coordinates and runs. */
export interface SurveyCells {
  /** A value that the element must take, or NaN. */
  given: number;
  /** Otherwise, a free coordinate for it. */
  suggested: number;
  /** A draw from its prior takes the place of that, if the draw's log density is higher by more than this. */
  trust: number;
  /** Unless it is NaN, it picks the component of a mixture in which to start, so that the chains start in all of them. */
  turn: number;
  sites: { length: number; runs: number }[];
}

export const surveyCells = (layout: Layout, siteCount: number): SurveyCells => ({
  given: layout.cell(),
  suggested: layout.cell(),
  trust: layout.cell(),
  turn: layout.cell(),
  sites: Array.from({ length: siteCount }, () => ({ length: layout.cell(), runs: layout.cell() })),
});

export class SurveyLowering extends ModelLowering {
  protected override readonly draws = true;

  constructor(
    private readonly cells: SurveyCells,
    ...rest: ConstructorParameters<typeof ModelLowering>
  ) {
    super(...rest);
  }

  /** The elements of `zeros` are −0 here, and no assignment makes one. That tells which are still fresh. */
  override intercept(statement: Statement, frame: Frame): boolean {
    const name = statement.kind === 'assign' && placeOf(statement.left)?.name;
    if (statement.kind !== 'assign' || !this.model.sites.some((site) => site.name === name))
      return super.intercept(statement, frame);
    const { value } = statement;
    const site = siteOf(frame, statement.span);
    const { b } = site;
    const isFresh = setsToZeros(statement) !== undefined;
    const mark = (x: Node): Node => (isFresh ? b.number(-0) : b.select(b.isTrue(x), x, b.number(0)));
    assign(site, frame, statement, () => {
      const operand = evaluate(value, frame);
      return mapElements(site, [operand], operand.element, mark);
    });
    return true;
  }

  protected add({ b }: Site, terms: Operand): void {
    if (terms.rank !== 0) b.loop(lengthOf(b, terms), [], (i) => (terms.at(i), []));
  }

  protected override target(site: Site, terms: Operand): void {
    const check = (term: Node): Node => {
      remarkUnless(site, isFinite(site, term), () => message`this line adds ${term} to the log density.`);
      return term;
    };
    this.add(site, mapElements(site, [terms], NUMBER, check));
  }

  protected override condition(site: Site, holds: Node): void {
    remarkUnless(site, holds, () => message`This condition does not hold.`);
  }

  protected override inspect(scored: Scored, logDensity: Node): void {
    const site = { ...scored.prepared.site, span: scored.statement.span, label: undefined };
    const { b } = site;
    remarkUnless(site, b.op('>', logDensity, b.number(-Infinity)), () => explain(site, scored, 'has no density under'));
    remarkUnless(site, b.op('!=', logDensity, b.number(Infinity)), () =>
      explain(site, scored, 'has an infinite density under'),
    );
  }

  protected coordinates(occasion: Occasion): (index: Node, distribution: Distribution) => Node {
    const { site, extent, isFree, prepared } = occasion;
    const { b } = site;
    const visit = this.begin(occasion, extent ? lengthOf(b, extent) : b.int(1));
    return (index, distribution) => {
      const { given, suggested, trust, turn } = visit.suggest(index);
      const support = distribution.support();
      const fromGiven = (): Node => {
        if (!isFree) return given;
        const u = unconstrain(site, given, support);
        demandDomain(
          site,
          isFinite(site, u),
          () =>
            message`the value ${given}, which init gives ${this.nameOf(occasion)}, does not lie strictly between ${support[0]} and ${support[1]}.`,
        );
        return u;
      };
      const choose = (): Node => {
        const u = chooseStart(site, distribution, prepared.family, { suggested, trust, turn });
        if (distribution.values === 'whole') return u;
        return isFree ? u : constrain(site, u, support).x;
      };
      const ends = compute(site, '(lower > -inf) + (upper < inf)', { lower: support[0], upper: support[1] });
      return visit.keep(index, b.choose(b.op('==', given, given), fromGiven, choose), ends);
    };
  }

  protected vectorCoordinates(occasion: Occasion, count: Node): ArrayOperand {
    const { site, prepared, isFree, extent = vectorExtent(site.b, count) } = occasion;
    const { b } = site;
    const visit = this.begin(occasion, count);
    const [given, suggested] = [allocate(site, extent), allocate(site, extent)];
    b.loop(extent.rows, [], (i) => {
      const answer = visit.suggest(i);
      b.store(given.address, i, answer.given);
      b.store(suggested.address, i, answer.suggested);
      return [];
    });
    const bindings = new Map([
      ...prepared.parameters,
      ['x', shareable(site, given)],
      ['u', shareable(site, suggested)],
    ]);
    const { elements } = prepared.family;
    const isSimplex = elements === 'simplex';
    if (isSimplex && isFree) {
      const holds = b.isTrue(numberFrom(site, 'x[1] != x[1] or min(x) > 0 and abs(sum(x) - 1) < 1e-6', bindings));
      demandDomain(
        site,
        holds,
        () => message`the shares that init gives ${this.nameOf(occasion)} must be positive and sum to 1.`,
      );
    }
    const fromGiven = isSimplex && isFree ? MEND_STICK : 'x';
    const chosen =
      elements === 'counts' ? (prepared.formulas.draw ?? 'u') : isSimplex && !isFree ? 'exp(u - log_sum_exp(u))' : 'u';
    const coordinates = allocate(site, vectorExtent(b, count));
    const keepFrom = (formula: string) => (): Node[] => {
      const values = arrayOf(shareable(site, applyFormula(site, formula, bindings)));
      return b.loop(count, [], (i) => (b.store(coordinates.address, i, visit.keep(i, values.at(i))), []));
    };
    const first = given.at(b.int(0));
    b.chooseAll(b.op('==', first, first), keepFrom(fromGiven), keepFrom(chosen));
    return coordinates;
  }

  private nameOf({ number }: Occasion): string {
    return this.model.sites[number].name;
  }

  private begin(occasion: Occasion, count: Node) {
    const { site, number, part, extent } = occasion;
    const { b } = site;
    const { cells } = this;
    const positionOf = (index: Node): Node => part?.selection.at(index) ?? index;
    if (part) {
      b.loop(extent ? lengthOf(b, extent) : b.int(1), [], (i) => {
        const isFresh = b.op('==', b.op('divide', b.number(1), part.whole.at(positionOf(i))), b.number(-Infinity));
        const name = this.nameOf(occasion);
        demand(
          site,
          isFresh,
          () =>
            message`this element of ${name} has a value already, so it cannot be a new parameter. Give each element one ~ or one =.`,
          'taken',
        );
        return [];
      });
    }
    const { length, runs } = cells.sites[number];
    const start = b.loadCell(length, 'i32');
    b.storeCell(length, b.op('intAdd', start, count));
    b.storeCell(runs, b.op('intAdd', b.loadCell(runs, 'i32'), b.int(1)));
    const place = (index: Node): Node[] => [b.int(number), b.op('intAdd', start, index), positionOf(index)];
    return {
      suggest(index: Node): Record<'given' | 'suggested' | 'trust' | 'turn', Node> {
        b.host('suggest', ...place(index));
        const [given, suggested, trust] = [cells.given, cells.suggested, cells.trust].map((cell) =>
          b.loadCell(cell, 'f64'),
        );
        return { given, suggested, trust, turn: b.loadCell(cells.turn, 'f64') };
      },
      keep: (index: Node, coordinate: Node, ends = b.number(0)): Node => (
        b.host('keep', ...place(index), coordinate, ends),
        coordinate
      ),
    };
  }
}

const numberFrom = (site: Site, formula: string, bindings: Map<string, Operand>): Node =>
  compute(site, formula, {}, bindings);

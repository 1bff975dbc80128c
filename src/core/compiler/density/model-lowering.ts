// Lowers a model as a sum of terms, one for each element of each `~`. Subclasses say where the coordinates come from
// and what becomes of the terms.
import type { Model } from '../../language/model';
import type { Statement, StatementOf } from '../../language/syntax';
import { NUMBER } from '../../language/types';
import { DensityBuilder } from '../ir/density-builder';
import type { Node } from '../ir/ir';
import { allocate, commonExtent, mapElements, shareable, stored } from '../lower/arrays';
import type { Distribution } from '../lower/distributions/distribution';
import { prepare, type Prepared } from '../lower/distributions/prepare';
import { logDensityAt, vectorLogDensity } from '../lower/distributions/uses';
import { applyFormula } from '../lower/formulas';
import { evaluate, siteOf, type Frame, type Site } from '../lower/frame';
import { arrayOf, elementAt, inMemory, lengthOf, numberOf, recipe, scalar, vectorExtent } from '../lower/operand';
import type { ArrayOperand, Extent, Operand } from '../lower/operand';
import { draw, type Part } from '../lower/statements';
import { constrain, constrainSimplex } from './transforms';

type Draw = StatementOf<'draw'>;

/** One run of a site that makes parameters. */
export interface Occasion {
  site: Site;
  /** Its position among the model's sites. */
  number: number;
  isFree: boolean;
  prepared: Prepared;
  /** The elements that it makes. Absent for a single number. */
  extent?: Extent;
  part?: Part;
}

/** A value at which a distribution is scored, for any subclass that explains why its density is 0. */
export interface Scored {
  statement: Draw;
  prepared: Prepared;
  x: Node | ArrayOperand;
  index: Node;
  extent?: Extent;
}

export abstract class ModelLowering {
  /** Whether the distributions are wanted for more than their densities. */
  protected readonly draws: boolean = false;

  constructor(
    protected readonly model: Model,
    private readonly isFree: (siteNumber: number) => boolean,
  ) {}

  /** Must compute each element once, since computing it may store a parameter. */
  protected abstract add(site: Site, terms: Operand): void;

  /** The coordinate of each element of a distribution of numbers. */
  protected abstract coordinates(occasion: Occasion): (index: Node, distribution: Distribution) => Node;

  /** The coordinates of a distribution of a vector, `count` of them. */
  protected abstract vectorCoordinates(occasion: Occasion, count: Node): ArrayOperand;

  protected inspect?(scored: Scored, logDensity: Node): void;

  intercept(statement: Statement, frame: Frame): boolean {
    const site = siteOf(frame, statement.span);
    if (statement.kind === 'target') this.target(site, evaluate(statement.value, frame));
    else if (statement.kind === 'condition')
      this.condition(site, site.b.isTrue(numberOf(evaluate(statement.value, frame))));
    else if (statement.kind !== 'draw' || !statement.role) return false;
    else if (statement.role === 'observation') this.observe(site, statement, frame);
    else draw(site, frame, statement, (wanted, part) => this.parameter(statement, frame, wanted, part));
    return true;
  }

  protected target(site: Site, terms: Operand): void {
    this.add(site, terms);
  }

  protected condition(site: Site, holds: Node): void {
    const { b } = site;
    this.add(site, scalar(b.select(holds, b.number(0), b.number(-Infinity))));
  }

  /** The log density of a value, as one term or as one for each element. */
  protected logDensity(site: Site, statement: Draw, prepared: Prepared, value: Operand): Operand {
    const { b } = site;
    if (prepared.family.values !== 'vector') {
      const extent = commonExtent(site, prepared.extent ? [value, prepared.extent] : [value]);
      const at = (index: Node): Node => {
        const x = elementAt(value, index);
        return this.term({ statement, prepared, x, index, extent }, () =>
          logDensityAt(site, prepared.element(index), x),
        );
      };
      return extent ? recipe(extent, NUMBER, at) : scalar(at(b.int(0)));
    }
    const whole = stored(site, arrayOf(shareable(site, value)));
    const termOf = (x: ArrayOperand, index: Node): Node =>
      this.term({ statement, prepared, x, index }, () => vectorLogDensity(prepared.site, prepared, x));
    if (whole.rank === 1) return scalar(termOf(whole, b.int(0)));
    const [total] = b.loop(whole.rows, [b.number(0)], (i, [sum]) => {
      const start = b.offset(whole.address, b.op('intMultiply', i, whole.columns));
      return [b.op('add', sum, termOf(inMemory(b, vectorExtent(b, whole.columns), NUMBER, start), i))];
    });
    return scalar(total);
  }

  private observe(site: Site, statement: Draw, frame: Frame): void {
    const prepared = prepare(statement.distribution, frame, this.draws ? undefined : 'score');
    this.add(site, this.logDensity(site, statement, prepared, evaluate(statement.left, frame)));
  }

  private term(scored: Scored, logDensity: () => Node): Node {
    const { b } = scored.prepared.site;
    const value = b instanceof DensityBuilder ? b.relaxed(logDensity) : logDensity();
    const term = b.select(scored.prepared.isValid(scored.index), value, b.number(-Infinity));
    this.inspect?.(scored, term);
    return term;
  }

  private parameter(statement: Draw, frame: Frame, wanted?: Extent, part?: Part): Operand {
    const site = siteOf(frame, statement.span);
    const { b } = site;
    const number = this.model.sites.findIndex(({ statements }) => statements.includes(statement));
    const prepared = prepare(statement.distribution, frame, this.draws ? undefined : 'score');
    const { extent = wanted } = prepared;
    const occasion = { site, number, isFree: this.isFree(number), prepared, extent, part };
    if (prepared.family.values === 'vector') return this.vectorParameter(statement, occasion);

    const coordinateAt = this.coordinates(occasion);
    const element = (index: Node): { x: Node; term: Node } => {
      const distribution = prepared.element(index);
      const u = coordinateAt(index, distribution);
      const { x, logJacobian } = occasion.isFree
        ? constrain(site, u, distribution.support())
        : { x: u, logJacobian: b.number(0) };
      const term = this.term({ statement, prepared, x, index, extent }, () => distribution.at('logPdf', x));
      return { x, term: b.op('add', term, logJacobian) };
    };
    if (!extent) {
      const { x, term } = element(b.int(0));
      this.add(site, scalar(term));
      return scalar(x);
    }
    const values = allocate(site, extent);
    const storeAndScore = (index: Node): Node => {
      const { x, term } = element(index);
      b.store(values.address, index, x);
      return term;
    };
    this.add(site, recipe(vectorExtent(b, lengthOf(b, extent)), NUMBER, storeAndScore));
    return values;
  }

  private vectorParameter(statement: Draw, given: Occasion): Operand {
    const { site, prepared, isFree } = given;
    const { b } = site;
    const { rows } = arrayOf([...prepared.parameters.values()].filter(({ rank }) => rank === 1)[0]);
    const occasion = { ...given, extent: vectorExtent(b, rows) };
    const ofLogs = isFree ? prepared.formulas.logPdfOfLogs : undefined;
    const coordinates = this.vectorCoordinates(occasion, ofLogs ? b.op('intSubtract', rows, b.int(1)) : rows);
    const u = arrayOf(
      shareable(
        site,
        mapElements(site, [coordinates], NUMBER, (value) => value),
      ),
    );
    if (!ofLogs) {
      this.add(site, this.logDensity(site, statement, prepared, u));
      return u;
    }
    const { x, logX, logJacobian } = constrainSimplex(site, u);
    const logDensity = numberOf(applyFormula(prepared.site, ofLogs, new Map([...prepared.parameters, ['logX', logX]])));
    this.add(site, scalar(b.op('add', logDensity, logJacobian)));
    return x;
  }
}

// Draws that go where the proposal seldom or never does, to see what it misses. Each is a draw of the proposal, or of
// the model, in which one element or all are thrown far. Its density is known, so these are importance draws too; and since no
// way of straying reaches everything, their weights err on the low side.
import { readDistributionCall } from '../../language/distribution-call';
import type { StatementOf } from '../../language/syntax';
import { NUMBER } from '../../language/types';
import type { Node } from '../ir/ir';
import { mapElements, shareable } from '../lower/arrays';
import { compute, probabilityOf, type Distribution } from '../lower/distributions/distribution';
import type { Prepared } from '../lower/distributions/prepare';
import type { Frame, Site } from '../lower/frame';
import type { Extent, Operand } from '../lower/operand';
import { drawFrom, totalLogDensity } from './densities';
import { fill, WeightLowering, type Duties, type Duty } from './weight-lowering';

/** The target's density over that of the straying, where `LOG_WEIGHT` has it over the proposal's. */
export const LOG_STRAY_WEIGHT = '\0log stray weight';
/** The line of a proposal that could not have made the draw, or 0. */
export const GAP_LINE = '\0gap line';

/** How far a draw is thrown: mostly a few times the proposal's spread, and at most 150. */
const STRETCH = 'exp(5 * drawUniform()^2)';
/** The position, from 1, of the element that strays among about `count`; or 0 for all. */
const CHOICE = 'ifelse(drawUniform() < 0.25, 0, ceil(max(count, 1) * drawUniform()))';
/** The proposal makes the rest, so that a loop which ends under it still ends. */
const MOST_AT_ONCE = 64;
/** A uniform picks the way. Below `fromModel` the model's own distributions stand in for the proposal's. */
const WAYS = { unthrown: 0.05, fromModel: 0.45, mirrored: 0.52, pastEnd: 0.8 };
/** A throw that lowers the model's log density by more is dropped: it cannot matter, and may take ages to follow. */
const MOST_FALL = 40;
/** Distances beyond an end of the support are spread evenly over this many factors of e. */
const SCALES = 16;

export class StrayLowering extends WeightLowering {
  private readonly stray: number;
  private readonly gapLine: number;
  private readonly proposed: number;
  private readonly plan: Record<'chosen' | 'stretch' | 'way' | 'isUp', Node>;

  constructor(site: Site, duties: Duties) {
    super(site.unit, duties);
    const { b, layout } = site.unit;
    [this.stray, this.gapLine, this.proposed] = [this.counter(), this.counter(), layout.cell()];
    this.plan = {
      chosen: compute(site, CHOICE, { count: this.sum(this.proposed) }),
      stretch: compute(site, STRETCH, {}),
      way: compute(site, 'drawUniform()', {}),
      isUp: compute(site, 'drawUniform() < 0.5', {}),
    };
    b.storeCell(this.proposed, b.number(0));
  }

  override lower(frame: Frame): void {
    super.lower(frame);
    this.publish(frame, LOG_STRAY_WEIGHT, this.unit.b.op('subtract', this.sum(this.target), this.sum(this.stray)));
    this.publish(frame, GAP_LINE, this.sum(this.gapLine));
  }

  /** A name that the proposal leaves to the model strays too, as its own proposal: an event may have a route through it. */
  protected override dutyOf(statement: StatementOf<'draw'>): Duty | undefined {
    const given = super.dutyOf(statement);
    if (given || statement.role === 'observation') return given;
    const { family } = readDistributionCall(statement.distribution);
    const canStray = (family.values === 'continuous' || family.values === 'whole') && !family.takesComponents;
    return canStray ? { kind: 'propose', proposal: statement.distribution } : undefined;
  }

  protected override propose(proposal: Prepared, extent: Extent | undefined, own?: Prepared): Operand {
    const { site } = proposal;
    const { b } = site;
    const canDrawOwn = own && own.family.values !== 'vector' && !own.family.isImproper;
    const [value, logStray] =
      proposal.family.values === 'vector'
        ? this.strayVector(proposal)
        : fill(site, extent, (i) =>
            this.strayNumber(site, proposal.element(i), canDrawOwn ? own.element(i) : undefined),
          );
    const logDensity = totalLogDensity(proposal, value);
    this.add(this.stray, logStray);
    this.add(this.proposal, logDensity);
    b.when(b.op('==', logDensity, b.number(-Infinity)), () =>
      b.storeCell(this.gapLine, b.number(site.span.start.line)),
    );
    return value;
  }

  /** Counts an element, and says whether it is among the first few, and whether it is thrown. */
  private next(site: Site): { isEarly: Node; isChosen: Node } {
    const { b } = site;
    this.add(this.proposed, b.number(1));
    const position = this.sum(this.proposed);
    const isEarly = b.op('<=', position, b.number(MOST_AT_ONCE));
    const isAt = (place: Node): Node => b.op('==', this.plan.chosen, place);
    return { isEarly, isChosen: b.op('or', isAt(position), b.op('and', isEarly, isAt(b.number(0)))) };
  }

  /** The value and its log density. */
  private strayNumber(site: Site, proposal: Distribution, own?: Distribution): Node[] {
    const { b } = site;
    const { isEarly, isChosen } = this.next(site);
    const isThrown = b.op('and', isChosen, b.op('>', this.plan.way, b.number(WAYS.unthrown)));
    const from = (distribution: Distribution): Node[] => {
      const x = distribution.draw();
      const logDensity = distribution.at('logPdf', x);
      const thrown = (): Node[] => {
        const landed = this.thrown(site, distribution, x, logDensity, distribution === proposal ? own : undefined);
        const fall = own && b.op('subtract', own.at('logPdf', x), own.at('logPdf', landed[0]));
        if (fall) b.when(b.op('>', fall, b.number(MOST_FALL)), () => b.append({ op: 'skip' }, 'void'));
        return landed;
      };
      return b.chooseAll(isThrown, thrown, () => [x, logDensity]);
    };
    if (!own) return from(proposal);
    const isOwn = b.op('and', b.op('<', this.plan.way, b.number(WAYS.fromModel)), b.op('or', isEarly, isChosen));
    return b.chooseAll(
      isOwn,
      () => from(own),
      () => from(proposal),
    );
  }

  /**
   * Stretched away from a second draw, put just past an end of the support, or mirrored in the median of `mirror`, where
   * the other of two tails lies. A whole number is only stretched, and fills the gaps at random.
   */
  private thrown(site: Site, distribution: Distribution, x: Node, logDensity: Node, mirror?: Distribution): Node[] {
    const { b } = site;
    const [least, greatest] = distribution.support();
    const u = compute(site, 'drawUniform()', {});
    const known = { ...this.plan, x, logDensity, least, greatest, u, centre: distribution.draw() };
    const formulas = (...texts: string[]): Node[] => texts.map((text) => compute(site, text, known));
    if (distribution.values !== 'continuous')
      return formulas(
        's = ceil(stretch); centre + s * (x - centre) + floor(s * u) - floor((s - isUp) / 2)',
        'logDensity - log(ceil(stretch))',
      );
    const end = 'ifelse(isUp, greatest, least)';
    const distance = `abs(x - centre) * exp(1 - ${SCALES} * u)`;
    const holds = (text: string): Node => b.isTrue(formulas(text)[0]);
    const away = (): Node[] =>
      b.chooseAll(
        holds(`way > ${WAYS.pastEnd} and abs(${end}) < inf`),
        () => formulas(`${end} + (2 * isUp - 1) * ${distance}`, `-log(${SCALES} * ${distance})`),
        () => formulas('centre + stretch * (x - centre)', 'logDensity - log(stretch)'),
      );
    if (!mirror) return away();
    const mirrored = (): Node[] => {
      const median = mirror.quantile(probabilityOf(b, b.number(0.5)));
      return [compute(site, '2 * median - x', { median, x }), logDensity];
    };
    return b.chooseAll(holds(`way < ${WAYS.mirrored}`), mirrored, away);
  }

  /** Stretched away from a second draw, which keeps the sum of shares or of counts. */
  private strayVector(proposal: Prepared): [Operand, Node] {
    const { site, family } = proposal;
    const { b } = site;
    const [drawn, centre] = [drawFrom(proposal), drawFrom(proposal)];
    const isCounts = family.elements === 'counts';
    const whole = isCounts ? b.op('ceil', this.plan.stretch) : this.plan.stretch;
    const stretch = b.select(this.next(site).isChosen, whole, b.number(1));
    const stretched = mapElements(site, [drawn, centre], NUMBER, (x, from) =>
      compute(site, 'x + (stretch - 1) * (x - from)', { x, from, stretch }),
    );
    const length = drawn.rank === 0 ? b.number(1) : b.op('fromInt', drawn.rows);
    const dimensions = isCounts ? '0' : family.elements === 'simplex' ? '(n - 1)' : 'n';
    const logVolume = compute(site, `${dimensions} * log(stretch)`, { n: length, stretch });
    return [shareable(site, stretched), b.op('subtract', totalLogDensity(proposal, drawn), logVolume)];
  }
}

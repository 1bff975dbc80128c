// Finds which coordinates each term of the log density may depend on, at any state.
//
// The host gives each coordinate a tag, a number from 0. Beside the model runs its shadow, in which every value is the
// greatest tag that can reach it, and the result is listed as `TermsLowering` lists the terms. Branches and loops that
// the data decide are followed as they run. Of those that parameters decide, every path is taken.
import { readDistributionCall } from '../../../language/distribution-call';
import { allStatements, placeOf, type Expression, type Statement, type StatementOf } from '../../../language/syntax';
import { NUMBER } from '../../../language/types';
import type { Node } from '../../ir/ir';
import { shareable } from '../../lower/arrays';
import { evaluate, siteOf, type Frame, type Site, type Unit } from '../../lower/frame';
import { elementAt, inMemory, numberOf, recipe, scalar, vectorExtent } from '../../lower/operand';
import type { ArrayOperand, Extent, Operand } from '../../lower/operand';
import { lowerPlainly } from '../../lower/statements';
import type { Occasion } from '../model-lowering';
import { StateLowering, type Subject } from '../state-lowering';
import { extendList, isLumped, type List } from '../terms-lowering';
import { Reach } from './expressions';
import { greatest, overall, Shadows } from './shadows';

type Draw = StatementOf<'draw'>;

export interface ReachOutput {
  list: List;
  /** The address of the tags. */
  tags: number;
}

export class ReachLowering extends StateLowering {
  readonly shadows: Shadows;
  private readonly lump: number;
  /** For each site in a branch that parameters decide, the cell that counts its runs. */
  private readonly runs: number[];
  private isLumping = false;
  /** The tags of the coordinates that were read last. */
  private own: Operand;

  constructor(
    subject: Subject,
    unit: Unit,
    private readonly output: ReachOutput,
  ) {
    super(subject, unit);
    const { b, layout } = unit;
    // A shadow must be cleared each time that fixed work sets its variable, so none of that work is done once.
    unit.isOnce = true;
    this.shadows = new Shadows(subject.model, unit);
    this.lump = layout.cell();
    this.runs = subject.layout.sites.map(() => layout.cell());
    this.own = scalar(b.number(0));
    for (const cell of [output.list.count, ...this.runs]) b.storeCell(cell, b.int(0));
  }

  override intercept(statement: Statement, frame: Frame): boolean {
    if (this.isLumping) return super.intercept(statement, frame);
    const site = siteOf(frame, statement.span);
    const run = (): void => void (super.intercept(statement, frame) || lowerPlainly(statement, frame));
    if (isLumped(statement, this.model.checked)) this.lumped(site, statement, frame, run);
    else if (['if', 'for', 'while', 'function'].includes(statement.kind)) return false;
    else this.follow(site, statement, frame, run);
    return true;
  }

  protected override coordinates(occasion: Occasion): ReturnType<StateLowering['coordinates']> {
    const coordinateAt = super.coordinates(occasion);
    this.own = this.tagsFrom(occasion.site, this.start, occasion.extent);
    return coordinateAt;
  }

  protected override vectorCoordinates(occasion: Occasion, count: Node): ArrayOperand {
    const coordinates = super.vectorCoordinates(occasion, count);
    this.own = this.tagsFrom(occasion.site, this.start, coordinates);
    return coordinates;
  }

  private tagsFrom({ b }: Site, start: Node, extent?: Extent): Operand {
    const address = b.offset(b.int(this.output.tags), start);
    return extent ? inMemory(b, extent, NUMBER, address) : scalar(b.load(address, b.int(0)));
  }

  private siteNumberOf(statement: Draw): number {
    return this.model.sites.findIndex(({ statements }) => statements.includes(statement));
  }

  /** A statement that runs, or not, whatever the parameters are. */
  private follow(site: Site, statement: Statement, frame: Frame, run: () => void): void {
    const reach = new Reach(site, frame, this.shadows);
    const list = (tags: Operand, like: Operand): void =>
      extendList(
        site,
        this.output.list,
        like.rank === 0 ? scalar(overall(site, [tags])) : recipe(like, NUMBER, (i) => elementAt(tags, i)),
      );
    const one = scalar(site.b.number(0));
    if (statement.kind === 'assign')
      return this.set(site, frame, statement.left, shareable(site, reach.of(statement.value)), run);
    if (statement.kind === 'target' || statement.kind === 'condition')
      return list(reach.of(statement.value), evaluate(statement.value, frame));
    if (statement.kind !== 'draw') return run();

    const { left, distribution } = statement;
    const isOfVector = readDistributionCall(distribution).family.values === 'vector';
    const density = shareable(site, reach.ofDistribution(distribution));
    if (statement.role === 'observation')
      return list(greatest(site, [reach.of(left), density]), isOfVector ? one : evaluate(left, frame));
    const { isFree } = this.subject.layout.sites[this.siteNumberOf(statement)];
    const support = isFree ? shareable(site, reach.ofDistribution(distribution, 'support')) : one;
    run();
    const own = isOfVector ? scalar(overall(site, [this.own])) : this.own;
    list(greatest(site, [own, density]), own);
    this.set(site, frame, left, greatest(site, [own, support]));
  }

  private set(site: Site, frame: Frame, left: Expression, tags: Operand, run?: () => void, may = false): void {
    const { shadows } = this;
    const { name = '' } = placeOf(left) ?? {};
    const reach = new Reach(site, frame, shadows);
    if (left.kind === 'index' && left.indices.every((index) => reach.isData(index)))
      shadows.update(site, frame, name, left, tags, may);
    else if (left.kind === 'index') shadows.raise(site, name, [tags, reach.all(left.indices)]);
    run?.();
    if (left.kind !== 'index') shadows.replace(site, frame, name, tags);
  }

  private lumped(site: Site, statement: Statement, frame: Frame, run: () => void): void {
    const { b } = site;
    b.storeCell(this.lump, b.number(0));
    this.explore(site, [statement], frame, b.number(0));
    extendList(site, this.output.list, scalar(b.loadCell(this.lump, 'f64')));
    this.isLumping = true;
    run();
    this.isLumping = false;
  }

  /** Takes every path through the statements, in the shadow alone. `control` is what reaches the choice of them. */
  private explore(site: Site, statements: Statement[], frame: Frame, control: Node): void {
    const { b } = site;
    const reach = new Reach(site, frame, this.shadows);
    const joined = (...reaches: Operand[]): Node => overall(site, [scalar(control), ...reaches]);
    const score = (...reaches: Operand[]): void =>
      b.storeCell(this.lump, joined(scalar(b.loadCell(this.lump, 'f64')), ...reaches));
    for (const statement of statements) {
      if (statement.kind === 'assign')
        this.set(site, frame, statement.left, scalar(joined(reach.of(statement.value))), undefined, true);
      else if (statement.kind === 'target' || statement.kind === 'condition') score(reach.of(statement.value));
      else if (statement.kind === 'if') this.exploreBranch(site, statement, frame, joined(reach.of(statement.test)));
      else if (statement.kind === 'for' || statement.kind === 'while')
        this.exploreLoop(site, statement, frame, control);
      else if (statement.kind !== 'draw') continue;
      else if (statement.role === 'observation')
        score(reach.of(statement.left), reach.ofDistribution(statement.distribution));
      else {
        const tags = scalar(joined(this.nextTags(site, statement), reach.ofDistribution(statement.distribution)));
        score(tags);
        this.set(site, frame, statement.left, tags, undefined, true);
      }
    }
  }

  /** Those of a site that is about to run in one arm or another. */
  private nextTags(site: Site, statement: Draw): Operand {
    const { b } = site;
    const number = this.siteNumberOf(statement);
    const { offset, length, runs } = this.subject.layout.sites[number];
    const isSingle =
      length === runs &&
      !(
        statement.left.kind === 'index' &&
        statement.left.indices.some((index) => !index || this.model.checked.types.get(index)?.rank)
      );
    if (!isSingle) return this.tagsFrom(site, b.int(offset), vectorExtent(b, b.int(length)));
    // Each arm's statement comes past here once for each run of the site.
    const visits = b.loadCell(this.runs[number], 'i32');
    b.storeCell(this.runs[number], b.op('intAdd', visits, b.int(1)));
    const run = b.op('intDivide', visits, b.int(this.model.sites[number].statements.length));
    return this.tagsFrom(site, b.op('intAdd', b.int(offset), run));
  }

  private floorsOf(site: Site, statement: Statement, frame: Frame): Map<string, Node> {
    return new Map([...frame.uses.of(statement).writes].map((name) => [name, this.shadows.floorOf(site, name)]));
  }

  private exploreBranch(site: Site, statement: StatementOf<'if'>, frame: Frame, control: Node): void {
    const { b } = site;
    const [then, otherwise] = [statement.then, statement.otherwise].map(
      (arm) => () => (this.explore(site, arm, frame, control), []),
    );
    const drawsParameters = allStatements([statement]).some(
      (inner) => inner.kind === 'draw' && inner.role === 'parameter',
    );
    if (!this.model.checked.randomControl.has(statement) && !drawsParameters)
      return void b.chooseAll(b.isTrue(numberOf(evaluate(statement.test, frame))), then, otherwise);
    const before = this.floorsOf(site, statement, frame);
    then();
    const after = this.floorsOf(site, statement, frame);
    for (const [name, floor] of before) this.shadows.setFloor(site, name, floor);
    otherwise();
    for (const [name, floor] of after) this.shadows.raise(site, name, [scalar(floor)]);
  }

  /** A tag passes through each statement at most once on its way, which bounds the passes that it takes to settle. */
  private exploreLoop(site: Site, loop: StatementOf<'for' | 'while'>, frame: Frame, outer: Node): void {
    const { b } = site;
    const reach = new Reach(site, frame, this.shadows);
    b.loop(b.int(allStatements([loop]).length + 1), [], () => {
      const before = this.floorsOf(site, loop, frame);
      const control = overall(site, [scalar(outer), reach.of(loop.kind === 'for' ? loop.over : loop.test)]);
      if (loop.kind === 'for') this.shadows.setFloor(site, loop.name, control);
      this.explore(site, loop.body, frame, control);
      for (const [name, floor] of before) this.shadows.raise(site, name, [scalar(floor)]);
      return [];
    });
  }
}

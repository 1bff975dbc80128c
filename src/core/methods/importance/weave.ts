// Makes one block of a model and its proposal.
//
// A proposal is drawn in place where it can be: each time that the model comes to draw the name, seeing all that the
// model has by then. It is drawn ahead, into a variable of its own, where its shape or its order is not the model's.
import type { Duties, Duty } from '../../compiler/weights/weight-lowering';
import { check, type CheckedBlock } from '../../language/check/check';
import { collectFunctions } from '../../language/check/definitions';
import { readDistributionCall } from '../../language/distribution-call';
import { spelling } from '../../language/model';
import {
  allStatements,
  assignment,
  innerStatements, placeSetBy, quoteName,
  rewriteStatements,
  setsToZeros,
} from '../../language/syntax';
import type { Expression, Statement } from '../../language/syntax';
import { UseFinder } from '../../language/uses';
import { refuse, Refusal } from '../../result/problem';
import { drawsIn, isDrawn, isFlat, nameOf, type Draw, type Givens } from './target';

export interface Woven {
  checked: CheckedBlock;
  duties: Duties;
}

const aheadName = (name: string): string => `the proposed ${name}`;

/** A copy that reads and sets what was drawn ahead, in place of the model's own variables. */
function renamed<T>(node: T, ahead: ReadonlySet<string>): T {
  if (Array.isArray(node)) return node.map((item) => renamed(item, ahead)) as T;
  if (typeof node !== 'object' || node === null) return node;
  if ('kind' in node && node.kind === 'name' && 'name' in node && ahead.has(String(node.name)))
    return { ...node, name: aheadName(String(node.name)) };
  return Object.fromEntries(
    Object.entries(node).map(([key, value]) => [key, /span$/i.test(key) ? value : renamed(value, ahead)]),
  ) as T;
}

const suits = (proposed: Draw, site: Draw): boolean =>
  proposed.left.kind === 'name' ? nameOf(proposed) === nameOf(site) : spelling(proposed.left) === spelling(site.left);

class Weaver {
  readonly duties = new Map<Statement, Duty>();
  /** Each proposal that was put in place, as the checker sees it, with the model's draw. */
  readonly placed: { probe: Draw; proposed: Draw; site: Draw }[] = [];
  private readonly finder: UseFinder;
  private readonly sites: Draw[];
  private readonly steps: Statement[];

  constructor(
    private readonly model: Statement[],
    private readonly proposal: Statement[],
    private readonly ahead: Set<string>,
  ) {
    this.finder = new UseFinder(collectFunctions([...model, ...proposal]));
    this.sites = drawsIn(model);
    const isDeclaration = (statement: Statement): boolean => this.sitesOf(setsToZeros(statement)).length > 0;
    this.steps = proposal.filter((statement) => statement.kind !== 'function' && !isDeclaration(statement));
  }

  weave(): Statement[] {
    const positions = this.plan();
    const steps = renamed(this.steps, this.ahead);
    const inPlace = steps.filter((step, i) => positions[i] === undefined || drawsIn([step]).length === 0);
    const declared = new Set<string>();
    const supply = (step: Statement, i: number): Statement[] => {
      const draws = drawsIn([this.steps[i]]);
      drawsIn([step]).forEach((draw, j) => this.duties.set(draw, { kind: 'supply', name: nameOf(draws[j]) }));
      const arrays = draws.filter(
        (draw) => !declared.has(nameOf(draw)) && declared.add(nameOf(draw)) && draw.left.kind === 'index',
      );
      return this.withHelpers(steps.slice(0, i), [...arrays.map((draw) => this.declare(draw)), step]);
    };
    const woven = this.model.flatMap((statement, position) => [
      ...steps.flatMap((step, i) => (positions[i] === position ? supply(step, i) : [])),
      ...rewriteStatements([statement], (inner) => (isDrawn(inner) ? this.replace(inner, inPlace) : inner)),
    ]);
    const unused = drawsIn(inPlace).find((draw) => !this.placed.some(({ proposed }) => proposed === draw));
    if (unused) refuse(`${nameOf(unused)} is proposed twice. Give it one ~, or use mixture(...).`, unused.span);
    return [...this.proposal.filter(({ kind }) => kind === 'function'), ...woven];
  }

  private sitesOf(name: string | undefined): Draw[] {
    return this.sites.filter((site) => nameOf(site) === name);
  }

  /** Settles what is drawn ahead. Gives for each such step the statement of the model before which it runs. */
  private plan(): (number | undefined)[] {
    const { steps, ahead, model } = this;
    const namesOf = (step: Statement): string[] => drawsIn([step]).map(nameOf);
    const order = (name: string): number => this.sites.findIndex((site) => nameOf(site) === name);
    const due = new Map(steps.flatMap(namesOf).map((name) => [name, order(name)]));
    const dueOf = (step: Statement): number => Math.min(...namesOf(step).map((name) => due.get(name) ?? Infinity));
    const positionOf = (site: number): number => model.findIndex((top) => drawsIn([top]).includes(this.sites[site]));
    const isAhead = (step: Statement): boolean =>
      !this.fitsInPlace(step) || namesOf(step).some((name) => ahead.has(name));
    // Each round can only add a name or bring one forward, along a chain that is no longer than the proposal.
    for (let round = 0; round <= steps.length; round++) {
      steps.forEach((step, i) => {
        if (namesOf(step).length === 0) return;
        if (isAhead(step)) for (const name of namesOf(step)) ahead.add(name);
        const needed = isAhead(step) ? this.sites.indexOf(drawsIn([model[positionOf(dueOf(step))]])[0]) : dueOf(step);
        const earlier = steps.slice(0, i);
        const reads = this.readsOf(this.withHelpers(earlier, [step]));
        for (const name of earlier.flatMap(namesOf).filter((other) => reads.has(other))) {
          if (namesOf(step).includes(name) || (due.get(name) ?? 0) < needed) continue;
          ahead.add(name);
          due.set(name, needed);
        }
        if (isAhead(step)) for (const name of namesOf(step)) due.set(name, needed);
      });
    }
    return steps.map((step) => (namesOf(step).length > 0 && isAhead(step) ? positionOf(dueOf(step)) : undefined));
  }

  /** A loop fits if it only repeats one of the model's own, and keeps no running values. */
  private fitsInPlace(step: Statement): boolean {
    const isMet = (draw: Draw, among: Draw[]): boolean => among.some((site) => suits(draw, site));
    if (step.kind === 'draw') return isMet(step, this.sites);
    if (drawsIn([step]).length === 0) return true;
    if (step.kind === 'while') return false;
    const inner = innerStatements(step);
    if (step.kind === 'for') {
      const twins = allStatements(this.model).filter(
        (loop) => loop.kind === 'for' && loop.name === step.name && spelling(loop.over) === spelling(step.over),
      );
      const inTwins = drawsIn(twins);
      const isTwinned = (draw: Draw): boolean =>
        isMet(draw, inTwins) && this.sites.every((site) => !suits(draw, site) || inTwins.includes(site));
      const carries = inner.some((statement, i) =>
        inner
          .slice(i)
          .some(
            (later) =>
              later.kind === 'assign' &&
              [...this.finder.of(later).writes].some((name) => this.finder.of(statement).reads.has(name)),
          ),
      );
      if (carries || !drawsIn(inner).every(isTwinned)) return false;
    }
    return inner.every((statement) => this.fitsInPlace(statement));
  }

  private readsOf(statements: Statement[]): Set<string> {
    return new Set(statements.flatMap((statement) => [...this.finder.of(statement).reads]));
  }

  /** The statements, after as much of what comes `earlier` in the proposal as computes what they read. */
  private withHelpers(earlier: Statement[], statements: Statement[]): Statement[] {
    const helpers = rewriteStatements(earlier, (statement) => (statement.kind === 'draw' ? [] : { ...statement }));
    return helpers.reduceRight((later, helper) => {
      const reads = this.readsOf(later);
      const sets = allStatements([helper]).flatMap((inner) =>
        inner.kind === 'assign' ? [...this.finder.of(inner).writes] : [],
      );
      return sets.some((name) => reads.has(name)) ? [helper, ...later] : later;
    }, statements);
  }

  /** An array for elements that are drawn ahead. Those that stay NaN are left to the model. */
  private declare(draw: Draw): Statement {
    const [name, { span }] = [nameOf(draw), draw];
    const made = allStatements([...this.proposal, ...this.model]).find((statement) => setsToZeros(statement) === name);
    const { size } = readDistributionCall(this.sitesOf(name)[0].distribution);
    const zeros: Expression | undefined =
      made?.kind === 'assign'
        ? made.value
        : size && { kind: 'call', name: 'zeros', nameSpan: span, args: [{ value: size, span }], span };
    if (!zeros) refuse(`To propose elements of ${name}, make it first, as in ${quoteName(name)} = zeros(n).`, span);
    const right: Expression = { kind: 'number', value: NaN, span };
    return assignment(aheadName(name), { kind: 'arithmetic', operator: '+', left: zeros, right, span });
  }

  /** What stands in the place of one of the model's draws. */
  private replace(site: Draw, block: Statement[]): Statement[] {
    const copy = { ...site };
    const name = nameOf(site);
    if (this.ahead.has(name)) {
      const target: Expression = { kind: 'name', name: aheadName(name), span: site.left.span };
      this.duties.set(copy, { kind: 'take', supplied: site.left.kind === 'index' ? { ...site.left, target } : target });
      return [copy];
    }
    const position = block.findIndex((step) => drawsIn([step]).some((draw) => suits(draw, site)));
    const step = block[position];
    if (position < 0 && isFlat(site))
      refuse(
        `flat has a density but cannot be drawn from, so ${name} needs a proposal. Add one, as in proposal: ${quoteName(name)} ~ student_t(4, 0, 1).`,
        site.distribution.span,
      );
    if (position < 0) return [copy];
    const before = block.slice(0, position);
    if (step.kind === 'if') {
      const [then, otherwise] = [step.then, step.otherwise].map((arm) => this.replace(site, arm));
      return this.withHelpers(before, [{ ...step, then, otherwise }]);
    }
    if (step.kind !== 'draw') return this.withHelpers(before, this.replace(site, innerStatements(step)));
    const left: Expression = { kind: 'name', name: `\0proposal ${this.placed.length}`, span: step.left.span };
    const probe = { ...step, left, span: { ...step.span } };
    this.placed.push({ probe, proposed: step, site });
    this.duties.set(probe, { kind: 'none' }).set(copy, { kind: 'propose', proposal: step.distribution });
    return this.withHelpers(before, [probe, copy]);
  }
}

/** The model has been checked alone, so a name of its own that is unknown now was read too early by the proposal. */
function checkWoven(statements: Statement[], model: Statement[], givens: Givens): CheckedBlock {
  try {
    return check(statements, givens, true, true);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const names = allStatements(model).flatMap((statement) => placeSetBy(statement)?.name ?? []);
    const explained = error.problems.map((problem) => {
      const name = names.find((candidate) => problem.message.startsWith(`Unknown name "${candidate}"`));
      const message = `${name} has no value yet where the model needs this proposal. Propose ${name} on an earlier line, or set it earlier in the model.`;
      return name ? { message, span: problem.span } : problem;
    });
    // A proposal that stands in several places has its fault in each.
    throw new Refusal([...new Map(explained.map((problem) => [JSON.stringify(problem), problem])).values()]);
  }
}

export function weave(model: Statement[], proposal: Statement[], givens: Givens, ahead: string[] = []): Woven {
  const weaver = new Weaver(model, proposal, new Set(ahead));
  const checked = checkWoven(weaver.weave(), model, givens);
  const rankAt = ({ span }: Draw): number | undefined => checked.definitions.get(span)?.rank;
  // Only the types tell that a whole array is proposed where the model draws it piece by piece.
  const wholes = weaver.placed
    .filter(
      ({ probe, proposed, site }) =>
        proposed.left.kind === 'name' && site.left.kind === 'index' && rankAt(probe) === rankAt(site),
    )
    .map(({ site }) => nameOf(site));
  return wholes.length > 0 ? weave(model, proposal, givens, [...ahead, ...wholes]) : { checked, duties: weaver.duties };
}

// Makes one block of a model and its proposal. A proposal is drawn in place where it can be: each time that the model
// comes to draw the name, seeing all that the model has by then.
import type { Duties, Duty } from '../../compiler/weights/weight-lowering';
import { check, type CheckedBlock } from '../../language/check/check';
import { allStatements, innerStatements, placeSetBy, quoteName, rewriteStatements } from '../../language/syntax';
import type { Expression, Statement } from '../../language/syntax';
import { refuse, Refusal } from '../../result/problem';
import { aheadName, declareAhead, planAhead, renamed } from './ahead';
import { Steps, suits } from './steps';
import { drawsIn, isDrawn, isFlat, nameOf, type Draw, type Givens } from './target';

export interface Woven {
  checked: CheckedBlock;
  duties: Duties;
}

class Weaver {
  readonly duties = new Map<Statement, Duty>();
  /** Each proposal that was put in place, as the checker sees it, with the model's draw. */
  readonly placed: { probe: Draw; proposed: Draw; site: Draw }[] = [];
  private readonly declared = new Set<string>();

  constructor(
    private readonly steps: Steps,
    private readonly ahead: Set<string>,
  ) {}

  weave(): Statement[] {
    const { model, proposal, all } = this.steps;
    const positions = planAhead(this.steps, this.ahead);
    const steps = renamed(all, this.ahead);
    const inPlace = steps.filter((_, i) => positions[i] === undefined);
    const woven = model.flatMap((statement, position) => [
      ...steps.flatMap((step, i) => (positions[i] === position ? this.supply(step, all[i], steps.slice(0, i)) : [])),
      ...rewriteStatements([statement], (inner) => (isDrawn(inner) ? this.replace(inner, inPlace) : inner)),
    ]);
    const unused = drawsIn(inPlace).find((draw) => !this.placed.some(({ proposed }) => proposed === draw));
    if (unused) refuse(`${nameOf(unused)} is proposed twice. Give it one ~, or use mixture(...).`, unused.span);
    return [...proposal.filter(({ kind }) => kind === 'function'), ...woven];
  }

  /** What draws a step ahead. `written` is the step under the names that the user gave. */
  private supply(step: Statement, written: Statement, earlier: Statement[]): Statement[] {
    const draws = drawsIn([step]);
    const arrays = drawsIn([written]).flatMap((draw, i) => {
      const name = nameOf(draw);
      const isNewArray = draw.left.kind === 'index' && !this.declared.has(name);
      this.declared.add(name);
      this.duties.set(draws[i], { kind: 'supply', name });
      return isNewArray ? declareAhead(draw, this.steps) : [];
    });
    return this.steps.withHelpers(earlier, [...arrays, step]);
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
      return this.steps.withHelpers(before, [{ ...step, then, otherwise }]);
    }
    if (step.kind !== 'draw') return this.steps.withHelpers(before, this.replace(site, innerStatements(step)));
    const left: Expression = { kind: 'name', name: `\0proposal ${this.placed.length}`, span: step.left.span };
    const probe = { ...step, left, span: { ...step.span } };
    this.placed.push({ probe, proposed: step, site });
    this.duties.set(probe, { kind: 'none' }).set(copy, { kind: 'propose', proposal: step.distribution });
    return this.steps.withHelpers(before, [probe, copy]);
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
  const weaver = new Weaver(new Steps(model, proposal), new Set(ahead));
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

// The parts of a proposal that are drawn ahead of the model, into variables of their own, because their shape or their
// order is not the model's.
import { readDistributionCall } from '../../language/distribution-call';
import { spelling } from '../../language/model';
import { allStatements, assignment, innerStatements, quoteName, setsToZeros } from '../../language/syntax';
import type { Expression, Statement } from '../../language/syntax';
import { refuse } from '../../result/problem';
import { namesDrawnBy, suits, type Steps } from './steps';
import { drawsIn, nameOf, type Draw } from './target';

export const aheadName = (name: string): string => `the proposed ${name}`;

/** A copy that reads and sets what was drawn ahead, in place of the model's own variables. */
export function renamed<T>(node: T, ahead: ReadonlySet<string>): T {
  if (Array.isArray(node)) return node.map((item) => renamed(item, ahead)) as T;
  if (typeof node !== 'object' || node === null) return node;
  if ('kind' in node && node.kind === 'name' && 'name' in node && ahead.has(String(node.name)))
    return { ...node, name: aheadName(String(node.name)) };
  return Object.fromEntries(
    Object.entries(node).map(([key, value]) => [key, /span$/i.test(key) ? value : renamed(value, ahead)]),
  ) as T;
}

/** A loop fits if it only repeats one of the model's own, and keeps no running values. */
function fitsInPlace(step: Statement, steps: Steps): boolean {
  if (step.kind === 'draw') return steps.sites.some((site) => suits(step, site));
  if (namesDrawnBy(step).length === 0) return true;
  if (step.kind === 'while') return false;
  const inner = innerStatements(step);
  if (step.kind === 'for') {
    const twins = allStatements(steps.model).filter(
      (loop) => loop.kind === 'for' && loop.name === step.name && spelling(loop.over) === spelling(step.over),
    );
    const inTwins = drawsIn(twins);
    const isTwinned = (draw: Draw): boolean =>
      steps.sites.every((site) => !suits(draw, site) || inTwins.includes(site));
    const carries = inner.some((statement, i) => steps.feeds(inner.slice(i), [statement]));
    if (carries || !drawsIn(inner).every(isTwinned)) return false;
  }
  return inner.every((statement) => fitsInPlace(statement, steps));
}

/** Adds to the names that are `ahead`. Gives for each step that draws them the model's statement before which it runs. */
export function planAhead(steps: Steps, ahead: Set<string>): (number | undefined)[] {
  const { all, sites, model } = steps;
  // By name: the position among the sites by which it must have been drawn.
  const due = new Map(
    all.flatMap(namesDrawnBy).map((name) => [name, sites.findIndex((site) => nameOf(site) === name)]),
  );
  const dueOf = (step: Statement): number => Math.min(...namesDrawnBy(step).map((name) => due.get(name) ?? Infinity));
  const positionOf = (step: Statement): number => model.findIndex((top) => drawsIn([top]).includes(sites[dueOf(step)]));
  const isAhead = (step: Statement): boolean =>
    !fitsInPlace(step, steps) || namesDrawnBy(step).some((name) => ahead.has(name));
  const bringForward = (names: string[], site: number): void =>
    names.forEach((name) => ahead.add(name) && due.set(name, site));

  // Each round can only add a name or bring one forward, along a chain that is no longer than the proposal.
  for (let round = 0; round <= all.length; round++) {
    all.forEach((step, i) => {
      const own = namesDrawnBy(step);
      if (own.length === 0) return;
      if (isAhead(step)) bringForward(own, sites.indexOf(drawsIn([model[positionOf(step)]])[0]));
      const earlier = all.slice(0, i);
      const reads = steps.readBy(steps.withHelpers(earlier, [step]));
      const isLate = (name: string): boolean =>
        reads.has(name) && !own.includes(name) && (due.get(name) ?? 0) >= dueOf(step);
      bringForward(earlier.flatMap(namesDrawnBy).filter(isLate), dueOf(step));
    });
  }
  return all.map((step) => (isAhead(step) ? positionOf(step) : undefined));
}

/** Makes the array for elements that are drawn ahead. Those that stay NaN are left to the model. */
export function declareAhead(draw: Draw, { proposal, model, sites }: Steps): Statement {
  const [name, { span }] = [nameOf(draw), draw];
  const made = allStatements([...proposal, ...model]).find((statement) => setsToZeros(statement) === name);
  const [size] = sites.flatMap((site) => (nameOf(site) === name && readDistributionCall(site.distribution).size) || []);
  const zeros: Expression | undefined =
    made?.kind === 'assign'
      ? made.value
      : size && { kind: 'call', name: 'zeros', nameSpan: span, args: [{ value: size, span }], span };
  if (!zeros) refuse(`To propose elements of ${name}, make it first, as in ${quoteName(name)} = zeros(n).`, span);
  const right: Expression = { kind: 'number', value: NaN, span };
  return assignment(aheadName(name), { kind: 'arithmetic', operator: '+', left: zeros, right, span });
}

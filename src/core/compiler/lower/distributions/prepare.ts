// Evaluates and checks a distribution's arguments, once for all the elements that are drawn from it.
import type { Family, Formulas, Requirement } from '../../../distributions/family';
import { formOf, readDistributionCall, type DistributionCall } from '../../../language/distribution-call';
import type { Expression } from '../../../language/syntax';
import { countedLoopsAround, type Block, type Node } from '../../ir/ir';
import { commonExtent, shareable, toLength } from '../arrays';
import { demand, message } from '../failures';
import { applyFormula, applySetup, enforce, readsOf, type Bindings } from '../formulas';
import { evaluate, siteOf, type Frame, type Site } from '../frame';
import { onceIfFixed } from '../once';
import {
  arrayOf,
  elementAt,
  isFixed,
  lengthOf,
  numberOf,
  recipe,
  scalar,
  vectorExtent,
  type Extent,
  type Operand,
} from '../operand';
import { fromFormulas, inverted, type Distribution } from './distribution';
import { mix } from './mixture';
import { restrict, truncate } from './truncation';

export interface Prepared extends DistributionCall {
  site: Site;
  formulas: Formulas;
  /** The arguments by name, as they were given. */
  parameters: Bindings;
  /** Present where the arguments, or `size`, make it an array of distributions. */
  extent?: Extent;
  /** One of them, for a distribution of a number. */
  element(index: Node): Distribution;
  /** Whether that one's arguments are valid, where that was left unchecked. */
  isValid(index: Node): Node;
}

/**
 * For a `score`, only the log density is wanted, and it is −∞ where the arguments are not valid. Those that are
 * numbers are then tested with it, element by element and without a branch.
 */
type Purpose = 'draw' | 'score';

/** An argument that is computed within the loop that scores it, once for each element. */
function remembered(operand: Operand): Operand {
  if (operand.rank === 0 || operand.isFixed) return operand;
  const elements = new Map<Node, Node>();
  return recipe(operand, operand.element, (index) => {
    if (!elements.has(index)) elements.set(index, operand.at(index));
    return elements.get(index) ?? index;
  });
}

/** The family as it serves for densities alone. Outside loops, its setup is likely to be shared by many. */
function forDensity(family: Family, block: Block): Family {
  const { shared, ...cheaper } = family.forDensity ?? {};
  if (!shared || countedLoopsAround(block)?.length !== 0) return { ...family, ...cheaper };
  return {
    ...family,
    ...cheaper,
    setup: `${cheaper.setup}; ${shared.setup}`,
    formulas: { ...family.formulas, logPdf: shared.logPdf },
  };
}

export function prepare(expression: Expression, frame: Frame, purpose?: Purpose): Prepared {
  const read = readDistributionCall(expression);
  const { alternative, algorithm } = read;
  const isWhole = !read.lower && !read.upper;
  let family = purpose === 'score' && isWhole ? forDensity(read.family, frame.unit.b.block) : read.family;
  const site = siteOf(frame, expression.span, family.name);
  const { b } = site;
  const lower = (part: Expression): Operand => shareable(site, evaluate(part, frame));
  const form = formOf(read);
  const isFused = purpose === 'score' && form.parameters.every(({ shape }) => !shape);
  const parameters = new Map(
    form.parameters.map(({ name }, i) => [
      name,
      isFused ? remembered(evaluate(read.args[i], frame)) : lower(read.args[i]),
    ]),
  );
  const isPlainDraw = purpose === 'draw' && isWhole && algorithm === undefined;
  const inherited = isPlainDraw || (purpose === 'score' && isWhole) ? purpose : undefined;
  const components = read.components.map((component) => prepare(component, frame, inherited));
  const [least, greatest] = [read.lower, read.upper].map((bound) => bound && lower(bound));
  const size = read.size && vectorExtent(b, toLength(site, numberOf(lower(read.size)), 'size'));

  // The arguments that are arrays although the family takes a number there.
  const varying = new Map([...parameters].filter(([, { rank }], i) => rank > 0 && !form.parameters[i].shape));
  const shaped = [size, ...varying.values(), least, greatest, ...components.map((component) => component.extent)];
  const extent = commonExtent(
    site,
    shaped.filter((item) => item !== undefined),
  );
  const givenAt = (index: Node): Bindings =>
    new Map(
      [...parameters].map(([name, operand]) => [name, varying.has(name) ? scalar(elementAt(operand, index)) : operand]),
    );
  const convert = (given: Bindings): Bindings => {
    const all = new Map(given);
    for (const [name, formula] of Object.entries(alternative?.converts ?? {}))
      all.set(name, applyFormula(site, formula, all));
    return all;
  };
  const complete = (given: Bindings): Bindings =>
    family.setup ? applySetup(site, family.setup, convert(given)) : convert(given);

  const unchecked: Requirement[] = [];
  const check = (requirement: Requirement): void => {
    const names = readsOf(requirement.holds);
    const readsConverted = names.some((name) => !parameters.has(name) && name in (alternative?.converts ?? {}));
    const inputs = new Map([...parameters].filter(([name]) => readsConverted || names.includes(name)));
    if (isFused && ![...inputs.values()].every(isFixed)) return void unchecked.push(requirement);
    const array = [...varying].find(([name]) => inputs.has(name))?.[1];
    if (!array) return enforce(site, requirement, readsConverted ? convert(parameters) : parameters);
    onceIfFixed(site, [...inputs.values()], () => {
      b.forEach(lengthOf(b, arrayOf(array)), (i) => enforce(site, requirement, convert(givenAt(i))));
      return [];
    });
  };
  const named = algorithm === undefined ? undefined : family.algorithms?.[algorithm];
  for (const requirement of [...form.requirements, ...(named?.requirements ?? [])]) {
    check(isPlainDraw ? { ...requirement, holds: requirement.holdsForDraws ?? requirement.holds } : requirement);
  }
  if (family.takesComponents) demandWeightForEach(site, parameters, components.length);

  const isDesigned = site.unit.designedUniform !== undefined;
  if (family.forOneDraw && isPlainDraw && !isDesigned && !extent && ![...parameters.values()].every(isFixed)) {
    const { draw, ...cheaper } = family.forOneDraw;
    family = { ...family, ...cheaper, formulas: { ...family.formulas, draw } };
  }
  const formulas = { ...family.formulas, ...alternative?.formulas, ...(named && { draw: named.draw }) };
  const shared = varying.size === 0 ? complete(parameters) : undefined;
  const element = (index: Node): Distribution => {
    let distribution = fromFormulas(site, family, formulas, shared ?? complete(givenAt(index)));
    // A mixture's own quantile is slow, so its choice and its components are inverted one by one.
    if (isDesigned) distribution = inverted(site, distribution);
    if (family.takesComponents)
      distribution = mix(
        site,
        distribution,
        components.map((part) => part.element(index)),
      );
    if (least || greatest) {
      const bounds = {
        lower: least ? elementAt(least, index) : b.number(-Infinity),
        upper: greatest ? elementAt(greatest, index) : b.number(Infinity),
      };
      distribution = (family.isImproper ? restrict : truncate)(site, distribution, bounds);
    }
    return algorithm === 'inversion' || (isDesigned && !isWhole) ? inverted(site, distribution) : distribution;
  };
  const isValid = (index: Node): Node =>
    [
      ...unchecked.map(({ holds }) => b.isTrue(numberOf(applyFormula(site, holds, convert(givenAt(index)))))),
      ...components.map((component) => component.isValid(index)),
    ].reduce((all, holds) => b.op('and', all, holds), b.bool(true));
  return { ...read, site, formulas, parameters, extent, element, isValid };
}

function demandWeightForEach(site: Site, parameters: Bindings, count: number): void {
  const { b } = site;
  const [{ rows }] = [...parameters.values()].map(arrayOf);
  const fits = b.op('intEqual', rows, b.int(count));
  demand(
    site,
    fits,
    () => message`there must be a weight for each of the ${String(count)} distributions, but there are ${rows}.`,
  );
}

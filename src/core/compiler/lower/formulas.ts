// Inlines the formulas of the built-in functions and distributions.
import type { Formula, Requirement } from '../../distributions/family';
import { parse } from '../../language/parse';
import type { Statement } from '../../language/syntax';
import { plainCode } from '../../language/tokens';
import { PREDEFINED } from '../../language/types';
import { UseFinder } from '../../language/uses';
import { placeGiven } from './arrays';
import { demandDomain, message } from './failures';
import { evaluate, type Frame, type Site } from './frame';
import { numberOf, type Operand } from './operand';

/** Arrays among them must be `shareable`. */
export type Bindings = ReadonlyMap<string, Operand>;

const parsed = new Map<Formula, Statement[]>();
const uses = new UseFinder(new Map());

function statementsOf(formula: Formula): Statement[] {
  let statements = parsed.get(formula);
  if (!statements) parsed.set(formula, (statements = parse(plainCode(formula))));
  return statements;
}

function frameFor(site: Site, bindings: Bindings): Frame {
  const frame: Frame = { unit: site.unit, variables: new Map(), homes: new Map(), uses, origin: site };
  for (const [name, given] of PREDEFINED) frame.variables.set(name, { operand: placeGiven(site.unit, given) });
  for (const [name, operand] of bindings) frame.variables.set(name, { operand });
  return frame;
}

export function applyFormula(site: Site, formula: Formula, bindings: Bindings): Operand {
  const statements = statementsOf(formula);
  const last = statements.at(-1);
  if (last?.kind !== 'value') throw new Error(`This formula ends without a value: ${formula}`);
  const frame = frameFor(site, bindings);
  site.unit.execute(statements.slice(0, -1), frame);
  return evaluate(last.value, frame);
}

/** The bindings, and with them what the statements define. */
export function applySetup(site: Site, setup: Formula, bindings: Bindings): Bindings {
  const frame = frameFor(site, bindings);
  site.unit.execute(statementsOf(setup), frame);
  return new Map([...frame.variables].map(([name, { operand }]) => [name, operand]));
}

export const readsOf = (formula: Formula): string[] =>
  statementsOf(formula).flatMap((statement) => [...uses.of(statement).reads]);

export function enforce(site: Site, { holds, otherwise }: Requirement, bindings: Bindings): void {
  demandDomain(site, site.b.isTrue(numberOf(applyFormula(site, holds, bindings))), () => {
    const pieces = `${otherwise.replace(/\.$/, '')}.`.split(/[{}]/);
    const values = pieces
      .filter((_, i) => i % 2 === 1)
      .map((formula) => numberOf(applyFormula(site, formula, bindings)));
    return message(
      pieces.filter((_, i) => i % 2 === 0),
      ...values,
    );
  });
}

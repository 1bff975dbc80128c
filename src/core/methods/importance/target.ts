// The model as a target: which `~` draw and which observe, and what is reported.
import type { CommonSettings } from '../../config/common';
import { readDistributionCall } from '../../language/distribution-call';
import { assignRoles } from '../../language/model';
import { allStatements, innerStatements, placeOf, rewriteStatements, setsToZeros } from '../../language/syntax';
import type { Statement, StatementOf } from '../../language/syntax';
import type { Given } from '../../language/types';
import type { Finding } from '../../result/result';
import { checkOutputs } from '../draws/outputs';

export type Draw = StatementOf<'draw'>;
export type Givens = ReadonlyMap<string, Given>;

export interface Target extends ReturnType<typeof checkOutputs> {
  /** Its density is known only up to a constant. */
  isUnnormalised: boolean;
  /** Nothing can be drawn from it without a proposal. */
  isImproper: boolean;
}

export const nameOf = ({ left }: Draw): string => placeOf(left)?.name ?? '';
export const isDrawn = (statement: Statement): statement is Draw =>
  statement.kind === 'draw' && statement.role !== 'observation';
export const drawsIn = (statements: Statement[]): Draw[] => allStatements(statements).filter(isDrawn);
export const isFlat = ({ distribution }: Draw): boolean =>
  readDistributionCall(distribution).family.isImproper === true;

/** `observed` are statements that running the model has shown to be observations. */
export function readTarget(
  model: Statement[],
  outputs: CommonSettings['outputs'],
  givens: Givens,
  observed: Draw[] = [],
): Target {
  const body = model.at(-1)?.kind === 'value' ? model.slice(0, -1) : model;
  // Without a role a draw is checked as under simulate, so its size and its indices may be random.
  const statements = rewriteStatements(assignRoles(body, givens, observed, true), (statement) =>
    isDrawn(statement) && !isFlat(statement) ? { ...statement, role: undefined } : statement,
  );
  const report = checkOutputs([...statements, ...model.slice(body.length)], 'value', outputs, givens, true);
  const isImproper = drawsIn(statements).some(isFlat);
  const isScored = allStatements(statements).some(
    (statement) =>
      statement.kind === 'target' ||
      statement.kind === 'condition' ||
      (statement.kind === 'draw' && statement.role === 'observation'),
  );
  const notes = [...report.notes, ...observedDefaults(statements)];
  return { ...report, notes, isImproper, isUnnormalised: isImproper || isScored };
}

/** Under simulate, `x = 0` and then `if … { x ~ … }` gives x a default. Here it observes the 0. */
function observedDefaults(statements: Statement[], defaults = new Set<string>(), isInside = false): Finding[] {
  const own = new Set<string>();
  return statements.flatMap((statement): Finding[] => {
    if (statement.kind === 'assign' && statement.left.kind === 'name' && statement.value.kind === 'number')
      own.add(statement.left.name);
    if (statement.kind !== 'draw') {
      // What both arms observe is observed in every draw, as data is.
      const arms = statement.kind === 'if' ? [statement.then, statement.otherwise] : [[]];
      const isData = (name: string): boolean =>
        arms.every((arm) => allStatements(arm).some((inner) => inner.kind === 'draw' && nameOf(inner) === name));
      const suspects = [...defaults, ...own].filter((name) => !isData(name));
      return observedDefaults(innerStatements(statement), new Set(suspects), true);
    }
    const name = nameOf(statement);
    if (!isInside || statement.role !== 'observation' || !defaults.has(name)) return [];
    const message =
      `${name} was set to a number above, so this line observes that number and draws nothing. ` +
      `To draw, use a new name, and then assign it to ${name}. If it is data, move it to constants.`;
    return [{ code: 'default-observed', severity: 'warning', message, line: statement.span.start.line }];
  });
}

/** The arrays of `zeros` in which `=` sets elements and `~` seems to draw some. */
export function ambiguousArrays(statements: Statement[]): string[] {
  const all = allStatements(statements);
  const hasPart = (name: string, kind: 'assign' | 'draw'): boolean =>
    all.some(
      (statement) =>
        statement.kind === kind && statement.left.kind === 'index' && placeOf(statement.left)?.name === name,
    );
  return all
    .flatMap((statement) => setsToZeros(statement) ?? [])
    .filter((name) => hasPart(name, 'assign') && hasPart(name, 'draw'));
}

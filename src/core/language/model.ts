// A model of which the density is wanted: each `~` in it makes a parameter or observes data.
import { refuse } from '../result/problem';
import { check, type CheckedBlock } from './check/check';
import { SAME_PARAMETERS } from './check/roles';
import { hasOwnEnds, readDistributionCall } from './distribution-call';
import { isRandomFunction } from './functions/catalogue';
import { onLinkScale } from './links';
import { allStatements, innerStatements, placeOf, rewriteStatements } from './syntax';
import type { Expression, Statement, StatementOf } from './syntax';
import type { Given } from './types';
import { childrenOf, isStatement, partsOf } from './uses';

type Draw = StatementOf<'draw'>;

/** A place that makes parameters: one `~`, or one in each arm of a branch that other parameters decide. */
export interface ParameterSite {
  name: string;
  statements: Draw[];
  /** `counts` are whole numbers with a fixed sum. */
  values: 'continuous' | 'whole' | 'simplex' | 'counts';
}

export interface Model {
  /** Every `~` in them has its role. */
  statements: Statement[];
  checked: CheckedBlock;
  sites: ParameterSite[];
}

const isParameter = (statement: Statement): statement is Draw & { role: 'parameter' } =>
  statement.kind === 'draw' && statement.role === 'parameter';

/** `observed` are statements that running the model has shown to be observations. */
export function readModel(block: Statement[], givens: ReadonlyMap<string, Given>, observed: Draw[] = []): Model {
  const statements = assignRoles(block, givens, observed);
  const checked = check(statements, givens, true);
  for (const statement of statements) refuseChance(statement.kind === 'function' ? statement.value : statement);
  return { statements, checked, sites: findSites(statements, checked, false) };
}

/** A copy in which every `~` has its role. */
export function assignRoles(
  block: Statement[],
  givens: ReadonlyMap<string, Given>,
  observed: Draw[],
  mayParametersVary = false,
): Statement[] {
  const presumed = rewriteStatements(block, (statement) => {
    if (statement.kind !== 'draw') return statement;
    return { ...statement, role: observed.some(({ left }) => left === statement.left) ? 'observation' : 'parameter' };
  });
  const { roles, functions } = check(presumed, givens, true, mayParametersVary);
  return rewriteStatements(presumed, (statement) =>
    statement.kind === 'draw'
      ? { ...statement, role: roles.get(statement), distribution: onLinkScale(statement.distribution, functions) }
      : statement,
  );
}

function refuseChance(node: Expression | Statement): void {
  if (node.kind === 'call' && isRandomFunction(node.name))
    refuse(`${node.name} would give the model another density each time. Use it in derive instead.`, node.span);
  (isStatement(node) ? partsOf(node) : childrenOf(node)).forEach(refuseChance);
}

export function valuesOf(distribution: Expression): ParameterSite['values'] {
  const { family, components } = readDistributionCall(distribution);
  if (family.values === 'vector') return family.elements ?? 'continuous';
  const [first = family.values, ...others] = components.map(valuesOf);
  if (first !== 'listed' && others.every((other) => other === first)) return first;
  const advice =
    components.length > 0
      ? 'A parameter is continuous or discrete, not a mixture of both. Draw each part and a bernoulli switch, and choose with ifelse.'
      : 'A parameter cannot come from a list of values. Draw a position, as in i ~ discrete_uniform(1, length(x)), and take x[i].';
  return refuse(advice, distribution.span);
}

/** Whether other parameters can move the ends of the support of a site's continuous parameters. */
export function hasMovingSupport({ statements, values }: ParameterSite, { types }: CheckedBlock): boolean {
  const moves = (distribution: Expression): boolean => {
    const { family, args, components, lower, upper } = readDistributionCall(distribution);
    return (
      [lower, upper, ...(hasOwnEnds(family) ? args : [])].some((end) => end && types.get(end)?.isRandom) ||
      components.some(moves)
    );
  };
  return values === 'continuous' && (statements.length > 1 || moves(statements[0].distribution));
}

export const spelling = (expression: Expression): string =>
  JSON.stringify(expression, (key, value) => (/span$/i.test(key) ? undefined : value));

function findSites(statements: Statement[], checked: CheckedBlock, isInRandomBranch: boolean): ParameterSite[] {
  return statements.flatMap((statement): ParameterSite[] => {
    if (isParameter(statement)) {
      const { left, distribution } = statement;
      return [{ name: placeOf(left)?.name ?? '', statements: [statement], values: valuesOf(distribution) }];
    }
    if (!isInRandomBranch && !checked.randomControl.has(statement))
      return findSites(innerStatements(statement), checked, false);
    if (statement.kind === 'if') {
      const [then, otherwise] = [statement.then, statement.otherwise].map((arm) => findSites(arm, checked, true));
      return pairArms(then, otherwise);
    }
    const inner = allStatements([statement]).find(isParameter);
    if (!inner) return [];
    return refuse(
      `Whether this line runs, or how often, depends on a parameter. ${SAME_PARAMETERS} Draw it outside, and use it inside.`,
      inner.span,
    );
  });
}

function pairArms(then: ParameterSite[], otherwise: ParameterSite[]): ParameterSite[] {
  const describe = ({ statements: [{ left }], values }: ParameterSite): string => values + spelling(left);
  const unpaired = [...otherwise];
  const refuseLone = ({ name, statements: [{ span }] }: ParameterSite): never =>
    refuse(
      `${name} is drawn like this in only one arm of a branch that depends on a parameter. ${SAME_PARAMETERS} ` +
        `Draw it in both arms, or before the if, and switch it off by multiplying, as in effect = z * ${name}.`,
      span,
    );
  const paired = then.map((site) => {
    const position = unpaired.findIndex((other) => describe(other) === describe(site));
    if (position < 0) refuseLone(site);
    return { ...site, statements: [...site.statements, ...unpaired.splice(position, 1)[0].statements] };
  });
  unpaired.forEach(refuseLone);
  return paired;
}

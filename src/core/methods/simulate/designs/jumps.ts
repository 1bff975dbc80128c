// A design that cuts the inputs into cells can be left with no error but that of the one cell in which an output
// jumps. If the jump is near that cell's edge, no draw may fall beyond it, and the draws then show no sign of it.
import { FAMILIES } from '../../../distributions/catalogue';
import type { CheckedBlock } from '../../../language/check/check';
import { innerStatements, placeSetBy, type Expression, type Statement } from '../../../language/syntax';
import { childrenOf, isStatement, partsOf } from '../../../language/uses';
import { drawsBehindVariance, standardDeviation, type Moments } from '../../../stats/moments';

const STEPPED = new Set(['floor', 'ceil', 'round', 'sign', 'rank', 'spearman', 'index', 'atan2', 'mixture']);

function isStep(expression: Expression): boolean {
  if (expression.kind === 'call') return STEPPED.has(expression.name);
  return expression.kind === 'comparison' || (expression.kind === 'arithmetic' && expression.operator === '%');
}

const isDiscrete = (distribution: Expression): boolean =>
  distribution.kind === 'call' &&
  (STEPPED.has(distribution.name) || /whole|listed/.test(FAMILIES.get(distribution.name)?.values ?? ''));

/** The variables that may not be continuous in the random inputs. */
export function namesThatJump({ statements, functions, scope }: CheckedBlock): Set<string> {
  const names = new Set<string>();
  const isRandom = (expression: Expression): boolean => {
    if (expression.kind !== 'name') return childrenOf(expression).some(isRandom);
    const binding = scope.get(expression.name);
    return binding?.state !== 'typed' || binding.type.isRandom === true;
  };
  const stepsInside = new Map<string, boolean>();
  const takesStep = (expression: Expression): boolean => {
    const own = expression.kind === 'call' && functions.get(expression.name);
    if (!own) return isStep(expression);
    const holdsStep = (part: Expression): boolean => takesStep(part) || childrenOf(part).some(holdsStep);
    if (!stepsInside.has(own.name)) stepsInside.set(own.name, holdsStep(own.value));
    return stepsInside.get(own.name) ?? false;
  };
  const jumps = (expression: Expression): boolean =>
    expression.kind === 'name'
      ? names.has(expression.name)
      : (takesStep(expression) && isRandom(expression)) || childrenOf(expression).some(jumps);
  const visit = (statement: Statement, isSwitched: boolean): void => {
    const isJumpy =
      isSwitched ||
      (statement.kind === 'draw' && isDiscrete(statement.distribution)) ||
      partsOf(statement).some((part) => !isStatement(part) && jumps(part));
    const place = placeSetBy(statement);
    if (place && isJumpy) names.add(place.name);
    for (const inner of innerStatements(statement)) visit(inner, isJumpy);
  };
  for (let before = -1; before < names.size;) {
    before = names.size;
    for (const statement of statements) visit(statement, false);
  }
  return names;
}

/** About the height of a jump that made up all the spread, be it a common one or a rare one. */
export function heightOfJump(moments: Moments): number {
  const inDeviations = Math.max(2, Math.sqrt(moments.count / drawsBehindVariance(moments)) || 0);
  return Math.min(inDeviations * standardDeviation(moments), moments.max - moments.min);
}

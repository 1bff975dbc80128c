// Tells, in a model of which the density is wanted, whether a `~` makes a parameter or observes data.
import { refuse } from '../../result/problem';
import { placeOf, type Expression, type Role, type StatementOf } from '../syntax';
import { describeRank } from '../types';
import { childrenOf } from '../uses';
import type { CheckedDistribution } from './distributions';
import { numericType, typeOf, type Context } from './expressions';

type Draw = StatementOf<'draw'>;

export const SAME_PARAMETERS = 'The set of parameters must be the same in every draw.';

/** An element of an array that began as zeros is presumed fresh. Only running the model can tell otherwise. */
export function roleOf({ left, role }: Draw, { scope }: Context): Role {
  const place = placeOf(left);
  if (role === 'proposal') return role;
  if (!place || role === 'observation') return 'observation';
  const binding = scope.get(place.name);
  if (binding?.state !== 'typed') return 'parameter';
  // A name that only a loop draws is a new parameter in each pass.
  const isNew = place.indices
    ? binding.beganAsZeros
    : binding.isPlaceholder || (binding.isParameter && binding.mayBeUnset);
  return isNew ? 'parameter' : 'observation';
}

/** Parameters may choose which data is observed, as in y[1:k], since that changes no value. */
function isComputedFromParameters(expression: Expression, context: Context): boolean {
  if (!context.types?.get(expression)?.isRandom) return false;
  if (expression.kind === 'index') return isComputedFromParameters(expression.target, context);
  if (expression.kind === 'name' || (expression.kind === 'call' && context.functions.has(expression.name))) return true;
  return expression.kind === 'range' || childrenOf(expression).some((part) => isComputedFromParameters(part, context));
}

function refuseComputed({ left }: Draw, { scope }: Context): never {
  const name = placeOf(left)?.name;
  const binding = name === undefined ? undefined : scope.get(name);
  if (binding?.state === 'typed' && binding.isParameter) {
    refuse(
      `${name} is a parameter already. To add to its density, write target += logpdf(d, ${name}). ` +
        `For one parameter after another, start with ${name} = zeros(n) and write ${name}[i] ~ d.`,
      left.span,
    );
  }
  refuse(
    `${name ?? 'The left side of ~'} is computed from parameters, so it is neither data nor a new parameter. ` +
      'Put the parameters on the right, as in y ~ normal(a + b * x, s), or write target += logpdf(d, value), which adds no Jacobian.',
    left.span,
  );
}

/** A proposal is checked as an observation of the parameter's next value. */
export function checkObservation(statement: Draw, { family, type }: CheckedDistribution, context: Context): void {
  const { left, span } = statement;
  const { rank } = numericType(left, context);
  if (statement.role !== 'proposal' && isComputedFromParameters(left, context)) refuseComputed(statement, context);
  // Each row of a matrix is one observation of a vector.
  const fits = family.values === 'vector' ? rank > 0 : type.rank === 0 || type.rank === rank;
  if (fits) return;
  const advice =
    rank === 0
      ? 'Index the arguments too, as in y[i] ~ normal(mu[i], s).'
      : 'Observe one row or column at a time, as in y[i, :] ~ normal(mu, s).';
  refuse(
    `The left side is ${describeRank(rank)}, but the distribution is of ${describeRank(type.rank)}. ${advice}`,
    span,
  );
}

export function checkParameter({ left }: Draw, { type, size, call }: CheckedDistribution, context: Context): void {
  if (type.hasRandomLength) {
    refuse(
      `The length of this depends on a parameter. ${SAME_PARAMETERS} Draw the most that may be needed, and use some of them.`,
      (size ?? call).span,
    );
  }
  for (const index of placeOf(left)?.indices ?? []) {
    if (index && typeOf(index, context).isRandom)
      refuse(`This index depends on a parameter. ${SAME_PARAMETERS} Draw every element, and then choose.`, index.span);
  }
}

import { refuse } from '../../result/problem';
import { formOf, readDistributionCall, type DistributionCall } from '../distribution-call';
import type { Expression } from '../syntax';
import { derivedType, describeRank, NUMBER, type Type } from '../types';
import { elementwiseType, numericType, singleNumber, type Context } from './expressions';

export interface CheckedDistribution extends DistributionCall {
  /** The shape of its arguments taken together: a vector of arguments makes a vector of distributions. */
  type: Type;
}

export function checkDistribution(expression: Expression, context: Context): CheckedDistribution {
  const read = readDistributionCall(expression);
  const { family, args, components, size, lower, upper } = read;
  const perElement: Type[] = [];
  const shared: Type[] = [];
  formOf(read).parameters.forEach(({ name, shape }, i) => {
    const type = numericType(args[i], context);
    if (shape && type.rank !== (shape === 'vector' ? 1 : 2)) {
      const example = shape === 'vector' ? '[1, 2]' : '[[1, 0], [0, 1]]';
      refuse(`${name} must be a ${shape}, such as ${example}, but this is ${describeRank(type.rank)}.`, args[i].span);
    }
    if (!shape && family.values === 'vector') singleNumber(args[i], context, name);
    (shape ? shared : perElement).push(type);
  });
  for (const bound of [lower, upper]) if (bound) perElement.push(numericType(bound, context));
  if (size) shared.push(singleNumber(size, context, 'size'));
  for (const component of components) perElement.push(checkComponent(component, context));

  const { rank } = elementwiseType(perElement, NUMBER, expression.span);
  if (size && rank === 2) refuse('size makes a vector, but the arguments here are matrices. Remove it.', size.span);
  const isVector = size !== undefined || family.values === 'vector';
  const sized = family.values === 'vector' ? shared : perElement;
  const hasRandomLength = size ? context.types?.get(size)?.isRandom : sized.some((type) => type.hasRandomLength);
  const type = derivedType(isVector ? 1 : rank, NUMBER, [...perElement, ...shared]);
  return { ...read, type: { ...type, hasRandomLength } };
}

function checkComponent(expression: Expression, context: Context): Type {
  const { family, size, type } = checkDistribution(expression, context);
  if (family.values === 'vector' || family.isImproper) {
    refuse(`${family.name} cannot be part of a mixture, which mixes distributions of a number.`, expression.span);
  }
  if (size) refuse('Give size to the mixture itself, not to its parts.', size.span);
  return type;
}

export function checkDrawable({ family, call }: CheckedDistribution): void {
  if (family.isImproper) {
    refuse(`${family.name} has a density but cannot be drawn from. Use uniform(min, max).`, call.span);
  }
}

/** pdf, logpdf, cdf, sf and quantile. */
export function typeOfDistributionFunction(name: string, [d, x]: Expression[], context: Context): Type {
  const { family, size, type } = checkDistribution(d, context);
  const point = numericType(x, context);
  const isDensity = name === 'pdf' || name === 'logpdf';
  if (!isDensity && (family.values === 'vector' || family.isImproper)) {
    refuse(`${family.name} has no ${name}. It has pdf and logpdf.`, d.span);
  }
  if (size) refuse(`size is for drawing, and ${name} works element by element without it. Remove it.`, size.span);
  if (family.values !== 'vector') return elementwiseType([type, point], NUMBER, x.span);
  if (point.rank !== 1)
    refuse(`${family.name} is a distribution of a vector, but this is ${describeRank(point.rank)}.`, x.span);
  return derivedType(0, NUMBER, [type, point]);
}

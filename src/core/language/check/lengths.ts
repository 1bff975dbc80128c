// In a model with parameters, most vectors depend on them for their values but not for their length.
import type { Expression } from '../syntax';
import type { Type } from '../types';
import { childrenOf } from '../uses';

/** `type` is the expression's own, and `types` holds those of its parts. */
export function hasRandomLength(expression: Expression, type: Type, types: ReadonlyMap<Expression, Type>): boolean {
  if (type.rank === 0 || !type.isRandom) return false;
  // A distribution has no type, and is as long as its arguments.
  const varies = (part: Expression): boolean => types.get(part)?.hasRandomLength ?? childrenOf(part).some(varies);
  if (expression.kind === 'range' || type.hasRandomLength) return true;
  if (expression.kind === 'index') {
    return expression.indices.some((index) => {
      const picks = index && types.get(index);
      if (!picks) return varies(expression.target);
      return picks.hasRandomLength || (picks.rank > 0 && picks.isRandom && picks.element.kind === 'logical');
    });
  }
  if (expression.kind === 'call' && ['zeros', 'identity'].includes(expression.name)) return true;
  if (expression.kind === 'call' && expression.name === 'rep') {
    const count = expression.args.find(({ name }, i) => (name ? name === 'n' : i === 1));
    if (count && types.get(count.value)?.isRandom) return true;
  }
  return childrenOf(expression).some(varies);
}

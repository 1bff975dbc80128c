import { listWords } from '../../result/format';
import { refuse, type Span } from '../../result/problem';
import { nearest, refuseMistaken } from '../nearest';
import type { Expression, ExpressionOf, UserFunctions } from '../syntax';
import { derivedType, describeRank, joinElements, LOGICAL, NUMBER, type Rank, type Type } from '../types';
import { hasRandomLength } from './lengths';
import { lookUp, type Scope } from './scope';

export interface Context {
  /** The block's variables. */
  scope: Scope;
  /** Inside a user's function: its arguments, which hide the variables. */
  parameters?: ReadonlyMap<string, Type>;
  functions: UserFunctions;
  /** Collects the tested or compared expressions that may be NaN. */
  mayHideNaN: Set<Expression>;
  /** Collects the indices that are logical vectors. */
  masks: Set<Expression>;
  /** Collects the columns whose rows are told apart by their position. */
  positional: Set<string>;
  /** In a model with parameters: collects the type of every expression. */
  types?: Map<Expression, Type>;
  /** Calls are checked elsewhere, and come back here for their arguments. */
  typeOfCall(call: ExpressionOf<'call'>, context: Context): Type;
}

export function typeOf(expression: Expression, context: Context): Type {
  const { types } = context;
  const plain = typeByRule(expression, context);
  const type = types ? { ...plain, hasRandomLength: hasRandomLength(expression, plain, types) } : plain;
  types?.set(expression, type);
  return type;
}

function typeByRule(expression: Expression, context: Context): Type {
  const { span } = expression;
  switch (expression.kind) {
    case 'number':
      return derivedType(0, NUMBER, []);
    case 'string':
      return derivedType(0, { kind: 'text', levels: [expression.value] }, []);
    case 'name':
      return context.parameters?.get(expression.name) ?? lookUp(context.scope, expression.name, span);
    case 'list':
      return typeOfList(expression, context);
    case 'negate':
      return elementwiseType([numericType(expression.operand, context)], NUMBER, span);
    case 'not':
      return elementwiseType([testedType(expression.operand, context)], LOGICAL, span);
    case 'and':
    case 'or':
      return elementwiseType(
        [testedType(expression.left, context), testedType(expression.right, context)],
        LOGICAL,
        span,
      );
    case 'arithmetic': {
      const operands = [numericType(expression.left, context), numericType(expression.right, context)];
      return elementwiseType(operands, NUMBER, span, hasLimitedDomain(expression));
    }
    case 'range': {
      const ends = [expression.left, expression.right].map((end) => singleNumber(end, context, 'Each end of a range'));
      return derivedType(1, NUMBER, ends);
    }
    case 'product':
      return typeOfProduct(expression, context);
    case 'comparison':
      return typeOfComparison(expression, context);
    case 'index': {
      const target = typeOf(expression.target, context);
      const selection = typeOfSelection(target, expression, context);
      const isRowwise = selection.rank > 0 && selection.isRowwise;
      return { ...derivedType(selection.rank, target.element, [target, selection]), isRowwise };
    }
    case 'call':
      return context.typeOfCall(expression, context);
  }
}

function hasLimitedDomain({ operator, right }: ExpressionOf<'arithmetic'>): boolean {
  if (operator === '^') return !(right.kind === 'number' && Number.isInteger(right.value));
  return (operator === '/' || operator === '%') && !(right.kind === 'number' && right.value !== 0);
}

export function numericType(expression: Expression, context: Context): Type {
  const type = typeOf(expression, context);
  if (type.element.kind === 'text') {
    refuse('This is text, and a number is needed. Compare text with ==, or number it with index().', expression.span);
  }
  return type;
}

/** The type of something that is taken as true or false. */
export function testedType(expression: Expression, context: Context): Type {
  const type = numericType(expression, context);
  if (type.mayBeNaN) context.mayHideNaN.add(expression);
  return type;
}

export function singleNumber(expression: Expression, context: Context, what: string): Type {
  const type = numericType(expression, context);
  if (type.rank > 0)
    refuse(`${what} must be a single number, but this is ${describeRank(type.rank)}.`, expression.span);
  return type;
}

export function elementwiseType(operands: Type[], element: Type['element'], span: Span, isPartial = false): Type {
  const ranks = new Set(operands.map((operand) => operand.rank));
  if (ranks.has(1) && ranks.has(2)) {
    refuse('A vector and a matrix cannot be combined element by element. Use @ for the matrix product.', span);
  }
  const alignedWith = [...new Set(operands.flatMap((operand) => operand.alignedWith ?? []))];
  return {
    ...derivedType(Math.max(0, ...ranks) as Rank, element, operands, isPartial),
    alignedWith,
    isRowwise: operands.some(({ isRowwise }) => isRowwise),
  };
}

function typeOfList({ items, span }: ExpressionOf<'list'>, context: Context): Type {
  const types = items.map((item) => numericType(item, context));
  if (types.some((type) => type.rank === 2)) refuse('A list holds numbers or rows, not matrices. Use cbind.', span);
  const isMatrix = types.length > 0 && types.every((type) => type.rank === 1);
  const element = types.reduce((all, type) => joinElements(all, type.element) ?? NUMBER, types[0]?.element ?? NUMBER);
  return derivedType(isMatrix ? 2 : 1, element, types);
}

function typeOfProduct({ left, right, span }: ExpressionOf<'product'>, context: Context): Type {
  const [a, b] = [numericType(left, context), numericType(right, context)];
  if (a.rank === 0 || b.rank === 0) refuse('@ multiplies matrices and vectors. To scale by a number, use *.', span);
  return { ...derivedType((a.rank + b.rank - 2) as Rank, NUMBER, [a, b]), isRowwise: a.rank === 2 && a.isRowwise };
}

function typeOfComparison({ operands, operators, span }: ExpressionOf<'comparison'>, context: Context): Type {
  const types = operands.map((operand) => typeOf(operand, context));
  operands.forEach((operand, i) => types[i].mayBeNaN && context.mayHideNaN.add(operand));
  operators.forEach((operator, i) => {
    const [left, right] = [types[i].element, types[i + 1].element];
    if (left.kind !== 'text' && right.kind !== 'text') return;
    if (left.kind !== 'text' || right.kind !== 'text') {
      refuse('This compares text with a number. Put text in quotes, as in group == "a".', span);
    }
    if (operator !== '==' && operator !== '!=') refuse(`Text is compared with == or !=, not with ${operator}.`, span);
    checkLevelExists(operands[i], operands[i + 1], right.levels);
    checkLevelExists(operands[i + 1], operands[i], left.levels);
  });
  return elementwiseType(types, LOGICAL, span);
}

/** A misspelt label would match nothing, and give a plausible wrong number. */
function checkLevelExists(label: Expression, other: Expression, levels: readonly string[]): void {
  if (label.kind !== 'string' || other.kind === 'string' || levels.length < 2 || levels.includes(label.value)) return;
  const shown = levels.slice(0, 8).map((level) => `"${level}"`);
  const all = `Its values are ${listWords(levels.length > 8 ? [...shown, 'others'] : shown)}.`;
  refuseMistaken(`The column never holds "${label.value}".`, nearest(label.value, levels), all, label.span);
}

/** The rank of what the indices select, and whether the choice is random. */
export function typeOfSelection(target: Type, { indices, span }: ExpressionOf<'index'>, context: Context): Type {
  if (target.rank === 0) refuse('This is a single number, so it has no elements to index.', span);
  if (indices.length !== target.rank) {
    const usage = target.rank === 1 ? 'one index, as in x[i]' : 'two indices, as in m[i, j], m[i, :] or m[:, j]';
    refuse(`This is ${describeRank(target.rank)}, which takes ${usage}.`, span);
  }
  const types = indices.map((index) => {
    if (!index) return derivedType(1, NUMBER, []);
    const type = numericType(index, context);
    if (type.element.kind !== 'logical') for (const column of target.alignedWith ?? []) context.positional.add(column);
    // A later pass through a loop may find that what looked like a mask can hold numbers.
    context.masks[type.rank === 1 && type.element.kind === 'logical' ? 'add' : 'delete'](index);
    if (type.rank === 2) refuse('An index is a number or a vector, not a matrix.', index.span);
    return type;
  });
  return {
    ...derivedType(types.filter((type) => type.rank === 1).length as Rank, NUMBER, types),
    mayBeNaN: false,
    isRowwise: types.some(({ isRowwise }) => isRowwise),
  };
}

// Small means of rewriting a user's expressions.
import type { Arithmetic, Expression } from '../../language/syntax';

export function callOf(name: string, ...values: Expression[]): Expression {
  const { span } = values[0];
  return { kind: 'call', name, nameSpan: span, args: values.map((value) => ({ value, span })), span };
}

export function combine(left: Expression, operator: Arithmetic, operand: Expression | number): Expression {
  const { span } = left;
  const right: Expression = typeof operand === 'number' ? { kind: 'number', value: operand, span } : operand;
  return { kind: 'arithmetic', operator, left, right, span };
}

/** A copy of a syntax tree, in which each node, from the leaves up, has been offered to `replace`. */
export function rewriteTree<Tree>(tree: Tree, replace: (node: Expression) => Expression | undefined): Tree {
  if (Array.isArray(tree)) return tree.map((item) => rewriteTree(item, replace)) as Tree;
  if (typeof tree !== 'object' || tree === null || 'start' in tree) return tree;
  const copy = Object.fromEntries(Object.entries(tree).map(([key, part]) => [key, rewriteTree(part, replace)]));
  return (replace(copy as Expression) ?? copy) as Tree;
}

const isOne = (node: Expression): boolean => node.kind === 'number' && node.value === 1;

const argumentOf = (name: string, node: Expression): Expression | undefined =>
  node.kind === 'call' && node.name === name && node.args.length === 1 ? node.args[0].value : undefined;

/** exp(a) − 1 and 1 − cos(a) lose every digit near 0, where x^3 / (exp(x) - 1) would seem infinite. */
export function withoutCancellation(node: Expression): Expression | undefined {
  if (node.kind !== 'arithmetic' || node.operator !== '-') return undefined;
  const { left, right, span } = node;
  const rising = isOne(right) && argumentOf('exp', left);
  if (rising) return callOf('expm1', rising);
  const falling = isOne(left) && argumentOf('exp', right);
  if (falling) return { kind: 'negate', operand: callOf('expm1', falling), span };
  const angle = isOne(left) && argumentOf('cos', right);
  return angle ? combine(combine(callOf('sin', combine(angle, '/', 2)), '^', 2), '*', 2) : undefined;
}

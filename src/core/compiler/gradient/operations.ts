// How an adjoint passes through one operation on numbers.
import { constantOf, type Node, type NodeOf } from '../ir/ir';
import type { Site } from '../lower/frame';
import { partialOf } from './partials';
import { guarded, type Share } from './shares';

/** Their derivative is never 0, so they never cut off what lies behind them. */
const NEVER_FLAT = new Set(['log', 'log1p', 'lgamma']);

const endsTheDensity = (node: Node): boolean => !((constantOf(node) ?? 0) > -Infinity);

/**
 * The share of the node's argument number `which`. At a kink, as in abs(0), the derivative is the one from the right,
 * so that a smooth function which is built from kinked parts still gets the right one.
 */
export function passBack(
  site: Site,
  node: NodeOf<'pure' | 'kernel'>,
  which: number,
  share: Share,
  recall: (node: Node) => Node,
): Share {
  const { b } = site;
  const { guard } = share;
  const [x, y, z] = node.args;
  const times = (factor: Node): Share => ({ value: b.op('multiply', share.value, factor), guard });
  const negated = (): Share => ({ value: b.op('negate', share.value), guard });
  const where = (test: Node): Share => guarded(b, share, which === 0 ? test : b.op('not', test));
  if (node.op === 'kernel') {
    const inputs = node.args.map((input) => () => recall(input));
    const passed = times(partialOf(site, node.name, inputs, () => recall(node), which));
    return NEVER_FLAT.has(node.name) ? passed : guarded(b, passed, b.isTrue(passed.value));
  }
  switch (node.name) {
    case 'add':
      return share;
    case 'subtract':
      return which === 0 ? share : negated();
    case 'negate':
      return negated();
    case 'multiply':
      return times(recall(node.args[1 - which]));
    case 'divide': {
      // Squaring the reciprocal could overflow where the whole product does not.
      const inverse = constantOf(x) === 1 ? recall(node) : b.op('divide', b.number(1), recall(y));
      const quotient = times(inverse);
      return which === 0 ? quotient : { value: b.op('negate', b.op('multiply', quotient.value, recall(node))), guard };
    }
    case 'sqrt': {
      const root = recall(node);
      return times(b.select(b.isTrue(root), b.op('divide', b.number(0.5), root), b.number(0)));
    }
    case 'abs':
      return { value: b.select(b.op('<', recall(x), b.number(0)), negated().value, share.value), guard };
    case 'min':
      return { ...where(b.op('<', recall(x), recall(y))), isTerm: false };
    case 'max':
      return { ...where(b.op('>=', recall(x), recall(y))), isTerm: false };
    case 'select':
      return share.isTerm && endsTheDensity(node.args[1 - which]) ? share : where(recall(z));
    default:
      throw new Error(`${node.name} has no derivative`);
  }
}

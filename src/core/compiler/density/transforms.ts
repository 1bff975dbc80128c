// Maps between the whole line and a support, with the logarithm of the Jacobian.
import { DensityBuilder } from '../ir/density-builder';
import type { Node } from '../ir/ir';
import { compute } from '../lower/distributions/distribution';
import { applySetup } from '../lower/formulas';
import type { Site } from '../lower/frame';
import { arrayOf, numberOf, type ArrayOperand } from '../lower/operand';

type Support = [lower: Node, upper: Node];

function bySupport(
  { b }: Site,
  [lower, upper]: Support,
  cases: Record<'both' | 'lower' | 'upper' | 'neither', () => Node[]>,
): Node[] {
  const hasUpper = b.op('<', upper, b.number(Infinity));
  return b.chooseAll(
    b.op('>', lower, b.number(-Infinity)),
    () => b.chooseAll(hasUpper, cases.both, cases.lower),
    () => b.chooseAll(hasUpper, cases.upper, cases.neither),
  );
}

/** Measured from the nearer end, so that both keep their digits. */
function between(site: Site, u: Node, [lower, upper]: Support): Node[] {
  const { b } = site;
  const formula = (text: string): Node => compute(site, text, { u, lower, upper });
  const x = formula(`
    small = exp(-abs(u)); gap = (upper - lower) * (small / (1 + small))
    ifelse(u < 0, lower + gap, upper - gap)`);
  const [logBelow, logAbove] = ['min(u, 0)', '-max(u, 0)'].map((lead) => formula(`${lead} - log1p(exp(-abs(u)))`));
  if (b instanceof DensityBuilder && lower === b.number(0) && upper === b.number(1)) {
    // A probability may round to 1 while much of its prior still lies beyond.
    b.declare('log', x, logBelow);
    b.declare('log1p', b.op('negate', x), logAbove);
  }
  return [x, b.op('add', formula('log(upper - lower)'), b.op('add', logBelow, logAbove))];
}

export function constrain(site: Site, u: Node, support: Support): { x: Node; logJacobian: Node } {
  const { b } = site;
  const [x, logJacobian] = bySupport(site, support, {
    both: () => between(site, u, support),
    lower: () => [b.op('add', support[0], b.kernel('exp', u)), u],
    upper: () => [b.op('subtract', support[1], b.kernel('exp', u)), u],
    neither: () => [u, b.number(0)],
  });
  return { x, logJacobian };
}

/** It is not finite unless x lies strictly inside. */
export function unconstrain(site: Site, x: Node, support: Support): Node {
  const formula = (text: string) => () => [compute(site, text, { x, lower: support[0], upper: support[1] })];
  const [u] = bySupport(site, support, {
    both: formula('log(x - lower) - log(upper - x)'),
    lower: formula('log(x - lower)'),
    upper: formula('log(upper - x)'),
    neither: () => [x],
  });
  return u;
}

// Each coordinate breaks a share off what is left of a stick. Under a Dirichlet they are independent, and at 0 the
// shares are equal.
const BREAK_STICK = `
  k = length(u) + 1; logX = zeros(k); logLeft = 0
  for i in 1:k - 1 {
    odds = u[i] - log(k - i)
    logBoth = log1p(exp(-abs(odds)))
    logX[i] = logLeft + min(odds, 0) - logBoth
    logLeft = logLeft - max(odds, 0) - logBoth
  }
  logX[k] = logLeft
  x = exp(logX)
  logJacobian = sum(logX)`;

export const MEND_STICK = `
  k = length(x); u = zeros(k - 1)
  for i in 1:k - 1 { u[i] = log(x[i] / sum(x[i + 1:k]) * (k - i)) }
  u`;

export function constrainSimplex(
  site: Site,
  u: ArrayOperand,
): { x: ArrayOperand; logX: ArrayOperand; logJacobian: Node } {
  const values = applySetup(site, BREAK_STICK, new Map([['u', u]]));
  const [x, logX, logJacobian] = ['x', 'logX', 'logJacobian'].map((name) => values.get(name) ?? u);
  return { x: arrayOf(x), logX: arrayOf(logX), logJacobian: numberOf(logJacobian) };
}

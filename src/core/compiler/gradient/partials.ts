// The derivatives of the pure kernels.
import type { Formula } from '../../distributions/family';
import type { KernelName } from '../../kernels/kernels';
import { refuse } from '../../result/problem';
import type { Node } from '../ir/ir';
import { compute } from '../lower/distributions/distribution';
import { readsOf } from '../lower/formulas';
import type { Site } from '../lower/frame';

const NORMAL_LOG_PDF = '(-0.5 * a * a - 0.5 * log(2 * pi))';
const T_LOG_PDF = '(-logBeta(b / 2, 0.5) - 0.5 * log(b) - (b + 1) / 2 * log1p(a * a / b))';
const GAMMA_HAZARD = 'ifelse(0 < a < inf, exp(gammaLogWeight(a, b) - result) / a, 0)';

/**
 * With respect to each of the arguments a, b, c and d. Where two arguments always sum to 1, the formulas need only be
 * right for changes that keep them so. An argument without a formula is differentiated numerically.
 */
const PARTIALS: Partial<Record<KernelName, (Formula | undefined)[]>> = {
  exp: ['result'],
  expm1: ['exp(a)'],
  log: ['1 / a'],
  log1p: ['1 / (1 + a)'],
  log2: ['1 / (a * log(2))'],
  log10: ['1 / (a * log(10))'],
  sin: ['cos(a)'],
  cos: ['-sin(a)'],
  tan: ['1 + result^2'],
  asin: ['1 / sqrt((1 - a) * (1 + a))'],
  acos: ['-1 / sqrt((1 - a) * (1 + a))'],
  atan: ['1 / (1 + a^2)'],
  atan2: ['ifelse(abs(b) < inf, b / (a^2 + b^2), 0)', '-a / (a^2 + b^2)'],
  sinh: ['cosh(a)'],
  cosh: ['sinh(a)'],
  tanh: ['1 - result^2'],
  pow: ['ifelse(a == 0, b == 1, b * result / a)', 'ifelse(result == 0, 0, result * log(a))'],
  modulo: ['1', '-floor(a / b)'],
  logAddExp: ['exp(a - result)', 'exp(b - result)'],
  log1mExp: ['-1 / expm1(-a)'],
  justBelow: ['1'],
  erf: ['2 / sqrt(pi) * exp(-a^2)'],
  lgamma: ['digamma(a)'],
  logBeta: ['digamma(a) - digamma(a + b)', 'digamma(b) - digamma(a + b)'],
  logChoose: ['digamma(a + 1) - digamma(a - b + 1)'],
  choose: ['result * (digamma(a + 1) - digamma(a - round(b) + 1))', '0'],
  normalCdf: [`exp${NORMAL_LOG_PDF}`],
  // Far in the lower tail the two logarithms cancel, and the hazard's own series takes over.
  normalLogCdf: [`ifelse(a < -1e3, -a - 1 / a, exp(${NORMAL_LOG_PDF} - result))`],
  normalQuantile: ['sqrt(2 * pi) * exp(0.5 * result^2)'],
  studentTSf: [`-exp${T_LOG_PDF}`],
  studentTLogSf: [`-exp(${T_LOG_PDF} - result)`],
  gammaLogCdf: [GAMMA_HAZARD],
  gammaLogSf: [`-${GAMMA_HAZARD}`],
  gammaLogWeight: ['b / a - 1', 'log(a) - digamma(b)'],
  betaLogCdf: ['ifelse(a > 0 and b > 0, exp(betaLogWeight(a, b, c, d) - result) / (a * b), 0)', '0'],
  betaLogWeight: ['c / a', 'd / b', 'log(a) - digamma(c) + digamma(c + d)', 'log(b) - digamma(d) + digamma(c + d)'],
  poissonLogMass: [undefined, 'a / b - 1'],
  binomialLogMass: [undefined, undefined, 'a / c', '(b - a) / d'],
};

/** They move in steps, so their derivative is 0 wherever they have one. */
export const STEP_KERNELS = new Set<KernelName>([
  'binomialLogQuantile',
  'negBinomialLogQuantile',
  'poissonLogQuantile',
  'urnLogQuantile',
]);

export const refuseGradient = ({ span }: Site, what: string): never =>
  refuse(`${what} has no gradient with respect to the parameters, which NUTS needs. Use sampler: slice.`, span);

/** Five-point differences. A shape changes its functions over about its square root, and the step keeps well within that. */
function numericalPartial(site: Site, name: KernelName, args: Node[], which: number): Node {
  const { b } = site;
  const x = args[which];
  const step = compute(site, '1e-3 * min(abs(x), sqrt(abs(x)))', { x });
  // A quantile takes the logarithms of both tails. The smaller one leads, and the other follows it.
  const other = name.endsWith('LogQuantile') && which < 2 ? 1 - which : undefined;
  const at = (steps: number): Node => {
    const moved = b.op('add', x, b.op('multiply', step, b.number(steps)));
    return b.kernel(
      name,
      ...args.map((input, i) => (i === which ? moved : i === other ? b.kernel('log1mExp', moved) : input)),
    );
  };
  const values = { far: at(2), near: at(1), back: at(-1), farBack: at(-2), step };
  const slope = compute(site, '(8 * (near - back) - (far - farBack)) / (12 * step)', values);
  return other === undefined ? slope : b.select(b.op(which === 0 ? '<=' : '<', x, args[other]), slope, b.number(0));
}

/** `result` is asked for only if the formula reads it, since it may have to be kept from the forward sweep. */
export function partialOf(
  site: Site,
  name: KernelName,
  inputs: (() => Node)[],
  result: () => Node,
  which: number,
): Node {
  if (name === 'halfway') refuseGradient(site, 'The quantile of a mixture');
  const formula = PARTIALS[name]?.[which];
  if (formula === undefined)
    return numericalPartial(
      site,
      name,
      inputs.map((input) => input()),
      which,
    );
  const sources = new Map([['result', result], ...inputs.map((input, i) => ['abcd'[i], input] as const)]);
  const read = readsOf(formula).flatMap((key) => (sources.has(key) ? [[key, sources.get(key)?.()]] : []));
  return compute(site, formula, Object.fromEntries(read));
}

// What a sampling or some controls have gained, and when to say that they have not.
import { formatNumber, formatToError } from '../../result/format';
import { figure, type Figure, type Finding, type Output, type SamplingDetails } from '../../result/result';
import { countNonFinite, standardDeviation } from '../../stats/moments';
import { gatherFindings, warning, type Verdict } from '../draws/findings';
import { elementNames, type Reported } from '../draws/outputs';
import { SCRAMBLES } from './designs/design';
import type { Estimator } from './estimator';
import type { Gap } from './knowns';

/** A ratio below this is worth a warning, if it is also beyond its own noise. */
const WORSE = 0.9;
/** In standard errors. A true mean is this far off once in 500 million runs. */
const FAR_FROM_KNOWN = 6;
/** Below this gain, the few points beyond a power of two are not what limits Sobol's. */
const SOBOL_GAIN = 300;

export interface Element {
  name: string;
  variable: number;
  element: number;
  line: number;
}

/** The variables stand in the ledger from the position `first`. */
export function elementsOf({ ledger }: Estimator, variables: (Reported | Gap)[], first = 0): Element[] {
  return variables.flatMap((one, i) => {
    const { shape, unfit } = ledger.accounts[first + i];
    const names = shape && !unfit ? elementNames('label' in one ? { ...one, name: one.label } : one, shape) : [];
    return names.map((name, element) => ({ name, variable: first + i, element, line: one.line }));
  });
}

/** `spread` is that of one plain draw. */
export function varianceRatio(spread: number | null, mcse: number | null, draws: number): number | null {
  const ratio = spread && mcse ? spread / Math.sqrt(draws) / mcse : NaN;
  return figure(ratio * ratio);
}

function worsened(name: string, ratio: number, freedom: number, what: string): Verdict | undefined {
  if (!(ratio * (1 + 3.5 * Math.sqrt(2 / freedom)) < WORSE)) return undefined;
  const reason = what === 'antithetic' ? ` Mirroring helps only where ${name} rises or falls with each input.` : '';
  return warning(
    'variance-increased',
    `${what} made things worse for ${name}: its variance is ${formatNumber(1 / ratio, 2)} times that of plain Monte Carlo. ` +
      `The error bar is still right.${reason} Try compare: true, or sampling: random.`,
  );
}

const overfitted = (name: string): Verdict =>
  warning(
    'few-draws',
    `A few far draws set how the controls correct ${name}, so its interval may miss more often than it says. ` +
      'Raise draws at least tenfold, or use fewer controls.',
  );

const outOfScale = (name: string): Verdict => ({
  code: 'scale-extreme',
  severity: 'info',
  message: `${name} is so far from 1 in size that its squares are lost. Its error is only an upper bound, and no control is applied. Multiply it by a constant to get the gain.`,
});

/** For outputs that have their `variance_ratio`. */
export function reductionFindings(
  estimator: Estimator,
  elements: Element[],
  outputs: Record<string, Output>,
  sampling: string,
  line?: number,
): Finding[] {
  // Counting points is worse than plain Monte Carlo by its nature, and is chosen to show just that.
  const mayWorsen = sampling !== 'random' && !estimator.stage.isOwnForm;
  const verdicts = elements.flatMap(({ name, variable, element }) => {
    const ratio = outputs[name].variance_ratio;
    const { freedom, isBound, isPulled } = estimator.point(variable, element);
    if (isBound) return { name, verdict: outOfScale(name) };
    if (isPulled) return { name, verdict: overfitted(name) };
    const verdict = ratio && mayWorsen && worsened(name, ratio, freedom, sampling);
    return verdict ? { name, verdict } : [];
  });
  return gatherFindings(verdicts, line);
}

/** `ratios` are the variance ratios of some outputs under this estimator. */
export function sobolAdvice({ stage, draws }: Estimator, ratios: (Figure | undefined)[], line?: number): Finding[] {
  const better = SCRAMBLES * 2 ** (32 - Math.clz32(stage.draws / SCRAMBLES - 1));
  const isLimited = stage.design?.kind === 'sobol' && draws === stage.draws && better !== draws;
  if (!isLimited || !ratios.some((ratio) => (ratio ?? 0) > SOBOL_GAIN)) return [];
  const message = `Sobol's points are most even at a power of two, and may then do far better. Try draws: ${better}.`;
  return [{ code: 'sobol-draws', severity: 'info', message, line }];
}

/** A wrong known mean shifts every estimate, and leaves the error bars as narrow as ever. */
export function controlFindings(estimator: Estimator, controls: Element[]): Finding[] {
  const { errors } = estimator;
  const idle: Parameters<typeof gatherFindings>[0] = [];
  const faults = controls.flatMap(({ name, variable, element, line }, k) => {
    const moments = estimator.momentsOf(variable, element);
    if (countNonFinite(moments) > 0) {
      const message = `The control ${name} was NaN or infinite in some draws, so it was not used. Guard it, or remove it.`;
      return { name, verdict: { ...warning('control-unusable', message), line } };
    }
    const { mean = 0, variance = 0, freedom = 1 } = errors?.controls[k] ?? {};
    const plain = standardDeviation(moments) / Math.sqrt(moments.count);
    if (!errors?.isUsed(k)) {
      const message = `The control ${name} adds nothing: it does not vary, or the sampling or the other controls account for it already.`;
      idle.push({ name, verdict: { code: 'control-idle', severity: 'info', message, line } });
      return [];
    }
    // The tails of Student's t, and of a skewed mean, are longer than the normal's.
    const error = Math.max(Math.sqrt(variance), 1e-12 * plain);
    if (!(Math.abs(mean) > FAR_FROM_KNOWN * (1 + 20 / freedom) * error)) return [];
    const message =
      `The mean of ${name} is ${formatToError(Math.abs(mean), error)} ± ${formatToError(error, error)} ${mean > 0 ? 'above' : 'below'} the one that controls gives. ` +
      'A wrong mean shifts every estimate without widening its interval. Correct it, or remove the control.';
    return { name, verdict: { code: 'control-mean-wrong', severity: 'error' as const, message, line } };
  });
  return gatherFindings([...faults, ...idle], undefined).map((finding) => ({ ...finding, output: undefined }));
}

export function coefficientsOf(
  estimator: Estimator,
  elements: Element[],
  controls: Element[],
): SamplingDetails['controls'] {
  return Object.fromEntries(
    elements.map(({ name, variable, element }) => {
      const { coefficients } = estimator.point(variable, element);
      return [name, Object.fromEntries(controls.map((control, k) => [control.name, figure(coefficients[k] ?? NaN)]))];
    }),
  );
}

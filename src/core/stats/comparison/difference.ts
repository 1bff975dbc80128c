// The difference between two runs' estimates of one output, with the error that suits how the runs are related.
import { maths } from '../../kernels/kernels';
import { both, type Basis, type Difference, type Pair } from '../../result/comparison';
import { errorOf, isOfData } from '../../result/headline';
import type { OutputPlots } from '../../result/plot';
import { figure, type Output, type Result } from '../../result/result';
import { pairedError, ROUNDING, type RunningMean } from './paired';

/** One output of one run. */
export interface Side {
  result: Result;
  output: Output;
  plots?: OutputPlots;
}

/** Beyond this the t distribution is as good as normal. */
const MOST_DEGREES = 1e4;

function criticalValue(level: number, degrees = Infinity): number {
  const { normalQuantile, studentTQuantile } = maths();
  const p = (1 + level) / 2;
  return degrees < MOST_DEGREES ? studentTQuantile(p, Math.max(degrees, 1)) : normalQuantile(p);
}

/** How far below and above its estimate the true mean may lie. A run's own interval is lopsided for a rare event. */
function marginsOf({ result, output }: Side, level: number): [below: number, above: number] {
  const { estimate, mcse, interval, interval_kind: kind, ess_bulk: ess } = output;
  const [low, high] = interval;
  if (kind !== 'monte-carlo' || estimate === null || low === null || high === null) {
    const margin = (mcse ?? NaN) * criticalValue(level, ess ?? Infinity);
    return [margin, margin];
  }
  const scale = criticalValue(level) / criticalValue(result.level);
  return [scale * Math.max(estimate - low, 0), scale * Math.max(high - estimate, 0)];
}

function runningMeanOf({ result, output, plots }: Side): RunningMean | undefined {
  // With a sampling or controls, the running estimate is no mean of independent batches.
  const isPlain = result.method === 'simulate' && (output.variance_ratio ?? 1) === 1;
  const layers = isPlain ? plots?.plots.find(({ title }) => title === 'Convergence')?.layers : [];
  const line = layers?.find((layer) => layer.kind === 'line');
  return line?.kind === 'line' && output.mcse !== null && line.y.at(-1) === output.estimate
    ? { counts: line.x, means: line.y, mcse: output.mcse }
    : undefined;
}

/** Nothing is known of how draws that were made elsewhere were seeded. */
const mayShareNumbers = ([a, b]: Pair<Side>): boolean =>
  a.result.seed === b.result.seed || a.result.method === 'diagnose' || b.result.method === 'diagnose';

/** `isRepeat` says that the two runs agree in every figure, of every output. */
export function differenceOf(sides: Pair<Side>, level: number, isRepeat: boolean): Difference {
  const [a, b] = both(sides, ({ output }) => output.estimate ?? NaN);
  const [errorA, errorB] = both(sides, ({ result, output }) => errorOf(result, output) ?? NaN);
  const difference = (basis: Basis, error: number, below = NaN, above = below): Difference => ({
    estimate: figure(b - a),
    error: figure(error),
    interval: [figure(b - a - below), figure(b - a + above)],
    basis,
  });
  const ofData = sides.filter(({ result }) => isOfData(result)).length;
  if (ofData === 1 || !Number.isFinite(b - a + errorA + errorB)) return difference('none', NaN);
  if (ofData === 2) return difference('data', errorA + errorB);
  if (errorA + errorB === 0) return difference('exact', 0, 0);

  // Each end of the interval combines the margins that push that way.
  const [[belowA, aboveA], [belowB, aboveB]] = both(sides, (side) => marginsOf(side, level));
  if (!mayShareNumbers(sides) || errorA === 0 || errorB === 0)
    return difference(
      'independent',
      Math.hypot(errorA, errorB),
      Math.hypot(belowB, aboveA),
      Math.hypot(aboveB, belowA),
    );

  const [first, second] = both(sides, runningMeanOf);
  const paired = first && second && pairedError([first, second]);
  if (paired?.error)
    return difference('paired', paired.error, paired.error * criticalValue(level, paired.degreesOfFreedom));
  const isRounding = Math.abs(b - a) <= ROUNDING * Math.max(Math.abs(a), sides[0].output.sd ?? 0);
  if (paired && isRounding) return { estimate: 0, error: 0, interval: [0, 0], basis: 'lockstep' };
  if (paired || isRepeat) return difference('lockstep', 0, 0);
  return difference('bound', errorA + errorB, belowB + aboveA, aboveB + belowA);
}

// What the draws show to be wrong with the way in which they were made.
import { formatNumber } from '../../result/format';
import type { Finding, Output } from '../../result/result';
import { warning, type Verdict } from '../draws/findings';
import { describeFactor } from './envelope';
import type { Breach } from './plan';
import type { Study } from './study';
import { describePoint } from './subject';

/** A sound run is this far off once in a million. */
const LEAST_P_VALUE = 1e-6;
const MOST_ERRORS = 6;
/** An error in the probabilities matters once it is this many of their standard errors. */
const TELLING = 0.1;

const SPLIT = 'Write the place of any narrow peak into the formula as a number, or narrow support.';

export function breached({ at, logExcess }: Breach): Verdict {
  const message =
    `At ${describePoint(at)} the density was ${describeFactor(logExcess, 7)} times its envelope, in a peak that the search ` +
    `for a bound had missed. Too few draws fall there, so the results are biased. ${SPLIT}`;
  return { code: 'envelope-violated', severity: 'error', message };
}

export function inexact({ scheme, error }: Study, draws: number): Verdict | undefined {
  if (scheme.kind !== 'table' || 2 * error * Math.sqrt(draws) < TELLING) return undefined;
  return warning(
    'inversion-inexact',
    `The distribution is too rough to tabulate closely: its probabilities may be off by ${formatNumber(Math.min(error, 1), 2)}, ` +
      'which the error bars leave out. Narrow support, or use algorithm: rejection with a density.',
  );
}

export function mismatch(pValue: number, { error }: Study, count: number): Verdict | undefined {
  if (pValue >= LEAST_P_VALUE || 2 * error * Math.sqrt(count) >= TELLING) return undefined;
  return warning(
    'target-mismatch',
    `The draws do not follow the target as it was integrated (Kolmogorov–Smirnov p = ${formatNumber(pValue, 2)}), so one ` +
      `of the two has missed some of its mass. ${SPLIT}`,
  );
}

/** The table knows of far, light modes that no draw has reached. `others` may have said as much already. */
export function unseenMass({ mean, error }: Study, x: Output | undefined, others: Finding[]): Verdict | undefined {
  if (mean === undefined || !x || x.estimate === null || x.mcse === null || x.sd === null) return undefined;
  if (others.some(({ output, severity }) => output === 'x' && severity !== 'info')) return undefined;
  const allowed = MOST_ERRORS * x.mcse + 100 * error * x.sd + 1e-14 * Math.abs(mean);
  if (!(Math.abs(x.estimate - mean) > allowed)) return undefined;
  return warning(
    'unseen-mass',
    `By integration the mean of x is ${formatNumber(mean, 7)}, far outside the error bar of its estimate. It hangs on rare, ` +
      'distant values that the draws have not caught, and so may other means. Rely on the quantiles, or raise draws.',
  );
}

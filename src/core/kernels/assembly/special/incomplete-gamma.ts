// The regularised incomplete gamma function, on the log scale in both tails.
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { lgamma1p } from './gamma-function';
import { isPositive, NEGLIGIBLE } from './numerics';
import { deviance, gammaLogWeight } from './saddle-point';
import { recordedLogTail, recordRatio, recordTail } from './tails';
import { expandedTail, suitsExpansion } from './uniform-expansion';

/** Where they are used, the series and the fraction need at most about 100 terms. */
const MOST_TERMS: f64 = 300;

/** Under shape 1 the lower tail is close to 1. This series gives its logarithm well enough to yield the upper tail. */
function recordSmallShape(x: f64, a: f64): void {
  let sum = 0.0;
  let term = -x;
  for (let n = 1.0; abs(term) > NEGLIGIBLE; n++) {
    sum += term / (a + n);
    term *= -x / (n + 1);
  }
  const leading = a * log(x) - lgamma1p(a);
  recordTail(false, leading + Math.log1p(a * sum), leading + log(a) - x, (exp(x) * (1 + a * sum)) / a);
}

function lowerSeries(x: f64, a: f64): f64 {
  let sum = 1.0;
  let term = 1.0;
  for (let n = 1.0; term > NEGLIGIBLE * sum && n < MOST_TERMS; n++) {
    term *= x / (a + n);
    sum += term;
  }
  return sum / a;
}

/** Legendre's continued fraction, summed as the differences between its convergents (Steed's method). */
function upperFraction(x: f64, a: f64): f64 {
  const first = x - a + 1;
  let ratio = 1 / first;
  let term = ratio;
  let sum = term;
  for (let n = 1.0; abs(term) > NEGLIGIBLE * sum && n < MOST_TERMS; n++) {
    const carried = n * ((a - n) * ratio);
    ratio = 1 / (first + 2 * n + carried);
    term *= -carried * ratio;
    sum += term;
  }
  return sum;
}

/** For positive, finite arguments. */
export function recordGammaTail(x: f64, a: f64): void {
  if (a < 1 && x < 2) return recordSmallShape(x, a);
  const logWeight = gammaLogWeight(x, a);
  const distance = deviance(a, x, a - x);
  if (suitsExpansion(a, distance)) {
    const skew = 1 / sqrt(a);
    recordRatio(x > a, logWeight, skew * expandedTail(x > a, distance, skew, 0));
  } else if (x < a + 1) recordRatio(false, logWeight, lowerSeries(x, a));
  else recordRatio(true, logWeight, upperFraction(x, a));
}

function gammaLogTail(isUpper: bool, x: f64, a: f64): f64 {
  if (isNaN(x) || !isPositive(a)) return NaN;
  if (!isPositive(x)) return isUpper === x > 0 ? -Infinity : 0;
  recordGammaTail(x, a);
  return recordedLogTail(isUpper);
}

export function gammaLogCdf(x: f64, shape: f64): f64 {
  return gammaLogTail(false, x, shape);
}

export function gammaLogSf(x: f64, shape: f64): f64 {
  return gammaLogTail(true, x, shape);
}

// Quantiles of the gamma and beta distributions, from log p and log(1 − p).
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { lgamma, lgamma1p } from './gamma-function';
import { logBetaTailScale, recordBetaTail } from './incomplete-beta';
import { recordGammaTail } from './incomplete-gamma';
import { normalLogQuantile } from './normal';
import { isPositive } from './numerics';
import { recordedHazard, recordedLogTail } from './tails';

const MOST_STEPS = 80;
/** Where log(x · the other shape) is below this, a lower tail is its leading power of x to full precision. */
export const LOG_PURE_POWER: f64 = -40;

/**
 * Refines `value`: the odds x / (1 − x) of a beta variable, or, when b is infinite, a gamma variable. As a function of
 * log(value) either log tail is concave, and its higher derivatives follow from its slope. Near the root a step
 * reverts the cubic Taylor series; further off it fits an exponential, and bisects if that leaves the bracket.
 */
function refine(value: f64, logP: f64, logQ: f64, a: f64, b: f64): f64 {
  const isUpper = logQ < logP;
  let low = f64.MIN_VALUE;
  let high = f64.MAX_VALUE;
  value = min(max(value, low), high);
  for (let i = 0; i < MOST_STEPS; i++) {
    let weightSlope = a - value;
    let weightBend = -value;
    if (b === Infinity) recordGammaTail(value, a);
    else {
      const x = value / (1 + value);
      const y = 1 / (1 + value);
      recordBetaTail(x, y, a, b);
      weightSlope = a * y - b * x;
      weightBend = -(a + b) * x * y;
    }
    const logTail = recordedLogTail(isUpper);
    const slope = recordedHazard(isUpper, logTail) * (isUpper ? -1.0 : 1.0);
    const shortfall = min(logP, logQ) - logTail;
    const newton = shortfall / slope;
    if (abs(newton) < 1e-15) return value + value * newton;
    const bend = weightSlope - slope;
    const twist = weightBend - slope * bend;
    const squaredReach = newton * newton * (1 + bend * bend + abs(weightBend) + abs(slope * bend));
    let step = newton * (1 + newton * (-0.5 * bend + (newton * (2 * bend * bend - twist)) / 6));
    if (squaredReach < 1e-8) return value + value * Math.expm1(step);
    if (squaredReach > 0.25) step = abs(bend * newton) < 1e-6 ? newton : Math.log1p(max(bend * newton, -0.95)) / bend;
    if (isUpper === shortfall < 0) low = value;
    else high = value;
    if (high - low <= 4e-16 * high) break;
    value *= exp(step);
    if (!(value > low && value < high)) value = sqrt(low) * sqrt(high);
  }
  return value;
}

/** From the leading terms of a far tail, or else by Wilson and Hilferty's (1931) cube. */
function guessGamma(logP: f64, logQ: f64, a: f64): f64 {
  if (a < 1 || logQ < -2 * a - 2) {
    const depth = -logQ - lgamma(a);
    if (depth > 1 || a >= 1) {
      let x = a < 1 ? depth : 2 * a - logQ;
      for (let i = 0; i < 2; i++) x = depth + (a - 1) * log(x) - Math.log1p((1 - a) / (1 + x));
      return x;
    }
  }
  if (a < 1 || logP < -0.5 * a) {
    const x = exp((logP + lgamma1p(a)) / a);
    const share = x / (a + 1);
    if (a < 1 || share < 0.2) return x * (1 + share * (1 + (share * (1.5 * a + 2.5)) / (a + 2)));
  }
  const root = 1 - 1 / (9 * a) + normalLogQuantile(logP, logQ) / (3 * sqrt(a));
  return a * root * root * root;
}

/** At unit scale. */
export function gammaLogQuantile(logP: f64, logQ: f64, shape: f64): f64 {
  if (!(max(logP, logQ) <= 0 && isPositive(shape))) return NaN;
  if (logQ === -Infinity) return Infinity;
  if (logP < LOG_PURE_POWER * shape + 0.125) {
    const logX = (logP + lgamma1p(shape)) / shape;
    if (logX < LOG_PURE_POWER) return exp(logX);
  }
  return refine(guessGamma(logP, logQ, shape), logP, logQ, shape, Infinity);
}

/** For a ≤ b, −log(1 − X) is close to the gamma variable of the same mean and variance. */
function guessOdds(logP: f64, logQ: f64, a: f64, b: f64): f64 {
  const rate = b - 0.5 + 1 / (8 * b);
  const mean = Math.log1p(a / rate);
  const scale = a / (a + rate) / (rate * mean);
  return Math.expm1(scale * guessGamma(logP, logQ, mean / scale));
}

/** x / (1 − x) at the quantile x of a beta variable, which keeps the digits of both x and 1 − x. */
export function betaOddsLogQuantile(logP: f64, logQ: f64, a: f64, b: f64): f64 {
  if (!(max(logP, logQ) <= 0 && isPositive(min(a, b)) && isPositive(a + b))) return NaN;
  // The x and y at which the leading power of each tail would give its probability.
  const logX = (logP + logBetaTailScale(a, b)) / a;
  const x = exp(logX);
  if (logX + log(1 + b) < LOG_PURE_POWER) return x;
  const logY = (logQ + logBetaTailScale(b, a)) / b;
  if (logY + log(1 + a) < LOG_PURE_POWER) return exp(-logY);
  const y = exp(logY);
  const flaw = (x * (b + 1)) / (a + 1);
  const upperFlaw = (y * (a + 1)) / (b + 1);
  const areBothSmall = max(a, b) < 1;
  let odds: f64;
  if (areBothSmall ? x < y : x < 0.5 && flaw < 0.1 && logP < logQ) odds = x * (1 + (x * (a + b)) / (a + 1));
  else if (areBothSmall || (y < 0.5 && upperFlaw < 0.1 && logQ < logP)) odds = 1 / (y * (1 + (y * (a + b)) / (b + 1)));
  else odds = a <= b ? guessOdds(logP, logQ, a, b) : 1 / guessOdds(logQ, logP, b, a);
  return refine(odds, logP, logQ, a, b);
}

export function betaLogQuantile(logP: f64, logQ: f64, a: f64, b: f64): f64 {
  const odds = betaOddsLogQuantile(logP, logQ, a, b);
  return odds < 1 ? odds / (1 + odds) : 1 - 1 / (1 + odds);
}

export function betaQuantile(p: f64, a: f64, b: f64): f64 {
  return betaLogQuantile(log(p), Math.log1p(-p), a, b);
}

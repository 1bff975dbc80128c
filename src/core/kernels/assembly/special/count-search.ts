// Finds the least whole k with P(X ≤ k) ≥ p, by galloping from a guess and then bisecting. AssemblyScript has no
// closures, so the caller runs the loop, and hands `narrow` the smaller tail at each `probe`.
import { normalLogQuantile } from './normal';

/** A probability this close to a step of the cdf, on the log scale, is taken to lie on it. R does the same. */
const FUZZ: f64 = 1e-14;

let isUpper = false;
let threshold: f64 = 0;
let below: f64 = 0;
let above: f64 = 0;
let stride: f64 = 0;
let next: f64 = 0;

/** The Cornish–Fisher expansion. `lean` is the third cumulant over the variance. */
export function guessCount(logP: f64, logQ: f64, mean: f64, variance: f64, lean: f64): f64 {
  const z = normalLogQuantile(logP, logQ);
  return nearest(mean + sqrt(variance) * z + (lean * (z * z - 1)) / 6);
}

/** Searches from 0 to `highest`. Returns whether the tail that `narrow` wants is the upper one. */
export function beginSearch(logP: f64, logQ: f64, guess: f64, highest: f64): bool {
  const target = min(logP, logQ);
  const slack = min(FUZZ * max(1.0, -0.25 * target), f64.MAX_VALUE);
  isUpper = logQ < logP;
  threshold = isUpper ? target + slack : target - slack;
  below = -1;
  above = max(logP, logQ) <= 0 ? highest : NaN;
  next = guess > 0 ? min(guess, min(highest - 1, f64.MAX_VALUE)) : 0;
  stride = max(1.0, floor(next * f64.EPSILON * 2));
  return isUpper;
}

export function isSearching(): bool {
  return next > below && next < above;
}

export function probe(): f64 {
  return next;
}

export function narrow(logTail: f64): void {
  const isReached = isUpper ? logTail <= threshold : logTail >= threshold;
  if (isNaN(logTail)) above = NaN;
  else if (isReached) above = next;
  else below = next;
  if (stride < 0.5 * (above - below)) next += isReached ? -stride : stride;
  else next = floor(0.5 * below + 0.5 * above);
  stride *= stride < 8 ? 2 : 8;
}

export function found(): f64 {
  return above;
}

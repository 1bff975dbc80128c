// The incomplete gamma and beta functions compute whichever tail is safe, and leave it here. From it come both tails
// and their slopes, which the inverses need; a WebAssembly function could return only one of them.
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { log1mExp } from '../elementary/others';

let knownIsUpper: bool = false;
let knownLogTail: f64 = 0;
let knownRatio: f64 = 0;
let knownLogWeight: f64 = 0;

/** `ratio` is the tail over the weight (see saddle-point.ts). */
export function recordTail(isUpper: bool, logTail: f64, logWeight: f64, ratio: f64): void {
  knownIsUpper = isUpper;
  knownLogTail = min(logTail, 0.0);
  knownLogWeight = logWeight;
  knownRatio = ratio;
}

// @inline
export function recordRatio(isUpper: bool, logWeight: f64, ratio: f64): void {
  recordTail(isUpper, logWeight + log(ratio), logWeight, ratio);
}

export function recordedLogTail(isUpper: bool): f64 {
  return isUpper === knownIsUpper ? knownLogTail : log1mExp(knownLogTail);
}

/** The weight over a tail whose logarithm is `logTail`. */
export function recordedHazard(isUpper: bool, logTail: f64): f64 {
  return isUpper === knownIsUpper ? 1 / knownRatio : exp(knownLogWeight - logTail);
}

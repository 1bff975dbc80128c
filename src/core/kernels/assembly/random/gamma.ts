// Gamma variates at unit scale (Marsaglia and Tsang 2000): d (1 + t)³, where d = shape − ⅓ and t is normal with variance
// 1 / 9d. The log chance of acceptance is 3d (log(1 + t) − t + t²/2 − t³/3), which is at least −¾ d t⁴ / min(1, 1 + t).
// That squeeze is tighter than the paper's, and settles 98% of trials at shape 2.5.
// Under shape 1, a variate of shape + 1 is multiplied by U^(1 / shape).
import { exp, expBlock } from '../elementary/exp';
import { log, logBlock } from '../elementary/log';
import { address, at, pair, put } from '../memory';
import { BLOCK, FIRST_SCRATCH, SECOND_SCRATCH } from './block';
import { drawUniform, fillUniform } from './generator';
import { drawNormal, fillNormal } from './normal';

/** From this shape up, U^(1 / shape) cannot underflow. */
export const SAFE_SHAPE: f64 = 0.1;
/** Byte offsets of the pairs of trials that the squeeze left open. */
const OPEN_PAIRS = memory.data(BLOCK * 2, 4);
const DENOMINATORS = memory.data(BLOCK * 8, 16);

// @inline
function isAccepted(t: f64, u: f64, d: f64): bool {
  const square = t * t;
  if (u * min(1.0, 1 + t) > 0.75 * d * square * square) return true;
  return t > -1 && log(1 - u) < 3 * d * (log(1 + t) - t + square * (0.5 - t * (1.0 / 3)));
}

// @inline
function cubed(t: f64, d: f64): f64 {
  return d * (1 + t) * ((1 + t) * (1 + t));
}

function drawUnboosted(generator: usize, d: f64, spread: f64): f64 {
  let t: f64;
  do t = spread * drawNormal(generator);
  while (!isAccepted(t, drawUniform(generator), d));
  return cubed(t, d);
}

export function drawGamma(generator: usize, shape: f64): f64 {
  if (!(shape > 0 && shape < Infinity)) return shape >= 0 ? shape : NaN;
  if (shape < 1) return drawGamma(generator, shape + 1) * exp(log(drawUniform(generator)) / shape);
  const d = shape - 1.0 / 3;
  return drawUnboosted(generator, d, 1 / (3 * sqrt(d)));
}

export function drawLogGamma(generator: usize, shape: f64): f64 {
  if (!(shape > 0 && shape < 1)) return log(drawGamma(generator, shape));
  return log(drawGamma(generator, shape + 1)) + log(drawUniform(generator)) / shape;
}

/** One pass without branches takes every trial as accepted and lists the doubtful ones, which a second pass settles. */
function fillUnboosted(generator: usize, target: usize, shape: f64): void {
  const d = shape - 1.0 / 3;
  const spread = 1 / (3 * sqrt(d));
  fillNormal(generator, FIRST_SCRATCH, BLOCK);
  fillUniform(generator, SECOND_SCRATCH, BLOCK);
  let listed: usize = 0;
  for (let offset: usize = 0; offset < usize(BLOCK * 8); offset += 16) {
    const t = f64x2.mul(v128.load(offset, FIRST_SCRATCH), pair(spread));
    const root = f64x2.add(t, pair(1));
    const square = f64x2.mul(t, t);
    const room = f64x2.mul(v128.load(offset, SECOND_SCRATCH), f64x2.pmin(root, pair(1)));
    const isSure = f64x2.gt(room, f64x2.mul(f64x2.mul(square, square), pair(0.75 * d)));
    v128.store(target + offset, f64x2.mul(f64x2.mul(root, pair(d)), f64x2.mul(root, root)));
    store<u32>(listed, offset, OPEN_PAIRS);
    listed += usize(i64x2.bitmask(isSure) !== 3) << 2;
  }
  for (let entry: usize = 0; entry < listed; entry += 4) {
    const first = load<i32>(entry, OPEN_PAIRS) >> 3;
    for (let i = first; i < first + 2; i++) {
      const isKept = isAccepted(spread * at(FIRST_SCRATCH, i), at(SECOND_SCRATCH, i), d);
      if (!isKept) put(target, i, drawUnboosted(generator, d, spread));
    }
  }
}

function fillGammaBlock(generator: usize, target: usize, shape: f64): void {
  fillUnboosted(generator, target, shape < 1 ? shape + 1 : shape);
  if (shape >= 1) return;
  fillUniform(generator, FIRST_SCRATCH, BLOCK);
  logBlock(SECOND_SCRATCH, FIRST_SCRATCH, BLOCK);
  for (let i = 0; i < BLOCK; i++) put(SECOND_SCRATCH, i, at(SECOND_SCRATCH, i) / shape);
  expBlock(FIRST_SCRATCH, SECOND_SCRATCH, BLOCK);
  for (let i = 0; i < BLOCK; i++) put(target, i, at(target, i) * at(FIRST_SCRATCH, i));
}

export function fillGamma(generator: usize, target: usize, count: i32, shape: f64): void {
  let done = 0;
  if (shape > 0 && shape < Infinity) {
    for (; done + BLOCK <= count; done += BLOCK) fillGammaBlock(generator, address(target, done), shape);
  }
  for (; done < count; done++) put(target, done, drawGamma(generator, shape));
}

/** The ratio of two gamma variates, which is the odds of a beta variate. It may be 0 or infinite, but never 0 / 0. */
export function drawGammaRatio(generator: usize, a: f64, b: f64): f64 {
  if (!(min(a, b) < SAFE_SHAPE)) return drawGamma(generator, a) / drawGamma(generator, b);
  if (max(a, b) < 1e-300) return drawUniform(generator) < a / (a + b) ? Infinity : 0;
  return exp(drawLogGamma(generator, a) - drawLogGamma(generator, b));
}

export function fillGammaRatio(generator: usize, target: usize, count: i32, a: f64, b: f64): void {
  let done = 0;
  for (; done + BLOCK <= count && min(a, b) >= SAFE_SHAPE; done += BLOCK) {
    fillGamma(generator, address(target, done), BLOCK, a);
    fillGamma(generator, DENOMINATORS, BLOCK, b);
    for (let i = 0; i < BLOCK; i++) put(target, done + i, at(target, done + i) / at(DENOMINATORS, i));
  }
  for (; done < count; done++) put(target, done, drawGammaRatio(generator, a, b));
}

// Student's t: a normal variate over the root of a chi-square per degree of freedom.
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { address, at, put } from '../memory';
import { BLOCK, FIRST_SCRATCH } from './block';
import { drawGamma, drawLogGamma, fillGamma, SAFE_SHAPE } from './gamma';
import { drawNormal, fillNormal } from './normal';

export function drawStudentT(generator: usize, df: f64): f64 {
  const shape = df / 2;
  const z = drawNormal(generator);
  if (!(shape < SAFE_SHAPE)) return z * sqrt(shape / drawGamma(generator, shape));
  // The chi-square may underflow where t itself is still in range.
  return copysign(exp(log(abs(z)) + 0.5 * (log(df) - Math.LN2 - drawLogGamma(generator, shape))), z);
}

export function fillStudentT(generator: usize, target: usize, count: i32, df: f64): void {
  const shape = df / 2;
  let done = 0;
  for (; done + BLOCK <= count && shape >= SAFE_SHAPE; done += BLOCK) {
    fillGamma(generator, address(target, done), BLOCK, shape);
    fillNormal(generator, FIRST_SCRATCH, BLOCK);
    for (let i = 0; i < BLOCK; i++) put(target, done + i, at(FIRST_SCRATCH, i) * sqrt(shape / at(target, done + i)));
  }
  for (; done < count; done++) put(target, done, drawStudentT(generator, df));
}

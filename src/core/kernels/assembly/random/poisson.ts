// Poisson variates: inversion at small rates, and otherwise Hörmann's (1993) transformed rejection, PTRS.
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { put } from '../memory';
import { poissonLogMass } from '../special/saddle-point';
import { drawBySearch, fillFromTable, TABLE_VARIANCE } from './count-table';
import { drawUniform } from './generator';

function drawByRejection(generator: usize, rate: f64): f64 {
  const b = 0.931 + 2.53 * sqrt(rate);
  const a = -0.059 + 0.02483 * b;
  const sureBelow = 0.9277 - 3.6224 / (b - 2);
  // The whole part is added last, so that a huge rate does not round the fraction away.
  const whole = floor(rate);
  while (true) {
    const u = drawUniform(generator) - 0.5;
    const v = drawUniform(generator);
    const edge = 0.5 - abs(u);
    const k = whole + floor(((2 * a) / edge + b) * u + (rate - whole + 0.43));
    if (edge >= 0.07 && v <= sureBelow) return k;
    if (k < 0 || (edge < 0.013 && v > edge)) continue;
    const hat = (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
    if (log(v * hat) <= poissonLogMass(k, rate)) return k;
  }
}

export function drawPoisson(generator: usize, rate: f64): f64 {
  if (!(rate >= 0 && rate < Infinity)) return rate > 0 ? rate : NaN;
  return rate < 10 ? drawBySearch(generator, exp(-rate), rate, 0) : drawByRejection(generator, rate);
}

export function fillPoisson(generator: usize, target: usize, count: i32, rate: f64): void {
  if (rate >= 0 && rate <= TABLE_VARIANCE) fillFromTable(generator, target, count, rate, rate, Infinity, rate, 0);
  else for (let i = 0; i < count; i++) put(target, i, drawPoisson(generator, rate));
}

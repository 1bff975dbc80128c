// Inversion for counts whose probabilities obey P(k + 1) = P(k) (start + slope · k) / (k + 1), as the Poisson's and the
// binomial's do.
import { at, put } from '../memory';
import { drawUniform, fillUniform } from './generator';

/** Up to this variance a table costs less than it saves. It then has at most about 930 entries. */
export const TABLE_VARIANCE: f64 = 2500;
const CAPACITY = 1024;
const GUIDES = 256;
const CUMULATIVE = memory.data(CAPACITY * 8, 8);
const GUIDE = memory.data((GUIDES + 1) * 2, 2);

/** Searches up from 0, whose probability is `first`. A uniform that rounding leaves unspent is drawn again. */
export function drawBySearch(generator: usize, first: f64, start: f64, slope: f64): f64 {
  let rest = drawUniform(generator);
  let mass = first;
  let k = 0.0;
  while (rest > mass) {
    if (mass < 1e-20) return drawBySearch(generator, first, start, slope);
    rest -= mass;
    mass *= (start + slope * k) / (k + 1);
    k++;
  }
  return k;
}

/** Tabulates the cdf from `lowest` until the probabilities fade. Its last entry is exactly 1. */
function tabulate(lowest: f64, highest: f64, start: f64, slope: f64): void {
  let size = 0;
  let total = 0.0;
  let mass = 1.0;
  for (let k = lowest; k <= highest && mass > 1e-18 * total && size < CAPACITY; k++) {
    total += mass;
    put(CUMULATIVE, size++, total);
    mass *= (start + slope * k) / (k + 1);
  }
  let guide = 0;
  for (let i = 0; i < size; i++) {
    const share = at(CUMULATIVE, i) / total;
    put(CUMULATIVE, i, share);
    for (const last = i32(share * GUIDES); guide <= last; guide++) store<u16>(usize(guide) << 1, i, GUIDE);
  }
}

/** Indexed search (Chen and Asau 1974). Less than 3e-18 of the probability lies nine deviations under the mean. */
export function fillFromTable(
  generator: usize,
  target: usize,
  count: i32,
  mean: f64,
  variance: f64,
  highest: f64,
  start: f64,
  slope: f64,
): void {
  const lowest = max(floor(mean - 9 * sqrt(variance)), 0.0);
  tabulate(lowest, highest, start, slope);
  fillUniform(generator, target, count);
  for (let i = 0; i < count; i++) {
    const u = at(target, i);
    // Adding 1 − 2^−53 to a uniform is exact, and leaves floor(256 u) in the top bits of the fraction.
    const guide = usize(reinterpret<u64>(u + 0.9999999999999999) >> 44) & (GUIDES - 1);
    let entry = i32(load<u16>(guide << 1, GUIDE));
    entry += i32(at(CUMULATIVE, entry) < u);
    while (at(CUMULATIVE, entry) < u) entry++;
    put(target, i, lowest + f64(entry));
  }
}

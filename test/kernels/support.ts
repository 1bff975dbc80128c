import { expect } from 'vitest';
import { createKernels, maths } from '../../src/core/kernels/kernels';

export function expectClose(actual, expected, tolerance, label = '') {
  const isSame = actual === expected || (Number.isNaN(actual) && Number.isNaN(expected));
  const error = isSame ? 0 : Math.abs(actual - expected) / Math.max(Math.abs(expected), 1e-300);
  expect(error, `${label} gave ${actual}, not ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** Fresh kernels with a seeded generator, and two arrays of `size` doubles in their memory. */
export function workspace(size, seed = 1) {
  const kernels = createKernels();
  kernels.memory.grow(Math.ceil(size / 4096) + 1);
  const generator = (kernels.heapBase.value + 15) & ~15;
  kernels.seedGenerator(generator, seed, 0, 0);
  const array = (i) =>
    new Float64Array(kernels.memory.buffer, generator + kernels.generatorBytes.value + 8 * size * i, size);
  return { kernels, generator, first: array(0), second: array(1) };
}

/** A suite of up to 1,000 seeded fit tests then has a false-alarm rate of at most 1 in 1,000. */
export const FALSE_ALARM = 1e-6;

/**
 * The p-value of Pearson's chi-square for the cells that end at the ascending `cuts`, whose cdf is `shares`.
 * Cells that expect fewer than 20 are merged, and NaN fails outright.
 */
export function fitPValue(sample, cuts, shares) {
  const least = 20 / sample.length;
  const ends = [];
  const below = [0];
  for (const [i, share] of shares.entries()) {
    if (share - below.at(-1) < least || 1 - share < least) continue;
    ends.push(cuts[i]);
    below.push(share);
  }
  below.push(1);
  const counts = new Array(ends.length + 1).fill(0);
  for (const x of sample) {
    if (Number.isNaN(x)) return 0;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (x <= ends[middle]) high = middle;
      else low = middle + 1;
    }
    counts[low]++;
  }
  const expected = counts.map((_, i) => (below[i + 1] - below[i]) * sample.length);
  const statistic = counts.reduce((sum, count, i) => sum + (count - expected[i]) ** 2 / expected[i], 0);
  return Math.exp(maths().gammaLogSf(statistic / 2, ends.length / 2));
}

export const range = (length, f = (i) => i) => Array.from({ length }, (_, i) => f(i));

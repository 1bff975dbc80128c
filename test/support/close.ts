import { expect } from 'vitest';

/** Numbers, or arrays of them at any depth, that agree to a relative tolerance. */
export function expectClose(actual, expected, tolerance = 1e-12) {
  if (Array.isArray(expected)) {
    expect(actual).toHaveLength(expected.length);
    expected.forEach((item, i) => expectClose(actual[i], item, tolerance));
  } else if (!Number.isFinite(expected) || !(Math.abs(actual - expected) <= tolerance * (Math.abs(expected) || 1))) {
    expect(actual).toBe(expected);
  }
}

/** An estimate within 4.5 of its own errors of the truth, which a correct one misses once in 150,000 times. */
export function expectCovers({ estimate, mcse }, truth) {
  expect(mcse).toBeGreaterThan(0);
  expect(Math.abs(estimate - truth) / mcse, `${estimate} ± ${mcse} against ${truth}`).toBeLessThan(4.5);
}

import { expect, test } from 'vitest';
import { measureSpread, mergeWeights, selfNormalisedError } from '../../src/core/stats/weighted-moments';
import { resample, sumAndSquares, weightedQuantiles } from '../../src/core/stats/weighted-sample';
import { expectClose } from '../support/close';

/** The heaviest comes first. */
function measure(values, given, logUnit) {
  const [x, weights] = [Float64Array.from(values), Float64Array.from(given)];
  const sums = { logUnit, ...sumAndSquares(weights) };
  const byWeight = measureSpread(x, weights.map(Math.sqrt), sums.sum, x[0]);
  return { sums, moments: { byWeight, bySquare: measureSpread(x, weights, sums.squares, x[0]) } };
}

test.each([
  [0, 1, 0],
  [0, 1e-200, -1200],
  [1e9, 1, 1200],
])('merged moments of %d + %d x, with log weights near %d, are those of the whole', (offset, scale, log) => {
  const moved = (values) => values.map((x) => offset + scale * x);
  // x = 1, 2, 4, 8 with weights 2, 1, 4, 1.
  const [a, b] = [measure(moved([1, 2]), [1, 0.5], log), measure(moved([4, 8]), [1, 0.25], log + Math.LN2)];
  const { sums, merge } = mergeWeights(a.sums, b.sums);
  const whole = merge(a.moments, b.moments);
  const found = [whole.byWeight.mean - offset, whole.byWeight.sd, selfNormalisedError(sums, whole)];
  expectClose(
    found,
    [3.5, Math.sqrt(4.5), Math.sqrt(51.5) / 8].map((x) => scale * x),
    1e-6,
  );
});

test('weighted quantiles are those of the sample with each value repeated', () => {
  const values = Float64Array.from({ length: 200 }, (_, i) => (i * 37) % 61);
  const weights = values.map((_, i) => i % 5);
  const repeated = [...values].flatMap((x, i) => Array(weights[i]).fill(x)).sort((a, b) => a - b);
  const probabilities = [0.011, 0.25, 0.5, 0.501, 0.991];
  expect(weightedQuantiles(values, weights, probabilities).map(({ value }) => value)).toEqual(
    probabilities.map((p) => repeated[Math.ceil(p * repeated.length) - 1]),
  );
});

test('a resample has each position as often as its weight earns', () => {
  expect([...resample(Float64Array.of(0, 3, 0, 1, 2, 0), 6)]).toEqual([1, 1, 1, 3, 4, 4]);
});

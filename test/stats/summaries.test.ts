import fc from 'fast-check';
import { expect, test } from 'vitest';
import { estimateMean } from '../../src/core/stats/mean';
import { mergeMoments, noMoments, standardDeviation } from '../../src/core/stats/moments';
import { OrderFinder } from '../../src/core/stats/order';
import { fitParetoShape } from '../../src/core/stats/tail';
import { createKernels } from '../../src/core/kernels/kernels';
import { expectClose } from '../support/close';

const kernels = createKernels();
const SCRATCH = kernels.memory.grow(1) * 65_536;

function momentsOf(...blocks) {
  const total = noMoments();
  for (const block of blocks) {
    new Float64Array(kernels.memory.buffer, SCRATCH + 64).set(block);
    kernels.measureBlock(SCRATCH, SCRATCH + 64, block.length);
    const [mean, min, max, zeros, ones, m2, m3, m4] = new Float64Array(kernels.memory.buffer, SCRATCH, 8);
    mergeMoments(total, { ...noMoments(), count: block.length, mean, min, max, zeros, ones, m2, m3, m4 });
  }
  return total;
}

test('merged moments equal those of the whole sample, however it is cut', () => {
  const blocks = fc.array(fc.array(fc.integer({ min: -3, max: 50 }), { minLength: 1 }), { minLength: 1 });
  const property = fc.property(blocks, (parts) => {
    const all = parts.flat();
    const mean = all.reduce((sum, x) => sum + x) / all.length;
    const [min, max] = [Math.min(...all), Math.max(...all)];
    const power = (k) => all.reduce((sum, x) => sum + ((x - mean) / (max - min || 1)) ** k, 0);
    const counts = { zeros: all.filter((x) => x === 0).length, ones: all.filter((x) => x === 1).length };
    const figures = Object.entries({ mean, m2: power(2), m3: power(3), m4: power(4) }).map(([name, x]) => [
      name,
      expect.closeTo(x, 10),
    ]);
    expect(momentsOf(...parts)).toMatchObject({ min, max, ...counts, ...Object.fromEntries(figures) });
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [1e9, 1],
  [0, 1e-200],
  [0, 1e300],
])('the spread survives an offset of %d and a scale of %d', (offset, scale) => {
  const [a, b, c, d] = [0.25, 0.5, 0.75, 1].map((x) => offset + scale * x);
  expectClose(standardDeviation(momentsOf([a], [b, c, d])), scale * Math.sqrt(5 / 48));
});

test('intervals agree with R', () => {
  const hits = (count) => momentsOf(Array.from({ length: 1000 }, (_, i) => Number(i < count)));
  // t.test(x), binom.test(3, 1000) and prop.test(40, 1000, correct = FALSE)
  expectClose(
    estimateMean(momentsOf([3, 1, 4, 1, 5, 9, 2, 6, 5.5]), 0.95).interval,
    [2.03602339691691, 6.0750877141942],
  );
  expectClose(estimateMean(hits(3), 0.95).interval, [0.000619099931649572, 0.00874202323847828], 1e-10);
  expectClose(estimateMean(hits(40), 0.95).interval, [0.0295109736854528, 0.054009644121258]);
});

test('quantiles by selection equal those by sorting', () => {
  const finder = new OrderFinder();
  const probabilities = [0, 0.01, 0.025, 0.25, 0.5, 0.501, 0.9, 0.99, 1];
  const property = fc.property(
    fc.array(fc.integer({ min: 0, max: 200 }), { minLength: 1, maxLength: 900, size: 'max' }),
    (values) => {
      const sorted = values.toSorted((a, b) => a - b);
      const expected = probabilities.map((p) => {
        const position = (values.length - 1) * p;
        return sorted[Math.floor(position)] * (1 - (position % 1)) + sorted[Math.ceil(position)] * (position % 1);
      });
      finder.load([Float64Array.from(values)]);
      expectClose(finder.quantiles(probabilities), expected);
      const size = Math.ceil(values.length / 5);
      expect(finder.tails(size).map((tail) => [...tail])).toEqual([sorted.slice(0, size), sorted.slice(-size)]);
    },
  );
  fc.assert(property, { seed: 1 });
});

test.each([-0.3, 0.2, 0.5, 1.2])('a Pareto shape of %d is recovered from its quantiles', (shape) => {
  const excesses = Array.from({ length: 2000 }, (_, i) => (1e-9 * ((1 - (i + 0.5) / 2000) ** -shape - 1)) / shape);
  expect(fitParetoShape(excesses)).toBeCloseTo(shape, 2);
});

test('selection ends even among NaNs', () => {
  const finder = new OrderFinder();
  finder.load([new Float64Array(100).fill(NaN)]);
  expect(finder.quantiles([0.5])).toEqual([NaN]);
});

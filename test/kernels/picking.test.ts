import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FALSE_ALARM, fitPValue, range, workspace } from './support';

const choose = (n, k) => range(k).reduce((product, i) => (product * (n - i)) / (i + 1), 1);
const running = (values) =>
  values.map(
    (
      (sum) => (value) =>
        (sum += value)
    )(0),
  );

// Sixteen bits without rejection would make 536 of 1,000 rows 1.5% likelier than the rest.
test.each([3, 1000, 1560, 3000, 21_845])('each of %i rows is picked as often as the next', (bound) => {
  const { kernels, generator, first } = workspace(1003);
  const rows = new Int32Array(first.buffer, first.byteOffset, 2005).fill(-7);
  const counts = new Float64Array(bound);
  for (let round = 0; round < 5000; round++) {
    kernels.pickRows(generator, rows.byteOffset, 2003, bound);
    for (let i = 0; i < 2003; i++) counts[rows[i]]++;
  }
  const expected = (5000 * 2003) / bound;
  const statistic = counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  expect(Math.exp(kernels.gammaLogSf(statistic / 2, (bound - 1) / 2))).toBeGreaterThan(FALSE_ALARM);
  expect([counts.reduce((sum, count) => sum + count), rows[2003]]).toEqual([5000 * 2003, -7]);
});

test.each([0, 4e-6, 2.2e-5, 0.48, 1 - 4e-6, 1])('trials in bulk succeed with probability %f', (p) => {
  const { kernels, generator, first } = workspace(4096);
  let hits = 0;
  for (let round = 0; round < 5000; round++) {
    kernels.fillTrial(generator, first.byteOffset, 4096, p);
    for (const hit of first) hits += hit;
  }
  const count = 5000 * 4096;
  expect(Math.abs(hits - count * p)).toBeLessThanOrEqual(4.5 * Math.sqrt(count * p * (1 - p)));
});

test.each([
  [128, 64],
  [203, 70],
  [2500, 900],
])('of %i places, every choice of %i is as likely', (count, chosen) => {
  const { kernels, generator, first, second } = workspace(count + 1);
  kernels.setLabels(5, 7);
  const atEnds = range(20_000, () => {
    kernels.arrangeLabels(generator, first.byteOffset, count, chosen, second.byteOffset);
    if (first.reduce((sum, label) => sum + label) !== 5 * count + 2 * chosen) return NaN;
    return [...first.subarray(0, 9), ...first.subarray(count - 11, count)].filter((label) => label === 7).length;
  });
  // Hypergeometric: how many of the chosen fall among 20 given places.
  const chances = range(21, (k) => (choose(chosen, k) * choose(count - chosen, 20 - k)) / choose(count, 20));
  expect(fitPValue(atEnds, range(21), running(chances))).toBeGreaterThan(FALSE_ALARM);
});

test('a quantile is that of the sorted sample, whatever samples came before', () => {
  const shapes = [(u) => u, (u) => Math.floor(4 * u), (u) => (u < 0.3 ? -Infinity : u), (u) => (u < 0.002 ? NaN : u)];
  const runs = fc.tuple(
    fc.integer({ min: 120, max: 1300 }),
    fc.constantFrom(0, 0.01, 0.25, 0.5, 0.95, 1),
    fc.constantFrom(...shapes),
    fc.constantFrom(0, 0.003),
  );
  const { kernels, generator, first, second } = workspace(1300);
  fc.assert(
    fc.property(runs, ([count, p, shape, drift]) => {
      for (let round = 0; round < 30; round++) {
        const values = first.subarray(0, count);
        values.set(values.map(() => shape(kernels.drawUniform(generator)) + drift * round));
        const [sorted, position] = [values.toSorted(), (count - 1) * p];
        const [low, high, share] = [sorted[Math.floor(position)], sorted[Math.ceil(position)], position % 1];
        const expected = sorted.includes(NaN) ? NaN : low === high ? low : (1 - share) * low + share * high;
        expect(kernels.selectQuantile(values.byteOffset, count, p, second.byteOffset)).toBe(expected);
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});

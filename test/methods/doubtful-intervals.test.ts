// Intervals from data that cannot be trusted, each beside a like one that can. test/calibration measures their coverage.
import { expect, test } from 'vitest';
import { runWith, warningsOf } from '../support/run';

const warningsWith = async (keys) => warningsOf(await runWith(keys));
const grid = (count) => Array.from({ length: count }, (_, i) => (i + 0.5) / count);

test.each([
  ['m = max(x)', 'x ~ uniform(0, m)', ['large-bias']],
  ['m = mean(x)', 'x ~ uniform(0, 2 * m)', []],
])('the parametric bootstrap of %s by %s warns of %j', async (statistic, model, codes) =>
  expect(await warningsWith({ method: 'bootstrap', data: { x: grid(40) }, statistic, model })).toEqual(codes),
);

test.each([
  [4, ['small-sample']],
  [40, []],
])('a stratum of %i among 100 rows warns of %j', async (size, codes) => {
  const data = { x: grid(100), g: grid(100).map((_, i) => Number(i < size)) };
  expect(await warningsWith({ method: 'bootstrap', data, statistic: 'mean(x)', strata: 'g' })).toEqual(codes);
});

test.each([
  [2.5, true],
  [6, false],
])('components that are %d apart overlap: %s', async (gap, overlaps) => {
  // The logistic's quantiles, scaled to an sd near 1.
  const bell = (count, centre) => grid(count).map((p) => centre + 0.55 * Math.log(p / (1 - p)));
  const x = [...bell(80, 0), ...bell(120, gap)];
  const codes = await warningsWith({ method: 'fit', x: 'x', components: 2, data: { x } });
  expect(codes.includes('components-overlap')).toBe(overlaps);
});

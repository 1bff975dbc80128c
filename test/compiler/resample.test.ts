// Sums, masks and order statistics of a resample take short cuts. Each must give what the plain way gives on the same rows.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workspace } from '../kernels/support';
import { runWith, warningsOf } from '../support/run';

const values = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ noNaN: true, min: -1e9, max: 1e9 }));
const oddities = fc.constantFrom(NaN, Infinity, -Infinity);
const resamples = fc
  .oneof(
    fc.array(values, { minLength: 1, maxLength: 90, size: 'max' }),
    fc.array(fc.oneof(values, oddities), { minLength: 1 }),
  )
  .chain((column) =>
    fc.tuple(fc.constant(column), fc.array(fc.nat(column.length - 1), { maxLength: 150, size: 'max' })),
  );

function quantileOf(sorted, p) {
  if (sorted.length === 0 || sorted.some(Number.isNaN)) return NaN;
  const position = (sorted.length - 1) * p;
  const [below, above, share] = [sorted[Math.floor(position)], sorted[Math.ceil(position)], position % 1];
  return below === above ? below : (1 - share) * below + share * above;
}

test('a tally gives the order, the mid-ranks and the quantiles of any list of rows', () => {
  const { kernels, first } = workspace(1000);
  const part = (i, length) => first.subarray(200 * i, 200 * i + length);
  const withoutSigns = (numbers) => Array.from(numbers, (x) => x + 0);
  const chances = fc.oneof(fc.constantFrom(0, 0.5, 1), fc.double({ min: 0, max: 1, noNaN: true }));
  const holds = ([data, rows], p) => {
    const [column, sorted, tally, target] = [
      part(0, data.length),
      part(1, data.length),
      part(2, 0),
      part(3, rows.length + 1),
    ];
    const list = new Int32Array(first.buffer, part(4, 0).byteOffset, rows.length);
    column.set(data);
    sorted.set(column.toSorted());
    list.set(rows);
    target.fill(77);
    kernels.prepareTally(tally.byteOffset, column.byteOffset, sorted.byteOffset, data.length);
    const args = [tally.byteOffset, list.byteOffset, rows.length];
    const resample = Float64Array.from(rows, (row) => data[row]);

    expect(kernels.quantileOfRows(...args, p)).toBe(quantileOf(resample.toSorted(), p) + 0);
    kernels.sortRows(target.byteOffset, ...args);
    expect(withoutSigns(target)).toEqual(withoutSigns([...resample.toSorted(), 77]));
    kernels.rankRows(target.byteOffset, ...args);
    const count = (holds) => resample.filter(holds).length;
    const ranks = resample.map((x) => (Number.isNaN(x) ? x : count((y) => y < x) + (count((y) => y === x) + 1) / 2));
    expect([...target]).toEqual([...ranks, 77]);
  };
  fc.assert(fc.property(resamples, chances, holds), { seed: 1, numRuns: 300 });
});

const x = Array.from({ length: 53 }, (_, i) => ((i * 37) % 23) - 4.5);
const y = x.map((_, i) => Math.sin(i) + 2);
const g = x.map((_, i) => 'abb'[i % 3]);
const bootstrap = (statistic, keys) =>
  runWith({ method: 'bootstrap', data: { x, y, g }, draws: 200, statistic, ...keys });

// Slices are copies, to which no short cut applies.
const STATISTICS = [
  'mean(X * Y) / sum(log(Y))',
  'median(X - Y) + iqr(X) + mad(Y)',
  'dot(quantile(X, [0, 0.3, 1]), [1, 2, 3]) + trimmed_mean(Y, 0.2)',
  'dot(sort(X), Y) + spearman(X, Y)',
  'median(X[G == "a"]) - mean(exp(Y)[G != "a" and X > 0]) + length(X[Y < 2])',
  'dot(rank(X[G == "b"]), sort(Y[G == "b"])) + sd(X[G == "b"])',
  'sum(ifelse(X > 1, Y, -Y) * (1:length(X))) + mean(X > mean(X)) + mean(index(G))',
  'sum(twice(X)) + median(max(X, Y))',
];

test.each([{}, { strata: 'g' }, { block: 4 }])('short cuts change no statistic, with %o', async (scheme) => {
  const lines = STATISTICS.map((statistic, i) => {
    const direct = statistic.replace(/[XYG]/g, (name) => name.toLowerCase());
    return `gap${i} = abs((${direct}) / (${statistic}) - 1)`;
  });
  const copies = 'function twice(v) = 2 * v; n = length(x); X = x[1:n]; Y = y[1:n]; G = g[1:n]';
  const outputs = lines.map((_, i) => `gap${i}`);
  const result = await bootstrap([copies, ...lines].join('\n'), { ...scheme, outputs });
  for (const name of outputs) expect(result.outputs[name].sd, name).toBeLessThan(1e-12);
});

test('a variable that holds a resample may be changed, and leaves the others alone', async () => {
  const { outputs } = await bootstrap(
    `d = x - y; kept = d; d[1] = 1000
     for i in 1:2 { before = d; d = x[y > 2] }
     gap = abs(sum(kept) - sum(x) + sum(y)) + abs(sum(before) - sum(d))
     changed = x; changed[1] = 1000; top = quantile(changed, 1); own = quantile(x, 1)`,
    { outputs: ['gap', 'top', 'own'] },
  );
  expect(outputs.gap.sd).toBeLessThan(1e-10);
  expect([outputs.top.estimate, outputs.top.sd, outputs.own.estimate]).toEqual([1000, 0, 17.5]);
});

test('a row that a guard or a mask keeps out is not computed on', async () => {
  const data = { x: [-1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] };
  const statistic =
    's = mean(log(x[x > 0]) > 1.5); if min(x) > 0 { s = s + mean(log(x) > 1.5) + mean(clamp(1, 0, x)) }';
  const codes = ({ findings }) => findings.filter(({ message }) => message.includes('NaN')).length;
  const guarded = await bootstrap(statistic, { data });
  expect(codes(guarded)).toBe(0);
  expect(warningsOf(guarded)).not.toContain('non-finite');
  expect(codes(await bootstrap('s = mean(log(x) > 1.5)', { data }))).toBe(1);
});

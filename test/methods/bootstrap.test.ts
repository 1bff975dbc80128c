import { describe, expect, test } from 'vitest';
import { mainInterval, orderAt, summariseJackknife } from '../../src/core/methods/bootstrap/intervals';
import { maths } from '../../src/core/kernels/kernels';
import { OrderFinder } from '../../src/core/stats/order';
import { expectClose } from '../support/close';
import { draws } from '../support/model';
import { fileWith, refusalWith, runFile, runWith, warningsOf } from '../support/run';

const x = [3, 1, 4, 1, 5, 9, 2, 6, 5.5];
const y = [2, 7, 1, 8, 2, 8, 1, 8, 3];
const bootstrap = (keys) => runWith({ method: 'bootstrap', draws: 40_000, ...keys });
const outputOf = async (keys) => Object.values((await bootstrap(keys)).outputs).at(-1);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const moment = (values, k) => mean(values.map((value) => (value - mean(values)) ** k));
const sampleOf = (distribution, count, seed = 1) => [...draws(`x ~ ${distribution}`, 'x', count, { seed })];
// The standard deviation of 40,000 replicates has a relative error of about 0.4%.
const SD_TOLERANCE = 0.02;

describe('the intervals are those of R', () => {
  // t <- exp(qnorm(ppoints(200))), and boot:::norm.inter(t, p)
  const sample = new OrderFinder();
  sample.load([new Float64Array(200).map((_, i) => Math.exp(maths().normalQuantile((i + 0.5) / 200)))]);

  test('between order statistics', () => {
    const ends = [0.025, 0.33, 0.975, 0.001].map((p) => orderAt(sample, p));
    expectClose(ends, [0.135032091240841, 0.642595098741412, 7.40707725062268, 0.0603838394664626]);
  });

  test('with the corrections of BCa', () => {
    expectClose(mainInterval(sample, 1.2, 0.07, 0.9).ends, [0.312098052382032, 10.568188168997217]);
  });

  test('and the jackknife of a correlation', async () => {
    const { jackknife } = await outputOf({ data: { x, y }, statistic: 'cor(x, y)', draws: 100 });
    expectClose([jackknife.bias, jackknife.se], [-0.0679883293511057, 0.4807992542452865]);
  });
});

test('the acceleration of a mean is its skewness over 6√n', () => {
  const leftOut = Float64Array.from(x, (value) => (9 * mean(x) - value) / 8);
  expectClose(summariseJackknife(mean(x), leftOut, [9]).acceleration, moment(x, 3) / moment(x, 2) ** 1.5 / 18);
});

test('the figures of a mean and of a variance match their closed forms', async () => {
  const { outputs } = await bootstrap({ data: { x }, statistic: 'm = mean(x); v = var(x)' });
  const { m, v } = outputs;
  expect(m).toMatchObject({ estimate: mean(x), mcse: 0, interval_kind: 'confidence', interval: m.intervals.bca });
  expectClose(m.sd, Math.sqrt(moment(x, 2) / 9), SD_TOLERANCE);
  expect(Math.abs(v.bias + v.estimate / 9)).toBeLessThan((4.5 * v.sd) / 200);
  expectClose(v.corrected, v.estimate - v.bias);
  expectClose(
    v.intervals.normal,
    [-1, 1].map((sign) => v.corrected + sign * 1.959963984540054 * v.sd),
  );
  expectClose(
    v.intervals.basic,
    [1, 0].map((end) => 2 * v.estimate - v.intervals.percentile[end]),
  );
});

test('the studentized interval under a normal model is Student’s', async () => {
  const statistic = 'm = mean(x); v = var(x) / 9; s = sd(x)';
  const output = await outputOf({
    data: { x },
    statistic,
    model: 'x ~ normal(m, s)',
    variances: { m: 'v' },
    outputs: 'm',
  });
  expectClose(output.intervals.studentized, [2.03602339691691, 6.0750877141942], 0.04); // t.test(x)
  expect(output).toMatchObject({ interval_method: 'percentile', jackknife: null, intervals: { bca: null } });
});

describe('schemes', () => {
  const g = [1, 2, 1, 2, 1, 2, 2, 3, 3];
  const groups = [1, 2, 3].map((level) => x.filter((_, i) => g[i] === level));

  test('strata keep their sizes, and only vary within', async () => {
    const { outputs, details } = await bootstrap({
      data: { x, g },
      strata: 'g',
      statistic: 'n = sum(g == 2); total = sum(x)',
    });
    expect([details.scheme, outputs.n.sd]).toEqual(['stratified', 0]);
    expectClose(
      outputs.total.sd,
      Math.sqrt(groups.reduce((sum, group) => sum + group.length * moment(group, 2), 0)),
      SD_TOLERANCE,
    );
    const { jackknife } = await outputOf({
      data: { x, g },
      strata: 'g',
      statistic: 'mean(x[g == 1]) - mean(x[g == 2])',
      draws: 100,
    });
    expectClose(jackknife.se, Math.sqrt(moment(groups[0], 2) / 2 + moment(groups[1], 2) / 3));
  });

  test('clusters move whole', async () => {
    const totals = groups.map((group) => group.length * mean(group));
    const { sd, jackknife } = await outputOf({ data: { x, g }, cluster: 'g', statistic: 'sum(x)' });
    expectClose(sd, Math.sqrt(3 * moment(totals, 2)), SD_TOLERANCE);
    expectClose(jackknife.se, Math.sqrt(2 * moment(totals, 2)));
  });

  test('blocks wrap round, and keep their order', async () => {
    const sums = x.map((_, i) => x[i] + x[(i + 1) % 9] + x[(i + 2) % 9]);
    const t = x.map((_, i) => i);
    const { outputs } = await bootstrap({
      data: { x, t },
      block: 3,
      statistic: 'step = (t[6] - t[4]) % 9; total = sum(x)',
    });
    expectClose(outputs.total.sd, Math.sqrt(3 * moment(sums, 2)), SD_TOLERANCE);
    expect([outputs.step.sd, outputs.step.bias]).toEqual([0, 0]);
  });

  test('a model may set a column from the residuals', async () => {
    const statistic = 'b = fit_linear(y, x); fitted = b[1] + b[2] * x; residuals = y - fitted';
    const model = 'e ~ empirical(residuals, size = 9); y = fitted + e';
    const { outputs } = await bootstrap({ data: { x, y }, statistic, model });
    expect(Object.keys(outputs)).toEqual(['b[1]', 'b[2]']);
    const unexplained = moment(y, 2) * (1 - 0.167367831031246 ** 2);
    expectClose(outputs['b[2]'].sd, Math.sqrt(unexplained / (9 * moment(x, 2))), SD_TOLERANCE);
  });

  test('the rows of a matrix stay together, and single numbers stay fixed', async () => {
    const data = { k: 2, x, m: x.map((value) => [value, 2 * value]) };
    const { outputs } = await bootstrap({
      data,
      statistic: 'gap = sum(abs(m[:, 2] - k * x)); total = sum(m)',
      draws: 5000,
    });
    expect(outputs.gap.sd).toBe(0);
    expectClose(outputs.total.sd, 9 * Math.sqrt(moment(x, 2)), 0.05);
  });

  test('every row is as likely as any other, at a size that the SIMD path takes', async () => {
    const rows = Array.from({ length: 1031 }, (_, i) => i);
    const { outputs } = await bootstrap({
      data: { rows },
      statistic: 'first = sum(rows == 0); last = sum(rows == 1030); m = mean(rows)',
      draws: 10_000,
    });
    for (const { bias, sd } of Object.values(outputs)) expect(Math.abs(bias)).toBeLessThan(0.045 * sd);
    expectClose([outputs.last.sd, outputs.m.sd], [1, Math.sqrt(moment(rows, 2) / 1031)], 0.04);
  });
});

test('above 5,000 rows the jackknife leaves out groups, whatever the order of the rows', async () => {
  const values = sampleOf('exponential(1)', 6000).sort((a, b) => a - b);
  const { outputs, details } = await bootstrap({ data: { values }, statistic: 'mean(values)', draws: 500 });
  expect([details.jackknife_groups, outputs.statistic.interval_method]).toEqual([1000, 'bca']);
  expectClose(outputs.statistic.jackknife.se, Math.sqrt(moment(values, 2) / 6000), 0.1);
});

describe('findings', () => {
  const smooth = sampleOf('normal(10, 1)', 40);
  const skewed = [3, 5, 7, 18, 43, 85, 91, 98, 100, 130, 230, 487];
  test.each([
    [{ data: { v: smooth }, statistic: 'mean(v)' }, []],
    [{ data: { v: smooth }, statistic: 'median(v)' }, []],
    [{ data: { v: smooth.slice(0, 20) }, statistic: 'mean(v)' }, []],
    [{ data: { v: smooth }, statistic: 'n = length(v); sd(v) / sqrt(n)' }, []],
    [{ data: { v: smooth, g: smooth.map((_, i) => i % 2) }, strata: 'g', statistic: 'n = sum(g); mean(v)' }, []],
    [{ data: { v: smooth.toSorted((a, b) => a - b) }, block: 4, statistic: 'fit_linear(v, 1:40)[2]' }, ['large-bias']],
    [{ data: { v: smooth }, statistic: 'max(v)' }, ['degenerate-bootstrap', 'small-sample']],
    [{ data: { v: smooth.map(() => 0.1) }, statistic: 'mean(v)' }, ['degenerate-bootstrap']],
    [{ data: { v: smooth }, statistic: 'mean(v[1:40])' }, ['degenerate-bootstrap']],
    [{ data: { v: smooth }, statistic: 'mean(v)', draws: 50 }, ['few-draws']],
    [{ data: { v: smooth.slice(0, 8) }, statistic: 'mean(v)' }, ['small-sample']],
    [{ data: { v: skewed }, statistic: 'mean(v)' }, ['small-sample']],
    [{ data: { v: [...smooth, ...smooth, 25] }, statistic: 'mean(v)', draws: 1e5 }, ['small-sample']],
    [
      { data: { v: Array.from({ length: 200 }, (_, t) => Math.sin(t / 9)) }, block: 4, statistic: 'mean(v)' },
      ['block-too-short'],
    ],
    [{ data: { v: Array.from({ length: 200 }, (_, t) => Math.sin(t * t)) }, block: 4, statistic: 'mean(v)' }, []],
    [{ data: { v: smooth, g: smooth.map((_, i) => i >> 1) }, strata: 'g', statistic: 'mean(v)' }, ['small-sample']],
    [{ data: { v: smooth, g: smooth.map((_, i) => i % 5) }, cluster: 'g', statistic: 'mean(v)' }, ['small-sample']],
    [{ data: { v: smooth, g: smooth.map((_, i) => i < 2) }, statistic: 'mean(v[g])' }, ['non-finite']],
    [{ data: { v: [...smooth, null], unused: [null, ...smooth] }, statistic: 'unused = mean(v)' }, ['rows-dropped']],
  ])('case %#', async (keys, codes) => expect(warningsOf(await bootstrap({ draws: 9999, ...keys }))).toEqual(codes));

  test('a note says where blocks are somewhat short, or a model has few rows', async () => {
    const notes = async (keys) =>
      (await bootstrap({ draws: 999, ...keys })).findings.map(({ code, severity }) => `${severity} ${code}`);
    let last = 0;
    const v = sampleOf('normal(0, 1)', 2000).map((shock) => (last = 0.6 * last + shock));
    expect(await notes({ data: { v }, block: 8, statistic: 'mean(v)' })).toEqual(['info block-too-short']);
    expect(await notes({ data: { v }, block: 25, statistic: 'mean(v)' })).toEqual([]);
    const parametric = { statistic: 'm = mean(v); s = sd(v)', model: 'v ~ normal(m, s)' };
    expect(await notes({ data: { v: v.slice(0, 10) }, ...parametric })).toEqual(['info small-sample']);
    expect(await notes({ data: { v: v.slice(0, 60) }, ...parametric })).toEqual([]);
  });

  test('BCa on a tied median falls back, and says so', async () => {
    const { outputs, findings } = await bootstrap({ data: { v: [1, 2, 3, 3, 3, 3, 3, 5, 9] }, statistic: 'median(v)' });
    expect(outputs.statistic).toMatchObject({
      interval: [2, 5],
      interval_method: 'percentile',
      intervals: { bca: null },
    });
    expect(findings[0]).toMatchObject({ code: 'degenerate-bootstrap', message: expect.stringContaining('fell back') });
  });

  test('the jackknife bias of a total is set aside, and the count of rows is no output', async () => {
    const { outputs, findings } = await bootstrap({ data: { v: smooth }, statistic: 'n = length(v); total = sum(v)' });
    expect([Object.keys(outputs), findings.map(({ code }) => code)]).toEqual([['total'], ['jackknife-bias']]);
  });

  test('dropped rows are counted, and only the columns in use drop any', async () => {
    const { outputs, details, findings } = await bootstrap({
      data: { v: [1, null, 3, 8], w: [null, 1, 1, 1] },
      statistic: 'mean(v)',
      draws: 100,
    });
    expect([outputs.statistic.estimate, details.data.rows, details.data.rows_used]).toEqual([4, 4, 3]);
    expect(findings[0].message).toMatch(/1 of 4 rows .* v \(1\)/);
  });
});

test.each([
  [{ statistic: 'mean([1, 2])' }, /needs data/],
  [{ data: { x }, statistic: 'mean([1, 2])' }, /reads no column/],
  [{ data: { x }, statistic: 'x - 1' }, /Set a summary/],
  [{ data: { x }, statistic: 'mean(x[x > 99])' }, /NaN on the data itself/],
  [{ data: { x }, statistic: 'x[x > 8][1]' }, /in a resample, not on the data itself/],
  [{ data: { x: [1] }, statistic: 'mean(x)' }, /only 1 row/],
  [{ data: { x, z: [1, 2] }, statistic: 'mean(x) - mean(z)' }, /x has 9 rows and z has 2.*strata/],
  [{ data: { x, y }, statistic: 'mean(x)', strata: 'yy' }, /no column "yy".*"y"/],
  [{ data: { x, y }, statistic: 'mean(x)', strata: 'y', block: 2 }, /Keep one/],
  [{ data: { x }, statistic: 'mean(x)', block: 9 }, /nothing to resample/],
  [{ data: { x: [1, null, 3, 4] }, statistic: 'mean(x)', block: 2 }, /position 2.*splice/],
  [{ data: { x: [1, null, 3, 4] }, statistic: 'z = log(x); z[2] - z[1]' }, /splice/],
  [{ data: { x: [1, null, 3, 4] }, statistic: 'mean(diff(x))' }, /splice/],
  [{ data: { x }, statistic: 'm = mean(x); condition(m > 0)' }, /condition has no place/],
  [{ data: { x }, statistic: 'm = mean(x)', model: 'z ~ normal(m, 1)' }, /redraws no column/],
  [
    { data: { x }, constants: { k: 1 }, statistic: 'k * mean(x)', model: 'k = 2; x ~ normal(0, k)' },
    /a constant that the statistic reads/,
  ],
  [{ data: { x }, statistic: 'theta = mean(x); v = var(x)', variances: { thet: 'v' } }, /not an output.*"theta"/],
])('%j is refused', async (keys, message) =>
  expect(await refusalWith({ method: 'bootstrap', ...keys })).toMatch(message),
);

test('BCa covers a skewed mean nearly as often as it says', async () => {
  let covered = 0;
  for (let seed = 0; seed < 200; seed++) {
    const { interval } = await outputOf({
      data: { v: sampleOf('gamma(2, 1)', 80, seed) },
      statistic: 'mean(v)',
      draws: 999,
      seed,
    });
    covered += interval[0] <= 2 && 2 <= interval[1];
  }
  // A binomial(200, 0.94) lies in this range with probability 0.998.
  expect(covered).toBeGreaterThanOrEqual(177);
  expect(covered).toBeLessThanOrEqual(197);
});

test('the plots show the interval that is reported', async () => {
  const { result, gallery } = await runFile(fileWith({ method: 'bootstrap', data: { x }, statistic: 'mean(x)' }), {
    plots: true,
  });
  const { estimate, interval } = result.outputs.statistic;
  const [histogram, intervals, convergence, trace] = gallery.outputs[0].plots;
  expect(histogram.layers.flatMap(({ at }) => at ?? [])).toEqual([estimate, ...interval]);
  expect(intervals.y.categories).toEqual(['BCa', 'percentile', 'basic', 'normal']);
  expect(intervals.layers[1]).toMatchObject({ y: [1], low: [interval[0]], high: [interval[1]] });
  expectClose(
    convergence.layers.flatMap(({ y: ends }) => ends?.at(-1) ?? []),
    interval,
  );
  expect(trace.x.label).toBe('resample');
});

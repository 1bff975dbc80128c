import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Inputs } from '../../src/core/config/inputs';
import { describe as method } from '../../src/core/methods/describe/method';
import { describeTasks } from '../../src/core/methods/describe/tasks';
import { expectClose } from '../support/close';
import { problemsOfFile, runFile } from '../support/run';

const written = (value) =>
  Array.isArray(value) ? `[${value.map(written)}]` : String(value).replace('Infinity', 'inf');
const fileOf = (data, keys = {}) =>
  [
    'method: describe',
    'data:',
    ...Object.entries(data).map(([name, values]) => `  ${name}: ${written(values)}`),
    ...Object.entries(keys).map(([key, value]) => `${key}: ${written(value)}`),
  ].join('\n');
const run = (data, keys = {}) => runFile(fileOf(data, keys), { plots: true });

async function one(x, keys = {}) {
  const { result, gallery } = await run({ x }, keys);
  const plots = Object.fromEntries(gallery.outputs[0].plots.map((plot) => [plot.title, plot]));
  return {
    ...result.outputs.x,
    findings: result.findings.filter(({ code }) => code !== 'small-sample'),
    plots,
    note: gallery.outputs[0].note,
  };
}

const sequence = (length, at) => Array.from({ length }, (_, i) => at(i));
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const layer = (plot, kind) => plot.layers.find((candidate) => candidate.kind === kind);
const nearest = ({ x, y }, at) => {
  const i = x.findIndex((value) => value > at);
  return y[i - 1] + ((y[i] - y[i - 1]) * (at - x[i - 1])) / (x[i] - x[i - 1]);
};

const X = [
  9.172, 9.35, 9.483, 9.558, 9.775, 10.227, 10.406, 16.084, 16.17, 18.419, 18.552, 18.6, 18.927, 19.052, 19.07, 19.33,
  19.343, 19.349, 19.44, 19.473, 20.1, 20.8, 21.5, 22.2, 22.9, 23.7, 24.3, 26.995, 32.065, 34.279,
].reverse();
/** qexp(ppoints(2000)) */
const SKEWED = sequence(2000, (i) => -Math.log(1 - (i + 0.5) / 2000));
const TIED = [0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 7];

describe('the figures', () => {
  test('agree with R', async () => {
    const { result } = await run({ x: X }, { level: 0.9, draws: 50, seed: 3 });
    const { estimate, sd, interval, quantiles } = result.outputs.x;
    // c(mean(x), sd(x), t.test(x, conf.level = 0.9)$conf.int); quantile(x, c(0.01, 0.25, 0.5, 0.975))
    expectClose(
      [estimate, sd, ...interval],
      [18.62063333333333, 6.36104274407538, 16.64733143161435, 20.59393523505231],
    );
    expectClose(
      [quantiles[0.01], quantiles[0.25], quantiles[0.5], quantiles[0.975]],
      [9.22362, 16.1055, 19.2, 32.67385],
    );
    expect(result.outputs.x).toMatchObject({
      n: 30,
      missing: 0,
      min: 9.172,
      max: 34.279,
      mcse: 0,
      interval_kind: 'confidence',
    });
    expect(result).toMatchObject({ draws: 0, findings: [], details: { data: { rows: 30, columns: ['x'] } } });
  });

  test.each([
    [1, 1e9],
    [1e-200, 0],
    [1e300, 0],
  ])('keep the spread at scale %s and offset %s', async (scale, offset) => {
    const { estimate, sd } = await one([0.25, 0.5, 0.75, 1].map((x) => offset + scale * x));
    expectClose([estimate, sd], [offset + scale * 0.625, scale * Math.sqrt(5 / 48)], 1e-15);
  });

  test('lose no small value among large ones that cancel', async () => {
    expect((await one([1e20, 1, -1e20, 3])).estimate).toBe(1);
  });

  test('are undefined only where they must be', async () => {
    const { result, gallery } = await run({ none: ['na', 'na', 'na'], single: [5, 'na', 'na'], same: [0.1, 0.1, 0.1] });
    const { none, single, same } = result.outputs;
    expect(none).toMatchObject({ n: 0, missing: 3, estimate: null, min: null, histogram: { counts: [] } });
    expect(single).toMatchObject({ n: 1, estimate: 5, sd: null, interval: [null, null], kde: { bandwidth: null } });
    expect(same).toMatchObject({ estimate: 0.1, sd: 0, interval: [0.1, 0.1], histogram: { counts: [3] } });
    expect(gallery.outputs.map(({ plots }) => plots.length)).toEqual([3, 0, 0]);
  });

  test('drop missing values column by column, with one finding', async () => {
    const { result, gallery } = await run({ a: [1, 'na', 5, 'na'], b: [2, 4, 'na', 9], c: [true, false, true, true] });
    expect(Object.values(result.outputs).map(({ n, estimate }) => [n, estimate])).toEqual([
      [2, 3],
      [3, 5],
      [4, 0.75],
    ]);
    expect(result.findings.filter(({ severity }) => severity !== 'info')).toMatchObject([
      { code: 'rows-dropped', message: expect.stringContaining('a (2 of 4) and b (1 of 4)') },
    ]);
    expect(gallery.outputs.map(({ sample }) => sample[2])).toEqual([5, null, 1]);
  });

  test('never drop an infinite value silently', async () => {
    const output = await one([1, 2, Infinity, 3, 4]);
    expect(output).toMatchObject({
      n: 5,
      estimate: null,
      sd: null,
      min: 1,
      max: null,
      quantiles: { 0.5: 3, 0.99: null },
    });
    expect(output.findings).toMatchObject([{ code: 'non-finite', severity: 'error', output: 'x' }]);
    expect(output.note).toContain('1 infinite value');
  });

  test("take Stan's numbers, and its matrices by column", async () => {
    const { result, gallery } = await run({
      N: 3,
      X: [
        [1, 10],
        [5, 20],
        [3, 60],
      ],
      z: [1, 7],
    });
    const means = Object.entries(result.outputs).map(([name, { estimate }]) => `${name} ${estimate}`);
    expect(means).toEqual(['N 3', 'X[:,1] 3', 'X[:,2] 30', 'z 4']);
    expect(gallery.outputs.map(({ sample }) => sample)).toEqual([[1, 5, 3], [10, 20, 60], [], []]);
  });

  test('count text, commonest first', async () => {
    const word = [...sequence(60, (i) => `w${i + 100}`), 'zed', 'zed', 'zed', 'w159', 'na'];
    const { result, gallery } = await run({ word });
    const { values, ...rest } = result.details.counts.word;
    expect(values.slice(0, 3)).toEqual([
      ['zed', 3],
      ['w159', 2],
      ['w100', 1],
    ]);
    expect([values.length, rest]).toEqual([50, { others: 11, distinct: 61, missing: 1 }]);
    expect(gallery.others[0].x.categories[0]).toBe('zed');
    expect(gallery.others[0].caption).toBe('The 20 commonest of 61 values. The others fill 41 rows.');
    expect(gallery.controls).toEqual([]);
  });
});

describe('the bins', () => {
  // numpy.histogram(x, bins), in NumPy 2.4
  test.each([
    ['auto', 48, [318, 267, 224]],
    ['scott', 30, [483, 367, 278]],
    ['freedman-diaconis', 48, [318, 267, 224]],
    ['sturges', 12, [998, 500, 251]],
    [7, 7, [1389, 424, 130]],
  ])('by %s agree with NumPy', async (bins, size, first) => {
    const { histogram, plots } = await one(SKEWED, { bins });
    expect([histogram.counts.length, histogram.counts.slice(0, 3)]).toEqual([size, first]);
    expect(layer(plots.Histogram, 'bars').height).toEqual(histogram.counts);
  });

  test.each([2, 3, 6, 10])('by Sturges for 2^%i values are one more than that power', async (power) => {
    const x = sequence(2 ** power, (i) => i / 7);
    expect((await one(x, { bins: 'sturges' })).histogram.counts).toHaveLength(power + 1);
  });

  test('of whole numbers each span as many of them', async () => {
    expect((await one([1, 2, 2, 5])).histogram).toEqual({
      edges: [0.5, 1.5, 2.5, 3.5, 4.5, 5.5],
      counts: [1, 2, 0, 0, 1],
    });
    expect(new Set((await one(sequence(104, (i) => i))).histogram.counts)).toEqual(new Set([13]));
  });

  test('are capped under a far outlier, which does not flatten the plot', async () => {
    const { histogram, plots } = await one([...sequence(99, (i) => (i + 1) / 100), 1e9], { bins: 'freedman-diaconis' });
    expect([histogram.counts.length, histogram.counts[0], histogram.counts[999]]).toEqual([1000, 99, 1]);
    expect(layer(plots.Histogram, 'bars').right.at(-1)).toBe(0.99);
    expect(plots.Histogram.caption).toMatch(/1 far value lies beyond the axis, at 1000000000.*capped at 1,000/);
    expect(layer(plots.ECDF, 'steps').y.at(-1)).toBe(0.99);
    expect(['Trace', 'Normal QQ'].map((title) => layer(plots[title], 'points').y.at(-1))).toEqual([0.99, 1e9]);
  });

  test('hold every value, and all that is plotted is finite, whatever the values', async () => {
    const any = fc.double({ noNaN: true, noDefaultInfinity: true });
    const lists = [
      any,
      fc.integer({ min: -3, max: 3 }),
      fc.maxSafeInteger(),
      fc.nat(5).map((k) => 1 + k * Number.EPSILON),
    ];
    const check = async (x, bins, bandwidth) => {
      const { histogram, plots } = await one(x, { bins, bandwidth });
      const { edges, counts } = histogram;
      const isIn = (i) => (value) => value >= edges[i] && (value < edges[i + 1] || i === counts.length - 1);
      expect(counts).toEqual(counts.map((_, i) => x.filter(isIn(i)).length));
      expect([sum(counts), counts.length <= 1000, edges.at(-1) >= Math.max(...x)]).toEqual([x.length, true, true]);
      expect(JSON.stringify([edges, plots])).not.toMatch(/null|NaN/);
    };
    const values = fc.oneof(...lists.map((item) => fc.array(item, { minLength: 1, maxLength: 25 })));
    const bins = fc.constantFrom('auto', 'scott', 'freedman-diaconis', 'sturges', 9);
    const bandwidth = fc.constantFrom('silverman', 'scott', 'sheather-jones', 1e-300, 1e300);
    await fc.assert(fc.asyncProperty(values, bins, bandwidth, check), { seed: 1, numRuns: 400 });
  });
});

describe('the density', () => {
  // bw.nrd0(x), bw.nrd(x), and bw.SJ(x, nb = 1e5 or more, tol = 1e-10), which is free of R's own coarse binning
  test.each([
    ['silverman', X, 1.775588657388717, 1e-12],
    ['silverman', TIED, 1.190198746, 1e-9],
    ['silverman', [4, 4, 4], 2.889869622336831, 1e-12],
    ['silverman', [0, 0], 0.783495506966512, 1e-12],
    ['scott', X, 2.091248863146711, 1e-12],
    ['sheather-jones', X, 0.837420936856248, 1e-3],
    ['sheather-jones', SKEWED, 0.0625291940683793, 1e-3],
  ])('has the bandwidth of R by %s (%#)', async (bandwidth, x, expected, tolerance) => {
    const { kde, findings } = await one(x, { bandwidth });
    expectClose(kde.bandwidth, expected, tolerance);
    expect(findings).toEqual([]);
  });

  test("by Sheather and Jones is not thrown by an outlier's distance", async () => {
    const by = async (far) => (await one([...SKEWED, far], { bandwidth: 'sheather-jones' })).kde.bandwidth;
    expectClose(await by(1e12), await by(100), 1e-6);
  });

  test.each(['scott', 'sheather-jones'])('falls back from %s on ties, and says so', async (bandwidth) => {
    const { kde, findings } = await one(TIED, { bandwidth });
    expectClose(kde.bandwidth, 1.190198746, 1e-9);
    expect(findings).toMatchObject([{ code: 'bandwidth-fallback', output: 'x' }]);
  });

  // d <- density(x, bw = 2, kernel = kernel, n = 2^16); approx(d$x, d$y, c(11, 19.5, 27))$y
  test.each([
    ['gaussian', [0.037796, 0.094573, 0.012748]],
    ['epanechnikov', [0.035527, 0.086936, 0.012581]],
    ['biweight', [0.03618, 0.089169, 0.012512]],
    ['triangular', [0.035089, 0.093457, 0.013319]],
    ['rectangular', [0.033679, 0.086603, 0.014434]],
  ])('with the %s kernel agrees with R', async (kernel, expected) => {
    const { histogram, plots } = await one(X, { kernel, bandwidth: 2 });
    const scale = X.length * (histogram.edges[1] - histogram.edges[0]);
    expectClose(
      [11, 19.5, 27].map((at) => nearest(layer(plots.Histogram, 'line'), at) / scale),
      expected,
      5e-3,
    );
  });

  test('keeps its area under a bandwidth finer than the plot', async () => {
    const { histogram, plots } = await one(X.slice(1, -1).concat(0, 50), {
      kernel: 'biweight',
      bandwidth: 1e-9,
      bins: 10,
    });
    const { x, y } = layer(plots.Histogram, 'line');
    expectClose((sum(y) * (x[1] - x[0])) / (histogram.edges[1] - histogram.edges[0]), 30, 1e-9);
  });
});

describe('the plots', () => {
  test('give the ECDF with the band of Dvoretzky, Kiefer and Wolfowitz', async () => {
    const { plots } = await one(sequence(200, (i) => i % 4));
    expect(layer(plots.ECDF, 'steps').y).toEqual([0, 0.25, 0.5, 0.75, 1, 1]);
    const { low, high } = layer(plots.ECDF, 'band');
    // sqrt(log(2 / 0.05) / 400)
    expectClose([low[0], high[0], low[4], high.at(-1)], [0, 0.0960322791, 0.5 - 0.0960322791, 1], 1e-9);
  });

  test('give the QQ plot of qqnorm and qqline, with the band of the order statistics', async () => {
    const qq = (await one(X)).plots['Normal QQ'];
    const [points, line, band] = ['points', 'line', 'band'].map((kind) => layer(qq, kind));
    expect(points.y).toEqual(X.toReversed());
    // qnorm(ppoints(30)[1]); the line there; the line at qnorm(qbeta(c(0.025, 0.975), 1, 30))
    const expected = [-2.12804523418498, 10.4813723935579, 6.56432703122108, 14.08478544642218];
    expectClose([points.x[0], line.y[0], band.low[0], band.high[0]], expected, 1e-9);
  });

  test('are thinned, but keep the extremes and pair the rows', async () => {
    const x = sequence(5000, (i) => (i === 1233 ? 9 : i === 7 ? -9 : Math.sin(i)));
    const { gallery } = await run({ row: sequence(5000, (i) => i + 1), x });
    const [own, counter] = gallery.outputs;
    expect([own.output, counter.output]).toEqual(['x', 'row']);
    expect(own.sample).toEqual(counter.sample.map((row) => x[row - 1]));
    expect([counter.sample.length, counter.sample.at(-1)]).toEqual([1000, 5000]);
    const [qq, trace] = own.plots.slice(2).map((plot) => layer(plot, 'points'));
    expect([qq.y[0], qq.y.at(-1), qq.y.length <= 1000]).toEqual([-9, 9, true]);
    expect(trace.y).toEqual(trace.x.map((row) => x[row - 1]));
    expect(trace.x).toEqual(expect.arrayContaining([1, 8, 1234, 5000]));
  });

  test('stop at 300 columns, though the figures do not', async () => {
    const { result, gallery } = await run(Object.fromEntries(sequence(302, (i) => [`c${i}`, [i, i + 4]])));
    expect(result.outputs.c301.estimate).toBe(303);
    expect(gallery.outputs.filter(({ plots }) => plots.length > 0)).toHaveLength(300);
    expect(gallery.outputs.at(-1).note).toContain('list "c301" under columns');
  });
});

describe('a column that cannot be read', () => {
  const column = (name, values, fault?) => {
    const element = { kind: 'number' };
    return { name, fault, rank: 1, element, rows: 4, columns: 1, missing: 0, values: Float64Array.from(values) };
  };
  const mass = column('mass', [1, 2, 3, 5], 'row 3 of mass is "1O.4".');
  const height = column('height', [4, 2, 7, 1]);
  const prepare = (columns, listed?) => {
    const inputs = new Inputs(new Map(), { value: { columns, rows: 4, format: 'CSV', notes: [] }, file: 'a.csv' });
    const settings = { level: 0.95, bins: 'auto', kernel: 'gaussian', bandwidth: 1 };
    return method.prepare({ ...settings, columns: listed?.map((value) => ({ value })) }, inputs);
  };

  test('is left out with an error, and a run that is cut short has no result', () => {
    const job = prepare([mass, height])();
    expect(job.summarise(false)).toBeUndefined();
    job.merge(describeTasks.load(job.plan)(0));
    const { outputs, findings } = job.summarise(false);
    expect(Object.keys(outputs)).toEqual(['height']);
    expect(findings).toMatchObject([
      { code: 'column-unreadable', severity: 'error', message: expect.stringContaining('1O.4') },
    ]);
  });

  test('is refused if it was asked for, or if only labels of rows remain', () => {
    const refusal = 'a.csv: row 3 of mass is "1O.4".';
    expect(() => prepare([mass, height], ['height', 'mass'])).toThrow(refusal);
    expect(() => prepare([column('n', [0, 1, 2, 3]), column('patient_id', [17, 4, 9, 30]), mass])).toThrow(refusal);
    expect(prepare([mass, height], ['height'])().taskCount).toBe(1);
  });
});

test.each([
  [{ bins: 1001 }, 'a whole number from 1 to 1,000, but it is 1001'],
  [{ bins: 'sturgis' }, 'Did you mean "sturges"?'],
  [{ bandwidth: 0 }, 'a finite number above 0'],
  [{ kernel: 'box' }, 'triangular or rectangular'],
  [{ columns: ['heigth'] }, 'Did you mean "height"?'],
  [{ outputs: 'height' }, 'outputs means nothing to describe'],
])('%j is refused on its line', async (keys, message) => {
  const [problem] = await problemsOfFile(fileOf({ height: [1, 2] }, keys));
  expect(problem).toMatchObject({ message: expect.stringContaining(message), span: { start: { line: 4 } } });
});

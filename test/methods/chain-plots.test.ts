import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sketchedPlots } from '../../src/core/result/sketch';
import { drawPlot } from '../../src/core/drawing/draw';
import { frameOf } from '../../src/core/drawing/frame';
import { chainSet, mapChains, normalChains, snapshotOf, summarise } from '../support/chains';
import { expectClose } from '../support/close';

const healthy = normalChains();
const galleryOf = (set) => snapshotOf(set).gallery;
const plotOf = (set, title) => galleryOf(set).outputs[0].plots.find((plot) => plot.title === title);
const layersOf = (plot, kind) => plot.layers.filter((layer) => layer.kind === kind);
const vector = (name, length, make) =>
  Object.fromEntries(Array.from({ length }, (_, i) => [`${name}[${i + 1}]`, make(i)]));
const area = ({ x, y }) => y.reduce((sum, height) => sum + height, 0) * (x[1] - x[0]);

test('a thinned trace keeps a spike, and wild warm-up does not flatten it', () => {
  const x = normalChains({ length: 20_000 });
  x[2][12_344] = 9;
  const warmup = (chain) => [healthy[chain].map((value, i) => value + 1e6 * 0.5 ** i)];
  const trace = plotOf(
    chainSet({ x }, { thin: 2, warmup: { iterations: 3000, thin: 3 } }, (i) => ({ warmup: warmup(i) })),
    'Trace',
  );
  const line = layersOf(trace, 'line')[2];
  expect(line.x.length).toBeLessThan(1000);
  expect(line.x[line.y.indexOf(9)]).toBe(3000 + 2 * 12_345);
  expect(layersOf(trace, 'shade')).toMatchObject([{ from: 0, to: 3000 }]);
  expect(trace.y.domain[1]).toBeLessThan(15);
});

test('a stuck chain is drawn over the others', () => {
  const trace = plotOf(chainSet({ x: mapChains(healthy, (x, chain) => (chain ? x : 0.5)) }), 'Trace');
  expect(trace.layers.at(-1)).toMatchObject({ label: 'chain 1', x: [1, 1000], y: [0.5, 0.5] });
});

test('in warm-up there is only the trace, of each chain as far as it has come', () => {
  const set = chainSet({ x: [[], []] }, { warmup: { iterations: 1000, thin: 1 } }, (i) => ({
    warmup: [healthy[i].subarray(0, 100 * (i + 1))],
  }));
  const { plots } = galleryOf(set).outputs[0];
  expect(plots.map((plot) => layersOf(plot, 'line').map(({ x }) => x.at(-1)))).toEqual([[100, 200]]);
});

test('ranks set a chain apart, and are flat for a discrete output', () => {
  const ranks = (x) => layersOf(plotOf(chainSet({ x }), 'Ranks'), 'steps').map(({ y }) => y.slice(0, -1));
  expect(ranks(mapChains(healthy, (x, chain) => (chain ? x : x + 100)))[0]).toEqual([
    ...Array(15).fill(0),
    ...Array(5).fill(200),
  ]);
  expectClose(ranks(mapChains(healthy, (x) => Number(x > 0))).flat(), Array(80).fill(50), 0.15);
});

test('running means end at the means of the chains, and the diagnostics at those of the table', () => {
  const set = chainSet({ x: healthy });
  const ends = (title) => layersOf(plotOf(set, title), 'line').map(({ y }) => y.at(-1));
  ends('Running mean').forEach((end, i) => expect(end).toBeCloseTo(healthy[i].reduce((a, b) => a + b) / 1000, 4));
  const { rhat, ess_bulk: bulk, ess_tail: tail } = summarise(set).outputs.x;
  expect([...ends('R-hat'), ...ends('Effective sample size')]).toEqual([rhat, bulk, tail]);
  const halfway = summarise(chainSet({ x: healthy.map((chain) => chain.subarray(0, 500)) })).outputs.x.rhat;
  expect(layersOf(plotOf(set, 'R-hat'), 'line')[0].y[4]).toBe(halfway);
});

test('every divergent draw is in the scatter, which is set against the parameter where they gather', () => {
  const [a, b, scale] = [1, 555, 999].map((seed) => normalChains({ seed, length: 5000 }));
  const { outputs, sampling } = galleryOf(
    chainSet({ a, b, scale }, {}, (i) => ({ divergences: scale[i].map((x) => Number(x < -3)) })),
  );
  const divergent = scale.flatMap((chain) => [...chain].filter((x) => x < -3));
  expectClose(outputs[2].sample.slice(-sampling.divergent), divergent, 1e-3);
  expect(sampling.partners[0]).toBe('scale');
});

test('the data lie over their predictions, in the form that suits their lengths', () => {
  const predicted = vector('rep', 50, (i) => normalChains({ seed: 99 * i + 5, length: 300 }));
  const data = healthy[0]
    .slice(0, 50)
    .fill(10, 0, 5)
    .map((x) => (x === 10 ? x : x / 3));
  const predictions = [
    { variable: 'rep', dataName: 'y', data },
    { variable: 'next', dataName: 'y', data },
    { variable: 'next', dataName: 'k', data: Float64Array.of(1.2816) },
  ];
  const [, curves, elements, next, datum] = galleryOf(
    chainSet({ ...predicted, next: normalChains({ length: 300 }) }, { predictions }),
  ).others;
  expectClose([area(curves.layers.at(-1)), area(next.layers[1])], [1, 1], 0.02);
  expect(elements.caption).toMatch(/^45 of the 50 values/);
  expect(layersOf(elements, 'points')[0].y).toEqual([...data]);
  expect(layersOf(datum, 'rule')).toMatchObject([{ at: 1.2816 }]);
  expectClose(parseFloat(datum.caption), 10, 0.2);
});

test('among 1,000 outputs the worst gets every plot, and any other its trace and histogram, in a few megabytes', () => {
  const set = chainSet(vector('b', 1000, (i) => mapChains(healthy, (x, chain) => x + i + (i === 700 ? chain : 0))));
  const gallery = galleryOf(set);
  expect(gallery.outputs[700].plots.map(({ title }) => title)).toContain('Ranks');
  expect(JSON.stringify(gallery).length).toBeLessThan(5e6);
  const [trace, histogram] = sketchedPlots('b[901]', gallery.outputs[900].sketch);
  trace.layers.forEach(({ y }, chain) =>
    expect(Math.abs(Math.max(...y) - 900 - Math.max(...healthy[chain]))).toBeLessThan(0.05),
  );
  const [{ left, right, height }] = histogram.layers;
  expect(height.reduce((mean, share, i) => mean + (share * (left[i] + right[i])) / 2, 0)).toBeCloseTo(900, 1);
});

test('whatever the draws, every plot holds finite numbers and can be drawn', () => {
  const shapes = [
    (x) => x,
    Math.round,
    () => 0,
    (_, chain) => chain + 0.5,
    (x) => Number(x > 2),
    (x) => Math.max(x, 0),
    (x) => Math.exp(9 * x),
    (x) => 1e9 + x / 1e3,
    (x) => x * 1e-200,
    (x) => x * 1e200,
    (x) => (x > 1 ? Infinity : x),
    () => NaN,
  ];
  const lengths = fc.array(fc.constantFrom(0, 1, 2, 5, 41, 200), { minLength: 1, maxLength: 3 });
  const check = (shape, sizes, width, dataSize) => {
    const x = mapChains(
      sizes.map((size, i) => healthy[i].subarray(0, size)),
      shape,
    );
    const warmup = mapChains([healthy[3].subarray(0, 30)], shape)[0];
    const predictions = [{ variable: 'x', dataName: 'y', data: warmup.subarray(0, dataSize) }];
    const set = chainSet(
      vector('x', width, () => x),
      { warmup: { iterations: 30, thin: 1 }, predictions },
      () => ({ warmup: Array(width).fill(warmup) }),
    );
    const { outputs, groups, others } = galleryOf(set);
    const shown = [outputs[0], outputs.at(-1)].flatMap(({ plots, sketch }) =>
      sketch ? sketchedPlots('x', sketch) : plots,
    );
    for (const plot of [...shown, ...groups.flatMap(({ plots }) => plots), ...others]) {
      expect(JSON.stringify(plot), plot.title).not.toMatch(/null|NaN/);
      expect(JSON.stringify(drawPlot(plot, frameOf(plot, { width: 300, height: 200 }))), plot.title).not.toMatch(
        /null|NaN/,
      );
    }
  };
  fc.assert(
    fc.property(fc.constantFrom(...shapes), lengths, fc.constantFrom(1, 2, 34), fc.constantFrom(1, 2, 30), check),
    { seed: 1, numRuns: 100 },
  );
});

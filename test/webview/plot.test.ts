import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawPlot } from '../../src/core/drawing/draw';
import { frameOf } from '../../src/core/drawing/frame';
import { markClasses } from '../../src/core/drawing/mark-classes';
import { nearestStop, readingsAt, stopsOf } from '../../src/core/drawing/readout';
import { rangeOf } from '../../src/core/drawing/scale';
import { scatterOf } from '../../src/core/drawing/scatter';
import { linearTicks, logTicks } from '../../src/core/drawing/ticks';
import { plotOf } from './fixtures';

const SIZE = { width: 360, height: 240 };
const line = (x, y, label = 'line') => ({ kind: 'line', role: 'primary', label, x, y });
const written = ({ ticks, shift }) =>
  ticks.map(({ label, power }) => (power ? `${label}^${power}` : label)).join(' ') + (shift ? ` (${shift})` : '');

describe('ticks', () => {
  test.each([
    [[0, 1], '0.0 0.2 0.4 0.6 0.8 1.0'],
    [[-0.3, 0.1], '−0.3 −0.2 −0.1 0.0 0.1'],
    [[0, 25_000], '0 5,000 10,000 15,000 20,000 25,000'],
    [[0, 2e6], '0 0.5e6 1.0e6 1.5e6 2.0e6'],
    [[1e-200, 5e-200], '1e−200 2e−200 3e−200 4e−200 5e−200'],
    [[-1.7e308, 1.7e308], '−1.5e308 −1.0e308 −0.5e308 0 0.5e308 1.0e308 1.5e308'],
    [[1e9 - 0.0011, 1e9 + 0.0031], '−0.001 0.000 0.001 0.002 0.003 (− 1e9)'],
    [[-1_234_567.55, -1_234_567.05], '−0.5 −0.4 −0.3 −0.2 −0.1 (+ 1,234,567)'],
  ])('over %j are %s', (range, expected) => {
    expect(written(linearTicks(range, 5))).toBe(expected);
  });

  test('on a whole axis are whole', () => {
    expect(written(linearTicks([-0.6, 1.6], 8, true))).toBe('0 1');
  });

  test.each([
    [[10, 1e5], '10^1 10^2 10^3 10^4 10^5'],
    [[1e-300, 1e200], '10^−300 10^−200 10^−100 10^0 10^100 10^200'],
    [[10, 300], '10 20 50 100 200'],
    [[10, 50], '10 20 30 40 50'],
  ])('on a log axis over %j are %s', (range, expected) => {
    expect(written(logTicks(range, 5))).toBe(expected);
  });

  const number = fc.double({ noNaN: true, noDefaultInfinity: true });
  const nearby = fc.tuple(number, fc.integer({ min: 0, max: 17 })).map(([a, k]) => [a, a - a / 10 ** k]);
  const parse = (text) => Number(text.replace(/[, ]/g, '').replaceAll('−', '-'));

  test('between any two numbers are distinct, in the frame, and mean what they say', () => {
    const check = (values, scale) => {
      const plot = plotOf([line(values, values)], { scale }, { scale });
      const frame = frameOf(plot, SIZE);
      expect(JSON.stringify(drawPlot(plot, frame))).not.toMatch(/NaN|Infinity|null|undefined/);
      for (const { ticks, shift = '0', range } of [frame.x, frame.y]) {
        expect(ticks.length).toBeGreaterThan(1);
        expect(new Set(ticks.map(({ label, power }) => `${label}^${power}`)).size).toBe(ticks.length);
        for (const { value, label, power } of ticks) {
          const read = parse(power ? `1e${power}` : label) - parse(shift);
          expect(Math.abs(read - value)).toBeLessThanOrEqual(Math.abs(value) * 1e-15 + 1e-323);
          expect(value >= range[0] && value <= range[1]).toBe(true);
        }
      }
    };
    const pair = fc.oneof(fc.tuple(number, number), nearby);
    fc.assert(fc.property(pair, fc.constantFrom('linear', 'log'), check), { seed: 1, numRuns: 3000 });
  });
});

describe('the range', () => {
  test('of a constant is widened around it', () => {
    expect(rangeOf(plotOf([line([1, 2], [5, 5])]), 'y')).toEqual([4.5, 5.5]);
    expect(rangeOf(plotOf([line([1, 2], [0, 0])]), 'y')).toEqual([-1, 1]);
  });

  test('reaches a round number that the marks fall just short of', () => {
    const { x } = frameOf(plotOf([line([0.001, 0.999], [1, 2])]), SIZE);
    expect([x.range, x.ticks[0].value, x.ticks.at(-1).value]).toEqual([[0, 1], 0, 1]);
  });

  test('of bars starts at zero', () => {
    const bars = { kind: 'bars', role: 'primary', left: [0], right: [1], height: [100] };
    expect(rangeOf(plotOf([bars]), 'y')).toEqual([0, 104]);
  });
});

describe('the readout', () => {
  const readAt = (plot, x, y = 0) => {
    const frame = frameOf(plot, SIZE);
    const stops = stopsOf(plot, frame);
    return readingsAt(plot, frame, stops[nearestStop(stops, frame.x.scale(x), frame.y.scale(y))]).map(String);
  };

  test('gives every labelled layer at the nearest x, which is by ratio on a log axis', () => {
    const x = [10, 100, 1000];
    const band = { kind: 'band', role: 'faint', label: 'band', x, low: [0, 1, 2], high: [9, 8, 7] };
    const rule = { kind: 'rule', role: 'reference', label: 'final', axis: 'y', at: 5 };
    const plot = plotOf([band, line(x, [3, 4.123456, 5]), rule, line(x, x, '')], { scale: 'log' }, { domain: [0, 9] });
    expect(readAt(plot, 40)).toEqual(['draw,100', 'line,4.123', 'band,1 to 8', 'final,5']);
  });

  test('names a bar by its edges or by its whole numbers, and reads a curve over its middle', () => {
    const bars = { kind: 'bars', role: 'primary', label: 'bars', left: [0.5, 1.5], right: [1.5, 4.5], height: [6, 7] };
    const layers = [bars, line([2, 4], [2, 6.5])];
    expect(readAt(plotOf(layers), 3)).toEqual(['draw,1.500 to 4.500', 'bars,7', 'line,4.250']);
    expect(readAt(plotOf(layers, { whole: true }), 3)[0]).toBe('draw,2 to 4');
    expect(readAt(plotOf(layers, { whole: true }), 1)).toEqual(['draw,1', 'bars,6']);
  });

  test('reads two rules that share a label as one range', () => {
    const rule = { kind: 'rule', role: 'reference', axis: 'x' };
    const plot = plotOf([line([1, 9], [1, 2]), { ...rule, at: 2, label: 'interval' }, { ...rule, at: 7 }]);
    expect(readAt(plot, 1).at(-1)).toBe('interval,2 to 7');
  });

  test('names a spike by its value', () => {
    const bars = {
      kind: 'bars',
      role: 'primary',
      label: 'bars',
      left: [0.75, 4.75],
      right: [1.25, 5.25],
      height: [6, 7],
    };
    expect(readAt(plotOf([bars]), 4)).toEqual(['draw,5', 'bars,7']);
  });

  test('stays on a wide bar or a long step until its end', () => {
    const bars = { kind: 'bars', role: 'primary', label: 'bars', left: [0, 1], right: [1, 9], height: [6, 7] };
    expect(readAt(plotOf([bars]), 1.5)).toEqual(['draw,1 to 9', 'bars,7']);
    expect(readAt(plotOf([{ ...line([0, 10, 11], [1, 2, 3]), kind: 'steps' }]), 8)).toEqual(['draw,0', 'line,1']);
  });

  test('finds the nearest point in both directions, but none that is clipped', () => {
    const points = { ...line([1, 2, 9, 2], [1, 9, 9, 11]), kind: 'points' };
    expect(readAt(plotOf([points], {}, { domain: [0, 10] }), 1, 11)).toEqual(['draw,2', 'line,9']);
  });

  test('keeps the digits that tell neighbours apart far from zero', () => {
    expect(readAt(plotOf([line([1, 2], [1e9 + 0.25, 1e9 + 0.5])]), 1)[1]).toBe('line,1000000000.2500');
  });
});

describe('categories', () => {
  const names = (count) => Array.from({ length: count }, (_, i) => `A rather long name, number ${i + 1}`);
  const dots = { kind: 'points', role: 'primary', label: 'count', x: [1, 2], y: [1, 2] };

  test('stand level where they fit, and else slant and shorten within the plot', () => {
    const short = frameOf(plotOf([dots], { categories: ['a', 'b'] }), SIZE);
    expect([written(short.x), short.x.isSlanted, short.x.range]).toEqual(['a b', undefined, [0.5, 2.5]]);
    const { x, bottom } = frameOf(plotOf([dots], { categories: names(30) }), { width: 700, height: 300 });
    expect([x.isSlanted, x.ticks.length]).toEqual([true, 30]);
    expect(x.ticks[29].label).toMatch(/^A rat.*….*30$/);
    expect(bottom).toBeGreaterThan(150);
    expect(bottom).toBeLessThan(short.bottom);
  });

  test('are thinned where they would overlap, and still read in full', () => {
    const plot = plotOf([dots], { categories: names(30) }, { categories: names(30) });
    const frame = frameOf(plot, SIZE);
    for (const { ticks, scale } of [frame.x, frame.y])
      expect(Math.abs(scale(ticks[1].value) - scale(ticks[0].value))).toBeGreaterThanOrEqual(11);
    expect(readingsAt(plot, frame, stopsOf(plot, frame)[1])[0][1]).toBe(names(2)[1]);
  });
});

test('intervals are read by their height, across layers', () => {
  const interval = (y, low, high) => ({
    kind: 'intervals',
    role: 'primary',
    y: [y],
    low: [low],
    centre: [4],
    high: [high],
  });
  const plot = plotOf([interval(1, 0, 9), interval(2, 3, 5)], {}, { categories: ['wide', 'narrow'] });
  const frame = frameOf(plot, SIZE);
  const stops = stopsOf(plot, frame);
  expect(readingsAt(plot, frame, stops[nearestStop(stops, frame.x.scale(8), frame.y.scale(1.7))])).toEqual([
    ['narrow', '3 to 5'],
  ]);
  expect(rangeOf(plot, 'x')).toEqual([-0.36, 9.36]);
});

test('rules look alike only where they share a label, and then share an entry of the legend', () => {
  const rule = (at, label?) => ({ kind: 'rule', role: 'reference', axis: 'x', at, label });
  const layers = [rule(1, 'a'), rule(2, 'a'), rule(3, 'b'), rule(4), { ...rule(5, 'c'), series: 1 }];
  const looks = layers.map((layer) => markClasses(layer, layers));
  expect(looks.map((look) => looks.indexOf(look))).toEqual([0, 0, 2, 2, 4]);
  expect(frameOf(plotOf(layers), SIZE).legend.entries.map(({ text, classes }) => [text, classes])).toEqual([
    ['a', looks[0]],
    ['b', looks[2]],
    ['c', looks[4]],
  ]);
});

test('a scatter pairs draws by position and owns up to those it leaves out', () => {
  const plot = scatterOf({ output: 'y', sample: [1, null, 3, 4] }, { output: 'x', sample: [0.5, 6, null, 8] });
  expect(plot.layers[0]).toMatchObject({ x: [0.5, 8], y: [1, 4] });
  expect([plot.x, plot.y]).toEqual([
    { label: 'x', whole: false },
    { label: 'y', whole: true },
  ]);
  expect(plot.caption).toContain('4 draws, less 2');
});

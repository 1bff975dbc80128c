import { describe, expect, test } from 'vitest';
import { comparisonVerdict, differenceCells, explainErrors } from '../../src/core/result/comparison-wording';
import { fileWith } from '../support/run';
import { compare, runOf, runOfFile } from './support';

const SEEDS = Number(process.env.ALEATOR_CALIBRATION_RUNS ?? 100);
const NORMAL_TAIL_BEYOND = { 1: 0.158655254, 1.01: 0.156247645 };

describe('the interval covers the true difference, and is no wider than it need be', () => {
  const walk = (steps, sign = '+') => `y = 0\nfor i in 1:${steps} { z ~ normal(0, 1); y = y ${sign} z }`;
  const shifted = 'x ~ normal(0, 1); y = (x + 0.1)^2';
  const square = 'x ~ normal(0, 1); y = x^2';
  const beyond = (limit) => `x ~ normal(0, 1); y = x > ${limit}`;
  test.each([
    ['different seeds', 'independent', square, shifted, 0.01, { offset: 1e6 }],
    ['the same seed', 'paired', square, shifted, 0.01],
    ['opposite signs', 'paired', 'y ~ normal(0, 1)', 'x ~ normal(0, 1); y = -x', 0],
    // Draw i of one is unrelated to draw i of the other, though the means have a correlation of ±0.9.
    ['a longer loop', 'paired', walk(5), walk(6), 0],
    ['a longer loop with opposite signs', 'paired', walk(5), walk(6, '-'), 0],
    ['one run the start of the other', 'paired', square, square, 0, { draws: 3100 }],
    [
      'a difference in a few draws',
      'paired',
      beyond(1),
      beyond(1.01),
      NORMAL_TAIL_BEYOND[1.01] - NORMAL_TAIL_BEYOND[1],
      { both: 5000 },
    ],
  ])('%s', async (_, basis, first, second, truth, { offset = 0, both = 2000, draws = both } = {}) => {
    const differences = [];
    for (let seed = 1; seed <= SEEDS; seed++) {
      const a = runOf(first, { seed, draws: both, outputs: 'y' });
      const { y } = (await compare(a, runOf(second, { seed: seed + offset, draws, outputs: 'y' }))).outputs;
      differences.push(y);
    }
    const mean = (of) => differences.reduce((sum, one) => sum + of(one), 0) / SEEDS;
    const coverage = mean(({ interval: [low, high] }) => low <= truth && truth <= high);
    const ratio = Math.sqrt(mean(({ error }) => error ** 2) / mean(({ estimate }) => (estimate - truth) ** 2));
    if (process.env.ALEATOR_CALIBRATION_RUNS) console.log(_, { coverage, ratio });
    expect(new Set(differences.map((one) => one.basis))).toEqual(new Set([basis]));
    // Each limit is three standard errors away.
    expect(coverage).toBeGreaterThan(0.95 - 3 * Math.sqrt((0.95 * 0.05) / SEEDS));
    expect(Math.abs(Math.log(ratio))).toBeLessThan(3 / Math.sqrt(2 * SEEDS));
  });
});

describe('runs with one seed', () => {
  test('a shift of every draw has no error, at any scale', async () => {
    for (const scale of [1, 1e-200, 1e150]) {
      const model = (shift) => `x ~ normal(0, 1); y = (x + ${shift}) * ${scale}`;
      const { x, y } = (await compare(runOf(model(0)), runOf(model(10)))).outputs;
      expect([x.judgement, y.judgement, y.basis, y.error]).toEqual(['same', 'differs', 'lockstep', 0]);
      expect(y.estimate / scale).toBeCloseTo(10, 10);
    }
  });

  test.each([
    [0, 1e-200],
    [1e9, 1],
  ])('the paired error is that of the closed form, for a mean of %s and an sd of %s', async (mean, sd) => {
    const model = (factor) => `y ~ normal(${mean}, ${factor * sd})`;
    const { y } = (await compare(runOf(model(1)), runOf(model(1.01)))).outputs;
    expect(Math.abs(y.error / ((0.01 * sd) / Math.sqrt(1e5)) - 1)).toBeLessThan(0.3);
  });

  test('sums that differ only by rounding are the same', async () => {
    const sum = (expression) => runOf(`x ~ normal(0, 1); y = ${expression}`);
    expect((await compare(sum('x / 3 + 0.1'), sum('(x + 0.3) / 3'))).outputs.y.judgement).toBe('same');
  });

  test('conditions that keep different draws give a bound, and those that keep the same are paired', async () => {
    const model = (limit, power) => `x ~ normal(0, 1); condition(x > ${limit}); y = x^${power}`;
    const [a, b] = [await runOf(model(0, 1)), await runOf(model(0.001, 1))];
    const comparison = await compare(a, b);
    const { y } = comparison.outputs;
    expect([y.basis, y.judgement, y.error]).toEqual([
      'bound',
      'undecided',
      a.result.outputs.y.mcse + b.result.outputs.y.mcse,
    ]);
    expect(differenceCells(y)[1]).toMatch(/^≤ /);
    expect(explainErrors(comparison).join()).toContain('is a bound');
    expect((await compare(a, runOf(model(0, 2)))).outputs.y.basis).toBe('paired');
  });

  test('chains give a bound, unless their seeds differ', async () => {
    const chains = (mean, seed) => runOf(`x ~ normal(${mean}, 1)`, { method: 'mcmc', seed });
    const a = await chains(0, 1);
    const [same, other] = [(await compare(a, chains(1, 1))).outputs.x, (await compare(a, chains(1, 2))).outputs.x];
    expect([same.basis, same.judgement, other.basis]).toEqual(['bound', 'beyond', 'independent']);
    // The interval is for the difference of the means, and has nothing of the credible intervals' width.
    expect(other.interval[1] - other.interval[0]).toBeCloseTo(2 * 1.96 * other.error, 2);
    expect((await compare(a, a)).outputs.x.judgement).toBe('same');
  });
});

describe('what is not tested', () => {
  const ofData = (method, x, keys = {}) => runOfFile(fileWith({ method, data: { x }, ...keys }));
  const values = Array.from({ length: 40 }, (_, i) => Math.sin(i));

  test.each([
    ['describe', {}, 'x'],
    ['bootstrap', { statistic: 'm = mean(x)' }, 'm'],
  ])('%s, whose runs may share their rows', async (method, keys, name) => {
    const moved = values.map((value) => value + 100);
    const output = (await compare(ofData(method, values, keys), ofData(method, moved, keys))).outputs[name];
    expect([output.basis, output.judgement, output.interval]).toEqual(['data', 'untested', [null, null]]);
    expect(output.estimate).toBeCloseTo(100, 9);
  });

  test('a value on data against a Monte Carlo estimate', async () => {
    const { x } = (await compare(ofData('describe', values), runOf('x ~ normal(5, 1)'))).outputs;
    expect([x.error, x.judgement]).toEqual([null, 'untested']);
  });
});

describe('warnings carry over', () => {
  test('to the output that they concern, and to every element of its vector', async () => {
    const model = (tail) => `x ~ normal(0, 1); y ~ ${tail}(0, 1, size = 2)`;
    const comparison = await compare(runOf(model('normal')), runOf(model('cauchy'), { seed: 2 }));
    expect(Object.values(comparison.outputs).map(({ doubts }) => doubts)).toEqual([[], ['heavy-tail'], ['heavy-tail']]);
    expect(differenceCells(comparison.outputs['y[2]'])[2]).toBe('unreliable: heavy-tail');
    expect(comparison.runs.map(({ findings }) => findings.length)).toEqual([0, 1]);
    expect(comparisonVerdict(comparison).severity).toBe('warning');
  });

  test('an event that neither run saw is not the same in both', async () => {
    const rare = (seed) => runOf('y ~ bernoulli(1e-9)', { seed, draws: 1000 });
    const { y } = (await compare(rare(1), rare(2))).outputs;
    expect([y.judgement, y.doubts]).toEqual(['unreliable', ['rare-event']]);
    // Clopper and Pearson's upper end for no hits.
    expect(y.interval[1]).toBeCloseTo(1 - 0.025 ** (1 / 1000), 8);
  });

  test('chains that are too short put every output in doubt', async () => {
    const short = (seed) => runOf('x ~ normal(0, 1); y ~ normal(0, 1)', { method: 'mcmc', draws: 30, seed });
    const { x, y } = (await compare(short(1), short(2))).outputs;
    expect([x.judgement, y.judgement]).toEqual(['unreliable', 'unreliable']);
  });
});

test('among many outputs, the verdict says how many would differ by chance', async () => {
  const many = (seed) => runOf('x ~ normal(0, 1, size = 100)', { seed, draws: 500 });
  expect(comparisonVerdict(await compare(many(1), many(2))).text).toMatch(/^100 outputs.*about 5 beyond/);
});

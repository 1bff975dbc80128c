import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { countTasks, taskSize, taskStart } from '../../src/core/methods/schedule';
import { expectClose, expectCovers } from '../support/close';
import { draws } from '../support/model';
import { fileOf, problemsOfFile, runModel } from '../support/run';

const namesOf = async (model, keys = {}) => Object.keys((await runModel(model, { draws: 100, ...keys })).outputs);

describe('outputs', () => {
  test('by default, the top-level names that depend on a draw, even through control flow', async () => {
    const model =
      'k = 2; n = 0; steps = 0\nfor i in 1:k { u ~ uniform(0, 1); steps = i; if u < 0.5 { n = n + 1 } }\nif n > 0 { y = 1; z = 2 } else { y = 3 }';
    expect(await namesOf(model)).toEqual(['n', 'y']);
  });

  test('a constant that a loop changes is reported, and a name that may be unset is noted', async () => {
    expect(await namesOf('for t in 1:3 { z ~ normal(0, 1); price *= exp(z) }', { constants: { price: 100 } })).toEqual([
      'price',
    ]);
    for (const model of ['n = 5; for i in 1:n { z ~ normal(0, 1) }', 'u ~ uniform(0, 1); if u < 2 { z = u }']) {
      expect((await runModel(model)).findings).toMatchObject([
        { code: 'output-left-out', message: expect.stringContaining('outputs: [z]') },
      ]);
    }
  });

  test('~ fills a fresh vector of zeros, but replaces any other', async () => {
    expect(await namesOf('x = zeros(2); for i in 1:2 { x ~ normal(0, 1) }; y = [1, 2]; y ~ normal(0, 1)')).toEqual([
      'x[1]',
      'x[2]',
      'y',
    ]);
  });

  test('where none depends on a draw, all, with no error', async () => {
    const { outputs, findings } = await runModel('a = 0; b = 1 / 3');
    expect([outputs.a, outputs.b]).toMatchObject(
      [0, 1 / 3].map((x) => ({ estimate: x, mcse: 0, sd: 0, interval: [x, x] })),
    );
    expect(findings).toEqual([]);
  });

  test('arrays by element, expressions by their text, and a last expression as value', async () => {
    expect(await namesOf('m ~ normal(zeros(2, 2), 1)')).toEqual(['m[1,1]', 'm[1,2]', 'm[2,1]', 'm[2,2]']);
    const outputs = ['m[2, 1]', 'sum(m) > 0', 'a b', '__proto__'];
    expect(await namesOf('m ~ normal(zeros(2, 2), 1); `a b` = 1; __proto__ = 2', { outputs })).toEqual([
      'm[2,1]',
      ...outputs.slice(1),
    ]);
    expect(await namesOf('u ~ uniform(0, 1)\nu^2')).toEqual(['u', 'value']);
  });

  test('a vector of changing length is left out with a note, or refused if it was asked for', async () => {
    const model = 'n ~ poisson(3)\nclaims ~ exponential(0.5, size = n)\ntotal = sum(claims)';
    const { outputs, findings } = await runModel(model);
    expect(Object.keys(outputs)).toEqual(['n', 'total']);
    expectCovers(outputs.total, 6);
    expect(findings).toMatchObject([{ code: 'output-left-out', severity: 'info', line: 3 }]);
    expect((await problemsOfFile(fileOf(model, { outputs: 'claims' })))[0].message).toMatch(/length of claims changes/);
    expect((await problemsOfFile(fileOf('x ~ normal(0, 1, size = 1e5)')))[0].message).toMatch(/at most 10,000/);
  });
});

test('the figures are those of the draws themselves', async () => {
  const sample = [...draws('x ~ exponential(1)', 'x', 5001)].sort((a, b) => a - b);
  const mean = sample.reduce((sum, x) => sum + x) / 5001;
  const sd = Math.sqrt(sample.reduce((sum, x) => sum + (x - mean) ** 2, 0) / 5000);
  const { x } = (await runModel('x ~ exponential(1)', { draws: 5001, level: 0.9 })).outputs;
  expectClose([x.estimate, x.sd, x.mcse], [mean, sd, sd / Math.sqrt(5001)]);
  expectClose((x.interval[1] - x.estimate) / x.mcse, 1.645158, 1e-6); // qt(0.95, 5000)
  expectClose(
    [x.quantiles['0.01'], x.quantiles['0.5'], x.quantiles['0.975']],
    [sample[50], sample[2500], sample[4875]],
  );
});

test('means use every draw, and quantiles the first million', async () => {
  const [short, long] = await Promise.all([1e6, 3e6].map((count) => runModel('x ~ uniform(0, 1)', { draws: count })));
  expect(long.outputs.x.quantiles).toEqual(short.outputs.x.quantiles);
  expectClose(long.outputs.x.mcse, Math.sqrt(1 / 12 / 3e6), 0.002);
  expect([short.details, long.details]).toEqual([{}, { quantile_draws: 1e6 }]);
});

describe('condition', () => {
  test('keeps the draws where it holds, and the error counts only those', async () => {
    const { outputs, details } = await runModel('x ~ uniform(0, 1, size = 2)\ncondition(sum(x) > 1)');
    expectCovers(outputs['x[2]'], 2 / 3);
    expectClose(
      [details.kept, outputs['x[2]'].mcse, outputs['x[2]'].quantiles['0.25']],
      [0.5, Math.sqrt(1 / 18 / 50_000), 0.5],
      0.02,
    );
  });

  test('guards the lines after it, inside loops too', async () => {
    const { outputs, details } = await runModel(
      'for i in 1:2 { s ~ normal(0, 1); condition(s > 0) }\nx ~ normal(0, s)\ny = x^2',
    );
    expectCovers(outputs.y, 1);
    expectClose(details.kept, 0.25, 0.03);
  });

  test('that never holds is refused on its line', async () => {
    const [{ message, span }] = await problemsOfFile(
      fileOf('x ~ uniform(0, 1)\ncondition(x > 0.5)\ncondition(x == 0.7)\ncondition(x > 2)'),
    );
    expect([span.start.line, message]).toEqual([4, expect.stringMatching(/none of the 100,000 draws/)]);
  });
});

describe('seeded draws', () => {
  test('are pinned: a change here breaks results that users have published', () => {
    const model = `u ~ uniform(0, 1); z ~ normal(0, 1); g ~ gamma(2.5, 1); h ~ gamma(1 + u, 1); k ~ poisson(40); b ~ binomial(9, u)
      c ~ categorical([1, 2, 3]); t ~ normal(0, 1, lower = 3); v ~ mv_normal([0, 0], [[1, 0.5], [0.5, 2]]); w = v[2]; s = shuffle(1:99)[1]`;
    const pinned = [...'uzghkbctws'].map((name) => [0, 999].map((i) => draws(model, name, 1000)[i]).join(' '));
    expect(pinned).toMatchInlineSnapshot(`
      [
        "0.6431055296462712 0.6856816895248535",
        "2.001197552394891 1.3731991242489368",
        "1.0256009460582138 2.350275699081733",
        "1.1601023596662634 2.1200836261578817",
        "47 48",
        "6 5",
        "3 2",
        "3.210034009275814 3.037722785831621",
        "-0.32460143238857925 -0.5035041150779075",
        "37 14",
      ]
    `);
  });

  test('of one line do not depend on how many numbers another takes', () => {
    const after = (n) => draws(`x ~ gamma(2, 1, size = ${n}); y ~ normal(0, 1)`, 'y', 600);
    expect(after(3)).toEqual(after(50));
  });

  test('of different lines, tasks and seeds are unrelated', () => {
    const model = 'a ~ uniform(0, 1); b ~ uniform(0, 1)';
    const all = [1, 2, 3].flatMap((seed) => ['a', 'b'].flatMap((name) => [...draws(model, name, 2000, { seed })]));
    expect(new Set(all).size).toBe(12_000);
  });
});

test('tasks cover the draws exactly', () => {
  const property = fc.property(fc.oneof(fc.integer({ min: 1, max: 5000 }), fc.integer({ min: 1 })), (total) => {
    const last = countTasks(total) - 1;
    expect(taskSize(last, total)).toBeGreaterThan(0);
    expect(taskStart(last) + taskSize(last, total)).toBe(total);
    let sum = 0;
    for (let task = 0; task <= last; task++) sum += taskSize(task, total);
    expect(sum).toBe(total);
  });
  fc.assert(property, { seed: 1 });
});

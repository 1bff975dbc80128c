import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/core/methods/draws/random';
import { Battery, passes, TESTS } from '../../src/core/methods/generator/battery';
import { cycleLength, unmetConditions } from '../../src/core/methods/generator/congruential';
import { congruential, GENERATORS } from '../../src/core/methods/generator/generators';
import { expectClose } from '../support/close';
import { draws } from '../support/model';
import { fileWith, refusalWith, runFile, runWith, warningsOf } from '../support/run';

const examine = (keys) => runWith({ method: 'generator', ...keys });
const take = (next, count) => Array.from({ length: count }, () => next());
const failing = (outcomes) => TESTS.filter((name) => !passes(name, outcomes[name]));

function outcomesOf(values, pieces = [values.length]) {
  const battery = new Battery(values.length);
  pieces.forEach((end, i) => battery.add(values.subarray(pieces[i - 1] ?? 0, end)));
  return battery.outcomes();
}

describe('published output', () => {
  test.each([
    // The demonstration program of PCG, which NumPy's PCG64 repeats from the same state.
    [
      'pcg64',
      42,
      [0x86b1da1d72062b68n, 0x1304aa46c9853d39n, 0xa3670e9e0dd50358n].map((word) => Number(word >> 11n) / 2 ** 53),
    ],
    // R's L'Ecuyer-CMRG, with every word of .Random.seed at 12345.
    ['mrg32k3a', 12345, [0.127011122046577, 0.318527565396794, 0.30918601558327]],
    ['xorshift128', 123456789, [3701687786, 458299110, 2500872618].map((word) => word / 2 ** 32)],
    // OEIS A096555.
    ['randu', 1, [65539, 393225, 1769499].map((state) => state / 2 ** 31)],
    ['logistic-map', 2, [0.64, 0.9216, 0.28901376]],
  ])('%s', async (generator, seed, first) =>
    expectClose((await examine({ generator, seed, draws: 5 })).details.first.slice(0, 3), first, 1e-14),
  );

  test('the 10,000th numbers that the C++ standard requires', () => {
    expect(take(GENERATORS.mt19937.make(5489), 10_000).at(-1)).toBe(4123659995 / 2 ** 32);
    expect(take(congruential({ a: 48271n, c: 0n, m: 2147483647n }, 1), 10_000).at(-1)).toBe(399268537 / 2147483647);
  });

  test('the default is the stream of a model’s first draw', async () =>
    expect((await examine({ seed: 9 })).details.first).toEqual([...draws('u ~ uniform(0, 1)', 'u', 5, { seed: 9 })]));

  test('constants beyond 2^53 are exact, however they are written', async () => {
    const { details } = await examine({
      a: '6_364_136_223_846_793_005',
      c: '0x14057B7EF767814F',
      m: '2**(8*8)',
      draws: 1000,
    });
    expect(details).toMatchObject({ full_period: true, cycle_length: String(2n ** 64n) });
    const second = (6364136223846793005n * 7806831264735756412n + 1442695040888963407n) % 2n ** 64n;
    expect(details.first.slice(0, 2)).toEqual([7806831264735756412n, second].map((state) => Number(state) / 2 ** 64));
  });
});

describe('the period', () => {
  test('and the conditions for a full one agree with counting', () =>
    fc.assert(
      fc.property(fc.bigInt(2n, 400n), fc.array(fc.bigInt(0n, 400n), { minLength: 3, maxLength: 3 }), (m, drawn) => {
        const [a, c, seed] = drawn.map((value) => value % m);
        const seen = new Map();
        let state = seed;
        for (; !seen.has(state); state = (a * state + c) % m) seen.set(state, seen.size);
        const length = BigInt(seen.size - seen.get(state));
        expect([cycleLength({ a, c, m }, seed), unmetConditions({ a, c, m }).length === 0]).toEqual([
          length,
          length === m,
        ]);
      }),
      { seed: 1, numRuns: 2000 },
    ));

  test('of a large modulus needs its factors', () => {
    expect(cycleLength({ a: 16807n, c: 0n, m: 2n ** 31n - 1n }, 1n)).toBe(2n ** 31n - 2n);
    const m = 4294967291n * 4294967279n;
    expect(cycleLength({ a: 1n, c: 4294967291n, m }, 0n)).toBe(4294967279n);
  });
});

describe('the battery', () => {
  test.each(['default', 'pcg64', 'mt19937', 'mrg32k3a', 'xorshift128'])('passes %s', async (generator) =>
    expect((await examine({ generator })).findings).toEqual([]),
  );

  test('raises false alarms in under 0.1% of runs, and each p-value holds its size', () => {
    const random = new Random(1, 0);
    const runs = Array.from({ length: 6000 }, () => outcomesOf(new Float64Array(1000).map(() => random.uniform())));
    expect(runs.filter((outcomes) => failing(outcomes).length > 0).length).toBeLessThanOrEqual(6);
    for (const name of TESTS) expectClose(runs.filter((outcomes) => outcomes[name].p < 0.05).length, 300, 0.25);
  });

  test('catches each kind of flaw by its own test, wherever the stream is cut', () => {
    const sound = draws('u ~ uniform(0, 1)', 'u', 60_000);
    expect(failing(outcomesOf(sound.map((u) => u ** 1.2)))).toEqual(expect.arrayContaining(['uniformity', 'ks']));
    expect(failing(outcomesOf(sound.map((u, i) => (i % 30 === 29 ? sound[i - 7] : u))))).toEqual(['autocorrelation']);
    expect(failing(outcomesOf(sound.map((u, i) => (i % 3 === 2 ? (sound[i - 1] + sound[i - 2]) % 1 : u))))).toContain(
      'triples',
    );
    expect(failing(outcomesOf(sound.map((_, i) => (i * 0.6180339887) % 1)))).toEqual(
      expect.arrayContaining(['uniformity', 'pairs', 'runs']),
    );
    const [whole, cut] = [outcomesOf(sound), outcomesOf(sound, [1, 5, 1001, 60_000])];
    expectClose(
      TESTS.map((name) => cut[name].p),
      TESTS.map((name) => whole[name].p),
      1e-9,
    );
  });

  test('RANDU fails on triples, whose planes are found', async () => {
    const { result, gallery } = await runFile(fileWith({ method: 'generator', generator: 'randu' }), { plots: true });
    expect([warningsOf(result), result.details.tests.triples.passed]).toEqual([['generator-fails'], false]);
    expect(gallery.groups[0].plots[0].diagram.normal).toEqual([9, -6, 1]);
    expect(
      (await runFile('method: generator', { plots: true })).gallery.groups[0].plots[0].diagram.normal,
    ).toBeUndefined();
  });

  test('a multiplier can be swept', async () => {
    const { runs } = await examine({ a: 'k', m: '2^31', sweep: { k: [65539, 69069] } });
    expect(runs.map(({ details }) => details.tests.triples.passed)).toEqual([false, true]);
  });
});

test.each([
  [{ generator: 'lcg', a: 5 }, 'needs a and m'],
  [{ generator: 'randu', a: 5 }, 'are for generator: lcg'],
  [{ a: 5, m: '2^65' }, 'from 0 to 2^64'],
  [{ a: 1.5, m: 7 }, 'whole number'],
  [{ a: '9^9^9^9', m: 7 }, 'whole number'],
  [{ a: 5, m: 1 }, '2 or more'],
  [{ generator: 'mrg32k3a', seed: 0 }, 'seed from 1'],
])('%j is refused', async (keys, words) =>
  expect(await refusalWith({ method: 'generator', ...keys })).toContain(words),
);

import { describe, expect, test } from 'vitest';
import { maths } from '../../src/core/kernels/kernels';
import { FALSE_ALARM, fitPValue, range, workspace } from './support';

/** xoshiro256++ as Blackman and Vigna define it. */
function referenceWords([a, b, c, d], count) {
  const wrap = (x) => BigInt.asUintN(64, x);
  const rotate = (x, k) => wrap(x << k) | (x >> (64n - k));
  return range(count, () => {
    const word = wrap(rotate(wrap(a + d), 23n) + a);
    [a, b, c, d] = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ wrap(b << 17n), rotate(d ^ b, 45n)];
    return word;
  });
}

function uniformity(sample) {
  const cuts = range(99, (i) => (i + 1) / 100);
  return fitPValue(sample, cuts, cuts);
}

describe('the generator', () => {
  test('is xoshiro256++, in the state for single draws and in each of the four lanes for blocks', () => {
    const { kernels, generator, first } = workspace(1000);
    const words = [...new BigUint64Array(kernels.memory.buffer, generator, 20)];
    const uniforms = (start, step) =>
      referenceWords(
        range(4, (i) => words[start + step * i]),
        250,
      ).map((word) => (Number(word >> 12n) + 0.5) / 2 ** 52);
    const lanes = [4, 5, 12, 13].map((start) => uniforms(start, 2));
    kernels.fillUniform(generator, first.byteOffset, 256);
    expect(range(250, () => kernels.drawUniform(generator))).toEqual(uniforms(0, 1));
    kernels.fillUniform(generator, first.byteOffset + 8 * 256, 744);
    expect([...first]).toEqual(range(1000, (i) => lanes[i % 4][Math.floor(i / 4)]));
  });

  test.each(['seed', 'task', 'stream'])('gives unrelated first draws for %ss 0 to 9,999', (part) => {
    const { kernels, generator } = workspace(2);
    const firsts = range(10_000, (i) => {
      const { seed, task, stream } = { seed: 1, task: 0, stream: 0, [part]: i };
      kernels.seedGenerator(generator, seed, task, stream);
      return kernels.drawUniform(generator);
    });
    expect(uniformity(firsts)).toBeGreaterThan(FALSE_ALARM);
    // Neighbouring pairs, on a 10 by 10 grid.
    const pairs = range(5000, (i) => (Math.floor(10 * firsts[2 * i]) + firsts[2 * i + 1]) / 10);
    expect(uniformity(pairs)).toBeGreaterThan(FALSE_ALARM);
    for (const lag of [1, 2, 3, 256]) {
      const sum = firsts.slice(lag).reduce((total, u, i) => total + 12 * (u - 0.5) * (firsts[i] - 0.5), 0);
      expect(Math.abs(sum) / Math.sqrt(firsts.length - lag)).toBeLessThan(4.9);
    }
  });

  test('never gives two triples of seed, task and stream the same start', () => {
    const { kernels, generator } = workspace(2);
    const firsts = range(8000, (i) => {
      kernels.seedGenerator(generator, i % 20, Math.floor(i / 20) % 20, Math.floor(i / 400));
      return kernels.drawUniform(generator);
    });
    expect(new Set(firsts).size).toBe(8000);
  });
});

describe('the ziggurat', () => {
  const SIZE = 2 ** 20;
  const fillers = {
    fillNormal: ({ kernels, generator, first }) => kernels.fillNormal(generator, first.byteOffset, SIZE),
    drawNormal({ kernels: { drawNormal }, generator, first }) {
      for (let i = 0; i < SIZE; i++) first[i] = drawNormal(generator);
    },
  };

  // Wedges are a large share of the probability only near 0 and beyond 3, and the tail starts at 4.04.
  test.each(Object.entries(fillers))('%s is normal in its core, its wedges and its tail', (_, fill) => {
    const space = workspace(SIZE);
    const { normalCdf } = maths();
    const rounds = 32;
    const outer = [];
    for (let round = 0; round < rounds; round++) {
      fill(space);
      for (let i = 0; i < SIZE; i++) if (Math.abs(space.first[i]) > 3) outer.push(space.first[i]);
    }
    const cuts = range(401, (i) => (i - 200) / 50);
    expect(fitPValue(space.first, cuts, cuts.map(normalCdf))).toBeGreaterThan(FALSE_ALARM);

    for (const start of [3, 4.04]) {
      const beyond = outer.filter((z) => Math.abs(z) > start);
      const expected = 2 * normalCdf(-start) * rounds * SIZE;
      expect(Math.abs(beyond.length - expected)).toBeLessThan(4.9 * Math.sqrt(expected));
      expect(
        uniformity(beyond.map((z) => 0.5 + (0.5 * Math.sign(z) * normalCdf(-Math.abs(z))) / normalCdf(-start))),
      ).toBeGreaterThan(FALSE_ALARM);
    }
  });

  test('fillExponential is exponential in its wedges, and in its tail from 9.26 on', () => {
    const { kernels, generator, first } = workspace(SIZE);
    const outer = range(32).flatMap(() => {
      kernels.fillExponential(generator, first.byteOffset, SIZE);
      return [...first.filter((x) => x > 6)];
    });
    expect(uniformity(first.map((x) => Math.exp(-x)))).toBeGreaterThan(FALSE_ALARM);
    for (const start of [6, 9.26]) {
      const [beyond, expected] = [outer.filter((x) => x > start), Math.exp(-start) * 32 * SIZE];
      expect(Math.abs(beyond.length - expected)).toBeLessThan(4.9 * Math.sqrt(expected));
      expect(uniformity(beyond.map((x) => Math.exp(start - x)))).toBeGreaterThan(FALSE_ALARM);
    }
  });
});

// The generators, each seeded as its authors do. A uniform is never 1, and may be 0.
import { Random } from '../draws/random';
import type { Lcg } from './congruential';

export type Source = () => number;

const TWO_TO_32 = 4294967296;
const BELOW_ONE = 1 - Number.EPSILON / 2;

export const RANDU: Lcg = { a: 65539n, c: 0n, m: 1n << 31n };

/** In doubles or 32-bit integers where they are exact, and otherwise in big integers. */
export function congruential({ a, c, m }: Lcg, seed: number): Source {
  const [multiplier, increment, modulus] = [a, c, m].map(Number);
  let [big, state] = [BigInt(seed) % m, seed % modulus];
  if (a * m + c < 1n << 53n) return () => (state = (multiplier * state + increment) % modulus) / modulus;
  if ((1n << 32n) % m === 0n)
    return () => (state = ((Math.imul(multiplier, state) + increment) >>> 0) % modulus) / modulus;
  return () => Math.min(Number((big = (a * big + c) % m)) / modulus, BELOW_ONE);
}

/** Matsumoto and Nishimura (1998), with their seeding of 2002. */
function mersenneTwister(seed: number): Source {
  const words = new Uint32Array(624);
  words[0] = seed;
  for (let i = 1; i < 624; i++) words[i] = Math.imul(1812433253, words[i - 1] ^ (words[i - 1] >>> 30)) + i;
  let at = 0;
  return () => {
    const next = (at + 1) % 624;
    const joined = (words[at] & 0x80000000) | (words[next] & 0x7fffffff);
    let word = (words[at] = words[(at + 397) % 624] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0));
    at = next;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return ((word ^ (word >>> 18)) >>> 0) / TWO_TO_32;
  };
}

/** O'Neill's (2014) XSL-RR 128/64, on stream 54 as in her demonstration. A uniform is the top 53 bits. */
function pcg64(seed: number): Source {
  const [multiplier, increment] = [0x2360ed051fc65da44385df649fccf645n, (54n << 1n) | 1n];
  const step = (from: bigint): bigint => BigInt.asUintN(128, from * multiplier + increment);
  let state = step(step(0n) + BigInt(seed));
  return () => {
    state = step(state);
    const folded = BigInt.asUintN(64, state ^ (state >> 64n));
    const rotated = BigInt.asUintN(64, ((folded << 64n) | folded) >> (state >> 122n));
    return Number(rotated >> 11n) / TWO_TO_32 / (1 << 21);
  };
}

const [MRG_FIRST, MRG_SECOND] = [4294967087, 4294944443];

/** L'Ecuyer (1999). The seed fills all six words, as his 12345 does. */
function mrg32k3a(seed: number): Source {
  let [a1, a2, a3, b1, b2, b3] = [seed, seed, seed, seed, seed, seed];
  const reduce = (value: number, m: number): number => ((value % m) + m) % m;
  return () => {
    [a3, a2, a1] = [a2, a1, reduce(1403580 * a2 - 810728 * a3, MRG_FIRST)];
    [b3, b2, b1] = [b2, b1, reduce(527612 * b1 - 1370589 * b3, MRG_SECOND)];
    return (a1 > b1 ? a1 - b1 : a1 - b1 + MRG_FIRST) * (1 / (MRG_FIRST + 1));
  };
}

/** Marsaglia (2003). The seed is his first word, 123456789, and the others are as he gives them. */
function xorshift128(seed: number): Source {
  let [x, y, z, w] = [seed | 0, 362436069, 521288629, 88675123];
  return () => {
    const mixed = x ^ (x << 11);
    [x, y, z, w] = [y, z, w, w ^ (w >>> 19) ^ mixed ^ (mixed >>> 8)];
    return (w >>> 0) / TWO_TO_32;
  };
}

/** x ← 4 x (1 − x), which Ulam and von Neumann (1947) proposed. Seed 123 starts it at 0.123. */
function logisticMap(seed: number): Source {
  let x = Number(`0.${seed}`);
  return () => Math.min((x = 4 * x * (1 - x)), BELOW_ONE);
}

function ours(seed: number): Source {
  const random = new Random(seed, 0, 0);
  return () => random.uniform();
}

interface Generator {
  doc: string;
  make(seed: number, lcg: Lcg): Source;
  /** The seeds that it takes. */
  seeds?: [least: number, most: number];
}

const WORD: Generator['seeds'] = [0, TWO_TO_32 - 1];

export const GENERATORS = {
  default: { doc: 'xoshiro256++, which every simulation uses.', make: ours },
  pcg64: { doc: 'A 128-bit congruential generator with a permuted output, as in NumPy.', make: pcg64 },
  mt19937: { doc: 'The Mersenne Twister, as in R and Python.', make: mersenneTwister, seeds: WORD },
  mrg32k3a: { doc: 'L’Ecuyer’s combined multiple recursive generator.', make: mrg32k3a, seeds: [1, MRG_SECOND - 1] },
  xorshift128: { doc: 'Marsaglia’s shifts and exclusive ors.', make: xorshift128, seeds: WORD },
  randu: {
    doc: 'IBM’s generator of the 1960s, whose triples lie in 15 planes.',
    make: (seed) => congruential(RANDU, seed),
  },
  'logistic-map': { doc: 'A chaotic map, which is far from random.', make: logisticMap },
  lcg: { doc: 'Your own congruential generator: x ← (a x + c) mod m.', make: (seed, lcg) => congruential(lcg, seed) },
} satisfies Record<string, Generator>;

export type GeneratorName = keyof typeof GENERATORS;

export const generatorNamed = (name: GeneratorName): Generator => GENERATORS[name];

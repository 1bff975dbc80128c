// xoshiro256++ (Blackman and Vigna 2021). A generator is five of them, seeded independently: one for single draws,
// and four that run side by side in SIMD lanes to fill blocks. In memory come the single one's four words and then,
// twice over, four words of two lanes each.
import { address, pair, put } from '../memory';

const STATE_WORDS = 20;
export const generatorBytes: i32 = 8 * STATE_WORDS;
export const GOLDEN_GAMMA: u64 = 0x9e3779b97f4a7c15;

/** The finaliser of SplitMix64 (Steele, Lea and Flood 2014): a bijection in which every bit moves every other. */
export function mix(word: u64): u64 {
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
  word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
  return word ^ (word >> 31);
}

/** Each state word hashes all three numbers, so neighbouring seeds, tasks and streams are unrelated. */
export function seedGenerator(generator: usize, seed: f64, task: f64, stream: f64): void {
  for (let i = 0; i < STATE_WORDS; i++) {
    const key = mix(GOLDEN_GAMMA * u64(i + 1));
    store<u64>(address(generator, i), mix(mix(mix(u64(seed) + key) + u64(task)) + u64(stream)));
  }
}

// @inline
export function nextWord(generator: usize): u64 {
  const a = load<u64>(generator, 0);
  const b = load<u64>(generator, 8);
  const c = load<u64>(generator, 16) ^ a;
  const d = load<u64>(generator, 24);
  store<u64>(generator, a ^ d ^ b, 0);
  store<u64>(generator, b ^ c, 8);
  store<u64>(generator, c ^ (b << 17), 16);
  store<u64>(generator, rotl<u64>(d ^ b, 45), 24);
  return rotl<u64>(a + d, 23) + a;
}

// A uniform is (k + ½) / 2^52: never 0 or 1, and 1 − u is exact. The word's top bits become the fraction of a
// double in [1, 2), from which 1 − 2^−53 is taken.
export const ONE_BITS: u64 = 0x3ff0000000000000;
export const JUST_UNDER_ONE: f64 = 0.9999999999999999;

// @inline
export function uniformOf(word: u64): f64 {
  return reinterpret<f64>((word >> 12) | ONE_BITS) - JUST_UNDER_ONE;
}

export function drawUniform(generator: usize): f64 {
  return uniformOf(nextWord(generator));
}

// @inline
function rotated(x: v128, bits: i32): v128 {
  return v128.or(i64x2.shl(x, bits), i64x2.shr_u(x, 64 - bits));
}

// @inline
function outputOf(a: v128, d: v128, asUniform: bool): v128 {
  const words = i64x2.add(rotated(i64x2.add(a, d), 23), a);
  return asUniform ? f64x2.sub(v128.or(i64x2.shr_u(words, 12), i64x2.splat(ONE_BITS)), pair(JUST_UNDER_ONE)) : words;
}

/** Four values a pass, for a positive count that is a multiple of 4. The state stays in registers meanwhile. */
// @inline
function fillByLanes(generator: usize, target: usize, count: i32, asUniform: bool): void {
  let a = v128.load(generator, 32);
  let b = v128.load(generator, 48);
  let c = v128.load(generator, 64);
  let d = v128.load(generator, 80);
  let e = v128.load(generator, 96);
  let f = v128.load(generator, 112);
  let g = v128.load(generator, 128);
  let h = v128.load(generator, 144);
  const end = address(target, count);
  do {
    v128.store(target, outputOf(a, d, asUniform));
    v128.store(target, outputOf(e, h, asUniform), 16);
    const ca = v128.xor(c, a);
    const db = v128.xor(d, b);
    c = v128.xor(ca, i64x2.shl(b, 17));
    b = v128.xor(b, ca);
    a = v128.xor(a, db);
    d = rotated(db, 45);
    const ge = v128.xor(g, e);
    const hf = v128.xor(h, f);
    g = v128.xor(ge, i64x2.shl(f, 17));
    f = v128.xor(f, ge);
    e = v128.xor(e, hf);
    h = rotated(hf, 45);
    target += 32;
  } while (target < end);
  v128.store(generator, a, 32);
  v128.store(generator, b, 48);
  v128.store(generator, c, 64);
  v128.store(generator, d, 80);
  v128.store(generator, e, 96);
  v128.store(generator, f, 112);
  v128.store(generator, g, 128);
  v128.store(generator, h, 144);
}

export function fillWords(generator: usize, target: usize, count: i32): void {
  if (count >= 4) fillByLanes(generator, target, count & ~3, false);
  for (let i = count & ~3; i < count; i++) store<u64>(address(target, i), nextWord(generator));
}

export function fillUniform(generator: usize, target: usize, count: i32): void {
  if (count >= 4) fillByLanes(generator, target, count & ~3, true);
  for (let i = count & ~3; i < count; i++) put(target, i, drawUniform(generator));
}

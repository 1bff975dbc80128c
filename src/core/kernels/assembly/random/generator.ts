// xoshiro256++ (Blackman and Vigna 2021). A generator is the address of its four state words.
import { put } from '../memory';

const GOLDEN_GAMMA: u64 = 0x9e3779b97f4a7c15;

/** The finaliser of SplitMix64 (Steele, Lea and Flood 2014): a bijection in which every bit moves every other. */
function mix(word: u64): u64 {
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
  word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
  return word ^ (word >> 31);
}

/** Each state word hashes all three numbers, so neighbouring seeds, tasks and streams are unrelated. */
export function seedGenerator(generator: usize, seed: f64, task: f64, stream: f64): void {
  for (let i = 0; i < 4; i++) {
    const salt = GOLDEN_GAMMA * u64(i + 1);
    store<u64>(generator + (usize(i) << 3), mix(mix(mix(u64(seed) + salt) + u64(task)) + u64(stream)));
  }
}

/** Writes `count` random 64-bit words. The state stays in registers meanwhile. */
// @inline
export function fillWords(generator: usize, target: usize, count: i32): void {
  let a = load<u64>(generator, 0);
  let b = load<u64>(generator, 8);
  let c = load<u64>(generator, 16);
  let d = load<u64>(generator, 24);
  const end = target + (usize(count) << 3);
  for (let next = target; next < end; next += 8) {
    store<u64>(next, rotl<u64>(a + d, 23) + a);
    const shifted = b << 17;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = rotl<u64>(d, 45);
  }
  store<u64>(generator, a, 0);
  store<u64>(generator, b, 8);
  store<u64>(generator, c, 16);
  store<u64>(generator, d, 24);
}

const ONE_WORD = memory.data(8, 8);

// @inline
export function nextWord(generator: usize): u64 {
  fillWords(generator, ONE_WORD, 1);
  return load<u64>(ONE_WORD);
}

// A uniform is (k + ½) / 2^52: never 0 or 1, and 1 − u is exact. The word's top bits become the fraction of a
// double in [1, 2), from which 1 − 2^−53 is taken.
const ONE_BITS: u64 = 0x3ff0000000000000;
const JUST_UNDER_ONE: f64 = 0.9999999999999999;

// @inline
function toUniform(word: u64): f64 {
  return reinterpret<f64>((word >> 12) | ONE_BITS) - JUST_UNDER_ONE;
}

export function drawUniform(generator: usize): f64 {
  return toUniform(nextWord(generator));
}

export function fillUniform(generator: usize, target: usize, count: i32): void {
  fillWords(generator, target, count);
  const end = target + (usize(count & ~1) << 3);
  for (let next = target; next < end; next += 16) {
    const bits = v128.or(i64x2.shr_u(v128.load(next), 12), i64x2.splat(ONE_BITS));
    v128.store(next, f64x2.sub(bits, f64x2.splat(JUST_UNDER_ONE)));
  }
  if (count & 1) put(end, 0, toUniform(load<u64>(end)));
}

// Positions in an array, each exactly as likely as the next.
import { fillWords, nextWord } from './generator';

/** A whole number below `bound`, without bias (Lemire 2019). */
// @inline
export function nextBelow(generator: usize, bound: u32): i32 {
  let product = (nextWord(generator) >> 32) * u64(bound);
  if (u32(product) < bound) {
    while (u32(product) < (0 - bound) % bound) product = (nextWord(generator) >> 32) * u64(bound);
  }
  return i32(product >> 32);
}

/** Lemire's method on four halves of words at once. Those that it rejects become −1; says whether any did. */
function scaleHalves(next: usize, end: usize, bound: u32): bool {
  const bounds = i32x4.splat(bound);
  const threshold = i32x4.splat((0 - bound) % bound);
  let anyRejected = i32x4.splat(0);
  do {
    const halves = v128.load(next);
    const first = i64x2.extmul_low_i32x4_u(halves, bounds);
    const second = i64x2.extmul_high_i32x4_u(halves, bounds);
    const rejected = i32x4.lt_u(v128.shuffle<i32>(first, second, 0, 2, 4, 6), threshold);
    anyRejected = v128.or(anyRejected, rejected);
    v128.store(next, v128.or(v128.shuffle<i32>(first, second, 1, 3, 5, 7), rejected));
    next += 16;
  } while (next < end);
  return v128.any_true(anyRejected);
}

const CHUNK = 1024;
const SHORTS = memory.data(CHUNK * 2, 16);
/** For each eight shorts that hold a rejection: their byte offset, above two bits for each that are set if it is one. */
const REJECTIONS = memory.data(CHUNK / 2 + 4, 4);
/** Of 65,536. With more rejections than this, halves of words are quicker. */
const MOST_REJECTED = 1600;

/** The same on eight quarters of words at once, the even ones first. Gives where its list of rejections ends. */
function scaleShorts(target: usize, count: i32, bound: u32): usize {
  const bounds = i32x4.splat(bound);
  const shortBounds = i16x8.splat(i16(bound));
  const lowHalves = i32x4.splat(0xffff);
  const threshold = i16x8.splat(i16(65536 % bound));
  const end = usize(count) << 1;
  let listed: usize = 0;
  let i: usize = 0;
  do {
    const shorts = v128.load(i, SHORTS);
    const rejected = 0xffff ^ i8x16.bitmask(i16x8.ge_u(i16x8.mul(shorts, shortBounds), threshold));
    store<u32>(listed, (i << 16) | rejected, REJECTIONS);
    listed += usize(rejected !== 0) << 2;
    v128.store(target, i32x4.shr_u(i32x4.mul(v128.and(shorts, lowHalves), bounds), 16));
    v128.store(target, i32x4.shr_u(i32x4.mul(i32x4.shr_u(shorts, 16), bounds), 16), 16);
    target += 32;
  } while ((i += 16) < end);
  return listed;
}

function pickByShorts(generator: usize, target: usize, count: i32, bound: u32): void {
  fillWords(generator, SHORTS, ((count + 15) >> 4) << 2);
  const end = scaleShorts(target, count, bound);
  for (let listed: usize = 0; listed < end; listed += 4) {
    const entry = load<u32>(listed, REJECTIONS);
    for (let rejected = entry & 0x5555; rejected; rejected &= rejected - 1) {
      const bit = ctz<u32>(rejected);
      store<i32>(target + usize(((entry >> 16) << 1) + (bit & 12) + ((bit & 2) << 3)), nextBelow(generator, bound));
    }
  }
}

function pickByHalves(generator: usize, target: usize, count: i32, bound: u32): void {
  const end = target + (usize(count) << 2);
  fillWords(generator, target, count >> 1);
  if (!scaleHalves(target, end, bound)) return;
  for (let next = target; next < end; next += 4) if (load<i32>(next) < 0) store<i32>(next, nextBelow(generator, bound));
}

/** Fills an array of 32-bit integers with independent ones below `bound`. */
export function pickRows(generator: usize, target: usize, count: i32, bound: i32): void {
  const isSmall = bound > 0 && bound < 65536 && 65536 % bound <= MOST_REJECTED;
  let done = 0;
  while (count - done >= 8) {
    const size = min(CHUNK, (count - done) & ~7);
    const start = target + (usize(done) << 2);
    if (isSmall) pickByShorts(generator, start, size, bound);
    else pickByHalves(generator, start, size, bound);
    done += size;
  }
  for (; done < count; done++) store<i32>(target + (usize(done) << 2), nextBelow(generator, bound));
}

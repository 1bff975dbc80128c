// Trials that succeed with probability p. In bulk each takes 16 bits, which settle it unless they equal the first 16
// of p; a further uniform then does. So the same bits give a success for every greater p too.
import { address, pair, put } from '../memory';
import { BLOCK, FIRST_SCRATCH } from './block';
import { drawUniform, fillWords, nextWord } from './generator';
import { nextBelow } from './indices';

export function drawTrial(generator: usize, p: f64): f64 {
  return f64(drawUniform(generator) < p);
}

export const MOST_COUNTED = 64;

/** The successes in up to MOST_COUNTED trials. */
export function countSuccesses(generator: usize, trials: i32, p: f64): i32 {
  const limit = i32(min(p * 65536, 65535));
  const limits = i16x8.splat(i16(limit - 32768));
  let successes = 0;
  for (let left = trials; left > 0; left -= 8) {
    const shorts = i64x2.replace_lane(i64x2.splat(nextWord(generator)), 1, nextWord(generator));
    const wanted = (1 << min(left, 8)) - 1;
    successes += popcnt(i16x8.bitmask(i16x8.lt_s(shorts, limits)) & wanted);
    for (let ties = i16x8.bitmask(i16x8.eq(shorts, limits)) & wanted; ties; ties &= ties - 1)
      successes += i32(drawTrial(generator, p * 65536 - f64(limit)));
  }
  return successes;
}

/** For each four bits, those four as doubles. */
const SPREAD_BITS = memory.data(16 * 32, 16);
const SPREAD_LABELS = memory.data(16 * 32, 16);

function tabulateSpread(table: usize, unset: f64, set: f64): void {
  for (let i = 0; i < 64; i++) put(table, i, (i >> (2 + (i & 3))) & 1 ? set : unset);
}
tabulateSpread(SPREAD_BITS, 0, 1);

/** Writes the low eight bits as eight values, from a table like SPREAD_BITS. */
// @inline
function spreadByte(target: usize, bits: i32, table: usize): void {
  const low = usize(bits & 15) << 5;
  const high = usize(bits & 240) << 1;
  v128.store(target, v128.load(table + low));
  v128.store(target, v128.load(table + low, 16), 16);
  v128.store(target, v128.load(table + high), 32);
  v128.store(target, v128.load(table + high, 16), 48);
}

/** Says whether any trial is tied with the limit. */
function settleBlock(target: usize, limit: i32): bool {
  const limits = i16x8.splat(i16(limit - 32768));
  let tied = pair(0);
  let i = 0;
  do {
    const shorts = v128.load(usize(i) << 1, FIRST_SCRATCH);
    tied = v128.or(tied, i16x8.eq(shorts, limits));
    spreadByte(address(target, i), i16x8.bitmask(i16x8.lt_s(shorts, limits)), SPREAD_BITS);
  } while ((i += 8) < BLOCK);
  return v128.any_true(tied);
}

export function fillTrial(generator: usize, target: usize, count: i32, p: f64): void {
  const limit = i32(min(p * 65536, 65535));
  let done = 0;
  for (; done + BLOCK <= count && p >= 0; done += BLOCK) {
    fillWords(generator, FIRST_SCRATCH, BLOCK >> 2);
    if (!settleBlock(address(target, done), limit)) continue;
    for (let i = 0; i < BLOCK; i++) {
      if (i32(load<i16>(usize(i) << 1, FIRST_SCRATCH)) === limit - 32768)
        put(target, done + i, drawTrial(generator, p * 65536 - f64(limit)));
    }
  }
  for (; done < count; done++) put(target, done, drawTrial(generator, p));
}

/** Sets each of a positive multiple of 16 bits with probability `limit` / 256. */
function scatterBits(generator: usize, bits: usize, count: i32, limit: i32): void {
  const limits = i8x16.splat(i8(limit - 128));
  for (let done = 0; done < count; done += 8 * BLOCK) {
    const size = usize(min(count - done, 8 * BLOCK));
    fillWords(generator, FIRST_SCRATCH, (i32(size + 31) >> 5) << 2);
    let i: usize = 0;
    do {
      store<u16>(bits, i8x16.bitmask(i8x16.lt_s(v128.load(i, FIRST_SCRATCH), limits)));
      bits += 2;
    } while ((i += 16) < size);
  }
}

/**
 * A random arrangement of two labels, `chosen` of the second. About that many places are picked independently, and
 * then single ones at random until the count is exact. No step favours a place, so every arrangement is as likely.
 * The labels are those of `setLabels`. `bits` has room for a bit a place, and a word more.
 */
export function arrangeLabels(generator: usize, values: usize, count: i32, chosen: i32, bits: usize): void {
  const last = bits + (usize(count >> 6) << 3);
  scatterBits(generator, bits, (count + 15) & ~15, i32(nearest((256.0 * chosen) / count)));
  store<u64>(last, load<u64>(last) & ((u64(1) << (count & 63)) - 1));
  let surplus = -chosen;
  for (let word = bits; word <= last; word += 8) surplus += i32(popcnt<u64>(load<u64>(word)));
  const kept = i32(surplus < 0);
  for (let left = abs(surplus); left > 0;) {
    const place = nextBelow(generator, count);
    const byte = i32(load<u8>(bits + usize(place >> 3)));
    const flips = ((byte >> (place & 7)) & 1) ^ kept;
    store<u8>(bits + usize(place >> 3), byte ^ (flips << (place & 7)));
    left -= flips;
  }
  const whole = count >> 3;
  for (let i = 0; i < whole; i++) spreadByte(address(values, i << 3), load<u8>(bits + usize(i)), SPREAD_LABELS);
  for (let i = whole << 3; i < count; i++)
    put(values, i, load<f64>(SPREAD_LABELS + (usize((load<u8>(bits + usize(whole)) >> u8(i & 7)) & 1) << 5)));
}

export function setLabels(first: f64, second: f64): void {
  tabulateSpread(SPREAD_LABELS, first, second);
}

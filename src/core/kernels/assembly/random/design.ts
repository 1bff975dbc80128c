// Uniforms that are arranged across draws. Each is a pure function of the seed, the draw's row and its own dimension,
// and the uniforms of one row are independent. So any model stays unbiased, however many of them a draw asks for.
import { GOLDEN_GAMMA, mix, uniformOf } from './generator';

const ANTITHETIC = 1;
const STRATA = 2;
const HYPERCUBE = 3;
const SOBOL = 4;
const SWAP = 5;

let scheme = 0;
let key: u64 = 0;
/** How many strata, points of a hypercube, scrambles, or rows that share their uniforms. */
let size: u64 = 1;
/** The stratum of each pair of rows in a cycle, or 32 bit-reversed direction numbers for each dimension. */
let table: usize = 0;
let tableSize: u64 = 0;
let fixedDimensions = 0;

let nextRow: u64 = 0;
let rowKey: u64 = 0;
/** The rows that are arranged together share a key, and each has its place among them. */
let groupKey: u64 = 0;
let place: u64 = 0;
/** Tells a place that draws that a new row has begun. */
let serial: u32 = 0;
let asked = 0;
let pooled = 0;

// @inline
function hash(start: u64, step: u64): u64 {
  return mix(start + GOLDEN_GAMMA * (step + 1));
}

export function setDesign(
  kind: i32,
  seed: f64,
  stream: f64,
  count: i32,
  entries: usize,
  length: i32,
  fixed: i32,
): void {
  scheme = kind;
  key = hash(hash(u64(kind), u64(seed)), u64(stream));
  size = u64(count);
  table = entries;
  tableSize = u64(length);
  fixedDimensions = fixed;
}

export function seekRow(row: f64): void {
  nextRow = u64(row);
}

export function beginRow(): void {
  const row = nextRow++;
  serial++;
  asked = 0;
  pooled = 0;
  rowKey = hash(~key, row);
  if (scheme === STRATA) {
    place = u64(load<u32>(table + (usize((row >> 1) % tableSize) << 2)));
    return;
  }
  // Scrambles take turns, so that a run can stop after any round.
  const quotient = row / size;
  const remainder = row - quotient * size;
  place = scheme === SOBOL ? quotient : remainder;
  groupKey = hash(key, scheme === SOBOL ? remainder : quotient);
}

/** Anywhere in one of `size` equal cells, and on the same grid as every other uniform. */
function within(cell: u64, word: u64): f64 {
  const scaled = ((f64(cell) + uniformOf(word)) / f64(size)) * 4503599627370496.0;
  return uniformOf(min<u64>(u64(scaled), 0xfffffffffffff) << 12);
}

/** A keyed bijection of the next power of two, walked until it lands inside. The last shift makes it exactly uniform. */
function permute(index: u64, word: u64): u64 {
  const bits = 64 - clz<u64>(size - 1);
  const mask = (u64(1) << bits) - 1;
  const half = (bits + 1) >> 1;
  const other = mix(word);
  do {
    for (let round: u64 = 0; round < 4; round++) {
      index = (index * ((word >> (16 * round)) | 1) + (other >> (16 * round))) & mask;
      index ^= index >> max<u64>(half, 1);
    }
  } while (index >= size);
  return (index + (mix(other) % size)) % size;
}

/** Each bit is flipped by a hash of those below it: Owen's scramble, after Laine and Karras (2011) and Burley (2020). */
// @inline
function scramble(x: u32, word: u64): u32 {
  x ^= x * 0x3d20adea;
  x += u32(word);
  x *= u32(word >> 32) | 1;
  x ^= x * 0x05526c56;
  return x ^ (x * 0x53a22864);
}

// @inline
function reversed(x: u32): u32 {
  x = ((x >> 1) & 0x55555555) | ((x & 0x55555555) << 1);
  x = ((x >> 2) & 0x33333333) | ((x & 0x33333333) << 2);
  x = ((x >> 4) & 0x0f0f0f0f) | ((x & 0x0f0f0f0f) << 4);
  return bswap<u32>(x);
}

function sobol(dimension: u64, word: u64, spare: u64): f64 {
  const directions = table + (usize(dimension) << 7);
  let x: u32 = 0;
  for (let rest = u32(place); rest !== 0; rest &= rest - 1) x ^= load<u32>(directions + (usize(ctz<u32>(rest)) << 2));
  return uniformOf((u64(reversed(scramble(scramble(x, word), mix(word)))) << 32) | (spare >> 32));
}

/**
 * `site` holds the number of the place that draws, and then room for us. Its dimensions start at `first`, or come from a common pool if that
 * is negative. `input` numbers the variable that it draws.
 */
export function nextInput(site: usize, first: f64, input: f64): f64 {
  const count = load<u32>(site, 8) === serial ? load<u32>(site, 12) : 0;
  store<u32>(site, serial, 8);
  store<u32>(site, count + 1, 12);
  // Keyed by the place, a uniform plays the same part in each row of a group, whatever other places have used.
  const own = (u64(load<f64>(site)) << 32) + u64(count);
  const fresh = hash(rowKey, own);
  const shared = hash(groupKey, own);
  if (scheme === ANTITHETIC) return uniformOf(place === 0 ? shared : ~shared);
  if (scheme === STRATA) return asked++ === 0 ? within(place, fresh) : uniformOf(fresh);
  if (scheme === HYPERCUBE) return within(permute(place, shared), fresh);
  if (scheme === SWAP) return uniformOf(place === 1 || place === u64(input) + 2 ? mix(shared) : shared);
  const dimension = first < 0 ? u64(fixedDimensions + pooled++) : u64(first) + u64(count);
  return dimension < tableSize ? sobol(dimension, hash(groupKey, dimension), fresh) : uniformOf(fresh);
}

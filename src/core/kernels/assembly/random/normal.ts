// The ziggurat (Marsaglia and Tsang 2000) with 1,024 layers. Layer and position come from separate bits of one
// word, as Doornik (2005) advises; 99.6% of draws need nothing more.
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { address, at, pair, put } from '../memory';
import { drawUniform, fillWords, nextWord } from './generator';

const TWO_BITS: u64 = 0x4000000000000000;
export const LAYERS = 1024;
// Where the tail starts, and the area of each layer under exp(−x²/2), such that the top layer ends at height 1.
const TAIL_START: f64 = 4.038849846109504;
const LAYER_AREA: f64 = 0.001226324646353088;

/** Layer i reaches out to WIDTHS[i], and lies wholly under the curve as far as WIDTHS[i + 1]. */
const WIDTHS = memory.data((LAYERS + 1) * 8, 16);
const HEIGHTS = memory.data((LAYERS + 1) * 8, 16);

function stackLayers(): void {
  let width = TAIL_START;
  let height = exp(-0.5 * width * width);
  put(WIDTHS, 0, LAYER_AREA / height);
  for (let i = 1; i < LAYERS; i++) {
    put(WIDTHS, i, width);
    put(HEIGHTS, i, height);
    height += LAYER_AREA / width;
    width = sqrt(-2 * log(height));
  }
  put(HEIGHTS, LAYERS, 1);
}
stackLayers();

// @inline
export function layerOf(word: u64): usize {
  return (usize(word) & (LAYERS - 1)) << 3;
}

/** A point across the layer: the word's top 52 bits make a double in [2, 4), which is centred on zero. */
// @inline
function positionOf(word: u64): f64 {
  return (reinterpret<f64>((word >> 12) | TWO_BITS) - 3) * load<f64>(layerOf(word), WIDTHS);
}

// @inline
function isInCore(word: u64, x: f64): bool {
  return abs(x) < load<f64>(layerOf(word), WIDTHS + 8);
}

/** Marsaglia (1964). */
function drawTail(generator: usize): f64 {
  let excess: f64;
  do excess = -log(drawUniform(generator)) / TAIL_START;
  while (-2 * log(drawUniform(generator)) < excess * excess);
  return TAIL_START + excess;
}

/** Finishes a draw that began with `word`. */
function settle(generator: usize, word: u64): f64 {
  let x = positionOf(word);
  while (!isInCore(word, x)) {
    const layer = i32(layerOf(word) >> 3);
    if (layer === 0) return copysign(drawTail(generator), x);
    const bottom = at(HEIGHTS, layer);
    if (bottom + drawUniform(generator) * (at(HEIGHTS, layer + 1) - bottom) < exp(-0.5 * x * x)) break;
    word = nextWord(generator);
    x = positionOf(word);
  }
  return x;
}

export function drawNormal(generator: usize): f64 {
  const word = nextWord(generator);
  const x = positionOf(word);
  return isInCore(word, x) ? x : settle(generator, word);
}

/** Turns pairs of words into normals until a pair holds one outside its core, and gives where that is. No calls. */
function fillCores(next: usize, end: usize): usize {
  do {
    const words = v128.load(next);
    const first = v128.load(layerOf(load<u32>(next)), WIDTHS);
    const second = v128.load(layerOf(load<u32>(next, 8)), WIDTHS);
    const centred = f64x2.sub(v128.or(i64x2.shr_u(words, 12), i64x2.splat(TWO_BITS)), pair(3));
    const x = f64x2.mul(centred, v128.shuffle<f64>(first, second, 0, 2));
    const isInside = i64x2.bitmask(f64x2.lt(f64x2.abs(x), v128.shuffle<f64>(first, second, 1, 3))) === 3;
    if (!isInside) break;
    v128.store(next, x);
    next += 16;
  } while (next < end);
  return next;
}

export function fillNormal(generator: usize, target: usize, count: i32): void {
  fillWords(generator, target, count);
  const end = address(target, count & ~1);
  for (let next = target; next < end; next += 16) {
    next = fillCores(next, end);
    if (next === end) break;
    store<f64>(next, settle(generator, load<u64>(next)));
    store<f64>(next, settle(generator, load<u64>(next, 8)), 8);
  }
  if (count & 1) store<f64>(end, settle(generator, load<u64>(end)));
}

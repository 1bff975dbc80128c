// The ziggurat (Marsaglia and Tsang 2000) with 1,024 layers. Layer and position come from separate bits of one
// word, as Doornik (2005) advises; 99.6% of draws need nothing more.
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { at, put } from '../memory';
import { drawUniform, fillWords, nextWord } from './generator';

const LAYERS = 1024;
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
function layerOf(word: u64): usize {
  return (usize(word) & (LAYERS - 1)) << 3;
}

/** A point across the layer: the word's top 52 bits make a double in [2, 4), which is centred on zero. */
// @inline
function positionOf(word: u64): f64 {
  return (reinterpret<f64>((word >> 12) | 0x4000000000000000) - 3) * load<f64>(layerOf(word), WIDTHS);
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

export function fillNormal(generator: usize, target: usize, count: i32): void {
  fillWords(generator, target, count);
  const end = target + (usize(count) << 3);
  for (let next = target; next < end; next += 8) {
    // The inner loop makes no call, so its values stay in registers.
    do {
      const word = load<u64>(next);
      const x = positionOf(word);
      if (!isInCore(word, x)) break;
      store<f64>(next, x);
      next += 8;
    } while (next < end);
    if (next < end) store<f64>(next, settle(generator, load<u64>(next)));
  }
}

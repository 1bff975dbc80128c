// Exponential variates at unit rate, by a ziggurat like that of the normal. 99.3% of draws need only their word.
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { address, at, pair, put } from '../memory';
import { drawUniform, fillWords, JUST_UNDER_ONE, nextWord, ONE_BITS, uniformOf } from './generator';
import { layerOf, LAYERS } from './normal';

const TAIL_START: f64 = 9.256164544265543;
const LAYER_AREA: f64 = 0.0009796789906620208;

const WIDTHS = memory.data((LAYERS + 1) * 8, 16);
const HEIGHTS = memory.data((LAYERS + 1) * 8, 16);

function stackLayers(): void {
  let height = exp(-TAIL_START);
  put(WIDTHS, 0, TAIL_START + 1);
  for (let i = 1; i < LAYERS; i++) {
    put(WIDTHS, i, -log(height));
    put(HEIGHTS, i, height);
    height += LAYER_AREA / at(WIDTHS, i);
  }
  put(HEIGHTS, LAYERS, 1);
}
stackLayers();

/** Finishes a draw that began with `word`. */
function settle(generator: usize, word: u64): f64 {
  while (true) {
    const layer = i32(layerOf(word) >> 3);
    const x = uniformOf(word) * at(WIDTHS, layer);
    if (x < at(WIDTHS, layer + 1)) return x;
    if (layer === 0) return TAIL_START - log(drawUniform(generator));
    const bottom = at(HEIGHTS, layer);
    if (bottom + drawUniform(generator) * (at(HEIGHTS, layer + 1) - bottom) < exp(-x)) return x;
    word = nextWord(generator);
  }
}

export function drawExponential(generator: usize): f64 {
  return settle(generator, nextWord(generator));
}

/** Turns pairs of words into variates until a pair holds one outside its core, and gives where that is. */
function fillCores(next: usize, end: usize): usize {
  do {
    const first = v128.load(layerOf(load<u32>(next)), WIDTHS);
    const second = v128.load(layerOf(load<u32>(next, 8)), WIDTHS);
    const uniforms = f64x2.sub(v128.or(i64x2.shr_u(v128.load(next), 12), i64x2.splat(ONE_BITS)), pair(JUST_UNDER_ONE));
    const x = f64x2.mul(uniforms, v128.shuffle<f64>(first, second, 0, 2));
    if (i64x2.bitmask(f64x2.lt(x, v128.shuffle<f64>(first, second, 1, 3))) !== 3) break;
    v128.store(next, x);
    next += 16;
  } while (next < end);
  return next;
}

export function fillExponential(generator: usize, target: usize, count: i32): void {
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

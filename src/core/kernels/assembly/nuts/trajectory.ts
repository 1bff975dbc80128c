// The No-U-Turn sampler (Hoffman and Gelman 2014), with multinomial choice and the generalised criterion (Betancourt
// 2017). Momentum is in the metric's own units, in which the kinetic energy is p²/2. An instance of the library holds
// one sampler, and calls the model's gradient through the table.
import { exp } from '../elementary/exp';
import { addProduct, at, pair, put, total } from '../memory';
import { drawUniform } from '../random/generator';
import { fillNormal } from '../random/normal';
import { drift, pull } from './metric';
import { addMultiple, bytes, copy, setLength } from './vectors';

/** An error in the energy beyond this is a divergence. */
const MAX_ENERGY_ERROR: f64 = 1000;
/** A leap that changes the energy by more than this is made again, in two halves. */
const MAX_LEAP_ERROR: f64 = 5;
/** Keeps the weights finite on the first steep descents of warm-up. */
const MAX_LOG_WEIGHT: f64 = 600;

// The outcome of a transition, which the host reads by these positions.
const LOG_DENSITY = 0;
const ENERGY = 1;
const ACCEPTANCE_SUM = 2;
const LEAPS = 3;
/** The energy at which the trajectory diverged, or −∞. */
const DIVERGENCE = 4;

// The vectors come in threes. A point has a position and a gradient; an end, a position, a momentum and a force; and a
// stretch of trajectory, the momenta at which it began and ended, and their sum throughout.
const DRAW = 0;
const CANDIDATE = 1;
const ENDS = 2;
const TREE = 4;
/** An end as it was before a leap. */
const BEFORE = 5;
const SPARE = 6;
/** At each depth, a finished stretch that waits for the next of its size. */
const WAITING = 7;

let length = 0;
let vectors: usize = 0;
let state: usize = 0;
let gradient: usize = 0;
let generator: usize = 0;
let outcome: usize = 0;
let model = 0;
let startEnergy: f64 = 0;
let logDensity: f64 = 0;
/** The energy at each end. */
const END_ENERGIES = memory.data(16, 16);
let candidateLogDensity: f64 = 0;
let candidateEnergy: f64 = 0;

/** `work` has room for three vectors at each depth and 21 more. It starts with the draw's position and gradient. */
export function setUpNuts(
  size: i32,
  work: usize,
  position: usize,
  slopes: usize,
  random: usize,
  report: usize,
  entry: i32,
): void {
  setLength((length = size));
  vectors = work;
  state = position;
  gradient = slopes;
  generator = random;
  outcome = report;
  model = entry;
}

// @inline
function vector(three: i32, which: i32): usize {
  return vectors + usize(3 * three + which) * bytes;
}

/** Draws a momentum for the first end, at the draw. */
function launch(): void {
  const momentum = vector(ENDS, 1);
  fillNormal(generator, momentum, length);
  copy(vector(ENDS, 0), vector(DRAW, 0));
  pull(vector(ENDS, 2), vector(DRAW, 1));
  startEnergy = 0.5 * addMultiple(momentum, momentum, 0) - at(outcome, LOG_DENSITY);
}

/** Moves an end, whose position is in the state meanwhile. Gives its energy. */
// @inline
function leap(momentum: usize, force: usize, time: f64): f64 {
  addMultiple(momentum, force, 0.5 * time);
  drift(state, momentum, time);
  logDensity = call_indirect<f64>(model);
  if (!isFinite(logDensity)) return NaN;
  pull(force, gradient);
  return 0.5 * addMultiple(momentum, force, 0.5 * time) - logDensity;
}

// @inline
function keepEnd(end: i32): void {
  copy(vector(BEFORE, 0), state);
  copy(vector(BEFORE, 1), vector(end, 1));
  copy(vector(BEFORE, 2), vector(end, 2));
}

function restoreEnd(end: i32): void {
  copy(state, vector(BEFORE, 0));
  copy(vector(end, 1), vector(BEFORE, 1));
  copy(vector(end, 2), vector(BEFORE, 2));
}

/**
 * Makes a leap again in halves, as in WALNUTS (Bou-Rabee, Carpenter, Kleppe and Liu 2025), so that a tail which is
 * merely steep is followed and is no divergence. Gives the energy; or −∞ if the way back would not be split too, since
 * the trajectory would then depend on where it began.
 */
function leapInHalves(end: i32, time: f64): f64 {
  restoreEnd(end);
  let energy = 0.0;
  for (let half = 0; half < 2 && !isNaN(energy); half++) energy = leap(vector(end, 1), vector(end, 2), time / 2);
  if (!(energy - startEnergy < MAX_ENERGY_ERROR)) return energy;
  const reached = logDensity;
  keepEnd(end);
  copy(vector(SPARE, 0), gradient);
  const isSplitBack = !(abs(leap(vector(end, 1), vector(end, 2), -time) - energy) <= MAX_LEAP_ERROR);
  restoreEnd(end);
  copy(gradient, vector(SPARE, 0));
  logDensity = reached;
  return isSplitBack ? energy : -Infinity;
}

/**
 * Adds a later stretch to the sum of an earlier one. Says whether the two together turn back, or either does with the
 * nearest step of the other: without that, a whole turn could hide between them.
 */
function joinTurns(start: usize, middle: usize, sum: usize, first: usize, last: usize, later: usize): bool {
  let a = pair(0);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  let i: usize = 0;
  do {
    const whole = f64x2.add(v128.load(sum + i), v128.load(later + i));
    const early = f64x2.add(v128.load(sum + i), v128.load(first + i));
    const late = f64x2.add(v128.load(middle + i), v128.load(later + i));
    a = addProduct(a, whole, v128.load(start + i));
    b = addProduct(b, whole, v128.load(last + i));
    c = addProduct(c, early, v128.load(start + i));
    d = addProduct(d, early, v128.load(first + i));
    e = addProduct(e, late, v128.load(middle + i));
    f = addProduct(f, late, v128.load(last + i));
    v128.store(sum + i, whole);
  } while ((i += 16) < bytes);
  return !(total(a) > 0 && total(b) > 0 && total(c) > 0 && total(d) > 0 && total(e) > 0 && total(f) > 0);
}

/** Makes 2^depth leaps, and chooses a candidate among them. Gives their weight, or −1 if they turn back or diverge. */
function extend(end: i32, time: f64, depth: i32, splits: bool): f64 {
  const momentum = vector(end, 1);
  let weight = 0.0;
  copy(state, vector(end, 0));
  for (let count = 0; count < 1 << depth; count++) {
    put(outcome, LEAPS, at(outcome, LEAPS) + 1);
    keepEnd(end);
    let energy = leap(momentum, vector(end, 2), time);
    // The step size is tuned by how the whole leaps fare.
    const isSplit = splits && !(abs(energy - at(END_ENERGIES, end - ENDS)) <= MAX_LEAP_ERROR);
    if (isSplit) energy = leapInHalves(end, time);
    if (energy === -Infinity) return -1;
    put(END_ENERGIES, end - ENDS, energy);
    if (!(energy - startEnergy < MAX_ENERGY_ERROR)) {
      put(outcome, DIVERGENCE, energy);
      return -1;
    }
    const own = exp(min(startEnergy - energy, MAX_LOG_WEIGHT));
    if (!isSplit) put(outcome, ACCEPTANCE_SUM, at(outcome, ACCEPTANCE_SUM) + min(own, 1));
    weight += own;
    if (drawUniform(generator) * weight < own) {
      copy(vector(CANDIDATE, 0), state);
      copy(vector(CANDIDATE, 1), gradient);
      candidateLogDensity = logDensity;
      candidateEnergy = energy;
    }

    // As in counting in binary, stretches of equal size are joined until one has no partner.
    let first = momentum;
    let sum = momentum;
    let level = WAITING;
    for (let rest = count; rest & 1; rest >>= 1) {
      if (joinTurns(vector(level, 0), vector(level, 1), vector(level, 2), first, momentum, sum)) return -1;
      first = vector(level, 0);
      sum = vector(level++, 2);
    }
    copy(vector(level, 0), first);
    copy(vector(level, 1), momentum);
    copy(vector(level, 2), sum);
  }
  copy(vector(end, 0), state);
  return weight;
}

/** Replaces the draw, and gives the depth that was reached. The state is left where the trajectory ended. */
export function stepNuts(stepSize: f64, maxDepth: i32, splits: bool): i32 {
  launch();
  for (let which = 0; which < 3; which++) copy(vector(ENDS + 1, which), vector(ENDS, which));
  copy(vector(TREE, 2), vector(ENDS, 1));
  v128.store(END_ENERGIES, pair(startEnergy));
  put(outcome, ENERGY, startEnergy);
  put(outcome, ACCEPTANCE_SUM, 0);
  put(outcome, LEAPS, 0);
  put(outcome, DIVERGENCE, -Infinity);
  let weight = 1.0;
  for (let depth = 0; depth < maxDepth; depth++) {
    const side = i32(drawUniform(generator) < 0.5);
    copy(vector(TREE, 1), vector(ENDS + side, 1));
    const added = extend(ENDS + side, side ? stepSize : -stepSize, depth, splits);
    if (added < 0) return depth;
    // Favouring the new half carries the draw further, and still keeps the balance.
    if (drawUniform(generator) * weight < added) {
      copy(vector(DRAW, 0), vector(CANDIDATE, 0));
      copy(vector(DRAW, 1), vector(CANDIDATE, 1));
      put(outcome, LOG_DENSITY, candidateLogDensity);
      put(outcome, ENERGY, candidateEnergy);
    }
    weight += added;
    const half = WAITING + depth;
    if (
      joinTurns(
        vector(ENDS + 1 - side, 1),
        vector(TREE, 1),
        vector(TREE, 2),
        vector(half, 0),
        vector(half, 1),
        vector(half, 2),
      )
    )
      return depth;
  }
  return maxDepth;
}

/** How much one leap from the draw, with a new momentum, lowers the energy. */
export function tryLeap(stepSize: f64): f64 {
  launch();
  copy(state, vector(DRAW, 0));
  return startEnergy - leap(vector(ENDS, 1), vector(ENDS, 2), stepSize);
}

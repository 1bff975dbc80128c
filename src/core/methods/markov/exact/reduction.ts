// State reduction (Grassmann, Taksar and Heyman 1985): a state is removed by sending what enters it on to where it
// would go. Nothing is ever subtracted, so every figure keeps its digits however nearly the chain is split.
import { sumOf } from '../../../stats/vectors';
import type { Chain } from './classes';
import { counting, Workspace, type Work } from './workspace';

/** A chain whose steps take these mean times. */
interface Timed extends Chain {
  times: Float64Array;
}

/**
 * Removes all states but the first `kept`, the last first. A removed state's row then says where it leads among the
 * states before it, and its time is that until it leaves. Gives the probability with which each left.
 */
function* reduce(space: Workspace, { size, matrix, times }: Timed, kept: number): Work<number[]> {
  const leaving = new Array<number>(size);
  for (let k = size - 1; k >= kept; k--) {
    const row = matrix.subarray(k * size, k * size + k);
    let sum = 0;
    for (let j = 0; j < k; j++) sum += row[j];
    for (let j = 0; j < k && sum > 0; j++) row[j] /= sum;
    [leaving[k], times[k]] = [sum, times[k] / sum];
    for (let i = 0; i < k; i++) {
      const entering = matrix[i * size + k];
      if (entering === 0) continue;
      space.add(matrix, i * size, row, 0, entering, k);
      times[i] += entering * times[k];
    }
    if (k % 128 === 127) yield;
  }
  return leaving;
}

const reordered = (space: Workspace, chain: Chain & Partial<Timed>, order: number[]): Timed => ({
  size: order.length,
  matrix: space.pick(chain.matrix, chain.size, order),
  times: Float64Array.from(order, (state) => chain.times?.[state] ?? 1),
});

const UNIT = Number(1n << 256n);
const SHRUNK = [1, 1 / UNIT, 1 / UNIT / UNIT, 1 / UNIT / UNIT / UNIT, 1 / UNIT / UNIT / UNIT / UNIT];

/** Over the states of a closed class. Between two likely states may lie some beyond the range of doubles, hence `powers`. */
export function* stationaryOf(chain: Chain, states: number[]): Work<number[]> {
  const space = new Workspace(states.length ** 2);
  const reduced = reordered(space, chain, states);
  const leaving = yield* reduce(space, reduced, 1);
  const { size, matrix } = reduced;
  const [weights, powers] = [[1], [0]];
  const inUnitsOf = (power: number, i: number): number => weights[i] * (SHRUNK[power - powers[i]] ?? 0);
  for (let k = 1; k < size; k++) {
    let [power, weight] = [-Infinity, 0];
    for (let i = 0; i < k; i++) if (matrix[i * size + k] > 0) power = Math.max(power, powers[i]);
    for (let i = 0; i < k; i++) weight += inUnitsOf(power, i) * matrix[i * size + k];
    weight /= leaving[k];
    for (; weight > UNIT && weight < Infinity; power++) weight /= UNIT;
    for (; weight < 1 && weight > 0; power--) weight *= UNIT;
    [weights[k], powers[k]] = [weight, power];
  }
  const top = Math.max(...powers);
  const alike = weights.map((_, i) => inUnitsOf(top, i));
  const total = sumOf(alike);
  return alike.map((weight) => weight / total);
}

/** Each half of the states is kept in turn, which brings all pairs down to cubic time (Heyman and O'Leary 1995). */
function* fillHittingTimes(space: Workspace, chain: Timed, target: Float64Array): Work<void> {
  const { size } = chain;
  const halves = [counting(size).slice(0, size >> 1), counting(size).slice(size >> 1)];
  for (const [kept, removed] of size > 1 ? [halves, halves.toReversed()] : []) {
    const [order, count] = [[...kept, ...removed], kept.length];
    const reduced = reordered(space, chain, order);
    yield* reduce(space, reduced, count);
    const found = space.take(size * count);
    yield* fillHittingTimes(space, reordered(space, reduced, counting(count)), found);
    for (let k = count; k < size; k++) {
      found.fill(reduced.times[k], k * count, (k + 1) * count);
      for (let i = 0; i < k; i++) space.add(found, k * count, found, i * count, reduced.matrix[k * size + i], count);
    }
    order.forEach((from, i) => kept.forEach((to, j) => (target[from * size + to] = found[i * count + j])));
    space.release(reduced.matrix);
  }
}

/** The mean steps from each state to each: 0 to itself, and infinite where it may never get there. */
export function* hittingTimesOf(chain: Chain): Work<Float64Array> {
  const { size } = chain;
  const times = new Float64Array(size * size);
  yield* fillHittingTimes(
    new Workspace(3 * (size + 4) ** 2),
    { ...chain, times: new Float64Array(size).fill(1) },
    times,
  );
  return times;
}

export interface Absorption {
  /** The probability that each state is the first of the `recurrent` ones to be reached from each. */
  chances: Float64Array;
  times: Float64Array;
}

export function* absorptionOf(chain: Chain, recurrent: number[]): Work<Absorption> {
  const { size } = chain;
  const [space, isRecurrent, count] = [new Workspace(size * size), new Set(recurrent), recurrent.length];
  const order = [...recurrent, ...counting(size).filter((state) => !isRecurrent.has(state))];
  const { matrix, times: spent } = reordered(space, chain, order);
  yield* reduce(space, { size, matrix, times: spent }, count);
  const [chances, times] = [new Float64Array(size * size), new Float64Array(size)];
  for (const state of recurrent) chances[state * size + state] = 1;
  for (let k = count; k < size; k++) {
    for (let i = count; i < k; i++) {
      const chance = matrix[k * size + i];
      space.add(matrix, k * size, matrix, i * size, chance, count);
      if (chance > 0) spent[k] += chance * spent[i];
    }
    times[order[k]] = spent[k];
    recurrent.forEach((to, j) => (chances[order[k] * size + to] = matrix[k * size + j]));
  }
  return { chances, times };
}

// One path of the chain. Its returns to one state cut it into independent cycles (Crane and Iglehart 1975).
import { Random } from '../draws/random';
import type { Stream } from '../method';
import { successorsOf } from './exact/classes';
import type { MarkovPart, MarkovPlan, Tally } from './plan';

const TRACED = 200;
const LONGEST_STRETCH = 2e6;

/** Inversion with a guide table, which takes constant time on average (Chen and Asau 1974). */
function stepperFor(plan: MarkovPlan): (state: number, uniform: number) => number {
  const { size, matrix } = plan;
  const successors = successorsOf(plan);
  const firsts = new Int32Array(size + 1);
  successors.forEach(({ length }, state) => (firsts[state + 1] = firsts[state] + length));
  const [targets, guide, sums] = [
    new Int32Array(firsts[size]),
    new Int32Array(firsts[size]),
    new Float64Array(firsts[size]),
  ];
  successors.forEach((row, state) => {
    let [sum, guided] = [0, 0];
    row.forEach((target, k) => {
      sum = k === row.length - 1 ? 1 : sum + matrix[state * size + target];
      [targets[firsts[state] + k], sums[firsts[state] + k]] = [target, sum];
      while (guided < row.length && guided <= sum * row.length) guide[firsts[state] + guided++] = firsts[state] + k;
    });
  });
  return (state, uniform) => {
    let at = guide[firsts[state] + Math.floor(uniform * (firsts[state + 1] - firsts[state]))];
    while (sums[at] < uniform) at++;
    return targets[at];
  };
}

class Walker {
  readonly tally: Tally;
  private readonly random: Random;
  private readonly step: ReturnType<typeof stepperFor>;
  /** The likeliest state of each closed class, which gives the most cycles. */
  private readonly isAnchor: Uint8Array;
  private readonly visited: Int32Array;
  private visitedCount = 0;
  private state: number;

  constructor(plan: MarkovPlan) {
    const { size, classes, shares, start } = plan;
    const [visits, squares, products, recent] = [0, 1, 2, 3].map(() => new Float64Array(size));
    this.tally = { steps: 0, cycles: 0, length: 0, squaredLengths: 0, visits, squares, products, recent, trace: [] };
    [this.random, this.step] = [new Random(plan.seed, 0), stepperFor(plan)];
    [this.isAnchor, this.visited] = [new Uint8Array(size), new Int32Array(size)];
    for (const { states, isClosed } of classes)
      this.isAnchor[states.reduce((best, state) => (shares[state] > shares[best] ? state : best))] = Number(isClosed);
    let left = this.random.uniform();
    const drawn = start.findIndex((share) => (left -= share) < 0);
    this.state = drawn < 0 ? start.findLastIndex((share) => share > 0) : drawn;
  }

  walkTo(steps: number): void {
    const { tally, random, step, isAnchor, visited } = this;
    const { recent, trace } = tally;
    let { state } = this;
    for (let left = steps - tally.steps; left > 0; left--) {
      if (isAnchor[state]) this.endCycle(state);
      if (recent[state]++ === 0) visited[this.visitedCount++] = state;
      if (trace.length < TRACED) trace.push(state);
      state = step(state, random.uniform());
    }
    [this.state, tally.steps] = [state, steps];
  }

  /** What came before the first visit to the anchor is no cycle. */
  private endCycle(anchor: number): void {
    const { tally, visited, visitedCount } = this;
    const { visits, squares, products, recent } = tally;
    if (tally.anchor !== undefined) {
      let length = 0;
      for (let k = 0; k < visitedCount; k++) length += recent[visited[k]];
      for (let k = 0; k < visitedCount; k++) {
        const state = visited[k];
        visits[state] += recent[state];
        squares[state] += recent[state] * recent[state];
        products[state] += recent[state] * length;
      }
      tally.cycles++;
      tally.length += length;
      tally.squaredLengths += length * length;
    }
    for (let k = 0; k < visitedCount; k++) recent[visited[k]] = 0;
    tally.anchor = anchor;
    this.visitedCount = 0;
  }
}

function copyOf({ visits, squares, products, recent, trace, ...counts }: Tally): Tally {
  const [a, b, c, d] = [visits, squares, products, recent].map((sums) => sums.slice());
  return { ...counts, visits: a, squares: b, products: c, recent: d, trace: [...trace] };
}

export function* walk(plan: MarkovPlan): Stream<MarkovPart> {
  const walker = new Walker(plan);
  for (let steps = 100; steps < plan.draws; steps += Math.min(Math.ceil(steps / 8), LONGEST_STRETCH)) {
    walker.walkTo(steps);
    yield { tally: copyOf(walker.tally) };
  }
  walker.walkTo(plan.draws);
  return { tally: walker.tally };
}

// The spectral gap. A chain's eigenvalues are those of its classes. A drift makes them very sensitive to rounding, so
// each class is first brought as near to symmetric as a change of scale allows.
import { maths } from '../../../kernels/kernels';
import { periodOf, type Chain, type StateClass } from './classes';
import { conditionOf } from './conditioning';
import { eigenvaluesOf, modulus, type Complex } from './eigenvalues';
import { stationaryOf } from './reduction';
import { counting, type Work } from './workspace';

const BALANCED_WITHIN = 1e-9;
/** Nearer to 1 than this, an eigenvalue has lost too many digits of its distance from it. */
const NEAR_ONE = 1e-6;

export interface Gap {
  value: number;
  /** Roughly what rounding may have done to it. */
  error: number;
}

/** Kolmogorov's criterion: weights that balance the steps of a spanning tree must balance every other step. */
export function isBalanced({ size, matrix }: Chain, states: number[]): boolean {
  const { log } = maths();
  const logWeights = new Map([[states[0], 0]]);
  for (const [from, logWeight] of logWeights) {
    for (const to of states) {
      const [forth, back] = [matrix[from * size + to], matrix[to * size + from]];
      if (forth === 0 && back === 0) continue;
      if (forth === 0 || back === 0) return false;
      const balancing = logWeight + log(forth) - log(back);
      if (!logWeights.has(to)) logWeights.set(to, balancing);
      else if (Math.abs(balancing - (logWeights.get(to) ?? 0)) > BALANCED_WITHIN) return false;
    }
  }
  return true;
}

/** Where the chain is nearly split, the eigenvalues 1 / (1 − λ) of its fundamental matrix are large, and so accurate. */
function* gapOfSplit({ size }: Chain, states: number[], stationary: number[], hitting: Float64Array): Work<number> {
  const time = (i: number, j: number): number => hitting[states[i] * size + states[j]];
  const means = states.map((_, j) => stationary.reduce((sum, share, i) => sum + share * time(i, j), 0));
  const scale = means.reduce((sum, mean, j) => sum + mean * stationary[j], 0);
  if (!Number.isFinite(scale)) return NaN;
  const { values = [[NaN, 0]] } = yield* eigenvaluesOf(
    states.length,
    (i, j) => ((means[j] - time(i, j)) * stationary[j]) / scale,
  );
  const largest = Math.max(...values.map(modulus));
  const gaps = values.map((value) => {
    const size = modulus(value);
    const [real, distance] = [value[0] / size / size / scale, 1 / size / scale];
    const fall = 2 * real - distance * distance;
    return size < largest * NEAR_ONE ? Infinity : fall / (1 + Math.sqrt(Math.max(1 - fall, 0)));
  });
  return Math.min(...gaps);
}

function* gapOfClass(
  chain: Chain,
  { states, isClosed }: StateClass,
  shares: number[],
  hitting: Float64Array,
): Work<Gap> {
  const count = states.length;
  const chance = (i: number, j: number): number => chain.matrix[states[i] * chain.size + states[j]];
  const isSymmetric = isBalanced(chain, states);
  const weights = isClosed || isSymmetric ? states.map((state) => shares[state]) : yield* stationaryOf(chain, states);
  const roots = weights.map((weight) => Math.sqrt(Math.max(weight, Number.MIN_VALUE)));
  const { values, hessenberg } = yield* eigenvaluesOf(count, (i, j) =>
    isSymmetric ? Math.sqrt(chance(i, j)) * Math.sqrt(chance(j, i)) : (chance(i, j) * roots[i]) / roots[j],
  );
  if (!values) return { value: NaN, error: Infinity };
  const fromOne = ([re, im]: Complex): number => modulus([1 - re, im]);
  const others = values.sort((a, b) => fromOne(a) - fromOne(b)).slice(Number(isClosed));
  const plain = others
    .filter((value) => !isClosed || fromOne(value) > NEAR_ONE)
    .sort((a, b) => modulus(b) - modulus(a));
  const gap = plain.length > 0 ? 1 - modulus(plain[0]) : 1;
  if (plain.length < others.length) {
    const split = yield* gapOfSplit(chain, states, weights, hitting);
    if (!(split > gap)) return { value: split, error: split * 1e-9 };
  }
  const condition = isSymmetric || plain.length === 0 ? 1 : conditionOf(hessenberg, plain[0]);
  return { value: gap, error: Number.EPSILON * Math.sqrt(count) * condition };
}

/** `shares` holds the stationary distribution of each closed class. */
export function* gapOf(chain: Chain, classes: StateClass[], shares: number[], hitting: Float64Array): Work<Gap> {
  if (classes.filter(({ isClosed }) => isClosed).length > 1 || periodOf(classes) > 1) return { value: 0, error: 0 };
  const { size, matrix } = chain;
  let least: Gap = { value: 1, error: 0 };
  for (const stateClass of classes) {
    const [state, ...others] = stateClass.states;
    const leaving = (): number =>
      counting(size).reduce((sum, j) => sum + (j === state ? 0 : matrix[state * size + j]), 0);
    const gap =
      others.length > 0
        ? yield* gapOfClass(chain, stateClass, shares, hitting)
        : { value: stateClass.isClosed ? 1 : leaving(), error: 0 };
    if (!(gap.value >= least.value) && !Number.isNaN(least.value)) least = gap;
  }
  return least;
}

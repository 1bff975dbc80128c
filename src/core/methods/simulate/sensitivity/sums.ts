// Sobol's indices by pick and freeze (Saltelli and others 2010; Jansen 1999). A cycle is two independent draws A and B,
// and then, for each input, A with that input's random numbers taken from B.
import { sumsFor, type Columns, type Tally } from '../designs/sums';

/** A longer vector gets no indices. */
export const MOST_ELEMENTS = 100;

/** For each kind of term x, beside the term v of the variance: Σx, Σx² and Σxv. */
const SUMS_PER_TERM = 3;
const strideOf = (inputs: number): number => SUMS_PER_TERM * (1 + 2 * inputs);

export class SwapTally implements Tally {
  private readonly sums: Float64Array[] = [];
  /** Each element's values in A and B. */
  private readonly carried: Float64Array[] = [];

  /** Only the first `variables` count. */
  constructor(
    private readonly cycle: number,
    private readonly variables: number,
  ) {}

  add(columns: Columns, row: number): void {
    const { cycle } = this;
    const stride = strideOf(cycle - 2);
    columns.slice(0, this.variables).forEach((all, variable) => {
      const elements = all.length <= MOST_ELEMENTS ? all : [];
      const sums = sumsFor(this.sums, variable, stride * elements.length);
      const carried = sumsFor(this.carried, variable, 2 * elements.length);
      const enter = (at: number, term: number, variance: number): void => {
        sums[at] += term;
        sums[at + 1] += term * term;
        sums[at + 2] += term * variance;
      };
      elements.forEach((values, i) => {
        for (let k = 0; k < values.length; k++) {
          const place = (row + k) % cycle;
          if (place < 2) carried[2 * i + place] = values[k];
          const gap = carried[2 * i + 1] - carried[2 * i];
          const variance = (gap * gap) / 2;
          if (place === 1) enter(stride * i, variance, variance);
          if (place < 2) continue;
          // Differences alone, so that a large mean costs no digits.
          const change = values[k] - carried[2 * i];
          const at = stride * i + SUMS_PER_TERM * (2 * place - 3);
          enter(at, change * (gap - change / 2), variance);
          enter(at + SUMS_PER_TERM, (change * change) / 2, variance);
        }
      });
    });
  }

  finish(): Float64Array[] {
    return this.sums;
  }
}

export interface Index {
  value: number;
  mcse: number;
}

/** Each is a ratio of two sums, with the error that the delta method gives it. */
export function indicesOf(
  sums: Float64Array,
  inputs: number,
  element: number,
  input: number,
): [first: Index, total: Index] {
  const own = sums.subarray(strideOf(inputs) * element);
  const [variances, squares] = own;
  const ratioAt = (at: number): Index => {
    const value = own[at] / variances;
    const residual = own[at + 1] - 2 * value * own[at + 2] + value * value * squares;
    return { value, mcse: Math.sqrt(Math.max(residual, 0)) / variances };
  };
  const at = SUMS_PER_TERM * (2 * input + 1);
  return [ratioAt(at), ratioAt(at + SUMS_PER_TERM)];
}

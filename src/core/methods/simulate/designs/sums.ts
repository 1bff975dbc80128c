// What a task adds up, so that each design can have the error bar that is right for it. The sums of one element lie
// together, and those of two tasks simply add.
import { dot } from '../../../stats/vectors';
import { SCRAMBLES } from './design';

/** By recorded variable and then by element: a block's draws. */
export type Columns = Float64Array[][];

export interface Tally {
  /** `row` is that of the block's first draw, within the task. */
  add(columns: Columns, row: number): void;
  /** By recorded variable. */
  finish(draws: number): Float64Array[];
}

/** A variable whose length changes is given up elsewhere, so its sums only need to stay in bounds. */
export function sumsFor(kept: Float64Array[], variable: number, length: number): Float64Array {
  if (kept[variable]?.length !== length) kept[variable] = new Float64Array(length);
  return kept[variable];
}

export const [TOTAL, SQUARES, FOURTHS, CROSSES] = [0, 1, 2, 3];

/**
 * Independent units of `size` rows come in twins: two antithetic pairs, two hypercubes, or two draws from one stratum.
 * The square of the twins' difference estimates the variance of their sum, with no mean to subtract.
 */
export class TwinTally implements Tally {
  private readonly sums: Float64Array[] = [];
  /** For each element: its first value, which is taken off all to spare their digits, and the open difference. */
  private readonly carried: Float64Array[] = [];

  /** `weights` has one for each twin of a cycle. The variables from `firstControl` on are controls. */
  constructor(
    private readonly size: number,
    private readonly weights: Float64Array,
    private readonly firstControl: number,
  ) {}

  add(columns: Columns, row: number): void {
    const stride = CROSSES + columns.slice(this.firstControl).flat().length;
    const ofControls: Float64Array[] = [];
    const order = [...columns.keys()];
    const accumulate = (differences: Float64Array, sums: Float64Array, at: number): void => {
      sums[at + SQUARES] += dot(differences, differences);
      for (let i = 0; i < differences.length; i++)
        sums[at + FOURTHS] += differences[i] * differences[i] * (differences[i] * differences[i]);
      ofControls.forEach((control, k) => (sums[at + CROSSES + k] += dot(differences, control)));
    };
    const waiting: Parameters<typeof accumulate>[] = [];
    for (const variable of [...order.slice(this.firstControl), ...order.slice(0, this.firstControl)]) {
      const elements = columns[variable];
      const sums = sumsFor(this.sums, variable, stride * elements.length);
      const carried = sumsFor(this.carried, variable, 2 * elements.length);
      elements.forEach((values, i) => {
        const differences = this.differences(values, row, carried.subarray(2 * i), sums.subarray(stride * i));
        if (variable < this.firstControl) return accumulate(differences, sums, stride * i);
        ofControls.push(differences);
        waiting.push([differences, sums, stride * i]);
      });
    }
    for (const control of waiting) accumulate(...control);
  }

  finish(draws: number): Float64Array[] {
    this.sums.forEach((sums, variable) => {
      const carried = this.carried[variable];
      const stride = (2 * sums.length) / carried.length;
      for (let i = 0; 2 * i < carried.length; i++) sums[stride * i + TOTAL] += draws * carried[2 * i];
    });
    return this.sums;
  }

  /** Of the twins that end in this block. */
  private differences(values: Float64Array, row: number, carried: Float64Array, sums: Float64Array): Float64Array {
    const { size, weights } = this;
    if (row === 0) carried[0] = values[0];
    const origin = carried[0];
    let [open, total, place] = [carried[1], 0, row % (2 * size)];
    let twin = Math.floor(row / (2 * size)) % weights.length;
    const differences = new Float64Array(Math.floor((place + values.length) / (2 * size)));
    for (let i = 0, ended = 0; i < values.length; i++) {
      const value = weights[twin] * (values[i] - origin);
      total += value;
      open += place < size ? value : -value;
      if (++place < 2 * size) continue;
      differences[ended++] = open;
      open = place = 0;
      if (++twin === weights.length) twin = 0;
    }
    carried[1] = open;
    sums[TOTAL] += total;
    return differences;
  }
}

/** The total of each scramble. Blocks hold whole rounds of them. */
export class ScrambleTally implements Tally {
  private readonly sums: Float64Array[] = [];

  add(columns: Columns): void {
    columns.forEach((elements, variable) => {
      const sums = sumsFor(this.sums, variable, SCRAMBLES * elements.length);
      elements.forEach((values, i) => {
        for (let scramble = 0; scramble < SCRAMBLES; scramble++) {
          let sum = 0;
          for (let k = scramble; k < values.length; k += SCRAMBLES) sum += values[k];
          sums[SCRAMBLES * i + scramble] += sum;
        }
      });
    });
  }

  finish(): Float64Array[] {
    return this.sums;
  }
}

// What the strays found that the run could not have: no check of a sample can see where the sample never went.
import { maths } from '../../kernels/kernels';
import type { Scout } from './scout';

/** Parts of a mean of absolute values. Both are rough, and err on the low side. */
export interface Missed {
  /** From where the proposal has no density, with the line of the proposal that leaves out the most. */
  outside: number;
  line?: number;
  /** From where a single draw would shift the estimate by more than its error. */
  unreached: number;
}

export class Reach {
  /** How many strays had a weight where the proposal has no density. */
  readonly outsiders: number;
  private readonly weights: number[];
  private readonly shares: number[];
  private readonly lines: number[];

  /** Weights are taken relative to exp(`logEvidence`). */
  constructor(
    private readonly strays: Scout | undefined,
    logEvidence: number,
  ) {
    const { exp } = maths();
    const [logs = [], strayLogs = [], lines = []] = strays?.columns.slice(-3).map(([column]) => column) ?? [];
    this.weights = logs.map((log) => exp(log - logEvidence));
    this.shares = strayLogs.map((log) => exp(log - logEvidence) / (strays?.tried ?? 1));
    this.lines = lines;
    this.outsiders = lines.filter(Boolean).length;
  }

  /** Of the weights themselves. `shift` is the least weight that counts as unreached. */
  ofWeights(shift: number): Missed {
    return this.of(() => 1, shift);
  }

  /** Of an element's distance from `centre`. `shift` is the least weight × distance that counts as unreached. */
  ofElement(variable: number, element: number, centre: number, shift: number): Missed {
    const values = this.strays?.columns[variable][element] ?? [];
    return this.of((i) => Math.abs(values[i] - centre), shift);
  }

  private of(sizeAt: (stray: number) => number, shift: number): Missed {
    const { weights, shares, lines } = this;
    const missed: Missed = { outside: 0, unreached: 0 };
    let [mostOutside, mostUnreached] = [0, 0];
    for (let i = 0; i < weights.length; i++) {
      // An output that is undefined where the proposal never goes is not known to be 0 there.
      const size = sizeAt(i) < Infinity ? sizeAt(i) : Math.sign(lines[i]);
      const part = shares[i] * size;
      if (!(part > 0)) continue;
      if (lines[i]) {
        missed.outside += part;
        if (part > mostOutside) [mostOutside, missed.line] = [part, lines[i]];
      } else if (weights[i] * size > shift) {
        // One stray alone may be a fluke, so the largest is left out.
        missed.unreached += Math.min(part, mostUnreached);
        mostUnreached = Math.max(part, mostUnreached);
      }
    }
    return missed;
  }
}

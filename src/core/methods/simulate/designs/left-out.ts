// Slopes are fitted to the very draws that they correct, so a far draw pulls the fit to itself and hides its own error.
// Each twin is therefore measured against the fit that leaves it out (MacKinnon and White 1985, HC3).
import { averageOf, dot } from '../../../stats/vectors';
import { freedomOf, type Errors, type Fitted } from './errors';

/** With more twins than this, or more work, none has much pull. */
export const MOST_TWINS = 1e5;
export const MOST_WORK = 2e7;
const MOST_PULL = 0.9;
/** A leverage that is great in itself, and beside the mean one. */
const FAR = { leverage: 0.1, times: 8 };

/** The difference between the two units of each twin, from draws in their order. */
export function twinDifferences(pieces: Float64Array[], size: number, twins: number): Float64Array {
  const differences = new Float64Array(twins);
  let row = 0;
  for (const piece of pieces) {
    for (let i = 0; i < piece.length; i++, row++)
      differences[Math.floor(row / (2 * size))] += row % (2 * size) < size ? piece[i] : -piece[i];
  }
  return differences;
}

export class LeftOut {
  /** By twin: one less its leverage. */
  private readonly slack: Float64Array;

  /** `controls` holds the twins' differences of each. */
  constructor(
    errors: Errors,
    private readonly controls: Float64Array[],
    private readonly draws: number,
  ) {
    this.slack = controls[0].map((_, twin) => {
      const whitened = errors.whiten(controls.map((control) => control[twin] / draws));
      return 1 - Math.min(dot(whitened, whitened), MOST_PULL);
    });
  }

  get isPulled(): boolean {
    const { slack } = this;
    const greatest = 1 - slack.reduce((least, one) => Math.min(least, one));
    return greatest > Math.max(FAR.leverage, FAR.times * (1 - averageOf(slack)));
  }

  /** `differences` are an output's, and are overwritten. */
  errorOf(differences: Float64Array, coefficients: number[]): Pick<Fitted, 'variance' | 'freedom'> {
    const { controls, slack, draws } = this;
    controls.forEach((control, k) => {
      for (let i = 0; i < control.length; i++) differences[i] -= coefficients[k] * control[i];
    });
    const squares = differences.map((residual, i) => (residual / slack[i] / draws) * (residual / slack[i] / draws));
    const variance = squares.reduce((sum, square) => sum + square);
    const shares = squares.map((square) => square / variance);
    return { variance, freedom: freedomOf(slack.length, 1, dot(shares, shares), slack.length) };
  }
}

// From a design's sums to an estimate and its error, with any controls fitted by least squares.
import { dot } from '../../../stats/vectors';
import { CROSSES, FOURTHS, SQUARES, TOTAL } from './sums';
import { SCRAMBLES, unitOf, type Design } from './design';

/** An estimator, before controls. */
interface Raw {
  mean: number;
  variance: number;
  /** With the estimator of each control. */
  covariances: number[];
  /** Satterthwaite's degrees of freedom of `variance`, which are few if a few terms make it up. */
  freedom: number;
}

export interface Fitted extends Pick<Raw, 'mean' | 'variance' | 'freedom'> {
  /** One for each control; 0 for one that adds nothing. */
  coefficients: number[];
  /** A few far draws set those. */
  isPulled?: boolean;
}

/** Less than this share of a variance is rounding. */
export const ROUNDING = 1e-13;

export function freedomOf(terms: number, squares: number, fourths: number, most: number): number {
  const excess = fourths / squares / squares - 1 / terms;
  return excess > 0 && excess < Infinity ? Math.min(2 / excess, most) : most;
}

function deviationsOf(totals: Float64Array): { total: number; deviations: number[] } {
  const total = totals.reduce((sum, value) => sum + value);
  return { total, deviations: Array.from(totals, (value) => value - total / SCRAMBLES) };
}

export class Errors {
  /** How many sums each element has. */
  readonly stride: number;
  /** The controls' own estimators. Each has had its known mean taken off. */
  readonly controls: Raw[];
  /** The independent terms behind a variance. */
  readonly terms: number;
  private readonly scrambled: number[][] = [];
  /** The rows of the Cholesky factor of the controls' covariance. One that the others explain has none. */
  private readonly factor: (number[] | undefined)[] = [];

  /** `plainVariances` has what each control's estimator would have without the design. */
  constructor(
    private readonly design: Design,
    private readonly draws: number,
    ofControls: Float64Array[],
    plainVariances: number[],
  ) {
    const { kind } = design;
    this.stride = kind === 'sobol' ? SCRAMBLES : CROSSES + plainVariances.length;
    this.terms = kind === 'sobol' ? SCRAMBLES - 1 : draws / (2 * unitOf(design));
    const pieces = ofControls.flatMap((sums) =>
      Array.from({ length: sums.length / this.stride }, (_, i) => this.pieceOf(sums, i)),
    );
    if (kind === 'sobol') this.scrambled = pieces.map((piece) => deviationsOf(piece).deviations);
    this.controls = pieces.map((piece) => this.raw(piece));
    this.controls.forEach(({ variance, covariances }, k) => {
      const row = this.whiten(covariances);
      const left = variance - dot(row, row);
      const isUseful = left > Math.max(1e3 * ROUNDING * variance, ROUNDING * ROUNDING * plainVariances[k]);
      this.factor.push(isUseful && this.used + 2 < this.terms ? [...row, Math.sqrt(left)] : undefined);
    });
  }

  get used(): number {
    return this.factor.filter(Boolean).length;
  }

  isUsed(control: number): boolean {
    return this.factor[control] !== undefined;
  }

  /** `sums` are those of a whole variable. */
  of(sums: Float64Array, element: number, withControls: boolean): Fitted {
    const { mean, variance, covariances, freedom } = this.raw(this.pieceOf(sums, element));
    const { terms, used, factor } = this;
    if (used === 0 || !withControls) return { mean, variance, freedom, coefficients: covariances.map(() => 0) };
    const [slopes, offsets] = [this.whiten(covariances), this.whiten(this.controls.map((control) => control.mean))];
    const coefficients = [...slopes];
    for (let k = factor.length - 1; k >= 0; k--) {
      coefficients[k] /= factor[k]?.[k] ?? Infinity;
      for (let j = 0; j < k; j++) coefficients[j] -= (factor[k]?.[j] ?? 0) * coefficients[k];
    }
    const left = variance - dot(slopes, slopes);
    // The variance of a regression's intercept, which pays for the fitting of the slopes.
    const inflation = (terms / (terms - used)) * (1 + dot(offsets, offsets) / terms);
    return {
      mean: mean - dot(slopes, offsets),
      variance: left > ROUNDING * variance ? left * inflation : 0,
      freedom: Math.min(freedom, terms - used),
      coefficients,
    };
  }

  private pieceOf(sums: Float64Array, element: number): Float64Array {
    return sums.subarray(this.stride * element, this.stride * (element + 1));
  }

  private raw(piece: Float64Array): Raw {
    const { draws, terms } = this;
    if (this.design.kind !== 'sobol') {
      return {
        mean: piece[TOTAL] / draws,
        variance: piece[SQUARES] / draws / draws,
        covariances: Array.from(piece.subarray(CROSSES), (cross) => cross / draws / draws),
        freedom: freedomOf(terms, piece[SQUARES], piece[FOURTHS], terms),
      };
    }
    const { total, deviations } = deviationsOf(piece);
    const scale = SCRAMBLES / terms / draws / draws;
    const squares = deviations.map((deviation) => deviation * deviation);
    return {
      mean: total / draws,
      variance: scale * dot(deviations, deviations),
      covariances: this.scrambled.map((control) => scale * dot(deviations, control)),
      freedom: freedomOf(SCRAMBLES, dot(deviations, deviations), dot(squares, squares), terms),
    };
  }

  /** Solves with the rows of the factor that there are so far. */
  whiten(values: number[]): number[] {
    const solved: number[] = [];
    for (const [k, row] of this.factor.entries()) solved.push(row ? (values[k] - dot(solved, row)) / row[k] : 0);
    return solved;
  }
}

import type { DrawsProgram } from '../../compiler/compile-draws';
import type { CurveProgram, LogCurveProgram } from '../curves/curve';
import type { Support } from '../curves/grid';
import type { RatioBox } from '../curves/ratio-box';
import type { DrawsPart } from '../draws/recording';
import type { InversionTable } from './inversion/table';

export interface ProposalPrograms {
  draw: DrawsProgram;
  logPdf: CurveProgram;
}

interface Accepting {
  density: LogCurveProgram;
  support: Support;
  /** The share of candidates that should be accepted. */
  rate: number;
}

export interface RejectionScheme extends Accepting {
  kind: 'rejection';
  proposal: ProposalPrograms;
  logBound: number;
  /** It has been checked, and so counts, only where its logarithm is above `floor`. */
  squeeze?: { log: LogCurveProgram; floor: number };
}

export interface RatioScheme extends Accepting {
  kind: 'ratio';
  box: RatioBox;
}

/** How x is drawn. */
export type Scheme =
  | { kind: 'table'; table: InversionTable }
  | { kind: 'quantile'; quantile: CurveProgram }
  | RejectionScheme
  | RatioScheme;

export interface SamplePlan {
  scheme: Scheme;
  /** Takes each x from the host, and records the outputs. */
  program: DrawsProgram;
  /** The program does nothing but record x. */
  isOnlyX: boolean;
  seed: number;
  draws: number;
}

/** A point at which the density was above its envelope, by the factor e^logExcess. */
export interface Breach {
  at: number;
  logExcess: number;
}

export interface Tally {
  /** How many candidates were tried. */
  tried: number;
  /** The worst. */
  breach?: Breach;
}

export interface SamplePart extends DrawsPart, Tally {
  /** Those of its draws of x that are among the run's first `COMPARED_DRAWS`. */
  compared: Float64Array;
}

/** How many draws are compared with the target. */
export const COMPARED_DRAWS = 100_000;

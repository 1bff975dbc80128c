// What a chain is told, and what it sends back.
import type { ModelProgram } from '../../compiler/density/compile-model';
import type { StateLayout } from '../../compiler/density/state';
import type { SurveyProgram } from '../../compiler/density/surveyor';
import type { Problem } from '../../result/problem';
import type { SamplerRecord } from '../chains/chains';
import type { Shape, Unfit } from '../draws/recording';

export const SAMPLERS = ['nuts', 'metropolis', 'slice', 'gibbs'] as const;
export type SamplerName = (typeof SAMPLERS)[number];

/** The starting values that are given, by name. A single number serves for every element. */
export type Start = ReadonlyMap<string, Float64Array>;

/** Coordinates of which no two share a term of the log density, so that they can be updated all at once. */
export interface Colour {
  coordinates: Int32Array;
  /** The terms of coordinate i are listed from `ends[i - 1]` up to `ends[i]`. Absent for a single coordinate. */
  terms?: { ends: Int32Array; positions: Int32Array };
}

/** A variable that is updated by its full conditional, colour by colour. */
export interface ColouredVariable {
  name: string;
  isDiscrete: boolean;
  colours: Colour[];
}

export interface McmcPlan {
  survey: SurveyProgram;
  program: ModelProgram;
  layout: StateLayout;
  sampler: SamplerName;
  /** The user's own block, if there is one. */
  move?: 'proposal' | 'conditionals';
  /** The parameters that it moves. */
  moved: string[];
  /** Without a model there is no density to check. */
  hasDensity: boolean;
  variables: ColouredVariable[];
  /** One for each chain. */
  starts: Start[];
  seed: number;
  draws: number;
  warmup: number;
  thin: number;
  /** How many iterations of warm-up there are to each that is recorded. */
  warmupThin: number;
  targetAcceptance: number;
  maxDepth: number;
  splitsLeaps: boolean;
  /** The names among the outputs. */
  reported: string[];
}

/** Some draws of some variables. Each draw is a row, of the elements of every variable that is not too long. */
export interface Rows {
  count: number;
  shapes: Shape[];
  unfit: (Unfit | undefined)[];
  values: Float64Array;
}

/** What a chain knows only at its end. */
export interface Closing {
  /** For each half of the chain, each coordinate's mean and variance. */
  halves: { means: Float64Array; variances: Float64Array }[];
  /** How many points of the kept iterations had no density, and why, for a few of them. */
  rejections: { count: number; reasons: Problem[] };
  /** A coordinate and a value of it that the target holds, and that the user's proposal can never reach. */
  unreachable?: { coordinate: number; value: number };
  /** Coordinates whose tail falls as a power that leaves no variance. */
  heavyTails: { coordinate: number; power: number }[];
  /** Whole numbers that never moved, each with another value that it could have, and what keeps it from that. */
  locks: { coordinate: number; value: number; reason?: Problem }[];
  stepSize?: number;
  metric?: 'diagonal' | 'dense';
  /** Positions among the program's marks. */
  marks: number[];
}

export const staysStill = ([early, late]: Closing['halves'], coordinate: number): boolean =>
  early.variances[coordinate] === 0 &&
  late.variances[coordinate] === 0 &&
  early.means[coordinate] === late.means[coordinate];

export interface ChainPart {
  chain: number;
  /** How many it has made in all. */
  iterations: number;
  warmup: Rows;
  kept: Rows;
  sampler: SamplerRecord;
  closing?: Closing;
}

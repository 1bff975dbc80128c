// What every kind of test comes down to: an observed statistic, and a way to draw it under the null hypothesis.
import type { DrawsProgram, DrawsRequest } from '../../compiler/compile-draws';
import type { Selection } from '../../config/inputs';
import type { Plot } from '../../result/plot';
import type { TestDetails } from '../../result/result';

/** The weight of all the statistics, and of those on each side of the observed one, ties included. */
export type Tally = Record<'total' | 'atMost' | 'atLeast', number>;

/** How many of a test's draws are kept for its plots and its critical value. */
export const MOST_KEPT = 1e6;

export type Alternative = TestDetails['alternative'];

/** A program gives one draw of the statistic each time it runs, if need be after a column was rearranged. */
export type ProgramSource = { kind: 'model' } | { kind: 'permute' | 'flip'; values: Float64Array };

/** Pearson's statistic needs no program. */
export type CountSource =
  { kind: 'counts'; total: number; shares: number[] } | { kind: 'table'; rows: number[]; columns: number[] };

export interface Design extends Pick<Selection, 'findings' | 'rowsUsed'> {
  observed: number;
  /** For the axis of the null distribution. */
  statisticName: string;
  /** Which values of the statistic count against the null hypothesis. */
  tail: Alternative;
  source: (ProgramSource & { request: DrawsRequest }) | CountSource;
  df?: number;
  asymptotic?: number;
  /** What a small p-value is evidence of, to follow "evidence that". It may depend on the side that the data lies to. */
  claim: string | Record<'less' | 'greater', string>;
  picture(): Plot | undefined;
}

export interface TestPlan {
  seed: number;
  /** If `isExact`, the number of arrangements. */
  draws: number;
  isExact: boolean;
  observed: number;
  source: (ProgramSource & { program: DrawsProgram }) | CountSource;
}

export interface Statistics {
  statistics: Float64Array;
  /** The probability of each, where arrangements are enumerated and not equally likely. */
  weights?: Float64Array;
  /** Positions among the program's marks. */
  marks: number[];
}

/** Its `statistics` are left out once the job has enough to show. */
export interface TestPart extends Statistics {
  count: number;
  nans: number;
  tally: Tally;
}

// What a task of draws sends back.
import type { Moments } from '../../stats/moments';

/** Why a variable cannot be reported. */
export type Unfit = { reason: 'ragged'; shapes: [Shape, Shape] } | { reason: 'too-long' | 'too-many'; shape: Shape };

export interface Shape {
  rows: number;
  columns: number;
}

/** One variable's draws in one task. */
export interface Recording {
  /** Absent for an array of which the task kept no draw. */
  shape?: Shape;
  unfit?: Unfit;
  /** One for each element. */
  moments: Moments[];
  /** The retained draws of the first element, then those of the second, and so on. */
  retained: Float64Array;
}

export interface DrawsPart {
  draws: number;
  kept: number;
  recordings: Recording[];
  /** Positions among the program's marks. */
  marks: number[];
}

/** Of one output, and of all together. */
export const MAX_ELEMENTS = 10_000;
export const MAX_WIDTH = 100_000;

const MAX_RETAINED_DRAWS = 1e6;
const MAX_RETAINED_NUMBERS = 2.4e7;

/** How many draws are kept in memory for quantiles and plots, when each has `width` numbers. */
export const retentionLimit = (width: number): number =>
  Math.min(MAX_RETAINED_DRAWS, Math.floor(MAX_RETAINED_NUMBERS / width));

export const isSameShape = (a: Shape, b: Shape): boolean => a.rows === b.rows && a.columns === b.columns;

// What crosses between the coordinator and the tasks of `fit`. A task is one family, or one start of a mixture.
import type { ObjectiveProgram } from '../../compiler/compile-objective';

/**
 * How a parameter is searched. A `place` lies among the data, and a `real` one anywhere; `trials` is a whole number;
 * a `fixed` one is left alone.
 */
export type Link = 'place' | 'real' | 'positive' | 'share' | 'trials' | 'fixed';

export interface Parameter {
  link: Link;
  value: number;
  /** For a `place` or a `real`: a move that matters. */
  unit?: number;
}

export interface Candidate {
  family: string;
  /** Its score is the log-likelihood. */
  program: ObjectiveProgram;
  /** Where it starts. */
  parameters: Parameter[];
  /** `exact` needs no search, and `simplex` is for a likelihood with kinks. */
  search: 'exact' | 'newton' | 'simplex';
}

export type FitPlan =
  | { kind: 'families'; candidates: Candidate[] }
  | {
      kind: 'mixture';
      program: ObjectiveProgram;
      seed: number;
      count: number;
      /** Evenly spaced order statistics, from which starts are made. */
      quantiles: Float64Array;
      leastSd: number;
    };

export interface Fitted {
  parameters: Parameter[];
  logLikelihood: number;
  /** The log-likelihood by iteration. */
  trail: number[];
  /** At a `limit` the likelihood levels off as a parameter grows. A mixture's component may have `collapsed`. */
  ending: 'converged' | 'limit' | 'failed' | 'collapsed';
}

export interface Estimate {
  value: number;
  /** NaN where it is not known. */
  error: number;
  interval: [number, number];
}

export const valuesOf = (parameters: Parameter[]): Float64Array => Float64Array.from(parameters, ({ value }) => value);

export const RESULT_FORMAT = 1;

/** A number that is undefined is null. */
export type Figure = number | null;

export const QUANTILE_PROBABILITIES = [0.01, 0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975, 0.99];

export interface Output {
  estimate: Figure;
  /** The Monte Carlo error of `estimate`. */
  mcse: Figure;
  /** The spread of the draws. */
  sd: Figure;
  interval: [Figure, Figure];
  interval_kind: 'monte-carlo' | 'credible' | 'confidence';
  /** By probability, as in "0.025". */
  quantiles: Record<string, Figure>;
}

export type Severity = 'info' | 'warning' | 'error';

/** What was seen, why it matters and what to change. */
export interface Finding {
  code: string;
  severity: Severity;
  message: string;
  output?: string;
  line?: number;
}

export interface Details {
  /** With `condition`: the share of draws that were kept. */
  kept?: number;
  /** How many draws the quantiles and plots rest on, where that is not all that were kept. */
  quantile_draws?: number;
}

export interface Result {
  format: typeof RESULT_FORMAT;
  method: string;
  title: string;
  seed: number;
  /** The draws that were made. */
  draws: number;
  /** Present while a run is under way and after it was cancelled. */
  partial?: { planned_draws: number };
  level: number;
  /** A vector or matrix is listed by element: `theta[1]`, `m[2,3]`. */
  outputs: Record<string, Output>;
  details: Details;
  findings: Finding[];
  timing: { compile_ms: number; run_ms: number };
}

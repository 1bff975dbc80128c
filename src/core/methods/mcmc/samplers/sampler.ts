// The one shape of every sampler. A chain applies its samplers in turn, and each leaves the posterior as it is.

/** What an iteration has to report. A sampler fills in what it knows. */
export interface Report {
  /** The chance that the move was taken; for NUTS, the mean over its trajectory. */
  acceptance: number;
  energy: number;
  divergences: number;
  depthHits: number;
}

export interface Sampler {
  /** Moves the target's state. It changes none of its own settings. */
  step(report: Report): void;
}

/** Changes a sampler's settings during warm-up, after each of its steps. Iterations count from 0. */
export type Tuner = (iteration: number, report: Report) => void;

export interface Update {
  sampler: Sampler;
  tune?: Tuner;
  /** It runs only in the iterations from the first of these up to the second. */
  during?: [number, number];
}

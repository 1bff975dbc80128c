// The draws of Markov chains, wherever they were made. `mcmc` and `diagnose` both summarise them from this form.

/** A number, a vector or a matrix. */
export interface ChainVariable {
  name: string;
  /** As the result lists them: `mu`, or `theta[1]`, `theta[2]`, … */
  elements: string[];
  /** The sampler moves it, as far as is known; otherwise it is computed from those that it moves. */
  isParameter: boolean;
  /** The line that sets it, in a simulation file. */
  line?: number;
}

/** What the sampler said of each kept draw. Whatever it does not say is absent. */
export interface SamplerRecord {
  /** How many transitions since the draw before diverged: 0 or 1, unless draws are thinned. */
  divergences?: Float64Array;
  /** Likewise, how many were cut off at the greatest tree depth. */
  depthHits?: Float64Array;
  energy?: Float64Array;
  /** From 0 to 1. */
  acceptance?: Float64Array;
}

export interface Chain extends SamplerRecord {
  /** The kept draws so far, for each element of each variable in turn. All are equally long. */
  draws: Float64Array[];
  /** The same for the warm-up, which only the trace shows. An element that was not recorded then has none. */
  warmup?: Float64Array[];
}

/** Data, beside a variable that predicts it: element by element if they are equally long, and otherwise as one new value. */
export interface Prediction {
  variable: string;
  dataName: string;
  data: Float64Array;
}

/** While a sampler is at work, the chains differ in length, and some may have no draws yet. */
export interface ChainSet {
  variables: ChainVariable[];
  chains: Chain[];
  /** How many iterations there are to each kept draw. */
  thin: number;
  /** The iterations of warm-up in each chain, and how many there are to each of its recorded draws. */
  warmup?: { iterations: number; thin: number };
  /** How many draws each chain will have in the end, where that is known. */
  plannedDraws?: number;
  /** `acceptance` is the share of proposals that were taken, so that a rate far from the best is a fault. */
  hasProposals?: boolean;
  predictions?: Prediction[];
}

/** A fault that the diagnostics found. `output` is the element that shows it worst. */
export type Trouble =
  | { code: 'rhat-high'; output: string; rhat: number }
  /** `shortfall` is how many times as many draws it would take, at this rate. */
  | { code: 'ess-low'; output: string; shortfall: number }
  | { code: 'divergences'; share: number }
  | { code: 'tree-depth'; share: number }
  | { code: 'bfmi-low' }
  | { code: 'acceptance-rate'; rate: number }
  | { code: 'duplicate-chains' };

/** What to change, in whole sentences. Only whoever made the chains knows that. */
export type Adviser = (trouble: Trouble) => { remedy: string; line?: number; moreDraws?: number };

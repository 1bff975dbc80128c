// What crosses between the coordinator and the two tasks of `markov`: the exact analysis, and the path.
import type { Chain, StateClass } from './exact/classes';
import type { Gap } from './exact/gap';
import type { Absorption } from './exact/reduction';

export interface MarkovPlan extends Chain {
  seed: number;
  draws: number;
  start: Float64Array;
  steps?: number;
  classes: StateClass[];
  /** Each state's share in the stationary distribution of its class, and 0 if that is not closed. */
  shares: number[];
}

export interface Exact {
  hitting: Float64Array;
  absorption: Absorption;
  /** The long-run shares of time from the start, averaged over where the chain may end up. */
  limit: Float64Array;
  approach: { steps: number[]; shares: Float64Array[] };
  after?: Float64Array;
  gap: Gap;
  isBalanced: boolean;
}

/** The path so far. A cycle runs from one visit to the `anchor` until the next; Y counts its visits to a state, and τ its steps. */
export interface Tally {
  steps: number;
  anchor?: number;
  cycles: number;
  /** Σ τ and Σ τ². */
  length: number;
  squaredLengths: number;
  /** For each state: Σ Y, Σ Y² and Σ Yτ. */
  visits: Float64Array;
  squares: Float64Array;
  products: Float64Array;
  /** Those since the last whole cycle. */
  recent: Float64Array;
  /** Its first states. */
  trace: number[];
}

/** An empty one only marks a pause. */
export interface MarkovPart {
  exact?: Exact;
  tally?: Tally;
}

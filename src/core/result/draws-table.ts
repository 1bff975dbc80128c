/** A run's draws, for export: one block of rows for each chain, or a single block where there are no chains. */
export interface DrawsTable {
  names: string[];
  /** Each holds a column for each name, all equally long. */
  blocks: Float64Array[][];
  hasChains: boolean;
  /** How many draws there were, where only the first were retained. */
  made?: number;
  /** Present where the draws, which are then one block, stand for the target only with their weights. */
  weights?: {
    logs: Float64Array;
    /** They cover the whole target well enough to picture it. */
    areFaithful: boolean;
  };
}

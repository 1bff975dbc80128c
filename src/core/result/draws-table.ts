/** A run's draws, for export: one block of rows for each chain, or a single block where there are no chains. */
export interface DrawsTable {
  names: string[];
  /** Each holds a column for each name, all equally long. */
  blocks: Float64Array[][];
  hasChains: boolean;
  /** How many draws there were, where only the first were retained. */
  made?: number;
}

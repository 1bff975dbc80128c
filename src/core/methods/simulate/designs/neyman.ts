// Neyman's allocation: each stratum gets draws in proportion to its standard deviation, as a pilot measures it.
import { NEYMAN_PAIRS } from './design';
import { sumsFor, type Columns, type Tally } from './sums';

const MOST_ELEMENTS = 100;

/** The squared differences within each stratum, from rows that go through the strata in pairs. */
export class SpreadTally implements Tally {
  private readonly sums: Float64Array[] = [];

  /** Only the first `variables` count. */
  constructor(
    private readonly strata: number,
    private readonly variables: number,
  ) {}

  add(columns: Columns, row: number): void {
    const { strata } = this;
    columns.slice(0, this.variables).forEach((all, variable) => {
      const elements = all.slice(-MOST_ELEMENTS);
      const sums = sumsFor(this.sums, variable, strata * elements.length);
      elements.forEach((values, i) => {
        for (let k = 0; k < values.length; k += 2)
          sums[strata * i + (((row + k) / 2) % strata)] += (values[k] - values[k + 1]) * (values[k] - values[k + 1]);
      });
    });
  }

  finish(): Float64Array[] {
    return this.sums;
  }
}

/** Every output counts alike, whatever its units. */
function spreadsOf(sums: Float64Array[], strata: number): number[] {
  const shares = Array<number>(strata).fill(0);
  for (const variable of sums) {
    for (let start = 0; start < variable.length; start += strata) {
      const squares = variable.subarray(start, start + strata);
      const total = squares.reduce((sum, square) => sum + square);
      if (total > 0 && total < Infinity) squares.forEach((square, h) => (shares[h] += square / total));
    }
  }
  return shares.some(Boolean) ? shares.map(Math.sqrt) : shares.fill(1);
}

/**
 * The stratum of each pair of a cycle. It starts with the pairs that every stratum gets, however quiet the pilot found
 * it, which bound the weights and are a fair sample by themselves.
 */
export function allocate(sums: Float64Array[], strata: number): Int32Array {
  const spreads = spreadsOf(sums, strata);
  const total = spreads.reduce((sum, spread) => sum + spread);
  const [even, free] = [NEYMAN_PAIRS.least * strata, (NEYMAN_PAIRS.mean - NEYMAN_PAIRS.least) * strata];
  const table = Int32Array.from({ length: even + free }, (_, pair) => pair % strata);
  let reached = 0;
  spreads.forEach((spread, h) => {
    const from = Math.round((free * reached) / total);
    table.fill(h, even + from, even + Math.round((free * (reached += spread)) / total));
  });
  return table;
}

/** They average 1. */
export function weightsOf(table: Int32Array, strata: number): Float64Array {
  const counts = new Uint32Array(strata);
  for (const stratum of table) counts[stratum]++;
  return Float64Array.from(table, (stratum) => table.length / strata / counts[stratum]);
}

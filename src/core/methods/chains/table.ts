import type { DrawsTable } from '../../result/draws-table';
import type { ChainSet } from './chains';

/** The kept draws of the chains that have any, cut to the shortest: R's `posterior` summarises only equal chains. */
export function tabulateChains({ variables, chains }: ChainSet): DrawsTable {
  const started = chains.filter(({ draws }) => draws[0]?.length > 0);
  const length = Math.min(...started.map(({ draws }) => draws[0].length));
  return {
    names: variables.flatMap(({ elements }) => elements),
    blocks: started.map(({ draws }) => draws.map((column) => column.subarray(0, length))),
    hasChains: true,
  };
}

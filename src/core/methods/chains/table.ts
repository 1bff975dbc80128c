import type { DrawsTable } from '../../result/draws-table';
import type { ChainSet } from './chains';
import { CommonDraws } from './common';

/** The draws that the figures rest on. R's `posterior`, too, summarises only chains of equal length. */
export function tabulateChains(set: ChainSet): DrawsTable {
  const { chains, elements, length } = new CommonDraws(set);
  return {
    names: elements.map(({ name }) => name),
    blocks: chains.map(({ draws }) => draws.map((column) => column.subarray(0, length))),
    hasChains: true,
  };
}

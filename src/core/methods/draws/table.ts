import type { DrawsTable } from '../../result/draws-table';
import { firstDraws, type Ledger } from './ledger';
import { elementNames, type Reported } from './outputs';

/** The draws that the ledger retained of the variables that are reported, which come first in it. */
export function tabulateLedger({ accounts, kept, retained }: Ledger, reported: Reported[]): DrawsTable {
  const shown = reported.flatMap((variable, i) => {
    const { shape, unfit, elements } = accounts[i];
    return shape && !unfit ? [{ names: elementNames(variable, shape), elements }] : [];
  });
  return {
    names: shown.flatMap(({ names }) => names),
    blocks: [shown.flatMap(({ elements }) => elements.map((series) => firstDraws(series, retained)))],
    hasChains: false,
    ...(retained < kept && { made: kept }),
  };
}

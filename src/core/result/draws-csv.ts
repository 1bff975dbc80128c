// Draws as CSV, in the form that R's posterior package calls draws_df.
import type { DrawsTable } from './draws-table';
import { formatCount, pluralise } from './format';
import { refuse } from './problem';
import type { Exported } from './run';
import { csvText } from './table-text';

/** In characters. */
const PIECE = 1 << 18;
const RESERVED = ['.chain', '.iteration', '.draw'];
const LOG_WEIGHT = '.log_weight';

/** The shortest digits that give the same number back. A long whole number is given an exponent, or it passes for an ID. */
function spell(value: number): string {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return Object.is(value, -0) ? '-0' : String(value);
  return Number.isFinite(value) ? value.toExponential() : String(value).replace('Infinity', 'Inf');
}

export const countDraws = ({ blocks }: DrawsTable): number =>
  blocks.reduce((total, [column]) => total + (column?.length ?? 0), 0);

/** In pieces, since the whole can be longer than a string. */
export function* csvOf({ names, blocks, hasChains, weights }: DrawsTable): Generator<string> {
  const taken = names.find((name) => RESERVED.includes(name) || (weights && name === LOG_WEIGHT));
  if (taken) refuse(`An export has a column ${taken} of its own, so no output may have that name. Rename it.`);
  let piece = `${[...(hasChains ? RESERVED : ['.draw']), ...names, ...(weights ? [LOG_WEIGHT] : [])].map(csvText).join(',')}\n`;
  let draw = 0;
  for (const [chain, columns] of blocks.entries()) {
    for (let row = 0; row < columns[0]?.length; row++) {
      const cells = hasChains ? [`${chain + 1},${row + 1},${++draw}`] : [`${++draw}`];
      for (const column of columns) cells.push(spell(column[row]));
      if (weights) cells.push(spell(weights.logs[row]));
      piece += `${cells.join(',')}\n`;
      if (piece.length < PIECE) continue;
      yield piece;
      piece = '';
    }
  }
  yield piece;
}

/** What was written, and what was not. */
export function describeExport({ draws, chains, made, isWeighted }: Exported, file: string): string {
  const caution = isWeighted ? ` They stand for the model only with their weights, in ${LOG_WEIGHT}.` : '';
  if (made)
    return `Wrote the first ${formatCount(draws)} of ${pluralise(made, 'draw')} to ${file}. A run keeps no more than that in memory.${caution}`;
  return `Wrote ${pluralise(draws, 'draw')}${chains ? ` in ${pluralise(chains, 'chain')}` : ''} to ${file}.${caution}`;
}

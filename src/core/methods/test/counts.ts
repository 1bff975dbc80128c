// Counts under the null hypothesis: multinomial ones, or a table that keeps both its margins. Cells go row by row.
import { maths, type Kernels } from '../../kernels/kernels';
import { sumOf } from '../../stats/vectors';
import type { CountSource } from './design';

export function expectedCounts(source: CountSource): number[] {
  if (source.kind === 'counts') return source.shares.map((share) => share * source.total);
  const total = sumOf(source.rows);
  return source.rows.flatMap((row) => source.columns.map((column) => (row * column) / total));
}

export function pearson(counts: ArrayLike<number>, expected: number[]): number {
  let statistic = 0;
  for (let i = 0; i < expected.length; i++)
    statistic += ((counts[i] - expected[i]) * (counts[i] - expected[i])) / expected[i];
  return statistic;
}

/** Fills `cells` at random: one binomial for each count, or one hypergeometric for each cell (Patefield 1981). */
export function countDrawer(source: CountSource, kernels: Kernels, generator: number): (cells: Float64Array) => void {
  if (source.kind === 'counts') {
    const { shares, total } = source;
    const rest = [...shares];
    for (let i = rest.length - 2; i >= 0; i--) rest[i] += rest[i + 1];
    return (cells) => {
      let left = total;
      for (let i = 0; i < shares.length; i++)
        left -= cells[i] = kernels.drawBinomial(generator, left, shares[i] / rest[i]);
    };
  }
  const { rows, columns } = source;
  const total = sumOf(rows);
  return (cells) => {
    const room = [...columns];
    let unplaced = total;
    rows.forEach((row, i) => {
      let [left, later] = [row, unplaced];
      for (let j = 0; j < room.length; j++) {
        later -= room[j];
        const count = left > 0 ? kernels.drawHypergeometric(generator, room[j], later, left) : 0;
        cells[i * room.length + j] = count;
        room[j] -= count;
        left -= count;
      }
      unplaced -= row;
    });
  };
}

/** Visits every possible filling of the cells, until `visit` says to stop. */
export function forEachFilling(source: CountSource, visit: (cells: Float64Array) => boolean): void {
  const rows = source.kind === 'counts' ? [source.total] : source.rows;
  const room = source.kind === 'counts' ? source.shares.map(() => source.total) : [...source.columns];
  const width = room.length;
  const cells = new Float64Array(rows.length * width);
  // `later` is the room in the columns after this cell's. Within these bounds every choice can be completed.
  const fill = (cell: number, left: number, later: number): boolean => {
    if (cell === cells.length) return visit(cells);
    const j = cell % width;
    if (j === 0) [left, later] = [rows[cell / width], sumOf(room) - room[0]];
    const [least, most] = [Math.max(left - later, 0), Math.min(left, room[j])];
    let goesOn = true;
    for (let count = least; count <= most && goesOn; count++) {
      cells[cell] = count;
      room[j] -= count;
      goesOn = fill(cell + 1, left - count, later - (room[j + 1] ?? 0));
      room[j] += count;
    }
    return goesOn;
  };
  fill(0, 0, 0);
}

/** A deeper recursion might overflow the stack, and so many cells have too many fillings anyway. */
const MOST_CELLS = 2000;

/** Infinity once it passes `limit`. */
export function countFillings(source: CountSource, limit: number): number {
  if (expectedCounts(source).length > MOST_CELLS) return Infinity;
  let count = 0;
  forEachFilling(source, () => ++count <= limit);
  return count > limit ? Infinity : count;
}

/** Gives the probability of a filling. */
export function fillingWeigher(source: CountSource): (cells: Float64Array) => number {
  const { exp, log, lgamma } = maths();
  const logFactorials = (counts: ArrayLike<number>): number => sumOf(Array.from(counts, (count) => lgamma(count + 1)));
  if (source.kind === 'table') {
    const margins = logFactorials([...source.rows, ...source.columns]) - lgamma(sumOf(source.rows) + 1);
    return (cells) => exp(margins - logFactorials(cells));
  }
  const logShares = source.shares.map((share) => log(share));
  return (cells) =>
    exp(lgamma(source.total + 1) - logFactorials(cells) + sumOf(cells.map((count, i) => count * logShares[i])));
}

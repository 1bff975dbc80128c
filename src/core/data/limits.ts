import { formatCount } from '../result/format';
import { refuse } from '../result/problem';

const MB = 1e6;

/** In bytes. JSON is parsed whole, and so is a sheet. */
export const LARGEST = { text: 500 * MB, json: 100 * MB, workbook: 50 * MB, parquet: 500 * MB };
export const LARGEST_UNPACKED = { workbook: 250 * MB, parquet: 1000 * MB };
export const MOST_COLUMNS = 50_000;
const MOST_CELLS = 100_000_000;
export const MOST_LABELS = 5_000_000;

const SMALLER = 'Save only the rows and columns that you need.';

export function refuseIfOver(limit: number, size: number, subject: string): void {
  if (size > limit)
    refuse(
      `${subject} ${formatCount(Math.ceil(size / MB))} MB, over the limit of ${formatCount(limit / MB)} MB. ${SMALLER}`,
    );
}

export function refuseIfTooMany(rows: number, columns: number): void {
  if (columns > MOST_COLUMNS)
    refuse(`There are more columns than the limit of ${formatCount(MOST_COLUMNS)}. ${SMALLER}`);
  if (rows * columns > MOST_CELLS) {
    const size = `${formatCount(rows)} rows by ${formatCount(columns)} columns`;
    refuse(`At ${size}, the table is over the limit of ${formatCount(MOST_CELLS)} values. ${SMALLER}`);
  }
}

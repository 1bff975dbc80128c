import type { Column } from '../data/table';
import { formatCount, listWords, pluralise } from '../result/format';
import type { Span } from '../result/problem';
import type { Finding } from '../result/result';

export const listGaps = (columns: Column[]): string =>
  listWords(columns.map(({ name, missing }) => `${name} (${formatCount(missing)})`));

export function rowsDropped(gappy: Column[], rows: number, kept: number, span: Span): Finding {
  const message =
    `${formatCount(rows - kept)} of ${pluralise(rows, 'row')} ${rows - kept === 1 ? 'was' : 'were'} dropped for missing values in ${listGaps(gappy)}. ` +
    'The result describes the rest, and is biased if values are missing for a reason.';
  return { code: 'rows-dropped', severity: 'warning', message, line: span.start.line };
}

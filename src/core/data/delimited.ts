// CSV and its kin.
import { detectDelimiter } from './delimiter';
import { readGrid } from './grid';
import { type Notes, quote } from './notes';
import { countBreaks, GAPS, NO_DELIMITER, Scanner, SPACES } from './scanner';
import type { ReadOptions, Table } from './table';

const FORMATS = new Map([
  [',', ['CSV']],
  [';', ['CSV', 'semicolons']],
  ['\t', ['TSV']],
  [SPACES, ['space-aligned text']],
  [GAPS, ['space-aligned text']],
  [NO_DELIMITER, ['CSV', 'one column']],
]);

export async function readDelimited(
  text: string,
  fileName: string,
  options: ReadOptions,
  notes: Notes,
): Promise<Omit<Table, 'notes'>> {
  // Excel's way to name the delimiter.
  const declared = /^"?sep=([^\r\n])"?[,;\t ]*[\r\n]/i.exec(text)?.[1];
  const skip = Math.max(options.skip ?? 0, declared ? 1 : 0);
  const delimiter = options.delimiter ?? declared ?? detectDelimiter(text, fileName, skip, notes);
  const lines = countBreaks(text) + (/[\r\n]/.test(text.slice(-1)) ? 0 : 1);
  const open = (heard?: Notes): Scanner => new Scanner(text, delimiter, skip, heard);
  const { columns, mark } = await readGrid(open, lines, { options, notes, place: 'Line', delimiter });
  const [name, ...traits] = FORMATS.get(delimiter) ?? ['CSV', `${quote(delimiter)} between values`];
  if (mark === ',') traits.push('decimal commas');
  return { columns, rows: columns[0].rows, format: traits.length > 0 ? `${name} with ${traits.join(' and ')}` : name };
}

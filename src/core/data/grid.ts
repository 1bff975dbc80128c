// Rows of cells, from text or a sheet → a table.
import { refuse } from '../result/problem';
import { Body } from './body';
import { kindOf, textOf } from './cells';
import { gather, settleTable } from './columns';
import { findLayout, type Layout } from './layout';
import { refuseIfTooMany } from './limits';
import { Notes, quote } from './notes';
import type { Source } from './numeric';
import { extentOf, isFilled, isRule, looksLikeComment, modeOf, type RowReader, sampleOf } from './rows';

/** One for each column, and empty where the header has none. */
function namesOf({ header, body }: Layout, { delimiter }: Source): string[] {
  const width = modeOf(body.map(({ cells }) => cells.length));
  if (!header) return Array<string>(width).fill('');
  const names = header.cells.map(textOf);
  const extent = modeOf(body.map(extentOf));
  if (extent <= names.length) return names;
  // R's write.table leaves out the name above the row names. Unquoted decimal commas add a value too.
  const labels = body.map(({ cells }) => textOf(cells[0]));
  const mayBeSplit = delimiter === ',' && !body[0].isQuoted && kindOf(labels[0]) === 'number';
  if (extent === names.length + 1 && new Set(labels).size === labels.length && !mayBeSplit) return ['', ...names];
  const { line, cells } = body.find((row) => extentOf(row) === extent) ?? body[0];
  return refuse(
    `Line ${line} has ${extent} values, up to ${quote(textOf(cells[extent - 1]))}, but the header on line ${header.line} has only ${names.length}. ` +
      'Put quotes around values that hold the delimiter, or name every column. ' +
      `If that line is no header, add read: {skip: ${header.line}}; if the file is split wrongly, set read: delimiter.`,
  );
}

/** `open` starts at the top each time, after what `skip` passes over. There are at most `lines` rows. */
export async function readGrid(
  open: (notes?: Notes) => RowReader,
  lines: number,
  source: Source,
): Promise<ReturnType<typeof settleTable>> {
  const { options, notes, place } = source;
  const sample = sampleOf(open());
  const layout = findLayout(sample, source);
  const { header, body } = layout;
  if (body.length === 0) {
    refuse(
      header
        ? `${place} ${header.line} (${quote(header.cells.join(' '))}) was taken as the header, and no data follows it. If it is data, add read: {header: false}.`
        : `There is no data${options.skip ? ` after the ${options.skip} lines that read: skip passes over` : ''}.`,
    );
  }
  const top = header?.line ?? body[0].line;
  for (const row of sample.filter((row) => row.line < top && !isRule(row))) {
    const where = place.toLowerCase();
    if (looksLikeComment(row)) notes.list(`Comments were skipped: ${where} {}.`, `${row.line}`);
    else
      notes.list(`Skipped above the table: ${where} {}.`, `${row.line} (${quote(textOf(row.cells.find(isFilled)))})`);
  }

  const names = namesOf(layout, source);
  const capacity = lines - top + (header ? 0 : 1);
  refuseIfTooMany(capacity, names.length);
  const gathered = await gather(options, (newColumn, isRepeat) => {
    const heard = isRepeat ? new Notes() : notes;
    const columns = names.map((name) => newColumn(name, capacity));
    const rows = new Body(columns, layout, { ...source, notes: heard });
    const reader = open(heard);
    const first = header ? top + 1 : top;
    for (let row = reader.next(); row; row = reader.next()) if (row.line >= first) rows.add(row);
    rows.finish();
  });
  return settleTable(gathered, { ...source, firstLine: body[0].line }, header !== undefined);
}

// Passes the rows below the header to their columns, leaving out those that are not data.
import { refuse } from '../result/problem';
import { kindOf, textOf } from './cells';
import type { Gatherer } from './gatherer';
import { agreement, type Layout } from './layout';
import { quote } from './notes';
import { NumberReader, Shape } from './numbers';
import type { Source } from './numeric';
import { copyRow, extentOf, filledIn, isFilled, isRule, looksLikeComment, type Row } from './rows';

const TOTALS = '(?:grand |sub-?)?totals?|totale|totaal|sum|summe|summa|suma|somme|gesamt|insgesamt|итого|合計|合计';
const SUMMARIES = 'overall|mean|average|avg|median|mittelwert|moyenne';
const TOTAL = new RegExp(String.raw`^(?:${TOTALS})(?:$|[\s:])|\stotal$`, 'i');
const SUMMARY = new RegExp(String.raw`^(?:${TOTALS}|${SUMMARIES})\s*(?:\(.*\))?:?$`, 'i');
/** Max may be a person and SD a state, so these count only after a gap or another summary. */
const FURTHER_SUMMARY = /^(?:sd|se|std\.? ?(?:dev\.?)?|min|max|count|n):?$/i;
const FOOTNOTE =
  /^(?:(?:sources?|notes?|quelle|fuente)\s*:|[*†©]|\(\d+ rows?|(?:generated|exported|printed|created|downloaded) )/i;
const UNIT = /^(?:\(\D.*\)|\[.*\]|)$/;
const KEPT_TOTAL = 'Kept as data, though it may be a total';
/** A run of possible footnotes that is longer than this is data. */
const MOST_HELD = 100;

const labelOf = ({ cells }: Row): string => textOf(cells.find(isFilled));

export class Body {
  /** Rows that are notes or totals if no data follows them. */
  private held: Row[] = [];
  /** The lines of the blank rows since the last row of data. */
  private blanks: number[] = [];
  private lastTotalAt = 0;
  /** Each sum passes over the column, so they must not be tried without end. */
  private failedSums = 0;
  private readonly names?: string[];
  private readonly isDoubleSpaced: boolean;
  private readonly isOneColumn: boolean;

  constructor(
    private readonly columns: Gatherer[],
    private readonly layout: Layout,
    private readonly source: Source,
  ) {
    const { header, body, kinds, filled } = layout;
    this.isDoubleSpaced = body.length > 2 && body.every(({ line }, i) => i === 0 || line > body[i - 1].line + 1);
    this.isOneColumn = filled === 1 && (!header || filledIn(header) === 1);
    if (filled > 1 || kinds.some(Boolean)) this.names = header?.cells.map(textOf).filter(Boolean);
  }

  add(row: Row): void {
    const first = row.cells[0];
    const code = typeof first === 'string' && first !== '' ? first.charCodeAt(0) : 0;
    const isOrdinary =
      code >= 48 && code <= 57 && row.cells.length === this.columns.length && first !== this.names?.[0];
    if (isOrdinary || !this.setAside(row)) this.accept(row);
  }

  finish(): void {
    for (const row of this.held) this.note(row, 'Notes or totals below the data were left out');
    const last = this.columns[0].length - 1;
    const numeric = this.columns.filter(({ shapes, values }) => shapes[last] < Shape.word && values[last] !== 0);
    if (last > 3 && numeric.length > 0 && numeric.every((column) => isSum(column.values[last], column, 0, last)))
      this.source.notes.add('The last row is the sum of the others. It was kept as data: delete it if it is a total.');
  }

  private setAside(row: Row): boolean {
    const label = labelOf(row);
    if (label === '') return this.blanks.push(row.line) > 0;
    if (this.isComment(row)) return this.note(row, 'Comments were skipped', false);
    if (label === this.names?.[0] && row.cells.map(textOf).filter(Boolean).join() === this.names.join())
      return this.note(row, 'Repeats of the header were skipped', false);
    const isFirst = this.columns[0].length === 0;
    if (/^[-=+:_]/.test(label) && (isFirst || !this.isOneColumn) && isRule(row))
      return this.note(row, 'Ruled lines were skipped', false);
    if (isFirst && this.names && row.cells.every((cell) => UNIT.test(textOf(cell))) && this.judge(row).differ > 0)
      return this.note(row, 'A row of units was skipped');
    if (isFirst) return false;
    const isTotal = TOTAL.test(label);
    if ((isTotal || label === 'All') && this.addsUp(row, label)) {
      this.lastTotalAt = this.columns[0].length;
      return this.note(row, 'Totals were left out');
    }
    if (this.held.length < MOST_HELD && this.mayBeFooter(row, label)) return this.held.push(copyRow(row)) > 0;
    if (isTotal) this.note(row, KEPT_TOTAL);
    return false;
  }

  private isComment(row: Row): boolean {
    if (!looksLikeComment(row)) return false;
    const isTag = /^(#[^\s#]|\/\/\S)/.test(textOf(row.cells[0])) && this.layout.kinds[0] === undefined;
    return !(isTag || textOf(row.cells[0]) === '#') || row.cells.length !== this.columns.length || this.isSpaced;
  }

  private get isSpaced(): boolean {
    return this.source.delimiter?.startsWith(' ') ?? false;
  }

  private judge(row: Row): ReturnType<typeof agreement> {
    return agreement(row, this.layout.kinds, this.source.options.missing);
  }

  private mayBeFooter(row: Row, label: string): boolean {
    const { kinds, filled } = this.layout;
    const at = row.cells.findIndex(isFilled);
    if (this.isOneColumn && !kinds.some(Boolean)) return false;
    const isApart = this.held.length > 0 || (this.blanks.length > 0 && !this.isDoubleSpaced);
    if (SUMMARY.test(label) || (isApart && FURTHER_SUMMARY.test(label)))
      return (
        kinds.includes('number') && !this.columns[at]?.has(label) && !SUMMARY.test(this.columns[at]?.words[0] ?? '')
      );
    const isMisshapen = row.cells.length !== this.columns.length;
    if (FOOTNOTE.test(label))
      return (
        isApart ||
        isMisshapen ||
        label.includes(':') ||
        (this.judge(row).agree === 0 && (kinds.some(Boolean) || filledIn(row) === 1))
      );
    if (!isApart && !isMisshapen && row.cells.length > 1 && isFilled(row.cells[at + 1] ?? '')) return false;
    if (kindOf(label, this.source.options.missing) !== 'word' || this.judge(row).agree > 0) return false;
    const isProse = /:\s|\S\s+\S+\s+\S/.test(row.cells.join(' ').trim());
    if (this.isOneColumn) return isProse;
    const isSlight = 2 * filledIn(row) <= filled;
    return isApart ? isSlight || isMisshapen : isProse && (isMisshapen || (isSlight && kinds[at] !== undefined));
  }

  /** Whether a number in the row is the sum of its column, since the last total or from the top. */
  private addsUp(row: Row, label: string): boolean {
    const { columns, lastTotalAt } = this;
    const end = columns[0].length;
    const start = lastTotalAt === end ? 0 : lastTotalAt;
    if (end - start < 2 || this.failedSums > MOST_HELD || columns.some((column) => column.has(label))) return false;
    const reader = new NumberReader();
    const isTotal = (column: Gatherer, i: number): boolean =>
      reader.read(textOf(row.cells[i])) < Shape.word && reader.value !== 0 && isSum(reader.value, column, start, end);
    if (columns.some(isTotal)) return true;
    this.failedSums++;
    return false;
  }

  /** True, so that a row can be noted and set aside at once. */
  private note(row: Row, sentence: string, isQuoted = true): true {
    const place = this.source.place.toLowerCase();
    this.source.notes.list(
      `${sentence}: ${place} {}.`,
      isQuoted ? `${row.line} (${quote(labelOf(row))})` : `${row.line}`,
    );
    return true;
  }

  private accept(row: Row): void {
    if (this.held.length > 0) {
      for (const held of this.held) {
        if (TOTAL.test(labelOf(held))) this.note(held, KEPT_TOTAL);
        this.put(held);
      }
      this.held = [];
    }
    if (this.blanks.length > 0) this.passBlanks();
    this.put(row);
  }

  private passBlanks(): void {
    const { notes, place } = this.source;
    const areValues = this.isOneColumn && !this.isDoubleSpaced;
    for (const line of this.columns[0].length > 0 ? this.blanks : []) {
      notes.list(
        `Blank rows were ${areValues ? 'read as missing values' : 'skipped'}: ${place.toLowerCase()} {}.`,
        `${line}`,
      );
      if (areValues) for (const column of this.columns) column.add('', line);
    }
    this.blanks = [];
  }

  private put(row: Row): void {
    const { columns } = this;
    const { cells, line } = row;
    if (cells.length !== columns.length) this.checkWidth(row);
    for (let i = 0; i < columns.length; i++) columns[i].add(i < cells.length ? cells[i] : '', line);
  }

  private checkWidth(row: Row): void {
    const { columns, source, layout } = this;
    const extent = extentOf(row);
    const counts = `Line ${row.line} has ${extent} values where the table has ${columns.length} columns`;
    const fix = 'If the file is split wrongly, set read: delimiter or read: skip.';
    if (extent > columns.length) {
      const extra = quote(textOf(row.cells.slice(columns.length).find(isFilled)));
      refuse(`${counts}, so ${extra} belongs to none. Put quotes around a value that holds the delimiter. ${fix}`);
    }
    const named = columns.findLastIndex(({ name }) => name !== '') + 1;
    if (row.cells.length > columns.length || (layout.header && row.cells.length >= named)) return;
    if (source.options.hasFullRows) refuse(`${counts}. Restore the line, or write NA where a value is missing.`);
    if (this.isSpaced)
      refuse(
        `${counts}, and spaces do not show which is absent after ${quote(labelOf(row))}. Write NA in the gap. ${fix}`,
      );
    source.notes.list('Short rows were filled out with missing values: line {}.', `${row.line}`);
  }
}

function isSum(total: number, { values, shapes }: Gatherer, start: number, end: number): boolean {
  let sum = 0;
  for (let row = start; row < end; row++) if (shapes[row] < Shape.word) sum += values[row];
  return Math.abs(sum - total) <= 1e-9 * Math.abs(total);
}

// The constants and the data of a simulation, and what becomes of rows with missing values.
import { completeRows, keepRows, type Column, type Table, type TableLoader } from '../data/table';
import { nearest, refuseMistaken } from '../language/nearest';
import type { Given } from '../language/types';
import { formatCount, listWords, pluralise } from '../result/format';
import { refuse, Refusal, type Span } from '../result/problem';
import type { DataReport, Finding } from '../result/result';
import type { CommonSettings } from './common';
import { evaluateConstants } from './constants';
import { START_OF_FILE, type Placed } from './fields';
import { listGaps, rowsDropped } from './rows-dropped';
import { filterTable } from './where';

type Givens = ReadonlyMap<string, Given>;

/** The part of the data that a run uses. */
export interface Selection {
  /** The constants, and the columns that are used, without the rows that were dropped. */
  givens: Givens;
  findings: Finding[];
  /** Present where rows were dropped. */
  rowsUsed?: number;
}

export class Inputs {
  /** Every constant and column, missing values and all. Enough to check a block against. */
  readonly givens: Givens;
  /** Of the `data` key. */
  readonly span: Span;
  private readonly columns: ReadonlyMap<string, Column>;

  constructor(
    private readonly constants: Givens,
    private readonly data?: Placed<Table> & { file?: string },
    /** What holds for any run on this data. */
    readonly findings: Finding[] = [],
  ) {
    this.span = data?.span ?? START_OF_FILE;
    // Marked in place: a copy would make every column of text sort its labels.
    const marked = data?.value.columns.map((column) => Object.assign(column, { isColumn: true }));
    this.columns = new Map(marked?.map((column) => [column.name, column]));
    this.givens = new Map([...this.columns, ...constants]);
  }

  /** Refuses if the file has no data. */
  table(method: string): Table {
    return (
      this.data?.value ??
      refuse(`${method} needs data. Add data: with a path, or with columns such as {x: [1, 2, 3]}.`, this.span)
    );
  }

  isColumn(name: string): boolean {
    return this.columns.has(name);
  }

  /** The column that a key names. */
  column({ value: name, span }: Placed<string>): Column {
    const names = [...this.columns.keys()];
    const all =
      names.length > 0
        ? `The columns are ${listWords(names.length > 12 ? [...names.slice(0, 12), 'others'] : names)}.`
        : 'The file has no data.';
    return this.columns.get(name) ?? refuseMistaken(`There is no column "${name}".`, nearest(name, names), all, span);
  }

  /** A fault of a column, with the file that it is in. */
  describeFault({ fault }: Column): string {
    return `${this.data?.file ?? 'data'}: ${fault}`;
  }

  /**
   * Takes the columns among `names`, and drops each row in which one of them is missing. `series` names the columns
   * that dropping would splice, so that a missing value is refused instead.
   */
  select(names: Iterable<string>, series: Iterable<string> = []): Selection {
    const used = [...new Set(names)].flatMap((name) => this.columns.get(name) ?? []);
    for (const column of used) if (column.fault) refuse(this.describeFault(column), this.span);
    const gappy = used.filter(({ missing }) => missing > 0);
    const givensWith = (columns: Column[]): Givens =>
      new Map([...columns.map((column) => [column.name, column] as const), ...this.constants]);
    if (gappy.length === 0) return { givens: givensWith(used), findings: [] };

    const rows = this.data?.value.rows;
    const [spliced] = series;
    if (rows === undefined) this.refuseGap(gappy[0], 'The data is not one table, so no row can be dropped');
    if (spliced !== undefined)
      this.refuseGap(gappy[0], `The order of ${spliced} matters here, so dropping rows would splice the series`);
    const kept = completeRows(gappy, rows);
    if (kept.length === 0)
      refuse(`Every row has a missing value in ${listGaps(gappy)}, so none is left to use.`, this.span);
    return {
      givens: givensWith(used.map((column) => keepRows(column, kept))),
      findings: [rowsDropped(gappy, rows, kept.length, this.span)],
      rowsUsed: kept.length,
    };
  }

  report(rowsUsed?: number): { data?: DataReport } {
    if (!this.data) return {};
    const { file, value } = this.data;
    const { format, rows, notes } = value;
    const known = Object.entries({ file, format, rows, rows_used: rowsUsed }).filter(([, item]) => item !== undefined);
    return { data: { format, ...Object.fromEntries(known), columns: [...this.columns.keys()], notes } };
  }

  private refuseGap({ name, missing, values }: Column, reason: string): never {
    const first = formatCount(values.findIndex(Number.isNaN) + 1);
    return refuse(
      `${name} has ${pluralise(missing, 'missing value')}, the first at position ${first}. ${reason}. Fill the gaps, or cut the data short of them.`,
      this.span,
    );
  }
}

export async function loadInputs(
  { constants, data, read, where }: CommonSettings,
  overrides: [string, string][],
  loadTable: TableLoader,
): Promise<Inputs> {
  if (read && typeof data?.value !== 'string')
    refuse('read says how to read a data file, and data names none. Remove it.', read.span);
  const numbers = evaluateConstants(constants, overrides);
  if (where && !data) refuse('where chooses rows of the data, and the file has none. Remove it.', where.span);
  if (!data) return new Inputs(numbers);
  const file = typeof data.value === 'string' ? data.value : undefined;
  const table = await (
    typeof data.value === 'string' ? loadTable(data.value, read?.value ?? {}) : Promise.resolve(data.value)
  ).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.problems.map(({ message }) => ({ message: `${file}: ${message}`, span: data.span })));
  });
  const clash = constants.find(({ key }) => table.columns.some(({ name }) => name === key));
  if (clash) refuse(`"${clash.key}" is both a constant and a column of the data. Rename one of them.`, clash.keySpan);
  const chosen = where ? filterTable(table, where, numbers) : { table, findings: [] };
  return new Inputs(numbers, { value: chosen.table, span: data.span, file }, chosen.findings);
}

// Which columns are described, and in what form the tasks get them.
import type { Placed } from '../../config/fields';
import type { Inputs } from '../../config/inputs';
import type { Column } from '../../data/table';
import { refuse } from '../../result/problem';
import type { PlannedColumn } from './plan';

export const MOST_PLOTTED = 300;

const ID_NAME = /^(.*[\s_.-])?(id|index|row|rownames?)$/i;

/** It counts up by one, or is named as an ID and holds whole numbers. Either labels the rows and measures nothing. */
function labelsRows({ name, values }: Column): boolean {
  const counts = values.length > 2 && values.every((x, i) => x === values[0] + i);
  return counts || (ID_NAME.test(name) && values.every(Number.isInteger));
}

/** Worth a look before the others: numbers, more than one of them, that do not just label the rows. */
export const isMeasurement = (column: Column): boolean =>
  column.element.kind !== 'text' && column.values.length - column.missing > 1 && !labelsRows(column);

/** A matrix is described by its columns, which is how Stan's data holds predictors. */
function splitMatrix(column: Column): Column[] {
  const { name, rank, rows, columns } = column;
  if (rank < 2) return [column];
  return Array.from({ length: columns }, (_, j) => {
    const values = Float64Array.from({ length: rows }, (_, i) => column.values[i * columns + j]);
    const missing = values.filter(Number.isNaN).length;
    return { ...column, name: `${name}[:,${j + 1}]`, rank: 1, columns: 1, values, missing };
  });
}

/** A column with a fault is left out, unless it was asked for or is all that there was to describe. */
export function chooseColumns(inputs: Inputs, listed?: Placed<string>[]): { readable: Column[]; unreadable: Column[] } {
  const { columns } = inputs.table('describe');
  const wanted = listed ? [...new Map(listed.map((name) => [name.value, inputs.column(name)])).values()] : columns;
  const unreadable = wanted.filter(({ fault }) => fault);
  const readable = wanted.filter(({ fault }) => !fault).flatMap(splitMatrix);
  if (unreadable.length > 0 && (listed || !readable.some(isMeasurement)))
    refuse(inputs.describeFault(unreadable[0]), inputs.span);
  if (readable.length === 0) refuse('The data has no columns. Give it one, such as {x: [1, 2, 3]}.', inputs.span);
  return { readable, unreadable };
}

/** Where the data is not one table, the vectors of this length are taken for one. */
function commonestLength(columns: Column[]): number | undefined {
  const tally = new Map<number, number>();
  for (const { values } of columns)
    if (values.length > 1) tally.set(values.length, (tally.get(values.length) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1]).at(0)?.[0];
}

export function planColumns(columns: Column[]): PlannedColumn[] {
  const shared = new Float64Array(
    new SharedArrayBuffer(columns.reduce((sum, { values }) => sum + values.byteLength, 0)),
  );
  const numeric = columns.filter(({ element }) => element.kind !== 'text');
  const plotted = new Set(numeric.slice(0, MOST_PLOTTED));
  const rows = commonestLength(numeric);
  let end = 0;
  return columns.map((column) => {
    const { name, element, values } = column;
    const start = end;
    end += values.length;
    shared.set(values, start);
    return {
      name,
      kind: element.kind,
      values: shared.subarray(start, end),
      levelCount: element.levels?.length ?? 0,
      isPlotted: plotted.has(column),
      isPaired: values.length === rows,
    };
  });
}

// The `where` key: a test that chooses the rows of the data, before anything else sees them.
import { compileEvaluation } from '../compiler/evaluate';
import { MAX_LENGTH } from '../compiler/lower/arrays';
import { DEFAULT_LOOP_LIMIT } from '../compiler/wasm/work';
import { completeRows, keepRows, type Table } from '../data/table';
import { check } from '../language/check/check';
import { assignment, type Expression } from '../language/syntax';
import type { Given } from '../language/types';
import { UseFinder } from '../language/uses';
import { formatCount, pluralise } from '../result/format';
import { refuse } from '../result/problem';
import type { Finding } from '../result/result';
import { rowsDropped } from './rows-dropped';

const NAME = '`where';
/** The test is computed as the user types, so a slip such as sort(1:1e8) must be refused, not tried. */
const [COPIES_OF_DATA, SHORT_ENOUGH] = [4, 100_000];

/** A row in which the test meets a missing value is dropped. */
export function filterTable(
  table: Table,
  test: Expression,
  constants: ReadonlyMap<string, Given>,
): { table: Table; findings: Finding[] } {
  const { span } = test;
  const { rows = refuse('where chooses rows, and this data is not one table.', span), columns } = table;
  const checked = check(
    [assignment(NAME, test)],
    new Map([...columns.map((column) => [column.name, column] as const), ...constants]),
  );
  const { reads, isPerDraw } = new UseFinder(checked.functions).of(test);
  if (isPerDraw) refuse('where must not depend on chance.', span);
  const tested = columns.filter(({ name }) => reads.has(name));
  for (const { fault } of tested) if (fault) refuse(fault, span);

  const complete = completeRows(tested, rows);
  const givens = new Map([...tested.map((column) => [column.name, keepRows(column, complete)] as const), ...constants]);
  const { values, marks } = compileEvaluation({
    checked,
    givens,
    recorded: [{ name: NAME, span }],
    loopLimit: DEFAULT_LOOP_LIMIT,
    maxLength: Math.min(Math.max(COPIES_OF_DATA * rows * tested.length, SHORT_ENOUGH), MAX_LENGTH),
  })(0);
  const mask = values.get(NAME);
  if (mask?.element.kind !== 'logical' || mask.rank !== 1 || mask.rows !== complete.length) {
    refuse('where must be true or false for each row, as in where: age >= 18.', span);
  }
  if (marks.length > 0)
    refuse('where tests a value that is NaN (undefined) in some rows. Test its inputs first.', span);
  const kept = complete.filter((_, i) => mask.values[i] === 1);
  if (kept.length === 0) refuse(`where holds in none of the ${pluralise(rows, 'row')}. Loosen it.`, span);
  const notes = kept.length < rows ? [`where kept ${formatCount(kept.length)} of the ${pluralise(rows, 'row')}.`] : [];
  const gappy = tested.filter(({ missing }) => missing > 0);
  return {
    table: {
      ...table,
      rows: kept.length,
      positions: kept,
      columns: columns.map((column) => keepRows(column, kept)),
      notes: [...table.notes, ...notes],
    },
    findings: gappy.length > 0 ? [rowsDropped(gappy, rows, complete.length, span)] : [],
  };
}

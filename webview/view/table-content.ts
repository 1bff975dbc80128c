// What a table shows, apart from how it scrolls and selects.
import { estimatesLayout } from '../../src/core/result/estimates';
import { vectorOf } from '../../src/core/result/names';
import { GRAVEST_FIRST, type Output, type Result, type Severity } from '../../src/core/result/result';
import { everyFinding } from '../../src/core/result/sweep';

export interface TableColumn<Row> {
  key: string;
  title: string;
  /** Where the rows can be sorted by it: those for which this is greatest come first, and NaN last. */
  badness?(row: Row): number;
  /** Says what sorting by it does, if not to put the worst first. */
  sortHint?: string;
  isBad?(row: Row): boolean;
}

export interface TableLayout<Row> {
  subject: { title: string };
  columns: TableColumn<Row>[];
  cells(row: Row, name: string): string[];
  rowName?: string;
}

export interface TableContent<Row> {
  rows: Record<string, Row>;
  layout: TableLayout<Row>;
  severityOf(name: string): Severity | undefined;
  /** For the style sheet. */
  kindOf?(row: Row): string;
}

function gravestByOutput(result: Result): Map<string | undefined, Severity> {
  const mildestFirst = everyFinding(result).toSorted(
    (a, b) => GRAVEST_FIRST.indexOf(b.severity) - GRAVEST_FIRST.indexOf(a.severity),
  );
  return new Map(mildestFirst.map(({ output, severity }) => [output, severity]));
}

export function estimatesOf(result: Result): TableContent<Output> {
  const severities = gravestByOutput(result);
  return {
    rows: result.outputs,
    layout: estimatesLayout(result),
    severityOf: (name) => severities.get(name) ?? severities.get(vectorOf(name) ?? name),
  };
}

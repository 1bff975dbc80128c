// What was left out of a description, or done differently. Many columns share one finding, so as not to bury the rest.
import type { Inputs } from '../../config/inputs';
import type { Column } from '../../data/table';
import { formatCount, listWords, pluralise } from '../../result/format';
import type { Finding } from '../../result/result';
import type { DescribePart, Style } from './plan';

const MOST_NAMED = 8;

function listColumns(items: string[]): string {
  const rest = items.length - MOST_NAMED;
  return listWords(rest > 1 ? [...items.slice(0, MOST_NAMED), pluralise(rest, 'more column')] : items);
}

export function unreadableFindings(columns: Column[], inputs: Inputs): Finding[] {
  const messages = columns
    .slice(0, MOST_NAMED)
    .map((column) => `${column.name} is left out. ${inputs.describeFault(column)}`);
  const rest = columns.slice(MOST_NAMED).map(({ name }) => name);
  if (rest.length > 0) messages.push(`Also left out: ${listColumns(rest)}. List one under columns to see why.`);
  return messages.map((message) => ({
    code: 'column-unreadable',
    severity: 'error',
    message,
    line: inputs.span.start.line,
  }));
}

export function columnFindings(
  columns: Column[],
  parts: DescribePart[],
  { bandwidth }: Style,
  line: number,
): Finding[] {
  const named = parts.map((part, i) => ({ ...part, name: columns[i].name, rows: columns[i].values.length }));
  const numeric = named.filter((part) => part.kind === 'numbers');
  const gappy = named.filter(({ missing }) => missing > 0);
  const unbounded = numeric.filter(({ infinite }) => infinite > 0);
  const unsolved = numeric.filter(({ bandwidthFellBack }) => bandwidthFellBack).map(({ name }) => name);
  const share = (name: string, count: number, rows: number): string =>
    `${name} (${formatCount(count)} of ${formatCount(rows)})`;
  const findings: Finding[] = [];
  if (gappy.length > 0) {
    const counts = listColumns(gappy.map(({ name, missing, rows }) => share(name, missing, rows)));
    const message =
      `Missing values were dropped, column by column, from ${counts}. ` +
      'The figures describe the rest, and are biased if values are missing for a reason.';
    findings.push({ code: 'rows-dropped', severity: 'warning', message, line });
  }
  if (unbounded.length > 0) {
    const counts = listColumns(unbounded.map(({ name, infinite, rows }) => share(name, infinite, rows)));
    const message =
      `There are infinite values in ${counts}, which leave the mean and the sd undefined. The quantiles count them; ` +
      'the bins and the plots do not. Correct them, or mark them as missing.';
    findings.push({ code: 'non-finite', severity: 'error', message, output: unbounded[0].name, line });
  }
  if (unsolved.length > 0) {
    const message =
      `The ${bandwidth} rule finds no bandwidth for ${listColumns(unsolved)}, as happens when the middle half of the values ` +
      'are equal, so the density uses silverman. Give bandwidth a number to choose it yourself.';
    findings.push({ code: 'bandwidth-fallback', severity: 'info', message, output: unsolved[0] });
  }
  const skewed = numeric.filter(({ isLopsided }) => isLopsided).map(({ name }) => name);
  if (skewed.length > 0) {
    const message =
      `For the number of rows, ${listColumns(skewed)} ${skewed.length > 1 ? 'are' : 'is'} so skewed that the interval for the mean misses more often than it says. ` +
      'A studentized bootstrap, or a fitted distribution, does better.';
    findings.push({ code: 'small-sample', severity: 'info', message, output: skewed[0] });
  }
  return findings;
}

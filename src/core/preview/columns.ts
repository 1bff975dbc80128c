// A data file at a glance.
import { outlineColumn } from '../data/outline';
import type { Column, Table } from '../data/table';
import { formatCount, formatNumber, pluralise } from '../result/format';
import type { Fact, Preview, PreviewRow } from '../result/preview';
import type { Finding } from '../result/result';
import { tally } from '../stats/histogram';
import { OrderFinder } from '../stats/order';
import { thumbnailOf } from './thumbnails';

const MOST_COLUMNS = 200;
const MOST_LABELS_DRAWN = 20;
const MOST_LABELS_NAMED = 3;

function ofNumbers({ values, rank }: Column, finder: OrderFinder): Omit<PreviewRow, 'name'> {
  let [least, greatest, isWhole] = [Infinity, -Infinity, true];
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
    isWhole &&= Number.isInteger(value);
  }
  if (least > greatest) return { value: 'empty', facts: [] };
  const range = [...new Set([least, greatest])].map((end) => formatNumber(end, 7)).join(' to ');
  const thumbnail = rank > 0 ? thumbnailOf([values], finder) : undefined;
  return { value: isWhole ? 'whole number' : 'number', facts: [{ text: range }], thumbnail };
}

/** Its bars are the commonest values, in falling order. */
function ofLabels(column: Column): Omit<PreviewRow, 'name'> {
  const { kind, distinct, values: labels } = outlineColumn(column);
  if (distinct === Infinity) return { value: kind, facts: [{ text: 'over 1,000 values' }] };
  const counts =
    tally(
      column.values.filter((value) => !Number.isNaN(value)),
      distinct,
    ) ?? [];
  const heights = counts
    .map(([, count]) => count)
    .sort((a, b) => b - a)
    .slice(0, MOST_LABELS_DRAWN);
  const named = [...labels.slice(0, MOST_LABELS_NAMED), ...(distinct > MOST_LABELS_NAMED ? ['…'] : [])].join(', ');
  return {
    value: kind,
    facts: [{ text: distinct > MOST_LABELS_NAMED ? `${formatCount(distinct)} values: ${named}` : named }],
    ...(heights[0] > 1 && { thumbnail: { kind: 'values', low: 1, high: heights.length, heights } }),
  };
}

export function previewTable({ columns, rows, format, notes }: Table): Preview {
  const finder = new OrderFinder();
  const shown = columns.slice(0, MOST_COLUMNS);
  const rowFor = (column: Column): PreviewRow => {
    const { name, element, missing, fault, rank } = column;
    if (fault) return { name, value: 'unreadable', facts: [] };
    const row = element.kind === 'number' ? ofNumbers(column, finder) : ofLabels(column);
    const size = rank === 2 ? `${column.rows} by ${column.columns}` : pluralise(column.rows, 'value');
    const facts: Fact[] = [
      ...(rows === undefined && rank > 0 ? [{ text: size }] : []),
      ...(rank > 0 ? [{ text: `${formatCount(missing)} missing`, ...(missing > 0 && { isBad: true }) }] : []),
    ];
    return { name, ...row, facts: [...facts, ...row.facts] };
  };
  const size =
    rows === undefined
      ? pluralise(columns.length, 'variable')
      : `${pluralise(rows, 'row')} × ${pluralise(columns.length, 'column')}`;
  return {
    kind: 'Data',
    extent: `${size} · ${format}`,
    rows: shown.map(rowFor),
    omitted: columns.length - shown.length,
    findings: shown.flatMap(({ fault }): Finding[] =>
      fault ? [{ code: 'column-unreadable', severity: 'warning', message: fault }] : [],
    ),
    notes,
  };
}

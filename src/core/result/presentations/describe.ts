import { formatCount, formatDatum, formatInterval, formatSpread, formatToError, pluralise } from '../format';
import type { Result } from '../result';
import { column, intervalColumn, quantileColumn, SD, type EstimatesLayout, type SideTable } from '../tables';
import { firstPlotted, type Presentation } from './presentation';

const QUARTILES = ['0.25', '0.5', '0.75'];

const describeLayout = ({ level }: Result): EstimatesLayout => ({
  subject: column('name', 'column'),
  columns: [
    column('n', 'n', 'n'),
    column('missing', 'missing'),
    column('estimate', 'mean'),
    intervalColumn(level),
    SD,
    column('min', 'min'),
    ...QUARTILES.map(quantileColumn),
    column('max', 'max'),
  ],
  cells({ n = 0, missing = 0, estimate, interval, sd, min = null, max = null, quantiles }) {
    const error = sd && sd / Math.sqrt(n);
    const quartiles = QUARTILES.map((p) => quantiles[p]);
    const spread = (quartiles[2] ?? NaN) / 2 - (quartiles[0] ?? NaN) / 2 || sd;
    return [
      formatCount(n),
      formatCount(missing),
      formatToError(estimate, error),
      formatInterval(interval, error),
      formatSpread(sd),
      ...[min, ...quartiles, max].map((value) => formatDatum(value, spread)),
    ];
  },
});

const LONGEST_VALUE = 24;
const LONGEST_LIST = 56;

function clip(text: string): string {
  const characters = [...text];
  return characters.length > LONGEST_VALUE ? `${characters.slice(0, LONGEST_VALUE - 1).join('')}…` : text;
}

function listCommonest(values: [string, number][], distinct: number): string {
  const items: string[] = [];
  for (const [value, count] of values) {
    const item = `${clip(value)} (${formatCount(count)})`;
    if (items.length > 0 && [...items, item].join(', ').length > LONGEST_LIST) break;
    items.push(item);
  }
  return [...items, ...(items.length < distinct ? ['…'] : [])].join(', ');
}

function countTables({ details: { counts } }: Result): SideTable[] {
  if (!counts) return [];
  const rows = Object.entries(counts).map(([name, { values, others, distinct, missing }]) => [
    name,
    ...[values.reduce((sum, [, count]) => sum + count, others), missing, distinct].map(formatCount),
    listCommonest(values, distinct),
  ]);
  return [
    { kind: 'counts', headings: ['text column', 'n', 'missing', 'distinct', 'commonest'], rows, endsInText: true },
  ];
}

export const describe: Presentation = {
  layout: describeLayout,
  allClear: ({ outputs }) =>
    Object.values(outputs).some(({ interval }) => interval[0] !== null)
      ? 'no value is missing or unreadable. The intervals assume independent rows.'
      : 'no value is missing or unreadable.',
  unit: () => 'row',
  work: ({ outputs, runs, details: { counts = {} } }) =>
    `${pluralise(Object.keys(runs?.[0].outputs ?? outputs).length + Object.keys(counts).length, 'column')} described`,
  resultTables: countTables,
  // The gallery puts row counters last.
  openingOutput: firstPlotted,
  isSeedless: () => true,
  isOfData: true,
};

import { formatCount, formatNumber, formatPValue, UNDEFINED } from '../format';
import type { Result } from '../result';
import { column, figuresTable, type EstimatesLayout, type SideTable } from '../tables';
import type { Presentation } from './presentation';

/** The other figures are in each run's details. */
const SWEPT_LAYOUT: EstimatesLayout = {
  subject: column('name', 'test'),
  columns: [column('estimate', 'p-value', 'p-value')],
  cells: ({ estimate }) => [formatPValue(estimate)],
};

function batteryLayout({ outputs, details: { tests = {} }, partial }: Result): EstimatesLayout {
  const failed = new Set(Object.keys(tests).flatMap((name) => (tests[name].passed || partial ? [] : outputs[name])));
  const outcome = { ...column('outcome', 'outcome'), isBad: failed.has.bind(failed) };
  return {
    subject: column('name', 'test'),
    columns: [
      column('statistic', 'statistic'),
      column('df', 'df', 'df'),
      column('estimate', 'p-value', 'p-value'),
      outcome,
    ],
    cells: (output, name = '') => [
      formatNumber(tests[name]?.statistic ?? null),
      tests[name]?.df ? formatCount(tests[name].df) : UNDEFINED,
      formatPValue(output.estimate),
      partial ? UNDEFINED : failed.has(output) ? 'fails' : 'passes',
    ],
  };
}

function streamTables({ details: { first = [], full_period: isFull, cycle_length: length } }: Result): SideTable[] {
  const numbers = ['first numbers', first.map((value) => formatNumber(value, 6)).join(', ')];
  return figuresTable([
    numbers,
    ...(length
      ? [
          ['full period', isFull ? 'yes' : 'no'],
          ['cycle length', formatCount(length)],
        ]
      : []),
  ]);
}

export const generator: Presentation = {
  layout: (result) => (result.runs ? SWEPT_LAYOUT : batteryLayout(result)),
  allClear: () => 'it passes these six tests. Longer runs and harder tests may still find a flaw.',
  unit: () => 'number',
  facts: ({ details }) => [details.generator],
  resultTables: (result) => (result.runs ? [] : streamTables(result)),
  briefly: ['outcome'],
  openingOutput: ({ result: { outputs } }) =>
    Object.keys(outputs).sort((a, b) => (outputs[a].estimate ?? 1) - (outputs[b].estimate ?? 1))[0],
  plotsWholeRun: true,
};

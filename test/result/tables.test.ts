import { expect, test } from 'vitest';
import { renderResult } from '../../src/cli/table';
import { estimatesLayout, outputNames, outputTables, tableWithWarnings } from '../../src/core/result/estimates';
import { formatDatum, formatPValue } from '../../src/core/result/format';
import { tableAsCsv, tableAsMarkdown } from '../../src/core/result/table-text';
import { describeData, describeRun, verdictOf } from '../../src/core/result/wording';
import { runFile } from '../support/run';

const resultOf = (method, details, more = {}) => ({
  method,
  details,
  level: 0.95,
  seed: 1,
  draws: 9999,
  outputs: {},
  findings: [],
  timing: { compile_ms: 1, run_ms: 2 },
  ...more,
});

function rowOf(result, output?) {
  const { columns, cells } = estimatesLayout(result);
  return Object.fromEntries(cells(output).map((cell, i) => [columns[i].heading, cell]));
}

const RESAMPLED = {
  estimate: 3.93241,
  sd: 0.41234,
  bias: -0.0213,
  corrected: 3.95371,
  interval: [3.2412, 4.9034],
  interval_method: 'bca',
  interval_mcse: [0.0123, 0.0234],
  intervals: {
    normal: [3.131, 4.744],
    basic: [3.1, 4.72],
    percentile: [3.15, 4.76],
    bca: [3.2412, 4.9034],
    studentized: null,
  },
  jackknife: null,
};

test('a bootstrap is rounded to its standard error, unless that would hide the interval', () => {
  const result = resultOf('bootstrap', {}, { outputs: { slope: RESAMPLED } });
  expect(Object.values(rowOf(result, RESAMPLED))).toEqual(['3.93', '0.41', '-0.02', '3.24 to 4.90', 'BCa']);
  expect(rowOf(result, { ...RESAMPLED, sd: 5400 })).toMatchObject({ estimate: '3.9', '95% interval': '3.2 to 4.9' });
  const [intervals, figures] = outputTables(result, 'slope');
  expect(intervals.rows.slice(3).map(String)).toEqual(['BCa (reported),3.24,4.90', 'studentized,–,–']);
  expect(figures.rows.map(([, value]) => value)).toEqual(['3.95', '–', '–', '0.012', '0.023']);
});

test('a test has columns only for the figures that it has', () => {
  const details = {
    test: 'permutation',
    alternative: 'less',
    statistic: -1.23456,
    p_value: 0.04321,
    p_value_mcse: 0.002,
  };
  expect(rowOf(resultOf('test', details))).toEqual({
    alternative: 'less',
    statistic: '-1.235',
    'p-value': '0.0432',
    '± error': '0.0020',
  });
  const more = { ...details, exact: true, p_value_mcse: 0, df: 3, p_value_asymptotic: 2e-40, critical_value: 7.8147 };
  expect(rowOf(resultOf('test', more))).toMatchObject({
    '± error': 'exact',
    df: '3',
    'asymptotic p': '2e-40',
    'significant beyond (5%)': '7.815',
  });
});

test('no p-value reads as 0', () => {
  expect([formatPValue(0), formatPValue(1e-7, 0.01), formatPValue(1e-4, 1e-4)]).toEqual([
    '< 1e-300',
    '1e-7',
    '0.00010',
  ]);
});

test('a datum has the digits that its spread calls for', () => {
  expect([formatDatum(1e9 + 1 / 3, 0.5), formatDatum(1 / 3, 0.5), formatDatum(115.75, 70)]).toEqual([
    '1000000000.333',
    '0.3333',
    '115.75',
  ]);
});

test.each([
  [resultOf('bootstrap', { scheme: 'block' }), '9,999 block resamples · seed 1 · 3 ms'],
  [resultOf('test', { exact: true }, { draws: 70 }), 'exact, over 70 arrangements · 3 ms'],
  [resultOf('test', { exact: false }), '9,999 draws · seed 1 · 3 ms'],
])('a run is described in the terms of its method (%#)', (result, expected) => {
  expect(describeRun(result)).toBe(expected);
});

test('what was read names the rows that were used, and the first columns', () => {
  expect(describeData({ file: 'a.csv', format: 'CSV', rows: 1530, rows_used: 111, columns: [...'abcdefg'] })).toBe(
    'Read a.csv (CSV) · 111 of 1,530 rows used · 7 columns: a, b, c, d, e, …',
  );
});

test('an unreadable column does not make the other results undefined', () => {
  const findings = [{ code: 'column-unreadable', severity: 'error' }];
  expect(verdictOf(resultOf('describe', {}, { findings })).text).toBe('1 error: a column could not be read.');
});

test('the terminal shows a description with its columns in the order of the data', async () => {
  const { result } = await runFile('method: describe\ndata: {x: [2, 4, 9], 2019: [1, 1, 1], g: [b, a, b]}');
  expect(outputNames(result)).toEqual(['x', '2019']);
  // t.test(c(2, 4, 9))$conf.int is -3.957 to 13.957
  expect(renderResult(result, 'a.sim.yaml').split('\n').slice(1)).toEqual([
    '3 columns described · 0 ms',
    'Data written in place · 3 rows · 3 columns: x, 2019, g',
    '',
    'column  n  missing  mean  95% interval    sd  min  25%  median  75%  max',
    'x       3        0   5.0  -4.0 to 14.0  3.61    2    3       4  6.5    9',
    '2019    3        0     1     no spread     0    1    1       1    1    1',
    '',
    'text column  n  missing  distinct  commonest',
    'g            3        0         2  b (2), a (1)',
    '',
    'No warnings: no value is missing or unreadable. The intervals assume independent rows.',
    '',
  ]);
});

test('a copied table names the warnings of each row, and has no such column without any', async () => {
  const tableOf = async (model) => tableWithWarnings((await runFile(`model: ${model}\n`)).result);
  const table = await tableOf('wild ~ pareto(1, 1.2); tame ~ uniform(0, 1)');
  expect(tableAsCsv(table)).toMatch(/,warnings\nwild,.*,"heavy-tail"\ntame,.*\d,\n$/i);
  expect(tableAsMarkdown(table)).toMatch(/\| wild .* heavy-tail \|\n/);
  expect((await tableOf('tame ~ uniform(0, 1)')).headings).not.toContain('warnings');
});

// The small tables that follow the estimates, in the terminal and in the panel alike.
import { bootstrapPrecision, formatRatio, INTERVAL_NAMES } from './estimates';
import { formatCount, formatNumber, formatPercent, formatToError, pluralise, UNDEFINED } from './format';
import { BOOTSTRAP_INTERVALS, type Figure, type Result, type Sensitivity } from './result';
import { samplerRows } from './sampler-rows';

/** The first column names the rows, and the others hold numbers. */
export interface SideTable {
  kind: 'intervals' | 'figures' | 'counts' | 'comparison' | 'sensitivity' | 'coefficients';
  headings: string[];
  rows: string[][];
  /** The last column holds words instead. */
  endsInText?: boolean;
}

export const outputTables = (result: Result, name: string): SideTable[] =>
  [bootstrapTables, comparisonTables, controlTables, sensitivityTables].flatMap((tables) => tables(result, name));

const own = <T>(record: Record<string, T> | undefined, key: string): T | undefined =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

function comparisonTables({ details: { comparison = {} } }: Result, name: string): SideTable[] {
  const rows = Object.entries(comparison).flatMap(([sampling, outputs]) => {
    const { estimate = null, mcse = null, variance_ratio: ratio = null } = own(outputs, name) ?? {};
    return mcse ? [[sampling, formatToError(estimate, mcse), formatToError(mcse, mcse), formatRatio(ratio)]] : [];
  });
  return rows.length > 0
    ? [{ kind: 'comparison', headings: ['sampling', 'estimate', '± error', 'variance ratio'], rows }]
    : [];
}

function controlTables({ details: { controls } }: Result, name: string): SideTable[] {
  const used = Object.entries(own(controls, name) ?? {}).filter(([, coefficient]) => coefficient);
  const rows = used.map(([control, coefficient]) => [control, formatNumber(coefficient, 3)]);
  return rows.length > 0 ? [{ kind: 'coefficients', headings: ['control', 'coefficient'], rows }] : [];
}

/** An input that is reported needs no table to say that it depends on itself. */
function sensitivityTables({ details: { sensitivity } }: Result, name: string): SideTable[] {
  const inputs = own(sensitivity, name);
  if (!inputs || own(inputs, name)?.spearman === 1) return [];
  const share = (value: Figure): string =>
    value === null ? UNDEFINED : (Math.round(1000 * value) / 1000 + 0).toFixed(3);
  const withError = (value: Figure, error: Figure): string =>
    value === null ? UNDEFINED : `${share(value)} ± ${share(error && Math.max(error, 0.001))}`;
  const size = ({ total, spearman }: Sensitivity): number => total ?? (spearman ?? 0) ** 2;
  const rows = Object.entries(inputs)
    .sort(([, a], [, b]) => size(b) - size(a))
    .map(([input, figures]) => [
      input,
      figures.spearman === null ? UNDEFINED : (Math.round(100 * figures.spearman) / 100 + 0).toFixed(2),
      withError(figures.first_order, figures.first_order_mcse),
      withError(figures.total, figures.total_mcse),
    ]);
  return [{ kind: 'sensitivity', headings: ['input', 'Spearman', 'first order', 'total'], rows }];
}

/** The five intervals of one output of a bootstrap, and its other figures. */
function bootstrapTables({ outputs, level, details }: Result, name: string): SideTable[] {
  const output = outputs[name];
  const { estimate, intervals, interval_method: chosen, interval_mcse: errors, corrected = null, jackknife } = output;
  if (!intervals || estimate === null) return [];
  const rounded = (value: Figure): string => formatToError(value, bootstrapPrecision(output));
  const rows = BOOTSTRAP_INTERVALS.map((kind) => [
    kind === chosen ? `${INTERVAL_NAMES[kind]} (reported)` : INTERVAL_NAMES[kind],
    ...(intervals[kind]?.map(rounded) ?? [UNDEFINED, UNDEFINED]),
  ]);
  const groups = details.jackknife_groups ? ` (${pluralise(details.jackknife_groups, 'group')})` : '';
  const figures = [
    ['bias-corrected estimate', rounded(corrected)],
    [`jackknife bias${groups}`, rounded(jackknife?.bias ?? null)],
    [`jackknife standard error${groups}`, rounded(jackknife?.se ?? null)],
    ...(errors ?? []).map((error, end) => [
      `MC error of the ${end ? 'upper' : 'lower'} end`,
      formatToError(error, error),
    ]),
  ];
  return [
    { kind: 'intervals', headings: [`${formatPercent(level)} interval`, 'lower', 'upper'], rows },
    { kind: 'figures', headings: ['figure', 'value'], rows: figures },
  ];
}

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

/** Those of a whole result: the figures of `sample`, or the columns of text that `describe` counted. */
export function resultTables({ details }: Result): SideTable[] {
  const { counts } = details;
  const figures = samplerRows(details);
  if (figures.length > 0) return [{ kind: 'figures', headings: ['figure', 'value'], rows: figures }];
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

import { formatInterval, formatNumber, formatPercent, formatToError, pluralise, UNDEFINED } from '../format';
import { BOOTSTRAP_INTERVALS, type Figure, type Output, type Result } from '../result';
import { column, figuresTable, intervalColumn, type EstimatesLayout, type SideTable } from '../tables';
import type { Presentation } from './presentation';

export const INTERVAL_NAMES = {
  normal: 'normal',
  basic: 'basic',
  percentile: 'percentile',
  bca: 'BCa',
  studentized: 'studentized',
};

/** The standard error, unless a few wild resamples have made it so large that it would round the interval away. */
export function bootstrapPrecision({ sd, interval: [low, high] }: Output): Figure {
  return sd && low !== null && high !== null && high > low ? Math.min(sd, high - low) : sd;
}

const bootstrapLayout = ({ level }: Result): EstimatesLayout => ({
  subject: column('name', 'output'),
  columns: [
    column('estimate', 'estimate'),
    column('sd', 'standard error'),
    column('bias', 'bias'),
    intervalColumn(level),
    column('interval-method', 'by'),
  ],
  cells(output) {
    const { estimate, sd, bias = null, interval, interval_method: method = 'percentile' } = output;
    const error = bootstrapPrecision(output);
    return [
      formatToError(estimate, error),
      formatToError(sd, sd),
      formatToError(bias, sd),
      formatInterval(interval, error),
      interval.includes(null) ? formatNumber(null) : INTERVAL_NAMES[method],
    ];
  },
});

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
    ...figuresTable(figures),
  ];
}

const ASSUMED = {
  ordinary: 'independent rows',
  stratified: 'independent rows within strata',
  cluster: 'independent clusters',
  block: 'that dependence fades within a block',
  parametric: 'that the model is right',
};

export const bootstrap: Presentation = {
  layout: bootstrapLayout,
  allClear: ({ details: { scheme = 'ordinary' } }) =>
    `the resamples look regular. The intervals assume ${ASSUMED[scheme]}.`,
  unit: () => 'resample',
  work: ({ details: { scheme } }, made) => (scheme ? made.replace('resample', `${scheme} resample`) : made),
  outputTables: bootstrapTables,
  // The last output may be only the variance of another.
  openingOutput: ({ result: { outputs } }) => Object.keys(outputs).find((name) => outputs[name].intervals?.studentized),
  isOfData: true,
};

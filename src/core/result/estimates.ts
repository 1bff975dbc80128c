// The table of estimates, whose columns depend on the method. The terminal and the panel both show it.
import {
  formatCount,
  formatDatum,
  formatInterval,
  formatNumber,
  formatOutput,
  formatPercent,
  formatPosterior,
  formatPValue,
  formatSpread,
  formatToError,
  TABLE_QUANTILES,
  UNDEFINED,
} from './format';
import { formatEss, formatRhat, isEssLow, isRhatHigh } from './convergence';
import type { Figure, Output, Result } from './result';

export interface EstimateColumn {
  /** What kind of figure it holds. The main one is `estimate`. */
  key: string;
  /** As the terminal has it. */
  heading: string;
  /** As the panel has it. */
  title: string;
  /** Where the rows can be sorted by it: how bad an output's figure is. NaN comes last. */
  badness?(output: Output): number;
  /** The figure is beyond what can be trusted. */
  isBad?(output: Output): boolean;
}

export interface EstimatesLayout {
  /** Of the rows' names. */
  subject: EstimateColumn;
  columns: EstimateColumn[];
  /** One for each of `columns`. */
  cells(output: Output): string[];
  /** Names every row, in place of its output. */
  rowName?: string;
}

export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const column = (key: string, heading: string, title = capitalise(heading)): EstimateColumn => ({ key, heading, title });
const intervalColumn = (level: number): EstimateColumn => column('interval', `${formatPercent(level)} interval`);
const quantileColumn = (p: string): EstimateColumn =>
  column('quantile', p === '0.5' ? 'median' : formatPercent(Number(p)));
const SD = column('sd', 'sd', 'SD');
const MCSE = column('mcse', '± error', '± MC error');

/** A study's bias and RMSE take the place of the quantiles, which say nothing of an integral. */
function simulateLayout({ method, level, details, outputs }: Result): EstimatesLayout {
  const has = (key: keyof Output): boolean => Object.values(outputs).some((output) => key in output);
  const [isStudy, hasRatio] = [has('rmse'), has('variance_ratio')];
  const probabilities = method === 'integrate' ? [] : TABLE_QUANTILES;
  const study = [column('bias', 'bias'), column('rmse', 'RMSE'), column('rmse_mcse', '± error', '± MC error')];
  return {
    subject: column('name', 'output'),
    columns: [
      ...[column('estimate', 'estimate'), MCSE, intervalColumn(level)],
      ...(hasRatio ? [column('variance_ratio', 'variance ratio')] : []),
      SD,
      ...(isStudy ? study : probabilities.map(quantileColumn)),
    ],
    cells(output) {
      const { estimate, mcse, interval, sd, quantiles } = formatOutput(output, details);
      const { bias = null, rmse = null, rmse_mcse: error = null, variance_ratio: ratio = null } = output;
      const ofStudy = [formatToError(bias, output.mcse), formatToError(rmse, error), formatToError(error, error)];
      return [
        estimate,
        mcse,
        interval,
        ...(hasRatio ? [formatRatio(ratio)] : []),
        sd,
        ...(isStudy ? ofStudy : quantiles.slice(0, probabilities.length)),
      ];
    },
  };
}

/** It is itself an estimate, and seldom good to more than two digits. */
export function formatRatio(ratio: Figure): string {
  if (ratio === null || ratio < 1e6)
    return ratio !== null && ratio >= 100 ? formatCount(Number(ratio.toPrecision(2))) : formatNumber(ratio, 2);
  return ratio.toExponential(1).replace('e+', 'e');
}

/** The figures of a test are in each run's details, so a sweep of tests shows only their p-values. */
const sweptTestLayout = ({ level }: Result): EstimatesLayout => ({
  subject: column('name', 'output'),
  columns: [column('estimate', 'p-value', 'p-value'), MCSE, intervalColumn(level)],
  cells: ({ estimate, mcse, interval }) =>
    mcse === 0
      ? [formatPValue(estimate), 'exact', UNDEFINED]
      : [formatPValue(estimate, mcse), formatToError(mcse, mcse), formatInterval(interval, mcse)],
});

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

/** A test's figures are in its details, and only those that it has get a column. */
function testLayout({ level, details }: Result): EstimatesLayout {
  const { statistic = null, p_value: p = null, p_value_mcse: mcse = null, exact, alternative, df } = details;
  const { p_value_asymptotic: asymptotic = null, critical_value: critical = null } = details;
  const figures: [EstimateColumn, string | undefined | false][] = [
    // Any departure from the null raises a chi-square, so it has no side.
    [column('alternative', 'alternative'), details.test !== 'chi-square' && alternative],
    [column('statistic', 'statistic'), formatNumber(statistic)],
    [column('estimate', 'p-value', 'p-value'), formatPValue(p, mcse)],
    [MCSE, exact ? 'exact' : formatToError(mcse, mcse)],
    [column('df', 'df', 'df'), df !== undefined && formatNumber(df)],
    [column('asymptotic', 'asymptotic p'), asymptotic !== null && formatPValue(asymptotic)],
    [
      column('critical', `significant beyond (${formatPercent(1 - level)})`),
      critical !== null && formatNumber(critical),
    ],
  ];
  const present = figures.filter((figure): figure is [EstimateColumn, string] => Boolean(figure[1]));
  return {
    subject: column('name', 'test'),
    rowName: details.test,
    columns: present.map(([heading]) => heading),
    cells: () => present.map(([, text]) => text),
  };
}

function chainsLayout({ level, details: { chains = 1 } }: Result): EstimatesLayout {
  const essColumn = (key: 'ess_bulk' | 'ess_tail', heading: string): EstimateColumn => ({
    ...column(key, heading),
    badness: (output) => -(output[key] ?? NaN),
    isBad: (output) => isEssLow(output[key], chains),
  });
  return {
    subject: column('name', 'output'),
    columns: [
      column('estimate', 'mean'),
      MCSE,
      SD,
      column('interval', `${formatPercent(level)} credible`),
      { ...column('rhat', 'R-hat'), badness: ({ rhat }) => rhat ?? NaN, isBad: ({ rhat }) => isRhatHigh(rhat) },
      essColumn('ess_bulk', 'bulk ESS'),
      essColumn('ess_tail', 'tail ESS'),
    ],
    cells: (output) => [
      ...formatPosterior(output),
      formatRhat(output.rhat),
      formatEss(output.ess_bulk),
      formatEss(output.ess_tail),
    ],
  };
}

const LAYOUTS = new Map([
  ['mcmc', chainsLayout],
  ['diagnose', chainsLayout],
  ['bootstrap', bootstrapLayout],
  ['describe', describeLayout],
  ['test', testLayout],
]);

export const estimatesLayout = (result: Result): EstimatesLayout =>
  (result.runs && result.method === 'test' ? sweptTestLayout : (LAYOUTS.get(result.method) ?? simulateLayout))(result);

/** In the order to show them. An object puts keys such as "2019" first, so such columns go back to the data's order. */
export function outputNames({ method, outputs, details }: Result): string[] {
  const names = Object.keys(outputs);
  if (method !== 'describe' || !/^\d+$/.test(names[0] ?? '')) return names;
  const places = new Map(details.data?.columns.map((name, i) => [name, i]));
  return names.sort((a, b) => (places.get(a) ?? places.size) - (places.get(b) ?? places.size));
}

// The methods whose outputs are means of independent draws.
import { formatRate } from '../convergence';
import { formatCount, formatNumber, formatOutput, formatPercent, formatToError } from '../format';
import { TABLE_QUANTILES, UNDEFINED } from '../format';
import type { Figure, Output, Result, Sensitivity } from '../result';
import { column, figuresTable, intervalColumn, MCSE, quantileColumn, SD } from '../tables';
import type { EstimatesLayout, SideTable } from '../tables';
import { firstPlotted, type Presentation } from './presentation';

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
function formatRatio(ratio: Figure): string {
  if (ratio === null || ratio < 1e6)
    return ratio !== null && ratio >= 100 ? formatCount(Number(ratio.toPrecision(2))) : formatNumber(ratio, 2);
  return ratio.toExponential(1).replace('e+', 'e');
}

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

function samplerTables({ details }: Result): SideTable[] {
  const { bound = null, normalizing_constant: constant = null, normalizing_constant_mcse: error = null } = details;
  const { log_normalizing_constant: log = null, ks_p_value: pValue = null } = details;
  const rows: string[][] = [];
  if (bound !== null) rows.push(['bound', formatNumber(bound, 5)]);
  if (constant !== null) {
    const text = error
      ? `${formatToError(constant, error)} ± ${formatToError(error, error)}`
      : formatNumber(constant, 7);
    rows.push(['normalising constant', text]);
  } else if (log !== null) rows.push(['log of the normalising constant', formatToError(log, 0.1)]);
  if (pValue !== null) rows.push(['KS p-value against the target', formatNumber(pValue, 2)]);
  return figuresTable(rows);
}

function describeWeights({ details }: Result): string[] {
  const {
    self_normalized: isNormalised,
    ess,
    pareto_k: k,
    log_evidence: evidence = null,
    log_evidence_mcse: error = null,
  } = details;
  if (isNormalised === undefined) return [];
  // A plain estimate rests on weight × output, of which the weights' own figures say nothing.
  if (!isNormalised) return ['plain weights'];
  return [
    'self-normalised',
    typeof ess === 'number' ? `weight ESS ${formatCount(Math.round(ess))}` : '',
    typeof k === 'number' ? `Pareto k ${k.toFixed(2)}` : '',
    `log evidence ${formatToError(evidence, error)} ± ${formatToError(error, error)}`,
  ];
}

export const simulate: Presentation = {
  layout: simulateLayout,
  allClear: () => 'the checks found no reason to doubt the error bars.',
  facts: ({ details: { sampling = 'random', controls, kept } }) => [
    sampling !== 'random' && sampling,
    controls && 'control variates',
    kept !== undefined && `${formatPercent(kept)} kept`,
  ],
  outputTables: (result, name) =>
    [comparisonTables, controlTables, sensitivityTables].flatMap((tables) => tables(result, name)),
};

export const sample: Presentation = {
  ...simulate,
  facts: ({ details: { algorithm, acceptance_rate: rate } }) => [
    algorithm,
    typeof rate === 'number' && `acceptance ${formatRate(rate)}`,
  ],
  resultTables: samplerTables,
  openingOutput: firstPlotted,
};

export const importance: Presentation = {
  ...simulate,
  allClear: () => 'the weights suit these outputs. No check can see a region that no draw came near.',
  facts: describeWeights,
};

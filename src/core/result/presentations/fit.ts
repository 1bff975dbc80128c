import { formatInterval, formatNumber, formatToError, pluralise } from '../format';
import type { Figure, Result } from '../result';
import { column, intervalColumn, type EstimatesLayout, type SideTable } from '../tables';
import { firstPlotted, runsTable, type Presentation } from './presentation';

const MOST_RANKED = 8;

const twoPlaces = (value: Figure = null): string => (value === null ? formatNumber(null) : value.toFixed(2));

const fitLayout = ({ level }: Result): EstimatesLayout => ({
  subject: column('name', 'parameter'),
  columns: [column('estimate', 'estimate'), column('sd', 'standard error'), intervalColumn(level)],
  cells: ({ estimate, sd, interval }) => [
    sd ? formatToError(estimate, sd) : formatNumber(estimate, 6),
    formatToError(sd, sd),
    formatInterval(interval, sd),
  ],
});

function rankingTables({ details: { ranking = [] } }: Result): SideTable[] {
  const rows = ranking
    .slice(0, MOST_RANKED)
    .map(({ distribution, aic, log_likelihood: log }) => [
      distribution,
      ...[log, aic, (aic ?? 0) - (ranking[0].aic ?? 0)].map(twoPlaces),
    ]);
  const heading = ranking.length > rows.length ? `the best ${rows.length} of ${ranking.length} families` : 'family';
  return rows.length > 1
    ? [{ kind: 'comparison', headings: [heading, 'log-likelihood', 'AIC', 'above the best'], rows }]
    : [];
}

export const fit: Presentation = {
  layout: fitLayout,
  allClear: () => 'the checks found no misfit. The intervals assume this family and independent values.',
  unit: () => 'value',
  work: ({ details: { n } }) => (n === undefined ? 'maximum likelihood' : `${pluralise(n, 'value')} fitted`),
  facts: ({ details: { log_likelihood: log, aic } }) =>
    aic === undefined ? [] : [`log-likelihood ${twoPlaces(log)}`, `AIC ${twoPlaces(aic)}`],
  resultTables: (result) =>
    result.runs
      ? runsTable(result, 'AIC and fit', ({ details }) => `${twoPlaces(details.aic)} · ${details.model}`)
      : rankingTables(result),
  openingOutput: firstPlotted,
  isSeedless: ({ details }) => details.components === undefined,
  isOfData: true,
  plotsWholeRun: true,
};

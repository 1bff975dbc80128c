import { formatCount, formatInterval, formatNumber, formatToError, pluralise } from '../format';
import type { Details, Figure, Result } from '../result';
import { column, figuresTable, intervalColumn, MCSE, type EstimatesLayout, type SideTable } from '../tables';
import { firstPlotted, runsTable, type Presentation } from './presentation';

/** A smooth optimum is placed to about half the digits of a double. */
const DIGITS = 7;
const MOST_LISTED = 15;

const formatBest = (value: Figure, error: Figure): string =>
  error ? formatToError(value, error) : formatNumber(value, DIGITS);

function optimizeLayout({ level, outputs }: Result): EstimatesLayout {
  const hasErrors = Object.values(outputs).some(({ mcse }) => mcse !== null);
  return {
    subject: column('name', 'output'),
    columns: [column('estimate', 'best'), ...(hasErrors ? [MCSE, intervalColumn(level)] : [])],
    cells: ({ estimate, mcse, interval }) => [
      formatBest(estimate, mcse),
      ...(hasErrors ? [formatToError(mcse, mcse), formatInterval(interval, mcse)] : []),
    ],
  };
}

const formatValue = ({ value = null, value_mcse: error = null }: Details): string =>
  formatBest(value, error) + (error ? ` ± ${formatToError(error, error)}` : '');

function optimumTables(result: Result): SideTable[] {
  if (result.runs) return runsTable(result, 'objective', ({ details }) => formatValue(details));
  const { value_mcse: error, maximize, agreeing, restarts, tour } = result.details;
  return figuresTable([
    tour
      ? ['order of the rows', [...tour.slice(0, MOST_LISTED), ...(tour.length > MOST_LISTED ? ['…'] : [])].join(', ')]
      : [
          `${maximize ? 'greatest' : 'least'} ${error ? 'mean' : 'value'} of the objective`,
          formatValue(result.details),
        ],
    ...(agreeing === undefined
      ? []
      : [['restarts that reached it', `${formatCount(agreeing)} of ${formatCount(restarts ?? 1)}`]]),
  ]);
}

export const optimize: Presentation = {
  layout: optimizeLayout,
  allClear: () => 'this is the best that was found. No search can prove that there is no better.',
  unit: () => 'iteration',
  work: ({ details: { restarts } }, made) => (restarts ? `${pluralise(restarts, 'restart')} × ${made}` : made),
  facts: ({ details }) => [details.algorithm],
  resultTables: optimumTables,
  openingOutput: firstPlotted,
  plotsWholeRun: true,
};

import { formatCount, formatInterval, formatNumber, formatToError, pluralise } from '../format';
import type { Figure, Result } from '../result';
import { column, figuresTable, intervalColumn, MCSE, type EstimatesLayout, type SideTable } from '../tables';
import { firstPlotted, type Presentation } from './presentation';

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

function optimumTables({ details }: Result): SideTable[] {
  const { value = null, value_mcse: error = null, maximize, agreeing, restarts, tour } = details;
  if (restarts === undefined) return [];
  const figure = formatBest(value, error) + (error ? ` ± ${formatToError(error, error)}` : '');
  return figuresTable([
    tour
      ? ['order of the rows', [...tour.slice(0, MOST_LISTED), ...(tour.length > MOST_LISTED ? ['…'] : [])].join(', ')]
      : [`${maximize ? 'greatest' : 'least'} ${error ? 'mean' : 'value'} of the objective`, figure],
    ...(agreeing === undefined
      ? []
      : [['restarts that reached it', `${formatCount(agreeing)} of ${formatCount(restarts)}`]]),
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

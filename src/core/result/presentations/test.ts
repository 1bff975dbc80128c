import { formatInterval, formatNumber, formatPercent, formatPValue, formatToError, UNDEFINED } from '../format';
import type { Result } from '../result';
import { column, intervalColumn, MCSE, type EstimateColumn, type EstimatesLayout } from '../tables';
import type { Presentation } from './presentation';

/** The figures of a test are in each run's details, so a sweep of tests shows only their p-values. */
const sweptTestLayout = ({ level }: Result): EstimatesLayout => ({
  subject: column('name', 'output'),
  columns: [column('estimate', 'p-value', 'p-value'), MCSE, intervalColumn(level)],
  cells: ({ estimate, mcse, interval }) =>
    mcse === 0
      ? [formatPValue(estimate), 'exact', UNDEFINED]
      : [formatPValue(estimate, mcse), formatToError(mcse, mcse), formatInterval(interval, mcse)],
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

export const test: Presentation = {
  layout: (result) => (result.runs ? sweptTestLayout : testLayout)(result),
  allClear: () => 'the p-value is sound if the design of the study suits the test, which is not checked.',
  unit: ({ details }) => (details.exact ? 'arrangement' : 'draw'),
  work: ({ details, partial }, made) => (details.exact && !partial ? `exact, over ${made}` : made),
  isSeedless: ({ details }) => Boolean(details.exact),
  plotsWholeRun: true,
};

import { formatCount, formatInterval, formatNumber, formatToError, pluralise, UNDEFINED } from '../format';
import type { Figure, Result } from '../result';
import { column, figuresTable, intervalColumn, MCSE, type EstimatesLayout, type SideTable } from '../tables';
import { firstPlotted, type Presentation } from './presentation';

/** A matrix of more states than this is left to `--json`. */
const MOST_TABULATED = 12;
const MOST_NAMED = 6;

const formatTime = (time: Figure | undefined): string => (time === null ? 'inf' : formatNumber(time ?? null, 5));
const withError = (value: number, error: Figure): string =>
  error ? `${formatToError(value, error)} ± ${formatToError(error, error)}` : formatNumber(value, 5);

function markovLayout({ level, outputs, details }: Result): EstimatesLayout {
  const { states = [], steps, stationary_se: errors } = details;
  const hasAfter = Object.values(outputs).some((output) => 'after_steps' in output);
  return {
    subject: column('name', 'state'),
    columns: [
      column('long_run', details.stationary ? 'stationary' : 'long run'),
      ...(hasAfter
        ? [column('after_steps', `after ${steps === undefined ? 'the steps' : pluralise(steps, 'step')}`)]
        : []),
      column('return_time', 'return time'),
      column('estimate', 'simulated'),
      MCSE,
      intervalColumn(level),
    ],
    cells: ({ estimate, mcse, interval, long_run: share, after_steps: after = null, return_time: time }, name = '') => [
      withError(share ?? NaN, errors?.[states.indexOf(name)] ?? null),
      ...(hasAfter ? [formatNumber(after, 5)] : []),
      formatTime(time),
      mcse ? formatToError(estimate, mcse) : formatNumber(estimate, 5),
      formatToError(mcse, mcse),
      mcse ? formatInterval(interval, mcse) : UNDEFINED,
    ],
  };
}

function structureTables({ details }: Result): SideTable[] {
  const { classes = [], closed = [], period = 1, reversible, spectral_gap: gap = null } = details;
  const figures = figuresTable([
    ['irreducible', details.irreducible ? 'yes' : 'no'],
    ['period', formatCount(period)],
    ['reversible', reversible === null ? UNDEFINED : reversible ? 'yes' : 'no'],
    ['spectral gap', formatNumber(gap, 5)],
    ['relaxation time', gap === 0 ? 'inf' : formatNumber(gap && 1 / gap)],
  ]);
  if (classes.length < 2) return figures;
  const rows = classes.slice(0, MOST_TABULATED).map((states, i) => {
    const kind = closed[i] ? (states.length > 1 ? 'closed' : 'absorbing') : 'transient';
    return [kind, [...states.slice(0, MOST_NAMED), ...(states.length > MOST_NAMED ? ['…'] : [])].join(', ')];
  });
  const rest = classes.length > rows.length ? [[`${formatCount(classes.length - rows.length)} more`, '']] : [];
  return [...figures, { kind: 'list', headings: ['class', 'states'], rows: [...rows, ...rest], endsInText: true }];
}

function absorptionTables({ details }: Result): SideTable[] {
  const { states = [], absorption, absorption_time: times } = details;
  const transient = states.flatMap((_, i) => (times?.[i] === 0 ? [] : i));
  const ends = states.flatMap((_, j) => (transient.some((i) => absorption?.[i][j]) ? j : []));
  if (!absorption || ends.length === 0 || ends.length > MOST_TABULATED || transient.length > 2 * MOST_TABULATED)
    return [];
  const rows = transient.map((i) => [
    states[i],
    ...ends.map((j) => formatNumber(absorption[i][j], 5)),
    formatTime(times?.[i]),
  ]);
  return [{ kind: 'matrix', headings: ['absorbed from ↓ in →', ...ends.map((j) => states[j]), 'mean steps'], rows }];
}

function markovTables(result: Result): SideTable[] {
  const { states, transition, transition_se: errors, hitting_time: hitting } = result.details;
  if (!states) return [];
  const matrix = (heading: string, cell: (from: number, to: number) => string): SideTable => ({
    kind: 'matrix',
    headings: [`${heading} from ↓ to →`, ...states],
    rows: states.map((name, i) => [name, ...states.map((_, j) => cell(i, j))]),
  });
  const isSmall = states.length <= MOST_TABULATED;
  return [
    ...structureTables(result),
    ...(isSmall && transition && errors
      ? [matrix('estimated step', (i, j) => withError(transition[i][j], errors[i][j]))]
      : []),
    ...absorptionTables(result),
    ...(isSmall && hitting?.flat().some(Boolean) ? [matrix('mean steps', (i, j) => formatTime(hitting[i][j]))] : []),
  ];
}

export const markov: Presentation = {
  layout: markovLayout,
  allClear: ({ details }) =>
    details.stationary_se === undefined
      ? 'all but the simulated shares are exact for this matrix.'
      : 'the figures assume that each step depends on the last state alone, which is not checked.',
  unit: () => 'step',
  facts: ({ details: { states, cycles } }) => [
    states && pluralise(states.length, 'state'),
    cycles !== undefined && pluralise(cycles, 'cycle'),
  ],
  resultTables: markovTables,
  briefly: ['long_run', 'after_steps'],
  openingOutput: firstPlotted,
  plotsWholeRun: true,
};

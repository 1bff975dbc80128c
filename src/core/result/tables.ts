// The tables of a result, as the terminal and the panel both show them.
import { capitalise, formatPercent } from './format';
import type { Output } from './result';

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
  cells(output: Output, name?: string): string[];
  /** Names every row, in place of its output. */
  rowName?: string;
}

/** The first column names the rows, and the others hold numbers. */
export interface SideTable {
  /** A `matrix` is headed by users' names, which are shown as they are. */
  kind: 'main' | 'intervals' | 'figures' | 'counts' | 'comparison' | 'sensitivity' | 'coefficients' | 'matrix' | 'list';
  headings: string[];
  rows: string[][];
  /** The last column holds words instead. */
  endsInText?: boolean;
}

export const figuresTable = (rows: string[][]): SideTable[] =>
  rows.length > 0 ? [{ kind: 'figures', headings: ['figure', 'value'], rows }] : [];

export const headingsOf = ({ kind, headings }: SideTable): string[] =>
  headings.map((text, i) => (text === 'n' || (kind === 'matrix' && i > 0) ? text : capitalise(text)));

export const column = (key: string, heading: string, title = capitalise(heading)): EstimateColumn => ({
  key,
  heading,
  title,
});
export const intervalColumn = (level: number): EstimateColumn => column('interval', `${formatPercent(level)} interval`);
export const quantileColumn = (p: string): EstimateColumn =>
  column('quantile', p === '0.5' ? 'median' : formatPercent(Number(p)));
export const SD = column('sd', 'sd', 'SD');
export const MCSE = column('mcse', '± error', '± MC error');

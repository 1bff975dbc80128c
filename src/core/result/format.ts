// Numbers as people should read them: no more digits than their error supports.
import type { Figure, Output, Result, Severity } from './result';

const UNDEFINED = '–';
const SUPERFLUOUS_ZEROS = /\.?0+(?=e|$)/;

export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const pluralise = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

const leadingPlace = (value: number): number => Number(value.toExponential().split('e')[1]);
const tidyExponent = (text: string): string => text.replace('e+', 'e');

/** A number to at most `digits` significant digits. Whole numbers of a readable size are shown in full. */
export function formatNumber(value: Figure, digits = 4): string {
  if (value === null) return UNDEFINED;
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'inf');
  if (Number.isInteger(value) && Math.abs(value) < 1e15) return String(value);
  const place = leadingPlace(value);
  if (place < -4 || place >= 15) return tidyExponent(value.toExponential(digits - 1).replace(SUPERFLUOUS_ZEROS, ''));
  return String(Number(value.toPrecision(Math.max(digits, place + 1))));
}

/** A number rounded at the second significant digit of its error. Without an error it is shown to ten digits. */
export function formatToError(value: Figure, error: Figure): string {
  if (value === null || !error || !Number.isFinite(value + error)) return formatNumber(value, 10);
  if (value === 0) return '0';
  const last = leadingPlace(Number(error.toPrecision(2))) - 1;
  const first = leadingPlace(Math.max(Math.abs(value), error));
  if (first - last > 14) return formatNumber(value, 15);
  if (first < -4 || first >= 15) {
    const decimals = leadingPlace(value) - last;
    return decimals < 0 ? '0' : tidyExponent(value.toExponential(decimals));
  }
  const text = last < 0 ? value.toFixed(-last) : String(Math.round(value / 10 ** last) * 10 ** last);
  return Number(text) === 0 ? text.replace('-', '') : text;
}

export const TABLE_QUANTILES = ['0.05', '0.5', '0.95'] as const;

export interface OutputCells {
  estimate: string;
  mcse: string;
  interval: string;
  sd: string;
  /** One for each of `TABLE_QUANTILES`. */
  quantiles: string[];
}

/** One row of the table of estimates, in the terminal and in the panel alike. */
export function formatOutput({ estimate, mcse, sd, interval, quantiles }: Output): OutputCells {
  // A quantile's error is larger than the mean's, so it gets a digit less.
  const quantileError = mcse && 10 * mcse;
  const formatQuantile = (value: Figure): string =>
    value !== null && mcse && (Number.isInteger(value) || Math.abs(value) < 100 * mcse)
      ? formatNumber(value, 2)
      : formatToError(value, quantileError);
  return {
    estimate: formatToError(estimate, mcse),
    mcse: formatToError(mcse, mcse),
    interval: interval[0] === null ? UNDEFINED : interval.map((end) => formatToError(end, mcse)).join(' to '),
    sd: formatNumber(sd, 3),
    quantiles: TABLE_QUANTILES.map((p) => formatQuantile(quantiles[p])),
  };
}

export const formatPercent = (share: number): string => `${formatNumber(100 * share, 4)}%`;

export const formatDuration = (ms: number): string =>
  ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 1)} s`;

/** How the result was made: "100,000 draws · seed 1 · 12 ms". */
export function describeRun({ draws, partial, seed, details, timing }: Result): string {
  const made = partial
    ? `${formatCount(draws)} of ${pluralise(partial.planned_draws, 'draw')}`
    : pluralise(draws, 'draw');
  const kept = details.kept === undefined ? [] : [`${formatPercent(details.kept)} kept`];
  return [made, ...kept, `seed ${seed}`, formatDuration(timing.compile_ms + timing.run_ms)].join(' · ');
}

export interface Verdict {
  severity: Severity;
  text: string;
}

/** One line on how far the result can be trusted. */
export function verdictOf({ findings }: Result): Verdict {
  const count = (severity: Severity): number => findings.filter((finding) => finding.severity === severity).length;
  if (count('error')) {
    return { severity: 'error', text: `${pluralise(count('error'), 'error')}: some results are undefined.` };
  }
  if (count('warning')) {
    return { severity: 'warning', text: `${pluralise(count('warning'), 'warning')}: read before you rely on this.` };
  }
  return { severity: 'info', text: 'No warnings: the checks found no reason to doubt the error bars.' };
}

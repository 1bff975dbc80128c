// Numbers as people should read them: no more digits than their error supports.
import type { Details, Figure, Interval, Output } from './result';

export const UNDEFINED = '–';
/** Quantiles rest on no more draws than this, however long the run. */
const MOST_QUANTILE_DRAWS = 1e6;
const SUPERFLUOUS_ZEROS = /\.?0+(?=e)/;

export const formatCount = (count: number | bigint | string): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const pluralise = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

const leadingPlace = (value: number): number => Number(value.toExponential().split('e')[1]);
const tidyExponent = (text: string): string => text.replace('e+', 'e');
const isReadableWhole = (value: number): boolean => Number.isInteger(value) && Math.abs(value) < 1e15;
const needsExponent = (place: number): boolean => place < -4 || place >= 15;

/** A number to at most `digits` significant digits. Whole numbers of a readable size are shown in full. */
export function formatNumber(value: Figure, digits = 4): string {
  if (value === null) return UNDEFINED;
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'inf');
  if (isReadableWhole(value)) return String(value);
  const place = leadingPlace(value);
  if (needsExponent(place)) return tidyExponent(value.toExponential(digits - 1).replace(SUPERFLUOUS_ZEROS, ''));
  return String(Number(value.toPrecision(Math.max(digits, place + 1))));
}

/** The power of ten of a number's last digit, once it is rounded to `digits` significant ones. */
const lastPlace = (value: number, digits: number): number =>
  Number(value.toExponential(digits - 1).split('e')[1]) - digits + 1;

/** A number rounded to a multiple of 10^last, with the trailing zeros that show it. */
function formatToPlace(value: number, last: number): string {
  if (value === 0) return '0';
  const digits = leadingPlace(value) - last + 1;
  if (digits > 16) return formatNumber(value, 15);
  // Rounding comes first, since it can carry into a new leading digit.
  const unit = Number(`1e${last}`);
  const rounded = digits > 0 ? Number(value.toPrecision(digits)) : Math.round(value / unit) * unit;
  if (!Number.isFinite(rounded)) return formatNumber(value, Math.max(digits, 1));
  const first = rounded === 0 ? last : leadingPlace(rounded);
  if (!needsExponent(Math.max(first, last + 1))) return rounded.toFixed(Math.max(-last, 0));
  return rounded === 0 ? '0' : tidyExponent(rounded.toExponential(Math.max(first - last, 0)));
}

/** A number rounded at the second significant digit of its error. Without an error it is shown to ten digits. */
export function formatToError(value: Figure, error: Figure): string {
  if (value === null || !error || !Number.isFinite(value) || !Number.isFinite(error)) return formatNumber(value, 10);
  return formatToPlace(value, lastPlace(error, 2));
}

/** Three digits, trailing zeros included. */
export const formatSpread = (sd: Figure): string =>
  sd && Number.isFinite(sd) ? formatToPlace(sd, lastPlace(sd, 3)) : formatNumber(sd);

/** A value of the data, with the digits that set it apart from others which lie about `spread` away. */
export function formatDatum(value: Figure, spread: Figure): string {
  if (!value || !spread) return formatNumber(value, 10);
  const digits = Math.min(Math.max(leadingPlace(value) - leadingPlace(spread) + 3, 4), 15);
  // A value that ends just after that, as a quartile of rounded data does, is given whole.
  const whole = formatNumber(value, 15);
  return digits + 1 < 15 && whole === formatNumber(value, digits + 1) ? whole : formatNumber(value, digits);
}

export function formatInterval([low, high]: Interval, error: Figure): string {
  if (low === null || high === null) return UNDEFINED;
  if (low === high && !error) return 'no spread';
  // An exact interval, as for an event with no hits, has a width even where the error is 0.
  const unit = error || high / 4 - low / 4;
  return `${formatToError(low, unit)} to ${formatToError(high, unit)}`;
}

/** Never 0, which no p-value is: one that has underflowed is given as a bound. */
export function formatPValue(p: Figure, error: Figure = 0): string {
  if (p === 0) return '< 1e-300';
  const rounded = error ? formatToError(p, error) : formatNumber(p);
  return Number(rounded) === 0 ? formatNumber(p, 2) : rounded;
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

/**
 * The order of magnitude of a quantile's error, √(p(1 − p)/n) times the slope of the quantile function. The mean's
 * error is no guide to it under a heavy tail. It is 0 on a value that many draws share, or where it cannot be judged.
 */
function quantileError(output: Output, probability: string, mostDraws: number): number {
  const { mcse, sd, quantiles, variance_ratio: ratio } = output;
  const known = Object.keys(quantiles).sort((a, b) => Number(a) - Number(b));
  const index = known.indexOf(probability);
  const slopeTo = (other: string): number =>
    ((quantiles[other] ?? NaN) - (quantiles[probability] ?? NaN)) / (Number(other) - Number(probability));
  const slope = Math.sqrt(slopeTo(known[index - 1])) * Math.sqrt(slopeTo(known[index + 1]));
  const draws = Math.min(sd && mcse ? (sd / mcse) ** 2 / Math.max(ratio ?? 1, 1) : Infinity, mostDraws);
  const p = Number(probability);
  const error = slope * Math.sqrt((p * (1 - p)) / draws);
  return Number.isFinite(error) ? error : 0;
}

function formatQuantile(output: Output, probability: string, mostDraws: number): string {
  const value = output.quantiles[probability] ?? null;
  if (value === null || !Number.isFinite(value) || isReadableWhole(value)) return formatNumber(value);
  const error = quantileError(output, probability, mostDraws);
  if (error) return formatToPlace(value, leadingPlace(error));
  const digits = output.mcse ? leadingPlace(value) - leadingPlace(output.mcse) + 1 : 4;
  return formatNumber(value, Math.min(Math.max(digits, 3), 15));
}

/** The figures of an output that is a mean of draws. */
export function formatOutput(output: Output, details: Details = {}): OutputCells {
  const { estimate, mcse, sd } = output;
  const mostDraws = details.quantile_draws ?? MOST_QUANTILE_DRAWS;
  return {
    estimate: formatToError(estimate, mcse),
    mcse: formatToError(mcse, mcse),
    interval: formatInterval(output.interval, mcse),
    sd: formatSpread(sd),
    quantiles: TABLE_QUANTILES.map((probability) => formatQuantile(output, probability, mostDraws)),
  };
}

/** Both ends go to the same place, that of the rougher, unless that would leave nothing of one that is known better. */
function formatCredible(output: Output, draws: number): string {
  const { mcse, sd, interval, quantiles } = output;
  const [low, high] = interval;
  if (low === null || high === null) return UNDEFINED;
  if (!sd) return 'no spread';
  // At a level whose ends are not among the quantiles, they are taken to be three times as rough as the mean.
  const errors = [low, high].map((end) => {
    const probability = Object.keys(quantiles).find((p) => quantiles[p] === end);
    return (probability && quantileError(output, probability, draws)) || 3 * (mcse ?? sd);
  });
  const shared = Math.min(Math.max(...errors), sd / 3);
  const formatEnd = (end: number, i: number): string =>
    isReadableWhole(end)
      ? formatNumber(end)
      : formatToPlace(end, leadingPlace(Math.abs(end) < shared ? Math.min(errors[i], shared) : shared));
  return [low, high].map(formatEnd).join(' to ');
}

/** The mean, its error, the sd and the credible interval of draws from chains. */
export function formatPosterior(output: Output): string[] {
  const { estimate, mcse, sd } = output;
  const draws = output.ess_tail ?? output.ess_bulk ?? 1;
  return [
    // Without an error to go by, as in chains that are very short, the spread sets the digits.
    formatToError(estimate, mcse ?? sd),
    formatToError(mcse, mcse),
    formatSpread(sd),
    formatCredible(output, draws),
  ];
}

/** A share just short of 1 gets the digits that keep it from reading as 100%. */
export function formatPercent(share: number): string {
  const digits = share > 0.9999 && share < 1 ? Math.min(-leadingPlace(1 - share), 15) : 4;
  return `${formatNumber(100 * share, digits)}%`;
}

export const formatDuration = (ms: number): string =>
  ms < 999.5 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(ms < 9995 ? 2 : 1)} s`;

/** Rising whole numbers, as the first and last of each unbroken stretch. */
export function rangesOf(numbers: number[]): [number, number][] {
  const ranges: [number, number][] = [];
  for (const number of numbers) {
    const last = ranges.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else ranges.push([number, number]);
  }
  return ranges;
}

/** As in "2, 5–9". */
export function formatRanges(ranges: [number, number][], { dash = '–', comma = ', ', most = 20 } = {}): string {
  const shown = ranges.slice(0, most).map(([first, last]) => (first === last ? `${first}` : `${first}${dash}${last}`));
  return shown.join(comma) + (ranges.length > most ? ' and more' : '');
}

export function listWords(words: readonly string[], conjunction = 'and'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

export const MOST_LISTED = 4;

/** As in "a, b, c, d and 12 more". `items` may be only the first of `total`. */
export function listSome(items: readonly string[], total = items.length, most = MOST_LISTED): string {
  const words = items.slice(0, most);
  if (total > words.length) words.push(`${formatCount(total - words.length)} more`);
  return listWords(words);
}

export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A rough size, as one would type it: 2.5e7. */
export const formatRoughly = (x: number, digits: number): string =>
  Math.abs(x) < 1e5
    ? formatNumber(Number(x.toPrecision(digits)))
    : tidyExponent(Number(x.toPrecision(digits)).toExponential());

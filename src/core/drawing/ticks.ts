// Round ticks at any scale. A tick is held as digits × 10^exponent, so that its label is exact.
import { formatCount } from '../result/format';

export type Range = [low: number, high: number];

export interface Tick {
  value: number;
  label: string;
  /** Follows the label as a superscript. */
  power?: string;
}

export interface Ticks {
  ticks: Tick[];
  /** Follows the axis's label where the ticks are counted from an offset, as in "− 1e9". */
  shift?: string;
  /** The labels are too long to stand side by side. */
  isSlanted?: boolean;
}

/** Labels with more significant digits than this are counted from an offset. */
const MOST_DIGITS = 6;
const MULTIPLES = [1, 2, 5];

const valueOf = (digits: number, exponent: number): number => Number(`${digits}e${exponent}`);
const decimalParts = (value: number): number[] => value.toExponential().split('e').map(Number);
const digitCount = (digits: number): number => String(Math.abs(digits)).length;
const withMinus = (text: string): string => text.replaceAll('-', '−');
const wholeNumbers = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(last - first + 1, 0) }, (_, i) => first + i);

function plain(digits: number, exponent: number): string {
  const sign = digits < 0 ? '−' : '';
  if (exponent >= 0) return sign + formatCount(valueOf(Math.abs(digits), exponent));
  const text = String(Math.abs(digits)).padStart(1 - exponent, '0');
  return `${sign}${formatCount(Number(text.slice(0, exponent)))}.${text.slice(exponent)}`;
}

/** With `place` as the power of ten, which one axis's labels share. */
function scientific(digits: number, exponent: number, place: number): string {
  return digits === 0 ? '0' : `${plain(digits, exponent - place)}e${withMinus(String(place))}`;
}

function labels(allDigits: number[], exponent: number): string[] {
  const place = Math.max(...allDigits.map(digitCount)) - 1 + exponent;
  const isPlain = place >= -4 && place < 6;
  return allDigits.map((digits) => (isPlain ? plain(digits, exponent) : scientific(digits, exponent, place)));
}

/** The shorter way to write a number in full. */
function exactLabel(digits: number, exponent: number): string {
  if (digits % 10 === 0 && digits !== 0) return exactLabel(digits / 10, exponent + 1);
  const place = digitCount(digits) - 1 + exponent;
  const short = scientific(digits, exponent, place);
  return Math.abs(place) < 15 && plain(digits, exponent).length <= short.length + 3 ? plain(digits, exponent) : short;
}

/** The roundest number at or below `first` that leaves the labels short. */
function offsetFor(first: number, last: number): number {
  if (Math.max(digitCount(first), digitCount(last)) <= MOST_DIGITS) return 0;
  const unit = 10 ** digitCount(last - first);
  const inside = Math.floor(last / unit) * unit;
  return inside >= first ? inside : Math.trunc(first / unit) * unit;
}

function stepFor([low, high]: Range, count: number, whole: boolean): [multiple: number, exponent: number] {
  const wanted = Math.max(high / count - low / count, whole ? 1 : Number.MIN_VALUE);
  const [mantissa, exponent] = decimalParts(wanted);
  const multiple = MULTIPLES.find((candidate) => mantissa <= candidate * 1.4);
  return multiple ? [multiple, exponent] : [1, exponent + 1];
}

/** About `count` ticks. The range must be wider than the rounding of its ends. */
export function linearTicks(range: Range, count: number, whole = false): Ticks {
  const [multiple, exponent] = stepFor(range, count, whole);
  // Shifting the exponent is exact even for the smallest numbers, where dividing by the step is not.
  const [first, last] = range
    .map(decimalParts)
    .map(([mantissa, place]) => (mantissa * 10 ** (place - exponent)) / multiple);
  const allDigits = wholeNumbers(Math.floor(first), Math.ceil(last))
    .map((index) => index * multiple)
    .filter((digits) => valueOf(digits, exponent) >= range[0] && valueOf(digits, exponent) <= range[1]);
  if (allDigits.length === 0) return { ticks: [] };
  const offset = offsetFor(allDigits[0], allDigits[allDigits.length - 1]);
  const texts = labels(
    allDigits.map((digits) => digits - offset),
    exponent,
  );
  const ticks = allDigits.map((digits, i) => ({ value: valueOf(digits, exponent), label: texts[i] }));
  return offset ? { ticks, shift: `${offset > 0 ? '−' : '+'} ${exactLabel(Math.abs(offset), exponent)}` } : { ticks };
}

/** Powers of ten; 1, 2 and 5 times them over a short range; even steps over less than a decade. */
export function logTicks(range: Range, count: number, whole = false): Ticks {
  const [low, high] = range.map(Math.log10);
  if (high - low < 1) return linearTicks(range, count, whole);
  const inRange = ({ value }: Tick): boolean => value >= range[0] && value <= range[1] && (!whole || value >= 1);
  const powers = wholeNumbers(Math.floor(low), Math.ceil(high));
  if (high - low < 2) {
    const tickAt = (digits: number, power: number): Tick => ({
      value: valueOf(digits, power),
      label: exactLabel(digits, power),
    });
    const multiples = count >= 3 * (high - low) ? MULTIPLES : [1, 3];
    return { ticks: powers.flatMap((power) => multiples.map((digits) => tickAt(digits, power))).filter(inRange) };
  }
  const stride = valueOf(...stepFor([low, high], count, true));
  const ticks = powers
    .filter((power) => power % stride === 0)
    .map((power) => ({ value: valueOf(1, power), label: '10', power: withMinus(String(power)) }));
  return { ticks: ticks.filter(inRange) };
}

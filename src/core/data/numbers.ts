// Numbers as people write them.

const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LOWER_E = 0x65;

/** What a cell's spelling says about its value, and about the decimal mark of its file. */
export const enum Shape {
  /** The same under either mark. */
  plain,
  /** Right only where the decimal mark is a point: 1.5 or 1,234,567. */
  point,
  comma,
  /** 1.234, whose value is given as a decimal but may be a thousand times that. */
  pointOrGroup,
  commaOrGroup,
  /** Digits that a number would not keep: 007, or more of them than a double holds. */
  code,
  word,
  empty,
}

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

const SIGN = '[-+−–‐‑－]';
const UNIT = String.raw`%|(?:US|[RAC])?\p{Sc}|USD|EUR|GBP|CHF|kr\.?|zł|Kč`;
const DECORATED = new RegExp(
  String.raw`^(\()?(${SIGN})?(?:(${UNIT})\s*)?(\()?(${SIGN})?` +
    String.raw`([.,]?\d(?:[\d.,'’\u00a0\u2009\u202f ]*[\d.])?)(?:([eEdD])(${SIGN}?\d{1,3}))?` +
    String.raw`(\))?(?:\s*(${UNIT}))?(${SIGN})?(\))?$`,
  'u',
);
const UNGROUPED = /^\d*[.,]?\d*$/;
/** In threes, or as in India in twos before the last three. */
const GROUPED = /^(?:[1-9]\d{0,2}([^\d])(?:\d{3}\1)*\d{3}|[1-9]\d?,(?:\d\d,)+\d{3})(?:([.,])(\d*))?$/;
const INFINITE = new RegExp(`^(${SIGN})?(?:inf|infinity|∞|1\\.#INF0*)$`, 'i');
const FULL_WIDTH = /^[０-９．＋－]+$/;
/** Where these are the money, a comma is never the decimal mark. */
const POINT_CURRENCIES = new Set('$£¥₹');

const isMinus = (sign?: string): boolean => sign !== undefined && sign !== '+';

/** Leaves what it read in its fields, so that reading allocates nothing. */
export class NumberReader {
  value = 0;
  /** A currency, % or nothing. */
  unit = '';
  isGrouped = false;
  /** Written as (123) or 123-. */
  isAccounting = false;

  /** Takes trimmed text. */
  read(text: string): Shape {
    const shape = this.readPlain(text);
    return shape === Shape.word ? this.readDecorated(text) : shape;
  }

  /** A sign, digits, a mark and an exponent. */
  readPlain(text: string): Shape {
    const end = text.length;
    if (end === 0) return Shape.empty;
    const sign = text.charCodeAt(0);
    const start = sign === MINUS || sign === PLUS ? 1 : 0;
    let digits = 0;
    let markAt = -1;
    let at = start;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
      else if (markAt < 0 && (code === POINT || code === COMMA)) markAt = at;
      else break;
    }
    if (at - start === (markAt < 0 ? 0 : 1)) return Shape.word;
    const isComma = markAt >= 0 && text.charCodeAt(markAt) === COMMA;
    const decimals = markAt < 0 ? 0 : at - markAt - 1;
    if (isComma && decimals === 0) return Shape.word;
    const power = (at < end ? exponentOf(text, at) : 0) - decimals;
    if (Number.isNaN(power)) return Shape.word;

    if (isExact(digits, power)) {
      this.value = scale(sign === MINUS ? -digits : digits, power);
    } else {
      this.value = Number(isComma ? text.replace(',', '.') : text);
      if (!Number.isFinite(this.value)) return Shape.word;
    }
    this.unit = '';
    this.isGrouped = this.isAccounting = false;

    const startsWithZero = text.charCodeAt(start) === ZERO;
    if (markAt < 0) {
      if (at < end || start > 0) return Shape.plain;
      const isRounded = digits > Number.MAX_SAFE_INTEGER && BigInt(text) !== BigInt(this.value);
      return (startsWithZero && end > 1) || isRounded ? Shape.code : Shape.plain;
    }
    if (decimals === 3 && at === end && markAt > start && markAt - start <= 3 && !startsWithZero)
      return isComma ? Shape.commaOrGroup : Shape.pointOrGroup;
    return isComma ? Shape.comma : decimals > 0 ? Shape.point : Shape.plain;
  }

  private readDecorated(text: string): Shape {
    const match = text.length < 100 && DECORATED.exec(text);
    if (!match) return FULL_WIDTH.test(text) ? this.readPlain(text.normalize('NFKC')) : this.readInfinite(text);
    const { 1: open, 2: sign, 3: prefix, 4: innerOpen, 5: innerSign, 6: body, 7: letter, 8: exponent } = match;
    const { 9: innerClose, 10: suffix, 11: lastSign, 12: close } = match;
    const bracket = open ?? innerOpen;
    const signs = Number(!!open) + Number(!!innerOpen) + Number(!!sign) + Number(!!innerSign) + Number(!!lastSign);
    const isBalanced = Number(!!bracket) === Number(!!close) + Number(!!innerClose);
    // 65+ is a class, and 1D2 a name.
    const isName = lastSign === '+' || (letter && /[dD]/.test(letter) && !/\D/.test(body + exponent));
    if (signs > 1 || !isBalanced || isName || (prefix && suffix)) return Shape.word;

    const unit = prefix ?? suffix ?? '';
    let shape: Shape;
    let decimals = 0;
    let isGrouped = !UNGROUPED.test(body);
    if (!isGrouped) {
      shape = this.readPlain(letter ? `${body}e0` : body);
      if (shape === Shape.code) shape = Shape.plain;
      isGrouped = shape === Shape.commaOrGroup && POINT_CURRENCIES.has(unit);
      const markAt = Math.max(body.indexOf('.'), body.indexOf(','));
      if (isGrouped) shape = Shape.point;
      else if (markAt >= 0) decimals = body.length - markAt - 1;
    } else {
      const groups = GROUPED.exec(body);
      if (!groups) return Shape.word;
      const { 1: separator = ',', 2: mark, 3: fraction = '' } = groups;
      if (mark === separator) return Shape.word;
      decimals = fraction.length;
      shape = mark === ',' || separator === '.' ? Shape.comma : mark || separator === ',' ? Shape.point : Shape.plain;
    }
    const power = (letter ? Number(exponent.replace(/^[^\d+]/, '-')) : 0) - (unit === '%' ? 2 : 0);
    const size = scaleDigits(body, power - decimals);
    if (!Number.isFinite(size)) return Shape.word;
    this.isAccounting = Boolean(bracket ?? lastSign);
    this.value = this.isAccounting || isMinus(sign ?? innerSign) ? -size : size;
    this.unit = unit;
    this.isGrouped = isGrouped;
    return shape;
  }

  private readInfinite(text: string): Shape {
    const match = INFINITE.exec(text);
    if (!match) return Shape.word;
    this.readPlain('0');
    this.value = isMinus(match[1]) ? -Infinity : Infinity;
    return Shape.plain;
  }
}

/** A whole number under 2^53 and a power of ten up to 1e22 are exact, so one operation rounds correctly (Clinger 1990). */
function isExact(digits: number, power: number): boolean {
  return digits <= Number.MAX_SAFE_INTEGER && power >= -22 && power <= 22;
}

function scale(digits: number, power: number): number {
  return power < 0 ? digits / POWERS_OF_TEN[-power] : digits * POWERS_OF_TEN[power];
}

/** The digits of the text, whatever stands between them, times 10^power. */
function scaleDigits(text: string, power: number): number {
  let digits = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
  }
  return isExact(digits, power) ? scale(digits, power) : Number(`${text.replace(/\D/g, '')}e${power}`);
}

/** The value of the e-12 that runs from `from` to the end, or NaN. */
function exponentOf(text: string, from: number): number {
  if ((text.charCodeAt(from) | 0x20) !== LOWER_E) return NaN;
  const sign = text.charCodeAt(from + 1);
  const start = from + (sign === MINUS || sign === PLUS ? 2 : 1);
  let exponent = start < text.length ? 0 : NaN;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    exponent = exponent * 10 + digit;
  }
  return sign === MINUS ? -exponent : exponent;
}

/** The other reading of a 1.234, which has at most six digits. As a percentage it has two decimals. */
export const asThousands = (decimal: number): number => Math.round(decimal * 1e5) / 100;

const shared = new NumberReader();

export const isNumber = (text: string): boolean => shared.read(text) < Shape.word;

// The edits behind quick fixes.
import { readNumber } from '../config/fields';
import { quoteName } from '../language/syntax';
import type { Keys } from '../methods/keys';
import { attempt, Outlined, type Analysis } from './analysis';
import { REST_OF_LINE, skip } from './outline/flow';
import type { Edit, Range, Scalar } from './outline/nodes';
import { columnOf } from './outline/outline';
import { encode, encodeWhole, needsQuotes, pairOf, toValue } from './outline/scalars';
import { rangeOf, type Piece } from './piece';

export const quoteLabel = (label: string, quote = '"'): string => {
  const mark = label.includes(quote) ? (quote === '"' ? "'" : '"') : quote;
  return mark + label + mark;
};

/** Puts model language in place of a range. A plain scalar is quoted if it would no longer be one. */
function rewrite(source: string, scalar: Scalar, { start, end }: Range, text: string): Edit {
  const whole = source.slice(scalar.start, start) + text + source.slice(end, scalar.end);
  return scalar.style === 'plain' && needsQuotes(whole.replace(/^-/, ''), scalar)
    ? { start: scalar.start, end: scalar.end, text: JSON.stringify(whole) }
    : { start, end, text: encode(text, scalar) };
}

function respellWord(source: string, piece: Piece, range: Range, meant: string): Edit | undefined {
  const word = piece.words.find(({ end }) => piece.offsetOf(end) > range.start);
  if (!word) return undefined;
  const put = (place: Range, text: string): Edit => rewrite(source, piece.slot.scalar, place, text);
  if (word.kind === 'name') return put(rangeOf(piece, word), quoteName(meant));
  if (word.kind === 'string') return put(rangeOf(piece, word), quoteLabel(meant, piece.text[word.start]));
  const gap = (offset: number): string => (/^[a-z]/.test(meant) && source[offset] !== ' ' ? ' ' : '');
  return put(range, gap(range.start - 1) + meant + gap(range.end));
}

/** `range` and `meant` are a problem's. */
export function respell(analysis: Analysis, range: Range, meant: string): Edit | undefined {
  const slot = analysis.slotAt(range.start);
  if (!slot) return undefined;
  const piece = analysis.pieces.find((candidate) => candidate.slot === slot);
  if (piece) return respellWord(analysis.text, piece, range, meant);
  return { ...slot.scalar.body, text: encodeWhole(meant, slot.scalar) };
}

/** YAML and JSON both read either spelling. */
const spell = (count: number): string =>
  String(count).replace(/^([1-9])(0{5,})$/, (_, digit, zeros) => `${digit}e${zeros.length}`);

/** Gives a key of the file a number, whether or not it is there. A new key goes after the one that it is most like. */
function setKey(file: Outlined, key: string, count: number): Edit {
  const { text, root } = file;
  const present = file.valueOf(key);
  if (present) {
    const [before, after] = [text[present.start - 1] === ':' ? ' ' : '', text[present.end] === '#' ? ' ' : ''];
    return { start: present.start, end: present.end, text: before + spell(count) + after };
  }
  const [first] = root.pairs;
  const start = first?.key.start ?? root.start;
  if (root.isFlow) {
    const gap = /\s*$/.exec(text.slice(root.start, start))?.[0] || ' ';
    return { start, end: start, text: `"${key}": ${spell(count)},${gap}` };
  }
  const line = `${key}: ${spell(count)}`;
  const lineBreak = (/\r\n?|\n/.exec(text)?.[0] ?? '\n') + ' '.repeat(columnOf(text, start));
  const neighbour = ['draws', 'method', 'title'].map((name) => pairOf(text, root, name)?.value).find(Boolean);
  if (!neighbour) return { start, end: start, text: line + lineBreak };
  const end = skip(text, REST_OF_LINE, neighbour.end);
  return { start: end, end, text: lineBreak + line };
}

/** Asks for `factor` times what a key was in the text that `ran`, and at least `least`. */
export interface Raise {
  key: 'draws' | 'warmup';
  factor: number;
  least?: number;
  ran: string;
}

function countUnder(file: Outlined, key: string, keys: Keys): number | undefined {
  const field = keys.get(file.method)?.[key];
  const node = file.valueOf(key);
  const count = field && (node ? attempt(() => readNumber(toValue(file.text, node), key)) : field.byDefault);
  return typeof count === 'number' ? count : undefined;
}

/** Nothing where the method has no such key, or the file asks for that many by now. */
export function raise(
  file: Outlined,
  { key, factor, least = 0, ran }: Raise,
  keys: Keys,
): { count: number; edit: Edit } | undefined {
  const [before, now] = [new Outlined(ran), file].map((version) => countUnder(version, key, keys));
  if (before === undefined || now === undefined) return undefined;
  const count = Math.max(key === 'draws' ? Number((before * factor).toPrecision(1)) : before * factor, least);
  return count > now && Number.isSafeInteger(count) ? { count, edit: setKey(file, key, count) } : undefined;
}

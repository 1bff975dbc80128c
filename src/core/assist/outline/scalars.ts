// Between a scalar as it is written and the text that it stands for.
import { textValue, type Value } from '../../config/document';
import type { MapNode, Node, Pair, Scalar } from './nodes';

export interface Decoded {
  text: string;
  /** Where the character at this index, or the end, stands in the file. */
  offsetOf(index: number): number;
}

const ESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\n': ' ', '\r': ' ' };
const PIECES = { double: /\\(?:u[\da-f]{4}|x[\da-f]{2}|[^])|[^]/gi, single: /''|[^]/g };

function unescape(piece: string): string {
  if (piece.length > 2) return String.fromCharCode(parseInt(piece.slice(2), 16));
  return piece.length === 1 ? piece : (ESCAPED[piece[1]] ?? piece[1]);
}

export function decode(source: string, { style, body }: Scalar): Decoded {
  const written = source.slice(body.start, body.end);
  if (style !== 'double' && style !== 'single') return { text: written, offsetOf: (index) => body.start + index };
  const pieces = [...written.matchAll(PIECES[style])];
  return {
    text: pieces.map(([piece]) => unescape(piece)).join(''),
    offsetOf: (index) => body.start + (pieces.at(index)?.index ?? written.length),
  };
}

/** Text as it must be written inside this scalar. */
export function encode(text: string, { style }: Scalar): string {
  if (style === 'double') return JSON.stringify(text).slice(1, -1);
  return style === 'single' ? text.replaceAll("'", "''") : text;
}

/** Whether YAML would take any of it for its own, if it stood unquoted at the start of a scalar. */
export const needsQuotes = (text: string, { isInFlow }: Scalar): boolean =>
  /^[-?:,[\]{}#&*!|>'"%@`\s]|:(\s|$)|\s#|\s$/.test(text) || (isInFlow && /[,[\]{}]/.test(text));

/** Text as it must be written to be the whole body of this scalar. */
export const encodeWhole = (text: string, scalar: Scalar): string =>
  scalar.style === 'plain' && needsQuotes(text, scalar) ? JSON.stringify(text) : encode(text, scalar);

export const wordsOf = (source: string, scalar: Scalar): string => decode(source, scalar).text.trim().normalize();

export const pairOf = (source: string, { pairs }: MapNode, name: string): Pair | undefined =>
  pairs.find(({ key, value }) => value && wordsOf(source, key) === name);

/** For the readers of fields. */
export function toValue(source: string, node: Node): Value {
  if (node.kind === 'list') return { kind: 'list', items: node.items.map((item) => toValue(source, item)) };
  if (node.kind === 'scalar') {
    const value = textValue(decode(source, node).text);
    return value.kind === 'text' ? { ...value, isQuoted: node.style !== 'plain' } : value;
  }
  const entries = node.pairs.flatMap(({ key, value }) =>
    value ? { key: wordsOf(source, key), value: toValue(source, value) } : [],
  );
  return { kind: 'map', entries };
}

// JSON as it is found: with Python's NaN, with comments, or with one value a line.
import { refuse, unlessRefused } from '../result/problem';
import { LARGEST, refuseIfOver } from './limits';
import { quote } from './notes';
import { countBreaks } from './scanner';

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

export const isObject = (value: Json | undefined): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const LOOSE = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|-?\b(?:NaN|Infinity)\b|\/\/.*|\/\*[^]*?(?:\*\/|$)|,(?=\s*[\]}])/g;

function tighten(token: string): string {
  if (token.startsWith('"')) return token;
  if (token.endsWith('NaN') && !token.startsWith('/')) return 'null';
  return /^-?Infinity$/.test(token) ? token.replace('Infinity', '1e999') : token.replace(/[^\r\n]/g, ' ');
}

function parse(written: string, firstLine: number): Json {
  // Objects would put keys that are whole numbers in ascending order. A space, trimmed later, keeps the file's order.
  const text = written.replace(/([{,]\s*")(?=\d+"\s*:)/g, '$1 ');
  try {
    return JSON.parse(text);
  } catch {
    const strict = text.replace(LOOSE, tighten);
    try {
      return JSON.parse(strict);
    } catch (error) {
      const { message } = error as SyntaxError;
      // The message gives a position, or else the text around the fault.
      const excerpt = /^Unexpected token .+?, (\.{3})?"([^]*)"/.exec(message);
      const near = excerpt ? strict.indexOf(excerpt[2]) + (excerpt[1] ? 10 : 0) : strict.trimEnd().length;
      const at = Number(/position (\d+)/.exec(message)?.[1] ?? near);
      const line = firstLine + countBreaks(strict.slice(0, at));
      const place = quote(strict.slice(Math.max(at - 15, 0), at + 20).trim());
      const cause = at >= strict.trimEnd().length ? 'ends too soon' : 'is not valid';
      return refuse(`The JSON on line ${line} ${cause}, near ${place}. Correct it, or save the file again.`);
    }
  }
}

export function parseJson(text: string): Json {
  refuseIfOver(LARGEST.json, text.length, 'The JSON has');
  return parse(text, 1);
}

/** Each value of JSON Lines, with its line. */
export function* parseLines(text: string): Generator<[Json, number]> {
  const lineEnd = /\r\n?|\n/g;
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = lineEnd.exec(text);
    const content = text.slice(start, end?.index).trim();
    start = end ? lineEnd.lastIndex : text.length;
    if (content !== '' && !/^(#|\/\/)/.test(content)) yield [parse(content.replace(/,$/, ''), line), line];
  }
}

/** The first line is a whole value, and another follows. */
export function isJsonLines(text: string): boolean {
  const starts = /^[ \t]*[[{]/gm;
  if (!starts.test(text) || !starts.test(text)) return false;
  return unlessRefused(() => !parseLines(text).next().done) ?? false;
}

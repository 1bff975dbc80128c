// Reads YAML by its indentation first, so that a fault stays under its own key. A strict parser loses all that follows
// an open quote or bracket, which is how a file looks while it is typed.
import { MARKS, MAX_DEPTH, readFlow, readQuoted, REST_OF_LINE, skip, skipBlank } from './flow';
import { plainScalar, type Node, type Pair, type Scalar } from './nodes';

const SPACES = /[^\S\r\n]*/y;
const KEY = /(?:"[^"\r\n]*"|'[^'\r\n]*'|[^\s"'[{#](?:(?!\s#|:\s)[^\r\n])*?)(?<=\S)(?=[^\S\r\n]*:(?:\s|$))/y;
const DASH = /-(?=\s|$)/y;
/** Up to a comment, and without the spaces before it. */
const PLAIN_LINE = /(?:\S+|[^\S\r\n]+(?=[^\s#]))*/y;

const isAt = (text: string, pattern: RegExp, offset: number): boolean => skip(text, pattern, offset) > offset;

export function columnOf(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !'\r\n\uFEFF'.includes(text[start - 1])) start--;
  return offset - start;
}

const nextLine = (text: string, offset: number): number => skipBlank(text, skip(text, REST_OF_LINE, offset));

/** Where the first line after that of `from` starts that is indented by `indent` or less, comments aside. */
function dedent(text: string, from: number, indent: number, limit: number, takesDashes = false): number {
  let at = nextLine(text, from);
  for (; at < limit; at = nextLine(text, at)) {
    const column = columnOf(text, at);
    const isOwn = text[at] === ']' || text[at] === '}' || (takesDashes && isAt(text, DASH, at));
    if (column < indent || (column === indent && !isOwn)) break;
  }
  return Math.min(at, limit);
}

function readBlockScalar(text: string, start: number, indent: number, limit: number): Scalar {
  const first = skip(text, REST_OF_LINE, start);
  let end = first;
  for (let at = skip(text, /\s*/y, end); at < limit && columnOf(text, at) > indent; at = skip(text, /\s*/y, end))
    end = skip(text, REST_OF_LINE, at);
  const style = text[start] === '|' ? 'literal' : 'folded';
  return { kind: 'scalar', style, start, end, body: { start: first, end }, isInFlow: false };
}

function readPlain(text: string, start: number, limit: number): Scalar {
  let end = skip(text, PLAIN_LINE, start);
  for (let at = nextLine(text, end); at < limit && !isAt(text, KEY, at); at = nextLine(text, end))
    end = skip(text, PLAIN_LINE, at);
  return plainScalar(start, end);
}

function readMap(text: string, start: number, limit: number, depth: number): Node {
  const pairs: Pair[] = [];
  for (let at = start; at < limit;) {
    const keyEnd = skip(text, KEY, at);
    const end = keyEnd > at ? keyEnd : skip(text, PLAIN_LINE, at);
    const key = /["']/.test(text[at]) ? readQuoted(text, at, end, false) : plainScalar(at, end);
    const indent = columnOf(text, at);
    const next = keyEnd > at ? dedent(text, at, indent, limit, true) : nextLine(text, at);
    const value = keyEnd > at ? readValue(text, text.indexOf(':', keyEnd) + 1, indent, next, depth + 1) : undefined;
    pairs.push({ key, value });
    at = next;
  }
  const last = pairs.at(-1);
  return { kind: 'map', start, end: (last?.value ?? last?.key)?.end ?? start, pairs, isFlow: false };
}

function readList(text: string, start: number, limit: number, depth: number): Node {
  const items: Node[] = [];
  for (let at = start; at < limit;) {
    const indent = columnOf(text, at);
    const next = dedent(text, at, indent, limit);
    if (isAt(text, DASH, at)) items.push(readValue(text, at + 1, indent, next, depth + 1, true));
    at = next;
  }
  return { kind: 'list', start, end: items.at(-1)?.end ?? start, items };
}

/** Any key on these lines makes them a map, although the first may not have its colon yet. */
function holdsKey(text: string, start: number, limit: number): boolean {
  for (let at = start; at < limit; at = nextLine(text, at)) if (isAt(text, KEY, at)) return true;
  return false;
}

/** What follows a colon or a dash that is indented by `indent`. */
function readValue(text: string, from: number, indent: number, limit: number, depth: number, isItem = false): Node {
  const inline = skip(text, MARKS, skip(text, SPACES, from));
  const start = skipBlank(text, inline);
  if (start >= limit || depth > MAX_DEPTH) return plainScalar(inline, inline);
  const first = text[start];
  if (first === '[' || first === '{') return readFlow(text, start, limit, depth);
  if (first === '|' || first === '>') return readBlockScalar(text, start, indent, limit);
  if (isItem || start > inline) {
    if (isAt(text, DASH, start)) return readList(text, start, limit, depth);
    if (holdsKey(text, start, limit)) return readMap(text, start, limit, depth);
  }
  return first === '"' || first === "'" ? readQuoted(text, start, limit, false) : readPlain(text, start, limit);
}

export function outline(text: string): Node {
  const start = skipBlank(text, skip(text, /---(?=\s)/y, skipBlank(text, 0)));
  return text[start] === '{' ? readFlow(text, start, text.length, 0) : readMap(text, start, text.length, 0);
}

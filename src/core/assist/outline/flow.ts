// What stands in quotes and brackets, and so all of JSON.
import { plainScalar, type Node, type Pair, type Scalar } from './nodes';

export const MAX_DEPTH = 50;

const BLANK = /(?:\s+|#[^\r\n]*)*/y;
/** An anchor or a tag, which say nothing of the value after them. */
export const MARKS = /(?:(?:&|!!)[\w-]+[^\S\r\n]*)*/y;
const PLAIN = /(?:[^\s,[\]{}:]|:(?![\s,[\]{}]|$)|[^\S\r\n]+(?![\s,[\]{}#]|:(?:\s|$)|$))*/y;
const QUOTED_IN_A_LINE = /"(?:[^"\\\r\n]+|\\.)*"?|'(?:[^'\r\n]+|'')*'?/y;
export const REST_OF_LINE = /[^\r\n]*/y;

/** Where a sticky pattern ends if it starts at `from`, or `from` if it does not match. */
export function skip(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

export const skipBlank = (text: string, from: number): number => skip(text, BLANK, from);

/** A quote that is not closed before `limit` runs to the end of its line. */
export function readQuoted(text: string, start: number, limit: number, isInFlow: boolean): Scalar {
  const quote = text[start];
  const style = quote === '"' ? 'double' : 'single';
  let end = start + 1;
  for (; end < limit; end++) {
    if (text.startsWith(quote === '"' ? '\\' : "''", end)) end++;
    else if (text[end] === quote) break;
  }
  const isClosed = end < limit;
  if (!isClosed) end = skip(text, REST_OF_LINE, start);
  return { kind: 'scalar', style, start, end: isClosed ? end + 1 : end, body: { start: start + 1, end }, isInFlow };
}

function readPairValue(text: string, key: Scalar, limit: number, depth: number): Node | undefined {
  const colon = skipBlank(text, key.end);
  if (text[colon] !== ':' || colon >= limit) return undefined;
  const start = skipBlank(text, colon + 1);
  return start < limit ? readFlow(text, start, limit, depth) : plainScalar(colon + 1, colon + 1, true);
}

/** A bracket that is not closed ends at `limit`, or with the one around it. */
export function readFlow(text: string, from: number, limit: number, depth: number): Node {
  const start = skip(text, MARKS, from);
  const opener = text[start];
  if (opener === '"' || opener === "'") return readQuoted(text, start, skip(text, QUOTED_IN_A_LINE, start), true);
  if ((opener !== '[' && opener !== '{') || depth > MAX_DEPTH)
    return plainScalar(start, skip(text, PLAIN, start), true);

  const items: Node[] = [];
  const pairs: Pair[] = [];
  let end = start + 1;
  for (let at = skipBlank(text, end); at < limit; at = skipBlank(text, end)) {
    if (text[at] === ']' || text[at] === '}') {
      if (text[at] === (opener === '[' ? ']' : '}')) end = at + 1;
      break;
    }
    const item = readFlow(text, at, limit, depth + 1);
    end = Math.max(item.end, at + 1);
    if (item.end === item.start) continue;
    if (opener === '[') items.push(item);
    else if (item.kind === 'scalar') {
      const value = readPairValue(text, item, limit, depth + 1);
      pairs.push({ key: item, value });
      end = value?.end ?? end;
    }
  }
  return opener === '[' ? { kind: 'list', start, end, items } : { kind: 'map', start, end, pairs, isFlow: true };
}

import type { Position, Problem, Span } from '../result/problem';
import { ourNameFor } from './foreign-names';
import { scan, type Lexeme } from './lexemes';

/** A piece of model language, and where each of its characters stands in the file. */
export interface Code {
  text: string;
  locate(offset: number): Position;
}

export interface Token {
  /** A keyword is a `symbol`; `break` is a line end or `;`. */
  kind: 'number' | 'string' | 'name' | 'symbol' | 'break' | 'end' | 'fault';
  text: string;
  span: Span;
  /** Why a `fault` has no meaning. */
  problem?: Problem;
}

const SYNONYMS = new Map(
  Object.entries({ '&&': 'and', '||': 'or', '!': 'not', '−': '-', '≤': '<=', '≥': '>=', '≠': '!=' }),
);

const ADVICE = new Map(
  Object.entries({
    '**': 'Write ^ for a power.',
    '//': 'Start a comment with #, and write floor(a / b) for whole division.',
    '%*%': 'Write @ for the matrix product.',
    '%%': 'Write % for the remainder.',
    '?': 'Write ifelse(test, a, b).',
    '&': 'Write "and".',
    '|': 'Write "or".',
    '"': 'Close the string on the same line.',
    "'": 'Close the string on the same line.',
    '`': 'Close the name with another backtick.',
    ...Object.fromEntries([...'“”„‘’'].map((quote) => [quote, 'That is a curly quote. Use straight quotes.'])),
    '×': 'Write * to multiply.',
    '–': 'Write - for minus.',
    '.': 'Put a name that holds a dot in backticks, and call functions as mean(x).',
  }),
);

const OURS = new Map(Object.entries({ '**': '^', '%*%': '@', '%%': '%', '&': 'and', '|': 'or', '×': '*', '–': '-' }));

/** What is wrong with a lexeme, and how many of its characters to blame. */
function faultOf({ kind, text, isOpen }: Lexeme, written: string): { message: string; length: number } | undefined {
  if (kind === 'number' && /^0\d/.test(text)) {
    const message = `${text} is not a number by itself. Write thousands as 1_000 or 1e3, and decimals with a point.`;
    return { message, length: text.length };
  }
  if (kind !== 'stray' && !isOpen && written !== '``') return undefined;
  const found = kind === 'stray' ? written : written[0];
  const shown = /\p{C}/u.test(found) ? `The invisible character U+${hex(found)}` : found;
  const advice = ADVICE.get(found) ?? 'Remove it, or put a name that holds it in backticks.';
  return { message: `${shown} has no meaning here. ${advice}`, length: found.length };
}

const PREFIXED = /(?<![\p{L}\p{N}_.])((?:np|numpy|math|Math|stats|scipy|rng|random|pm)(?:\.\w+)*\.)(\w+)/uy;
const LONGEST_PREFIX = 8;

/** For a dot that follows a library's name, as in np.exp. */
function prefixAdvice(text: string, dot: number): string | undefined {
  const word = /[A-Za-z]*$/.exec(text.slice(Math.max(dot - LONGEST_PREFIX, 0), dot))?.[0] ?? '';
  PREFIXED.lastIndex = dot - word.length;
  const [whole, prefix, name] = PREFIXED.exec(text) ?? [];
  if (!whole) return undefined;
  const ours = /random|rng|stats|pm/.test(prefix)
    ? 'Draw with ~, as in x ~ normal(0, 1).'
    : `Write ${ourNameFor(name)}, without ${prefix}`;
  return `${whole} is from another language. ${ours}`;
}

export function tokenize({ text, locate }: Code): Token[] {
  const spanOf = (start: number, length: number): Span => {
    const last = locate(start + length - 1);
    return { start: locate(start), end: { line: last.line, column: last.column + 1 } };
  };
  const tokens = scan(text).flatMap((lexeme): Token | [] => {
    const { kind, start, end } = lexeme;
    const written = text.slice(start, end);
    const fault = faultOf(lexeme, written);
    const span = spanOf(start, fault?.length ?? end - start);
    if (fault)
      return {
        kind: 'fault',
        text: written,
        span,
        problem: {
          message: (written === '.' && prefixAdvice(text, start)) || fault.message,
          span,
          meant: OURS.get(written),
        },
      };
    if (kind === 'comment' || kind === 'stray') return [];
    if (kind === 'keyword' || kind === 'symbol')
      return { kind: 'symbol', text: SYNONYMS.get(written) ?? written, span };
    return { kind, text: kind === 'number' ? written.replaceAll('_', '') : lexeme.text, span };
  });
  const last = tokens.findLast((token) => token.kind !== 'break');
  return [...tokens, { kind: 'end', text: '', span: last?.span ?? { start: locate(0), end: locate(0) } }];
}

const hex = (character: string): string => (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');

/** A file may have millions of lines, so nothing is made for each but its number. */
function lineStartsOf(text: string): Int32Array {
  const isEnd = (i: number): boolean => text[i] === '\n' || (text[i] === '\r' && text[i + 1] !== '\n');
  let count = 1;
  for (let i = 0; i < text.length; i++) count += Number(isEnd(i));
  const starts = new Int32Array(count);
  for (let i = 0, line = 1; i < text.length; i++) if (isEnd(i)) starts[line++] = i + 1;
  return starts;
}

/** Code that stands alone, outside any file. */
export function plainCode(text: string): Code {
  const lineStarts = lineStartsOf(text);
  const locate = (offset: number): Position => {
    let [low, high] = [0, lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - lineStarts[low] + 1 };
  };
  return { text, locate };
}

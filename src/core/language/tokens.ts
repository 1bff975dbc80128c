import { refuse, type Position, type Span } from '../result/problem';
import { KEYWORDS } from './syntax';

/** A piece of model language, and where each of its characters stands in the file. */
export interface Code {
  text: string;
  locate(offset: number): Position;
}

export interface Token {
  /** A keyword is a `symbol`; `break` is a line end or `;`. */
  kind: 'number' | 'string' | 'name' | 'symbol' | 'break' | 'end';
  text: string;
  span: Span;
}

const SYNONYMS = new Map(
  Object.entries({ '&&': 'and', '||': 'or', '!': 'not', '−': '-', '≤': '<=', '≥': '>=', '≠': '!=' }),
);

const TOKEN = new RegExp(
  [
    /(?<space>[^\S\r\n]+|#[^\r\n]*)/,
    /(?<lineEnd>\r\n?|\n)/,
    /(?<number>(?:\d+(?:_\d+)*\.?(?:\d+(?:_\d+)*)?|\.\d+)(?:[eE][+-]?\d+)?)/,
    /(?<word>[\p{L}_][\p{L}\p{M}\p{N}_]*)/u,
    /`(?<quotedName>[^`\r\n]+)`/,
    /(?<string>"[^"\r\n]*"|'[^'\r\n]*')/,
    /(?<foreign>\*\*|\/\/|%\*%|%%)/,
    /(?<symbol>[<>=!+\-*/]=|&&|\|\||[-+*/%@^:<>=!~,;()[\]{}−≤≥≠])/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'uy',
);

const ADVICE = new Map(
  Object.entries({
    '**': 'Write ^ for a power.',
    '//': 'Start a comment with #, and write floor(a / b) for whole division.',
    '%*%': 'Write @ for the matrix product.',
    '%%': 'Write % for the remainder.',
    '&': 'Write "and".',
    '|': 'Write "or".',
    '"': 'Close the string on the same line.',
    "'": 'Close the string on the same line.',
    '`': 'Close the name with another backtick.',
    '“': 'Use straight quotes.',
    '×': 'Write * to multiply.',
    '–': 'Write - for minus.',
    '.': 'Put a name that holds a dot in backticks, and call functions as mean(x).',
  }),
);

export function tokenize({ text, locate }: Code): Token[] {
  const tokens: Token[] = [];
  const spanOf = (start: number, length: number): Span => {
    const last = locate(start + length - 1);
    return { start: locate(start), end: { line: last.line, column: last.column + 1 } };
  };
  let brackets = 0;
  for (let offset = 0; offset < text.length; offset = TOKEN.lastIndex) {
    TOKEN.lastIndex = offset;
    const match = TOKEN.exec(text);
    if (!match?.groups || match.groups.foreign) {
      const found = match?.[0] ?? String.fromCodePoint(text.codePointAt(offset) ?? 0);
      const shown = /\p{C}/u.test(found) ? `The invisible character U+${hex(found)}` : found;
      const advice = ADVICE.get(found) ?? 'Remove it, or put a name that holds it in backticks.';
      refuse(`${shown} has no meaning here. ${advice}`, spanOf(offset, found.length));
    }
    const { lineEnd, number, word, quotedName, string, symbol } = match.groups;
    const add = (kind: Token['kind'], value: string): void =>
      void tokens.push({ kind, text: value.normalize(), span: spanOf(offset, match[0].length) });
    if (number && /^0\d/.test(number)) {
      refuse(
        `${number} is not a number by itself. Write thousands as 1_000 or 1e3, and decimals with a point.`,
        spanOf(offset, number.length),
      );
    }
    if (symbol === ';' || (lineEnd && brackets === 0)) add('break', match[0]);
    else if (number) add('number', number.replaceAll('_', ''));
    else if (word) add(KEYWORDS.has(word) ? 'symbol' : 'name', word);
    else if (quotedName) add('name', quotedName);
    else if (string) add('string', string.slice(1, -1));
    else if (symbol) add('symbol', SYNONYMS.get(symbol) ?? symbol);
    if (symbol === '(' || symbol === '[') brackets++;
    if ((symbol === ')' || symbol === ']') && brackets > 0) brackets--;
  }
  const last = tokens.findLast((token) => token.kind !== 'break');
  return [...tokens, { kind: 'end', text: '', span: last?.span ?? { start: locate(0), end: locate(0) } }];
}

const hex = (character: string): string => (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');

/** Code that stands alone, outside any file. */
export function plainCode(text: string): Code {
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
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

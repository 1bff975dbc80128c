// Cuts model language into words and signs. It takes any text, however unfinished, and leaves the judging to others.
import { KEYWORDS } from './syntax';

export interface Lexeme {
  /** `break` is a `;` or a line end that can end a statement. `stray` is whatever has no meaning. */
  kind: 'comment' | 'number' | 'name' | 'keyword' | 'string' | 'symbol' | 'break' | 'stray';
  /** Without its quotes or backticks. */
  text: string;
  start: number;
  end: number;
  /** A string or a name in backticks that runs to the end of its line. */
  isOpen?: boolean;
  /** Of an opening bracket: where its partner ends, if it has one. */
  closedAt?: number;
}

const LEXEME = new RegExp(
  [
    /[^\S\r\n]+/,
    /(?<comment>#[^\r\n]*)/,
    /(?<break>\r\n?|\n|;)/,
    /(?<number>(?:\d+(?:_\d+)*\.?(?:\d+(?:_\d+)*)?|\.\d+)(?:[eE][+-]?\d+)?)/,
    /(?<name>[\p{L}_][\p{L}\p{M}\p{N}_]*|`[^`\r\n]*`?)/u,
    /(?<string>"[^"\r\n]*"?|'[^'\r\n]*'?)/,
    /(?<foreign>\*\*|\/\/|%\*%|%%)/,
    /(?<symbol>[<>=!+\-*/]=|&&|\|\||[-+*/%@^:<>=!~,()[\]{}−≤≥≠])/,
    /(?<stray>[^])/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'gu',
);
const KINDS = ['name', 'symbol', 'number', 'break', 'comment', 'string', 'stray', 'foreign'] as const;

export const isSymbol = (lexeme: { kind: string; text: string } | undefined, ...symbols: string[]): boolean =>
  lexeme?.kind === 'symbol' && symbols.includes(lexeme.text);

function cut(text: string): Lexeme[] {
  const lexemes: Lexeme[] = [];
  for (const { 0: found, index: start, groups = {} } of text.matchAll(LEXEME)) {
    const group = KINDS.find((name) => groups[name] !== undefined);
    if (!group) continue;
    const kind = group === 'foreign' ? 'stray' : KEYWORDS.has(found) ? 'keyword' : group;
    const isQuoted = kind === 'string' || found[0] === '`';
    const isOpen = isQuoted && (found.length < 2 || found.at(-1) !== found[0]);
    const inner = isQuoted ? found.slice(1, isOpen ? undefined : -1) : found;
    lexemes.push({ kind, text: inner.normalize(), start, end: start + found.length, isOpen });
  }
  return lexemes;
}

/** No bracket holds these, so one that is open there was left so. */
const isBeyondBrackets = (lexeme: Lexeme): boolean => isSymbol(lexeme, '{', '}', '~');

function pairBrackets(lexemes: Lexeme[]): void {
  const open: Lexeme[] = [];
  for (const lexeme of lexemes) {
    if (isSymbol(lexeme, '(', '[')) open.push(lexeme);
    else if (isBeyondBrackets(lexeme)) open.length = 0;
    else if (isSymbol(lexeme, ')', ']') && open.length > 0) (open.pop() as Lexeme).closedAt = lexeme.end;
  }
}

/** A bracket that is never closed joins only the lines that are indented under it, so the rest can still be read. */
function joinLines(lexemes: Lexeme[], length: number): Lexeme[] {
  let closedAt = 0;
  let indent = lexemes.at(0)?.start ?? 0;
  let unclosedIndent = Infinity;
  return lexemes.filter((lexeme, i) => {
    if (isSymbol(lexeme, '(', '[')) {
      if (lexeme.closedAt) closedAt = Math.max(closedAt, lexeme.closedAt);
      else unclosedIndent = Math.min(unclosedIndent, indent);
    }
    if (isBeyondBrackets(lexeme)) unclosedIndent = Infinity;
    if (lexeme.kind !== 'break' || lexeme.text === ';') return true;
    indent = (lexemes.at(i + 1)?.start ?? length) - lexeme.end;
    if (lexeme.start < closedAt || indent > unclosedIndent) return false;
    unclosedIndent = Infinity;
    return true;
  });
}

export function scan(text: string): Lexeme[] {
  const lexemes = cut(text);
  pairBrackets(lexemes);
  return joinLines(lexemes, text.length);
}

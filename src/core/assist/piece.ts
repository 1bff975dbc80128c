// One piece of model language in a file, as words. Nothing here needs it to parse.
import { isSymbol, scan, type Lexeme } from '../language/lexemes';
import type { Range } from './outline/nodes';
import { decode, type Decoded } from './outline/scalars';
import type { Slot } from './slots';

export interface Piece extends Decoded {
  slot: Slot;
  words: Lexeme[];
  comments: Lexeme[];
}

export function readPiece(source: string, slot: Slot): Piece {
  const decoded = decode(source, slot.scalar);
  const lexemes = scan(decoded.text);
  const isComment = ({ kind }: Lexeme): boolean => kind === 'comment';
  return { ...decoded, slot, words: lexemes.filter((word) => !isComment(word)), comments: lexemes.filter(isComment) };
}

export const rangeOf = ({ offsetOf }: Piece, { start, end }: Range): Range => ({
  start: offsetOf(start),
  end: offsetOf(end),
});

export const isKeyword = (word: Lexeme | undefined, ...keywords: string[]): boolean =>
  word?.kind === 'keyword' && keywords.includes(word.text);

const isBoundary = (word: Lexeme | undefined): boolean => !word || word.kind === 'break' || isSymbol(word, '{', '}');

export const startsStatement = (words: Lexeme[], index: number): boolean => isBoundary(words[index - 1]);

const awaitsOperand = (word: Lexeme): boolean =>
  (word.kind === 'symbol' && !isSymbol(word, ')', ']', '(', '[', ',')) || isKeyword(word, 'and', 'or', 'not');

/** The index just after the last word of the statement. */
export function statementEnd(words: Lexeme[], index: number): number {
  for (let end = index + 1, last = words[index]; ; end++) {
    const word = words[end];
    const goesOn = word?.kind === 'break' && word.text !== ';' && awaitsOperand(last);
    if (isBoundary(word) && !goesOn) return end;
    if (!goesOn) last = word;
  }
}

/** The index of the partner of an opening bracket, or -1. */
export function partnerOf(words: Lexeme[], index: number): number {
  const { closedAt = 0 } = words[index];
  for (let i = index + 1; i < words.length && words[i].end <= closedAt; i++) if (words[i].end === closedAt) return i;
  return -1;
}

export interface OpenCall {
  /** The index of the function's name. */
  callee: number;
  /** The index at which each argument starts, up to the one in question. */
  starts: number[];
  /** The place is inside further brackets. */
  isNested: boolean;
}

/** The innermost call that is open before the word at this index. */
export function callAround(words: Lexeme[], index: number): OpenCall | undefined {
  let starts: number[] = [];
  let isNested = false;
  for (let i = index - 1, depth = 0; !isBoundary(words[i]); i--) {
    if (isSymbol(words[i], ')', ']')) depth++;
    else if (isSymbol(words[i], ',') && depth === 0) starts.push(i + 1);
    else if (!isSymbol(words[i], '(', '[')) continue;
    else if (depth > 0) depth--;
    else if (words[i].text === '(' && words[i - 1]?.kind === 'name')
      return { callee: i - 1, starts: [i + 1, ...starts.reverse()], isNested };
    else [starts, isNested] = [[], true];
  }
  return undefined;
}

/** The name of the argument that starts at this index, if it is given one. */
export const argumentName = (words: Lexeme[], start: number): string | undefined =>
  words[start]?.kind === 'name' && isSymbol(words[start + 1], '=') ? words[start].text : undefined;

// A colour for every word of the model language, since YAML would paint all of it as a string.
import type { Lexeme } from '../language/lexemes';
import { plainCode } from '../language/tokens';
import { PREDEFINED } from '../language/types';
import type { Analysis } from './analysis';
import type { Mention } from './mentions';
import type { Range } from './outline/nodes';
import { rangeOf, type Piece } from './piece';
import { TOKEN_TYPES, type TokenType } from './token-kinds';

export interface Coloured extends Range {
  type: TokenType;
  isReadonly?: boolean;
}

const OF_WORD: Record<Exclude<Lexeme['kind'], 'name'>, TokenType> = {
  comment: 'comment',
  number: 'number',
  keyword: 'keyword',
  string: 'string',
  symbol: 'operator',
  break: 'operator',
  stray: 'operator',
};

const OF_ROLE: Record<Mention['role'], TokenType> = {
  variable: 'variable',
  parameter: 'parameter',
  argument: 'parameter',
  function: 'function',
  'own-function': 'function',
  distribution: 'class',
  statement: 'keyword',
};

function colourName({ name, role, start, end }: Mention, analysis: Analysis): Coloured {
  if (role !== 'variable') return { start, end, type: OF_ROLE[role] };
  const origin = analysis.originOf(name);
  if (origin === 'column') return { start, end, type: 'enumMember' };
  const isPredefined = PREDEFINED.has(name) && !analysis.setters.has(name);
  return { start, end, type: isPredefined ? 'number' : 'variable', isReadonly: origin === 'constant' };
}

/** A line end that is written as \n keeps the colour of an escape. */
const colourWords = (piece: Piece): Coloured[] =>
  [...piece.words, ...piece.comments].flatMap((word) =>
    word.kind === 'name' || (word.kind === 'break' && word.text !== ';')
      ? []
      : { ...rangeOf(piece, word), type: OF_WORD[word.kind] },
  );

/** In the order of the file. Keys stay as YAML colours them. */
export function highlight(analysis: Analysis): Coloured[] {
  const names = analysis.mentions.filter(({ slot }) => !slot.asKey).map((mention) => colourName(mention, analysis));
  return [...names, ...analysis.pieces.flatMap(colourWords)].sort((a, b) => a.start - b.start);
}

/** As semantic tokens: five numbers each, with places relative to the token before. */
export function encodeTokens(text: string, tokens: Coloured[]): Uint32Array {
  const { locate } = plainCode(text);
  const numbers: number[] = [];
  let last = { line: 1, column: 1 };
  for (const { start, end, type, isReadonly } of tokens) {
    const place = locate(start);
    if (locate(end).line !== place.line) continue;
    const across = place.column - (place.line === last.line ? last.column : 1);
    numbers.push(place.line - last.line, across, end - start, TOKEN_TYPES.indexOf(type), Number(isReadonly ?? false));
    last = place;
  }
  return Uint32Array.from(numbers);
}
